//! Rules that depend on the characters around their match.

use crate::numbers::Numbers;

//# start_context
/// What precedes a match. Each mode has a start state for each, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Preceding {
    LineStart,
    Word,
    Other,
}

//# start_context
/// The start states of rules with `^` or `word_start`.
#[derive(Clone, Copy, Debug)] //# generator
pub struct StartContext<'a> {
    /// By mode, and then by [`Preceding`].
    pub starts: Numbers<'a>,
    /// For each class, 1 if it is of word characters; `None` if no rule asks.
    pub word_classes: Option<Numbers<'a>>,
}

//# guards
/// The states in which what is accepted depends on the next character.
#[derive(Clone, Copy, Debug)] //# generator
pub struct Guards<'a> {
    /// For each such state, where its row of `verdicts` starts.
    pub rows: Numbers<'a>,
    /// The column of `verdicts` for each class, for each half of `\r\n`, and for the end of the input.
    pub columns: Numbers<'a>,
    pub crlf_column: usize,
    pub inside_crlf_column: usize,
    pub end_column: usize,
    /// The winning rule, if any.
    pub verdicts: Numbers<'a>,
}
