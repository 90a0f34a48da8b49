//! The limits that keep every run short. `docs/diagnostics.md` states them for users.

/// Bytes in a rule file.
pub const FILE_SIZE: usize = 8 << 20;
/// Words, literals and symbols in the rules.
pub const TOKENS: usize = 1_000_000;
/// Ranges of characters that reading the patterns may build or visit. `\w` alone is about 800.
pub const RANGES: usize = 20_000_000;
/// Depth of brackets, operators and fragments within fragments.
pub const NESTING: usize = 200;
/// Depth of brackets plus chained operators in embedded Rust, which `syn` parses by recursion.
pub const RUST_NESTING: usize = 200;
/// Either bound of `p{n,m}`.
pub const REPETITION: u32 = 10_000;
/// Characters and operators in one pattern, with its fragments and counts written out.
pub const PATTERN_SIZE: u64 = 1_000_000;
/// Rules in a lexer. Rule numbers and the runtime's markers share 16 bits.
pub const RULES: usize = 50_000;
/// Rules, each counted once for every mode that it is in. The fast paths are planned mode by mode.
pub const RULES_IN_MODES: usize = 100_000;
/// Bytes in a name, which messages and generated code repeat.
pub const NAME_LENGTH: usize = 1_000;
/// Modes in a lexer. The mode stack holds bytes.
pub const MODES: usize = 256;
/// Classes of characters that the rules tell apart.
pub const CLASSES: usize = 30_000;
/// States of an automaton, before the allowance for quoted text.
pub const DEFAULT_STATES: usize = 100_000;
/// Each character of quoted text allows one more state, up to this many: keywords cannot explode.
pub const TEXT_ALLOWANCE: usize = 400_000;
/// The most that `#![max_states(N)]` may ask for.
pub const STATES: usize = 10_000_000;
/// Steps of one construction, which bound time and memory where states are few but large.
pub const STEPS: usize = 10_000_000;
/// Further steps for each permitted state.
pub const STEPS_PER_STATE: usize = 50;
/// Height of the mode stack.
pub const DEFAULT_DEPTH: usize = 64;
/// The most that `#![max_depth(N)]` may ask for.
pub const DEPTH: usize = 65_535;
/// Errors reported for one file.
pub const ERRORS: usize = 100;
/// Warnings reported by one macro call.
pub const MACRO_WARNINGS: usize = 100;
/// States times classes.
pub const TABLE_CELLS: usize = 500_000_000;
/// Entries of a compressed transition table.
pub const TABLE_ENTRIES: usize = 4_000_000;
/// Captures in one rule, with its fragments written out.
pub const CAPTURES: usize = 200;
/// States of a trailing context of varying length, or of what follows a capture's boundary that takes a
/// search. Splitting it off takes stack for each.
pub const CONTEXT_STATES: usize = 2_000;
