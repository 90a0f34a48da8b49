//! The third tier: follows the automaton as far as it goes, and remembers the last match.

use super::program::Program;
use super::tables::{DEAD, GUARDED, NO_RULE, RUN, Rule, State, TERMINAL, Tables};

/// An attempt at a match.
#[derive(Clone, Copy, Debug)]
pub struct Walk {
    /// Dead once the attempt is over.
    pub state: State,
    /// How far the attempt has read.
    pub position: usize,
    /// The longest match so far, or [`NO_RULE`].
    pub rule: Rule,
    /// Where that match ends; with none, where the attempt started.
    pub end: usize,
}

impl Walk {
    #[inline(always)]
    pub fn new(state: State, start: usize) -> Walk {
        Walk { state, position: start, rule: NO_RULE, end: start }
    }

    /// Notes what the walk's state accepts. Returns false if that depends on input yet to come.
    #[inline(always)]
    pub fn arrive(&mut self, tables: &Tables<'_>, input: &[u8], is_last: bool) -> bool {
        let accept = tables.accept(self.state, input, self.position, is_last);
        if let Some(accept @ 1..) = accept {
            (self.rule, self.end) = (accept - 1, self.position);
        }
        accept.is_some()
    }
}

/// Walks until the automaton dies. Unless `is_last`, the state is left alive at the
/// end of the input, and the walk can be taken up again.
#[inline(always)]
pub fn finish(program: &impl Program, input: &[u8], mut walk: Walk, is_last: bool) -> Walk {
    let tables = program.tables();
    while walk.state != DEAD {
        let state = walk.state;
        let (run, start) = (tables.kind(state) & RUN, walk.position);
        // A guard must be tested at each place in the run, since the walk may go back to it.
        if run != 0 && tables.kind(state) & GUARDED == 0 {
            walk.position = program.skip_rest(run - 1, input, start);
        }
        program.count_steps(1 + walk.position - start);
        if !walk.arrive(tables, input, is_last) {
            break;
        }
        let at_end = walk.position == input.len();
        if at_end && !is_last && tables.kind(state) & TERMINAL == 0 {
            break;
        }
        if at_end || tables.kind(state) & TERMINAL != 0 {
            walk.state = DEAD;
            break;
        }
        let (class, length) = tables.class_at(input, walk.position);
        walk.position += length;
        walk.state = tables.next(state, class);
        if length > 1 && walk.state == state && tables.kind(state) & GUARDED == 0 {
            walk.position = skip_wide(program, state, input, walk.position);
        }
    }
    walk
}

/// Skips the characters of several bytes that `state` loops on.
#[inline(always)]
fn skip_wide(program: &impl Program, state: State, input: &[u8], mut position: usize) -> usize {
    let tables = program.tables();
    while input.get(position).is_some_and(|&byte| byte >= 0x80) {
        program.count_steps(1);
        let (class, length) = tables.class_at(input, position);
        if tables.next(state, class) != state {
            break;
        }
        position += length;
    }
    position
}

/// The state that `text` leads to from `state`.
pub fn state_after(program: &impl Program, mut state: State, text: &[u8]) -> State {
    let mut position = 0;
    program.count_steps(text.len());
    while position < text.len() {
        let (class, length) = program.tables().class_at(text, position);
        state = program.tables().next(state, class);
        position += length;
    }
    state
}
