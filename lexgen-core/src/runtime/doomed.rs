//! Keeps lexing linear where attempts fail after reading far.
//!
//! On `/* /* /* …` each `/` starts a comment that fails at the end of the input. Reps,
//! *"Maximal-munch" tokenization in linear time* (1998), remembers each failed pair of state and
//! position. This needs no allocation: it keeps the failed states at one position only, and moves
//! them along beside each later attempt. An attempt that joins one of them will fail too, and stops.

use super::program::Program;
use super::tables::{DEAD, State};
use super::walk::{self, Walk};

/// The states from which, at `position`, no longer match will be found.
#[derive(Clone, Debug)]
pub struct Doomed<Bits> {
    states: Bits,
    position: usize,
    /// From here on all of them are dead.
    pub horizon: usize,
}

impl<Bits: AsRef<[u64]> + AsMut<[u64]> + Clone> Doomed<Bits> {
    /// `states` has a clear bit for each state.
    #[inline]
    pub fn new(states: Bits) -> Self {
        Doomed { states, position: 0, horizon: 0 }
    }

    /// Remembers the finished `walk`, which started at `start` in `state`.
    #[cold]
    #[inline(never)]
    pub fn remember(
        &mut self,
        program: &impl Program,
        input: &[u8],
        state: State,
        start: usize,
        walk: Walk,
    ) {
        self.catch_up(program, input, walk.end);
        let state = walk::state_after(program, state, &input[start..self.position]);
        self.states.as_mut()[state / 64] |= 1 << (state % 64);
        self.horizon = self.horizon.max(walk.position);
    }

    /// Walks until `walk` joins a doomed state, dies, or passes the horizon.
    #[cold]
    #[inline(never)]
    pub fn escort(
        &mut self,
        program: &impl Program,
        input: &[u8],
        mut walk: Walk,
        is_last: bool,
    ) -> Walk {
        let tables = program.tables();
        self.catch_up(program, input, walk.position);
        let (mut escorts, mut scratch) = (self.states.clone(), self.states.clone());
        while walk.state != DEAD
            && walk.position < self.horizon
            && walk.arrive(tables, input, is_last)
        {
            let (class, length) = tables.class_at(input, walk.position);
            if walk.position >= self.position {
                if escorts.as_ref()[walk.state / 64] >> (walk.state % 64) & 1 == 1 {
                    walk.state = DEAD;
                    break;
                }
                advance(program, escorts.as_mut(), scratch.as_mut(), class);
            }
            program.count_steps(1);
            walk.state = tables.next(walk.state, class);
            walk.position += length;
        }
        walk
    }

    /// Takes account of the first `length` bytes of `input` being dropped.
    pub fn release(&mut self, program: &impl Program, input: &[u8], length: usize) {
        self.catch_up(program, input, length);
        self.position -= length;
        self.horizon = self.horizon.saturating_sub(length);
    }

    fn catch_up(&mut self, program: &impl Program, input: &[u8], target: usize) {
        if target >= self.horizon {
            self.states.as_mut().fill(0);
            (self.position, self.horizon) = (target, 0);
        }
        let mut scratch = self.states.clone();
        while self.position < target {
            let (class, length) = program.tables().class_at(input, self.position);
            advance(program, self.states.as_mut(), scratch.as_mut(), class);
            self.position += length;
        }
    }
}

/// Moves each of `states` along its edge for `class`.
fn advance(program: &impl Program, states: &mut [u64], scratch: &mut [u64], class: usize) {
    scratch.swap_with_slice(states);
    states.fill(0);
    for (word, bits) in scratch.iter_mut().enumerate() {
        while *bits != 0 {
            program.count_steps(1);
            let next = program.tables().next(word * 64 + bits.trailing_zeros() as usize, class);
            states[next / 64] |= u64::from(next != DEAD) << (next % 64);
            *bits &= *bits - 1;
        }
    }
}
