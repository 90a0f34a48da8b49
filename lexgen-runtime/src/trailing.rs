//! Splits a match of `p / q` into the token and its trailing context, and a sequence with captures likewise.
//!
//! The last end of `p` is not always the place: `[xy]+ / 'y'` matches all of `xyy`, and so does
//! `[xy]+` alone, but the token is `xy`. So a thread of `q` starts at each end of `p`, here at 1, 2
//! and 3. Where two threads meet in one state, the later one survives. At the end of the match only
//! the thread from 2 accepts.

use crate::ids::{DEAD, State};
use crate::tables::Tables;
use crate::text::step_back;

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

    /// The length of the longest `p` in `text` after which the rest is a `q`. `scratch` is all zeros.
    #[inline]
    pub fn head_length(self, tables: &Tables<'_>, text: &[u8], scratch: &mut [usize]) -> usize {
        let (mut head, State(tail), tail_states) = match self {
            Split::FixedTail(count) => {
                return (0..count).fold(text.len(), |end, _| step_back(text, tables.is_text, end));
            }
            Split::Search { head, tail, tail_states } => (head, tail, tail_states),
        };
        // For each state of `q`, one more than where its thread started; 0 for none.
        let (mut threads, mut moved) = scratch.split_at_mut(tail_states);
        threads[0] = usize::from(tables.accepts.rule(head.0).is_some());
        let mut position = 0;
        while position < text.len() {
            let (class, length) = tables.class_at(text, position);
            position += length;
            for (index, thread) in threads.iter_mut().enumerate().filter(|(_, at)| **at != 0) {
                let (start, next) = (core::mem::take(thread), tables.next(State(tail + index), class));
                if next != DEAD {
                    moved[next.0 - tail] = moved[next.0 - tail].max(start);
                }
            }
            core::mem::swap(&mut threads, &mut moved);
            head = tables.next(head, class);
            if tables.accepts.rule(head.0).is_some() {
                threads[0] = position + 1;
            }
        }
        let finished = (0..tail_states).filter(|index| tables.accepts.rule(tail + index).is_some());
        finished.map(|index| threads[index]).max().unwrap_or(0).saturating_sub(1)
    }
}
