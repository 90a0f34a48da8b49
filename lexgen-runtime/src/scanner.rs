//! What the runtime needs to know of one rule set.

use crate::first::First;
use crate::ids::{ModeId, RuleId, State};
use crate::keywords::Keywords;
use crate::modes::Modes;
use crate::tables::Tables;

/// What came of the second tier's attempt. A match has its end, and its commands have been obeyed.
#[derive(Clone, Copy, Debug)] //# generator
pub enum Found {
    /// A match of a rule that yields a token, or that has an action.
    Token(RuleId, usize),
    //# keywords
    /// The same, unless its text is a keyword.
    Host(RuleId, usize),
    Skip(usize),
    //# more
    More(usize),
    //# quick_walk
    /// The tables are to go on in this state, at this position.
    Unfinished(State, usize),
    //# quick_walk
    NotBegun,
    /// The first byte is an ASCII character that starts no match: the commonest error.
    Stray,
    /// Only the third tier can tell.
    Unknown,
}

impl Found {
    /// For a match that has reached the end of the input: with more to come, it may go on.
    #[inline(always)]
    pub fn if_last(self, is_last: bool) -> Found {
        if is_last { self } else { Found::Unknown }
    }
}

/// A rule set's tables, and the calls that generated code answers with constants.
pub trait Scanner {
    /// A byte for each mode that may be pushed.
    type Stack: AsMut<[ModeId]> + Clone;
    //# dead_ends
    /// A bit for each state.
    type Bits: AsMut<[u64]> + Clone;

    fn tables(&self) -> &Tables<'_>;

    /// Generated code answers with a constant, so that no register has to hold `self`.
    fn itself(&self) -> &Self {
        self
    }

    /// Calls `FirstBytes::sort` on the table of `mode`.
    fn first(&self, mode: ModeId, input: &[u8], position: usize, skips_gap: bool) -> (usize, First);

    /// Takes the match at `start`, whose first byte led to `arm`, as far as the direct code goes.
    fn direct(&self, arm: u8, input: &[u8], is_last: bool, start: usize, modes: &mut Modes<Self::Stack>) -> Found;

    //# runs
    /// Where the run numbered `run` ends.
    fn run_end(&self, run: usize, input: &[u8], position: usize) -> usize;

    //# keywords
    fn keywords(&self, mode: ModeId) -> Option<&Keywords<'_>>;

    //# keywords
    /// The keyword that the first `length` bytes of `rest` spell in `mode`, or else `host`.
    #[inline(always)]
    fn keyword(&self, mode: ModeId, host: RuleId, rest: &[u8], length: usize) -> RuleId {
        let Some(keywords) = self.keywords(mode) else { return host };
        keywords.find(host, rest, length)
    }

    //# trailing
    /// The length of `text`, a match of `rule`, without its trailing context.
    fn head_length(&self, rule: RuleId, text: &[u8]) -> usize;

    /// Told of all the input that is read, so that tests can count it.
    #[inline(always)]
    fn count_steps(&self, _steps: usize) {}
}

/// A scanner at work on one input.
pub struct Scan<'a, S> {
    pub scanner: &'a S,
    pub input: &'a [u8],
    /// No more input will follow.
    pub is_last: bool,
}

impl<S: Scanner> Scan<'_, S> {
    /// The state and the position after the character at `position`.
    #[inline(always)]
    pub fn step(&self, state: State, position: usize) -> (State, usize) {
        self.scanner.count_steps(1);
        let (class, length) = self.scanner.tables().class_at(self.input, position);
        (self.scanner.tables().next(state, class), position + length)
    }
}
