//! Splits a match of `p / q` into the token and its trailing context.

use super::program::Program;
use super::tables::{DEAD, State};

/// How to find the end of `p`.
#[derive(Clone, Copy, Debug)]
pub enum Split {
    /// Every match of `q` has this many characters.
    FixedTail(usize),
    /// The start states of the automata of `p` and `q`. The states of `q` follow its start.
    Search { head: State, tail: State, tail_states: usize },
}

impl Split {
    /// The size of the scratch space that [`Split::head_length`] needs.
    pub const fn scratch_size(self) -> usize {
        match self {
            Split::FixedTail(_) => 0,
            Split::Search { tail_states, .. } => 2 * tail_states,
        }
    }

    /// The length of the longest `p` in `text` after which the rest is a `q`.
    ///
    /// The last end of `p` is not always it, as with `[xy]+ / 'y'`. So a thread of `q` starts at
    /// each end of `p`, and where two threads meet, the later one survives. `scratch` is all zeros.
    #[inline(never)]
    pub fn head_length(self, program: &impl Program, text: &[u8], scratch: &mut [usize]) -> usize {
        let tables = program.tables();
        let (mut head, tail, tail_states) = match self {
            Split::FixedTail(count) => {
                return (0..count).fold(text.len(), |end, _| tables.step_back(text, end));
            }
            Split::Search { head, tail, tail_states } => (head, tail, tail_states),
        };
        // For each state of `q`, where its thread started; 0 for none, since `p` is never empty.
        let (mut threads, mut moved) = scratch.split_at_mut(tail_states);
        let mut position = 0;
        while position < text.len() {
            program.count_steps(1);
            let (class, length) = tables.class_at(text, position);
            position += length;
            for (index, thread) in
                threads.iter_mut().enumerate().filter(|(_, thread)| **thread != 0)
            {
                let (start, next) = (core::mem::take(thread), tables.next(tail + index, class));
                if next != DEAD {
                    moved[next - tail] = moved[next - tail].max(start);
                }
            }
            core::mem::swap(&mut threads, &mut moved);
            head = tables.next(head, class);
            if tables.accepts.get(head) != 0 {
                threads[0] = position;
            }
        }
        let finished = (0..tail_states).filter(|index| tables.accepts.get(tail + index) != 0);
        finished.map(|index| threads[index]).max().unwrap_or(text.len())
    }
}
