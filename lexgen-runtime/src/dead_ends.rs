//! Keeps lexing linear where attempts fail after reading far: it remembers the states that failed,
//! and stops each later attempt that joins one of them.
//!
//! On `/* /* /* …` the first `/` starts a comment that fails at the end of the input, and becomes a
//! token of its own. The state "after `/`" is remembered at position 1. When the next comment starts
//! at 3, the remembered state is moved along beside it. By position 5 both are "inside a comment",
//! so the second attempt stops after two steps, not thousands.
//!
//! Reps, *"Maximal-munch" tokenization in linear time* (1998), keeps every failed pair of state and
//! position. Keeping those of one position needs no allocation.

use crate::ids::{DEAD, State};
use crate::scanner::{Scan, Scanner};
use crate::walk::Attempt;

/// The states from which, at `position`, no longer match will be found.
#[derive(Clone, Debug)]
pub struct DeadEnds<Bits> {
    /// A bit for each state.
    pub states: Bits,
    pub position: usize,
    /// From here on all of them are dead.
    pub horizon: usize,
}

impl<Bits: AsMut<[u64]> + Clone> DeadEnds<Bits> {
    /// Remembers the finished `attempt`, which started as `first`.
    #[cold]
    #[inline(never)]
    pub fn remember(&mut self, scan: &Scan<'_, impl Scanner>, first: Attempt, attempt: Attempt) {
        self.catch_up(scan, attempt.end);
        let Attempt { mut state, mut position, .. } = first;
        while position < self.position {
            (state, position) = scan.step(state, position);
        }
        self.states.as_mut()[state.0 / 64] |= 1 << (state.0 % 64);
        self.horizon = self.horizon.max(attempt.position);
    }

    /// Walks until `attempt` joins a dead end, dies, or passes the horizon.
    #[cold]
    #[inline(never)]
    pub fn walk_beside(&mut self, scan: &Scan<'_, impl Scanner>, attempt: &mut Attempt) {
        self.catch_up(scan, attempt.position);
        let mut ahead = self.clone();
        while attempt.state != DEAD && attempt.position < self.horizon {
            let Attempt { state: State(state), position, .. } = *attempt;
            ahead.catch_up(scan, position);
            if scan.advance(attempt).is_err() {
                return;
            }
            if ahead.position == position && ahead.states.as_mut()[state / 64] >> (state % 64) & 1 == 1 {
                (attempt.state, attempt.position) = (DEAD, position);
            }
        }
    }

    /// Moves the states on to `target`, if they are before it.
    pub fn catch_up(&mut self, Scan { scanner, input, .. }: &Scan<'_, impl Scanner>, target: usize) {
        if target >= self.horizon {
            self.states.as_mut().fill(0);
            (self.position, self.horizon) = (target, 0);
        }
        while self.position < target {
            let (class, length) = scanner.tables().class_at(input, self.position);
            let mut before = self.states.clone();
            self.states.as_mut().fill(0);
            for (word, bits) in before.as_mut().iter_mut().enumerate() {
                while *bits != 0 {
                    scanner.count_steps(1);
                    let state = State(word * 64 + bits.trailing_zeros() as usize);
                    let State(next) = scanner.tables().next(state, class);
                    self.states.as_mut()[next / 64] |= u64::from(next != DEAD.0) << (next % 64);
                    *bits &= *bits - 1;
                }
            }
            self.position += length;
        }
    }
}
