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
//!
//! Moving many states costs more than the attempt that they may stop. So the attempt runs ahead, by a
//! step for each of theirs, and the two together never take much longer than the quicker would alone.

use crate::ids::{DEAD, State};
use crate::scanner::{Scan, Scanner};
use crate::walk::Attempt;

/// The states from which, at `position`, no longer match will be found. That holds for as long as the
/// input does, wherever the lexer goes.
#[derive(Clone, Debug)]
pub struct DeadEnds<Bits> {
    /// A bit for each state.
    pub states: Bits,
    pub position: usize,
    /// From here on all of them are dead.
    pub horizon: usize,
    /// What failed attempts have read on their way to `position`, after the lexer went back.
    pub detours: usize,
}

impl<Bits: AsMut<[u64]> + Clone> DeadEnds<Bits> {
    /// Remembers the finished `attempt`, which started as `first`.
    #[cold]
    #[inline(never)]
    pub fn remember(&mut self, scan: &Scan<'_, impl Scanner>, first: Attempt, attempt: Attempt) {
        // After a peek the states are just ahead, and worth keeping. After a long way back they are
        // not, which shows once the detours have cost as much as it does to find a state anew.
        self.detours += self.position.min(attempt.position).saturating_sub(attempt.end);
        if self.detours > self.horizon.saturating_sub(attempt.end) {
            self.states.as_mut().fill(0);
            (self.position, self.detours) = (attempt.end, 0);
        }
        self.catch_up(scan, attempt.end);
        let Attempt { mut state, mut position, .. } = first;
        while position < self.position && state != DEAD {
            (state, position) = scan.step(state, position);
        }
        self.states.as_mut()[state.0 / 64] |= u64::from(state != DEAD) << (state.0 % 64);
        self.horizon = self.horizon.max(attempt.position);
    }

    /// Walks until `attempt` is known to have joined a dead end, dies, or passes the horizon.
    #[cold]
    #[inline(never)]
    pub fn walk_beside(&mut self, scan: &Scan<'_, impl Scanner>, attempt: &mut Attempt) {
        self.catch_up(scan, attempt.position);
        let (mut beside, Attempt { mut state, mut position, .. }) = (self.clone(), *attempt);
        loop {
            for _ in 0..=beside.catch_up(scan, position) {
                if attempt.state == DEAD || attempt.position >= self.horizon || scan.advance(attempt).is_err() {
                    return;
                }
            }
            if beside.position == position && beside.states.as_mut()[state.0 / 64] >> (state.0 % 64) & 1 == 1 {
                // Its failure rests on all that the earlier attempts have read.
                (attempt.state, attempt.position) = (DEAD, self.horizon);
                return;
            }
            (state, position) = scan.step(state, position);
        }
    }

    /// Moves the states on to `target`, if they are before it. Returns what that cost, in steps.
    pub fn catch_up(&mut self, Scan { scanner, input, .. }: &Scan<'_, impl Scanner>, target: usize) -> usize {
        if target >= self.horizon {
            self.states.as_mut().fill(0);
            (self.position, self.horizon, self.detours) = (target, 0, 0);
        }
        let mut steps = 0;
        while self.position < target {
            let (class, length) = scanner.tables().class_at(input, self.position);
            let mut before = self.states.clone();
            self.states.as_mut().fill(0);
            for (word, bits) in before.as_mut().iter_mut().enumerate() {
                while *bits != 0 {
                    let state = State(word * 64 + bits.trailing_zeros() as usize);
                    let State(next) = scanner.tables().next(state, class);
                    self.states.as_mut()[next / 64] |= u64::from(next != DEAD.0) << (next % 64);
                    (*bits, steps) = (*bits & (*bits - 1), steps + 1);
                }
            }
            (self.position, steps) = (self.position + length, steps + before.as_mut().len() / 4);
        }
        scanner.count_steps(steps);
        steps
    }
}
