//! Picks the states that generated code visits with constants instead of table look-ups.
//!
//! These are the runs near the start of a token, and the steps that lead to them: for a JSON number
//! the sign, the digits, the point and the digits after it. Each is written out once, so only the
//! edges to later states of the list stay inside it.

use super::byte_view::{ByteView, Step};
use super::runs::Runs;
use crate::automata::StateId;

/// Bounds on the size of the code.
const MOST_STATES: usize = 24;
const MOST_RUNS: usize = 12;
/// How many steps may separate one run from the next.
const MOST_STEPS: usize = 2;

#[derive(Debug, Default)]
pub struct Unrolled {
    /// The states that a first byte leads to.
    pub entries: Vec<StateId>,
    /// Each state with its successors among the later ones.
    pub states: Vec<(StateId, Vec<StateId>)>,
}

impl Unrolled {
    /// `first_states` are those that tokens start with, unless a piece settles them.
    pub fn find(view: &ByteView<'_>, runs: &Runs, first_states: &[StateId]) -> Self {
        let successors = |state: StateId| {
            let row = view.row(state);
            let narrow =
                (0..=255).filter(|&byte| view.is_narrow(byte)).map(|byte| row[usize::from(byte)]);
            let mut next: Vec<_> = narrow
                .filter_map(|step| if let Step::To(next) = step { Some(next) } else { None })
                .collect();
            next.sort_unstable();
            next.dedup();
            next.retain(|&next| next != state && !view.is_guarded(next));
            next
        };
        let is_run = |state: StateId| runs.of_state[state.index()].is_some();

        // Breadth first over the runs, each added with the shortest path to it.
        let mut chosen: Vec<StateId> = Vec::new();
        let mut paths: std::collections::VecDeque<Vec<StateId>> = first_states
            .iter()
            .filter(|&&state| !view.is_guarded(state))
            .map(|&state| vec![state])
            .collect();
        let mut seen: rustc_hash::FxHashSet<StateId> = first_states.iter().copied().collect();
        while let Some(mut path) = paths.pop_front().filter(|_| seen.len() < 2000) {
            let state = path[path.len() - 1];
            // The closing quote of a string is worth a place too.
            let closes_run = path.len() == 2
                && is_run(path[0])
                && view.is_terminal(state)
                && view.rule(path[0]).is_none();
            if is_run(state) || closes_run {
                let new: Vec<_> =
                    path.iter().copied().filter(|state| !chosen.contains(state)).collect();
                let run_count = chosen.iter().chain(&new).filter(|&&state| is_run(state)).count();
                if chosen.len() + new.len() > MOST_STATES || run_count > MOST_RUNS {
                    continue;
                }
                chosen.extend(new);
                path = vec![state];
            }
            if path.len() <= MOST_STEPS {
                let fresh = successors(state).into_iter().filter(|&next| seen.insert(next));
                paths.extend(fresh.map(|next| [&path[..], &[next]].concat()));
            }
        }

        // In reverse postorder, only the edges that close a cycle point backwards.
        let among_chosen = |state| {
            successors(state).into_iter().filter(|next| chosen.contains(next)).collect::<Vec<_>>()
        };
        let (mut visited, mut order) = (Vec::new(), Vec::new());
        for &state in &chosen {
            postorder(state, &among_chosen, &mut visited, &mut order);
        }
        order.reverse();
        let later = |(index, &state): (usize, &StateId)| {
            (
                state,
                among_chosen(state)
                    .into_iter()
                    .filter(|next| order[index..].contains(next))
                    .collect(),
            )
        };
        let entries = chosen.iter().copied().filter(|state| first_states.contains(state)).collect();
        Unrolled { entries, states: order.iter().enumerate().map(later).collect() }
    }
}

fn postorder(
    state: StateId,
    successors: &impl Fn(StateId) -> Vec<StateId>,
    visited: &mut Vec<StateId>,
    order: &mut Vec<StateId>,
) {
    if !visited.contains(&state) {
        visited.push(state);
        for next in successors(state) {
            postorder(next, successors, visited, order);
        }
        order.push(state);
    }
}
