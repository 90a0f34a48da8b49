//! The minimal automaton to packed tables and a scan plan: plain data for the runtime.

mod classes;
mod facts;
mod keywords;
mod lanes;
mod numbers;
mod scanner;
mod states;
mod transitions;
mod validate;

pub use facts::effects_without_action;
pub use keywords::KeywordTable;
pub use lanes::{NoLanes, PackedLanes};
pub use numbers::Packed;
pub use scanner::{ModeTables, ScannerTables};

use crate::automata::StateId;
use lexgen_runtime::{DEAD, State};

/// Which fast paths a scanner may have. Each can be left out without changing any token.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Keywords are found by hash.
    pub keywords: bool,
    /// Loops are skipped 16 bytes at a time.
    pub runs: bool,
    /// A loop may be skipped up to a pair of bytes.
    pub pairs: bool,
    /// Tokens are sorted by their first byte.
    pub first_byte: bool,
    /// White space is skipped before that.
    pub gaps: bool,
    /// Generated code follows the first states with comparisons.
    pub direct: bool,
    /// `fill` walks the automaton on many slices at once.
    pub lanes: bool,
    /// Larger transition tables are compressed.
    pub most_dense_bytes: usize,
}

impl Tuning {
    /// What every lexer gets.
    pub const FAST: Tuning = Tuning {
        keywords: true,
        runs: true,
        pairs: true,
        first_byte: true,
        gaps: true,
        direct: true,
        lanes: true,
        // The first-level cache of most processors.
        most_dense_bytes: 32 << 10,
    };
}

/// The runtime's number of a state, where `None` is the dead state.
pub fn number(state: Option<StateId>) -> State {
    state.map_or(DEAD, |state| State(state.index() + 1))
}
