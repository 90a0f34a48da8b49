//! A transition table that stores, of each state, only how it differs from a common row.

use crate::ids::State;
use crate::numbers::Numbers;

#[derive(Clone, Copy, Debug)] //# generator
pub struct Compression<'a> {
    /// For each state, the row that it is most like.
    pub templates: Numbers<'a>,
    /// A state differs from that row where `owners[offsets[state] + class]` is the state. Its
    /// target is then in the same cell of `exceptions`.
    pub offsets: Numbers<'a>,
    pub owners: Numbers<'a>,
    pub exceptions: Numbers<'a>,
}

impl Compression<'_> {
    #[inline(always)]
    pub fn exception(&self, state: State, class: usize) -> Option<State> {
        let cell = self.offsets.get(state.0) + class;
        if self.owners.get(cell) == state.0 { Some(State(self.exceptions.get(cell))) } else { None }
    }
}
