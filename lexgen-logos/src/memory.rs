//! What keeps lexing linear, in a form that outlives `morph`.
//!
//! The runtime remembers the states in which long attempts failed, as a bit for each state of one
//! automaton. A lexer here changes its automaton, so between two uses it keeps the numbers of those
//! states, for the automata that last needed them.

use lexgen_runtime::DeadEnds;

/// How many automata, and how many states of each. The manual states both.
const AUTOMATA: usize = 3;
const STATES: usize = 32;

/// Few lexers ever have entries. Where there is a heap, the others stay small, and so quick to morph.
#[cfg(feature = "std")]
type Entries = Box<[Entry; AUTOMATA]>;
#[cfg(not(feature = "std"))]
type Entries = [Entry; AUTOMATA];

#[derive(Clone, Debug)]
pub struct Memory {
    /// From here on, nothing that is remembered matters.
    pub horizon: usize,
    /// The most recent first.
    entries: Option<Entries>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    automaton: usize,
    position: usize,
    horizon: usize,
    /// Filled up with 0, the dead state.
    states: [u16; STATES],
}

impl Memory {
    #[inline(always)]
    pub fn new() -> Self {
        Memory { horizon: 0, entries: None }
    }

    /// Puts what is known of `automaton` into the empty `dead_ends`.
    pub fn recall(&self, automaton: usize, dead_ends: &mut DeadEnds<impl AsMut<[u64]>>) {
        let mut entries = self.entries.iter().flat_map(|entries| entries.iter());
        let Some(entry) = entries.find(|it| it.automaton == automaton) else {
            return;
        };
        (dead_ends.position, dead_ends.horizon) = (entry.position, entry.horizon);
        for &state in entry.states.iter().take_while(|&&state| state != 0) {
            dead_ends.states.as_mut()[usize::from(state) / 64] |= 1 << (state % 64);
        }
    }

    /// Keeps `dead_ends`. To forget a state costs only time.
    pub fn keep(&mut self, automaton: usize, dead_ends: &mut DeadEnds<impl AsMut<[u64]>>) {
        let DeadEnds { position, horizon, .. } = *dead_ends;
        let mut entry = Entry { automaton, position, horizon, states: [0; STATES] };
        let words = dead_ends.states.as_mut().iter().enumerate().filter(|(_, bits)| **bits != 0);
        let states = words.flat_map(|(word, &bits)| {
            (0..64).filter(move |bit| bits >> bit & 1 == 1).map(move |bit| word * 64 + bit)
        });
        let states = states.filter_map(|state| u16::try_from(state).ok());
        entry.states.iter_mut().zip(states).for_each(|(slot, state)| *slot = state);

        let entries = self.entries.get_or_insert_default();
        let own = entries.iter().position(|old| old.automaton == automaton);
        let spent = || entries.iter().position(|old| old.horizon <= position);
        let replaced = own.or_else(spent).unwrap_or(AUTOMATA - 1);
        entries[..=replaced].rotate_right(1);
        entries[0] = entry;
        self.horizon = self.horizon.max(horizon);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dead_ends(states: [u64; 2], position: usize, horizon: usize) -> DeadEnds<[u64; 2]> {
        DeadEnds { states, position, horizon, detours: 0 }
    }

    fn recalled(memory: &Memory, automaton: usize) -> ([u64; 2], usize, usize) {
        let mut found = dead_ends([0; 2], 0, 0);
        memory.recall(automaton, &mut found);
        (found.states, found.position, found.horizon)
    }

    #[test]
    fn an_automaton_replaces_its_own_entry_then_a_spent_one_then_the_oldest() {
        let mut memory = Memory::new();
        for (automaton, horizon) in [(1, 90), (2, 20), (3, 90), (3, 80)] {
            memory.keep(automaton, &mut dead_ends([6, 1 << automaton], 10, horizon));
        }
        assert_eq!((recalled(&memory, 3), memory.horizon), (([6, 8], 10, 80), 90));
        let known = |memory: &Memory| [1, 2, 3, 4, 5].map(|it| recalled(memory, it).2 > 0);
        memory.keep(4, &mut dead_ends([2, 0], 30, 90));
        assert_eq!(known(&memory), [true, false, true, true, false]);
        memory.keep(5, &mut dead_ends([2, 0], 30, 90));
        assert_eq!(known(&memory.clone()), [false, false, true, true, true]);
    }

    #[test]
    fn states_past_the_limit_are_forgotten() {
        let mut memory = Memory::new();
        memory.keep(1, &mut dead_ends([!1, !0], 0, 9));
        assert_eq!(recalled(&memory, 1).0, [(1 << (STATES + 1)) - 2, 0]);
    }
}
