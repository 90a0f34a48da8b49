//! Picks the states that generated code follows with comparisons instead of table look-ups, and
//! orders them so that blocks and loops can stand in for `goto`.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::byte_view::{ByteView, Bytes, Step};
use super::runs::Runs;
use crate::automata::StateId;
use crate::runtime::first::LAST_ARM;

/// Bounds on the size of the code, which is inlined wherever the user calls `next`.
const MOST_STATES: usize = 56;
const MOST_RUNS: usize = 14;
const MOST_JUMPS: usize = 12;

/// Where generated code goes on some bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    /// Takes the byte, and goes to the code of this later state.
    Forward(StateId),
    /// Takes the byte, and goes to this state again: the current one, or the head of its cycle.
    Back(StateId),
    /// Takes the byte, which ends the match in this state.
    End(StateId),
    /// Leaves the byte to the tables.
    Tables,
    /// The match can go no further.
    Stop,
}

#[derive(Debug)]
pub struct DirectState {
    pub state: StateId,
    /// Its run, if that goes on from the same run of an earlier state, as a fraction's digits do.
    pub later_run: Option<u8>,
    pub jumps: Vec<(Bytes, Jump)>,
}

#[derive(Debug, Default)]
pub struct Direct {
    /// The state after the first byte, and the jump to it, for the arms 1, 2 and so on. The
    /// likeliest is the last.
    pub arms: Vec<(StateId, Jump)>,
    /// Each cycle is the states that can reach each other; the first, its head, is the only way
    /// in. A state on no cycle is one by itself. No jump leads to an earlier cycle.
    pub cycles: Vec<Vec<DirectState>>,
}

impl Direct {
    /// `first_states` are those after a token's first byte, the most common first. With
    /// `defer_wide`, no match ends here before a character of several bytes.
    pub fn find(
        view: &ByteView<'_>,
        runs: &Runs,
        first_states: &[StateId],
        defer_wide: bool,
    ) -> Self {
        let graph = Graph::choose(view, runs, first_states);
        let cycles = graph.cycles();
        let jump_to = |next: StateId, from: Option<(usize, usize)>| {
            let place = cycles.iter().enumerate().find_map(|(cycle, members)| {
                Some((cycle, members.iter().position(|&member| member == next)?))
            });
            match (from, place) {
                (_, None) if view.is_terminal(next) => Jump::End(next),
                (Some(from), Some(to)) if from == to || to == (from.0, 0) => Jump::Back(next),
                (Some(from), Some(to)) if from.0 == to.0 && from.1 < to.1 => Jump::Forward(next),
                (_, Some((_, 0))) => Jump::Forward(next),
                _ => Jump::Tables,
            }
        };
        let direct_state = |state: StateId, place: (usize, usize)| {
            let row = view.row(state);
            let jumps = group(|byte| match row[usize::from(byte)] {
                Step::Dead if view.is_narrow(byte) || !defer_wide => Jump::Stop,
                // The run has taken these, so they may as well go where most others do.
                Step::To(next) if next == state && runs.skips(state, byte) => Jump::Stop,
                Step::To(next) if view.is_narrow(byte) => jump_to(next, Some(place)),
                _ => Jump::Tables,
            });
            // Strings seldom end in their first chunk, and word arithmetic would pay twice for it.
            let gains = view.dfa.accept(state).is_some() && !view.set.options.safe;
            DirectState { state, later_run: graph.later_run(state, runs).filter(|_| gains), jumps }
        };
        let arms = first_states.iter().map(|&state| (state, jump_to(state, None)));
        let of_cycle = |(cycle, members): (usize, &Vec<StateId>)| {
            members
                .iter()
                .enumerate()
                .map(|(index, &state)| direct_state(state, (cycle, index)))
                .collect()
        };
        let mut arms: Vec<_> = arms.filter(|arm| arm.1 != Jump::Tables).take(LAST_ARM).collect();
        arms.reverse();
        Direct { arms, cycles: cycles.iter().enumerate().map(of_cycle).collect() }
    }

    /// The number of the arm that leads to `state`, or 0.
    pub fn arm(&self, state: StateId) -> usize {
        self.arms.iter().position(|arm| arm.0 == state).map_or(0, |index| index + 1)
    }
}

