//! Picks the states that generated code follows with comparisons instead of table look-ups.
//!
//! These are the runs near the start of a token, and the steps that lead to them: for a JSON number
//! the sign, the digits, the point and the digits after it. Operators and the like stay with the
//! tables, where one loop serves them all and no branch has to guess which it is.

use rustc_hash::FxHashSet;

use super::byte_view::{ByteView, Bytes, Step};
use super::runs::Runs;
use crate::automata::StateId;

/// Bounds on the size of the code.
const MOST_STATES: usize = 32;
const MOST_RUNS: usize = 12;
const MOST_MODES: usize = 16;
/// Bounds the search in a large automaton.
const MOST_SEEN: usize = 500;

/// Where generated code goes on some bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    /// Takes the byte, and goes to the code of this state.
    To(StateId),
    /// Takes the byte, which ends the match in this state.
    End(StateId),
    /// Leaves the byte to the tables.
    Tables,
    /// The match can go no further.
    Stop,
}

pub type Jumps = Vec<(Bytes, Jump)>;

#[derive(Debug, Default)]
pub struct Direct {
    /// For the first modes, where each first byte goes.
    pub entries: Vec<Jumps>,
    /// Ordered so that only the jumps that close a cycle go backwards.
    pub states: Vec<(StateId, Jumps)>,
}

impl Direct {
    /// `unsettled` has, for each mode, the first bytes that the first tier can leave. With
    /// `defer_wide`, no match ends here before a character of several bytes.
    pub fn find(view: &ByteView<'_>, runs: &Runs, unsettled: &[Bytes], defer_wide: bool) -> Self {
        let first_rows: Vec<_> = (0..)
            .zip(unsettled)
            .take(MOST_MODES)
            .map(|(mode, bytes)| {
                let row = view.first_row(mode);
                std::array::from_fn(
                    |byte| if bytes.contains(byte as u8) { row[byte] } else { Step::Dead },
                )
            })
            .collect();
        let finder = Finder { view, runs };
        let chosen = finder.choose(first_rows.iter().flat_map(|row| finder.targets(row)).collect());
        let jumps = |row: &[Step; 256], is_first: bool, own: Option<StateId>| {
            group(|byte| match row[usize::from(byte)] {
                Step::Dead if !is_first && (view.is_narrow(byte) || !defer_wide) => Jump::Stop,
                // The run has taken these, unless its vector test is of fewer bytes.
                Step::To(next) if Some(next) == own && runs.skips(next, byte) => Jump::Stop,
                Step::To(next) if view.is_narrow(byte) && chosen.contains(&next) => Jump::To(next),
                Step::To(next) if view.is_narrow(byte) && finder.is_end(next, is_first) => {
                    Jump::End(next)
                }
                _ => Jump::Tables,
            })
        };
        let (mut visited, mut order) = (Vec::new(), Vec::new());
        chosen.iter().for_each(|&state| finder.postorder(state, &chosen, &mut visited, &mut order));
        Direct {
            entries: first_rows.iter().map(|row| jumps(row, true, None)).collect(),
            states: order
                .iter()
                .rev()
                .map(|&state| (state, jumps(&view.row(state), false, Some(state))))
                .collect(),
        }
    }
}

fn group(jump: impl Fn(u8) -> Jump) -> Jumps {
    let all: Vec<Jump> = (0..=255).map(jump).collect();
    let firsts = all.iter().enumerate().filter(|&(byte, jump)| !all[..byte].contains(jump));
    firsts
        .map(|(_, &jump)| (Bytes::such_that(|byte| all[usize::from(byte)] == jump), jump))
        .collect()
}

struct Finder<'a> {
    view: &'a ByteView<'a>,
    runs: &'a Runs,
}

impl Finder<'_> {
    fn is_run(&self, state: StateId) -> bool {
        self.runs.of_state[state.index()].is_some()
    }

    /// A token of one byte is worth a jump of its own only for its commands, which are then constants.
    fn is_end(&self, state: StateId, is_first: bool) -> bool {
        let has_commands = |rule| !self.view.set.rule(rule).commands.is_empty();
        self.view.is_terminal(state)
            && self.view.rule(state).is_some_and(|rule| !is_first || has_commands(rule))
    }

    fn targets(&self, row: &[Step; 256]) -> Vec<StateId> {
        let mut targets = Vec::new();
        for (byte, step) in (0..=255).zip(row) {
            match *step {
                Step::To(next) if self.view.is_narrow(byte) && !targets.contains(&next) => {
                    targets.push(next)
                }
                _ => {}
            }
        }
        targets.retain(|&next| !self.view.is_guarded(next));
        targets
    }

    fn successors(&self, state: StateId) -> Vec<StateId> {
        self.targets(&self.view.row(state))
    }

    /// Whether a run is at most `steps` away.
    fn leads_to_run(&self, state: StateId, steps: usize) -> bool {
        let mut next = self.view.dfa.edges(state).iter().map(|edge| edge.target);
        self.is_run(state) || steps > 0 && next.any(|next| self.leads_to_run(next, steps - 1))
    }

    /// Breadth first, since the states near the start of a token are the ones most used.
    fn choose(&self, mut pending: Vec<StateId>) -> Vec<StateId> {
        let (mut chosen, mut seen, mut done) = (Vec::new(), FxHashSet::default(), 0);
        while let Some(&state) =
            pending.get(done).filter(|_| chosen.len() < MOST_STATES && seen.len() < MOST_SEEN)
        {
            done += 1;
            let has_room = chosen.iter().filter(|&&state| self.is_run(state)).count() < MOST_RUNS;
            let is_useful = if has_room {
                self.leads_to_run(state, 2)
            } else {
                !self.is_run(state)
                    && self.view.dfa.edges(state).iter().any(|edge| chosen.contains(&edge.target))
            };
            if seen.insert(state) && is_useful {
                chosen.push(state);
                pending.extend(self.successors(state));
            }
        }
        chosen
    }

    fn postorder(
        &self,
        state: StateId,
        chosen: &[StateId],
        visited: &mut Vec<StateId>,
        order: &mut Vec<StateId>,
    ) {
        if chosen.contains(&state) && !visited.contains(&state) {
            visited.push(state);
            self.successors(state)
                .into_iter()
                .for_each(|next| self.postorder(next, chosen, visited, order));
            order.push(state);
        }
    }
}
