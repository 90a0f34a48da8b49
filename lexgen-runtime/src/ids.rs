//! The numbers of rules, states and modes.

/// A rule's place in order of priority: the lower wins a tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub u16);

/// A state of the packed automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(pub usize);

/// The state from which nothing matches.
pub const DEAD: State = State(0);

/// A mode's place in order of first appearance; `INITIAL` is 0.
pub type ModeId = u8;

impl From<RuleId> for usize {
    #[inline(always)]
    fn from(rule: RuleId) -> usize {
        rule.0 as usize
    }
}