fn group(jump: impl Fn(u8) -> Jump) -> Vec<(Bytes, Jump)> {
    let all: Vec<Jump> = (0..=255).map(jump).collect();
    let firsts = all.iter().enumerate().filter(|&(byte, jump)| !all[..byte].contains(jump));
    firsts
        .map(|(_, &jump)| (Bytes::such_that(|byte| all[usize::from(byte)] == jump), jump))
        .collect()
}

/// The chosen states, each with its successors.
struct Graph(Vec<(StateId, Vec<StateId>)>);

impl Graph {
    /// Breadth first, since the states near the start of a token are the ones most used; but the
    /// way to a run comes before the rest, since a run covers the most text.
    fn choose(view: &ByteView<'_>, runs: &Runs, first_states: &[StateId]) -> Self {
        let is_run = |state: StateId| runs.of_state[state.index()].is_some();
        let targets = |state| view.dfa.edges(state).iter().map(|edge| edge.target);
        let is_near_run = |state| {
            is_run(state) || targets(state).any(|next| is_run(next) || targets(next).any(is_run))
        };
        let (mut graph, mut seen, mut run_count) = (Vec::new(), FxHashSet::default(), 0);
        let mut queues = [VecDeque::new(), VecDeque::new()];
        let mut found = first_states.to_vec();
        while graph.len() < MOST_STATES {
            for state in
                found.drain(..).filter(|&state| !view.is_terminal(state) && seen.insert(state))
            {
                queues[usize::from(!is_near_run(state))].push_back(state);
            }
            let Some(state) = queues.iter_mut().find_map(VecDeque::pop_front) else { break };
            let row = view.row(state);
            for byte in (0..=255).filter(|&byte| view.is_narrow(byte)) {
                match row[usize::from(byte)] {
                    Step::To(next) if !found.contains(&next) => found.push(next),
                    _ => {}
                }
            }
            if found.len() > MOST_JUMPS || is_run(state) && run_count == MOST_RUNS {
                found.clear();
                continue;
            }
            run_count += usize::from(is_run(state));
            graph.push((state, found.clone()));
        }
        Graph(graph)
    }

    fn predecessors(&self, state: StateId) -> Vec<StateId> {
        self.0.iter().filter(|node| node.1.contains(&state)).map(|node| node.0).collect()
    }

    /// The run of `state`, if another state has it one or two steps before.
    fn later_run(&self, state: StateId, runs: &Runs) -> Option<u8> {
        let near = self
            .predecessors(state)
            .into_iter()
            .flat_map(|before| [vec![before], self.predecessors(before)].concat());
        let run = |state: StateId| runs.of_state[state.index()];
        near.filter(|&before| before != state)
            .find_map(|before| run(state).filter(|_| run(before) == run(state)))
    }

    /// The strongly connected components in topological order, by Kosaraju's algorithm. Within
    /// each, the states are in reverse postorder.
    fn cycles(&self) -> Vec<Vec<StateId>> {
        let (mut visited, mut order) = (Vec::new(), Vec::new());
        let successors = |state| {
            self.0.iter().filter(|node| node.0 == state).flat_map(|node| node.1.clone()).collect()
        };
        self.0
            .iter()
            .for_each(|node| self.postorder(node.0, &successors, &mut visited, &mut order));
        order.reverse();
        let predecessors = |state| self.predecessors(state);
        visited.clear();
        let cycle_of = |&head: &StateId| {
            let mut members = Vec::new();
            self.postorder(head, &predecessors, &mut visited, &mut members);
            order.iter().copied().filter(|state| members.contains(state)).collect::<Vec<_>>()
        };
        order.iter().map(cycle_of).filter(|cycle| !cycle.is_empty()).collect()
    }

    fn postorder(
        &self,
        state: StateId,
        neighbours: &impl Fn(StateId) -> Vec<StateId>,
        visited: &mut Vec<StateId>,
        order: &mut Vec<StateId>,
    ) {
        if self.0.iter().any(|node| node.0 == state) && !visited.contains(&state) {
            visited.push(state);
            neighbours(state)
                .into_iter()
                .for_each(|next| self.postorder(next, neighbours, visited, order));
            order.push(state);
        }
    }
}
