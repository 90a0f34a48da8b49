//! Picks the states that generated code follows with comparisons instead of table look-ups, and
//! orders them so that blocks and loops can stand in for `goto`.
//!
//! For `'"' ([a-z] | '\\' any)* '"'`, the state inside the string and the one after a backslash
//! reach each other, so they form a *cycle* whose head is the first. Its code is a loop. A backslash
//! jumps forward to the second state, any byte there jumps back, and the quote ends the match.

use std::collections::VecDeque;

use lexgen_runtime::{Effects, FirstBytes};
use rustc_hash::FxHashSet;

use super::byte_view::{ByteView, Bytes, Target};
use super::first::{FirstByte, FirstBytePlan};
use super::runs::Runs;
use crate::automata::StateId;
use crate::rules::RuleId;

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
    /// Takes the byte, and goes back to the head of the cycle, but to after its run: one escape in a
    /// string tends to follow another, and a vector would take longer to find that out.
    AfterRun(StateId),
    /// Takes the byte, which ends the match.
    End(Ending),
    /// Leaves the byte to the tables.
    Tables,
    /// The match can go no further.
    Stop(Ending),
}

/// What a match is that can go no further.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Token(RuleId),
    /// A token, unless it is a keyword.
    Host(RuleId),
    Skip,
    /// The state accepts nothing, so the scanner must go back.
    Failure,
    /// The runtime must test a guard of this state, or run its rule's commands.
    InState(StateId),
}

impl Ending {
    fn new(view: &ByteView<'_>, effects: &[Effects], state: StateId) -> Self {
        match view.rule(state).map(|rule| (rule, effects[usize::from(rule)])) {
            None if !view.is_guarded(state) => Ending::Failure,
            Some((_, Effects::SKIP)) => Ending::Skip,
            Some((rule, own)) if own.is_plain() && own.has(Effects::HOST) => Ending::Host(rule),
            Some((rule, own)) if own.is_plain() => Ending::Token(rule),
            _ => Ending::InState(state),
        }
    }
}

#[derive(Debug)]
pub struct DirectState {
    pub state: StateId,
    /// A shortest text that leads to it.
    pub example: Vec<u8>,
    pub run: Option<u8>,
    /// The run goes on from the same run of an earlier state, as a fraction's digits do.
    pub is_later_run: bool,
    pub jumps: Vec<(Bytes, Jump)>,
    /// What the match is if the input ends here.
    pub ending: Ending,
}

#[derive(Debug, Default)]
pub struct Direct {
    /// The state after the first byte, and the jump to it, for each arm from [`Direct::FIRST_ARM`] on.
    /// The likeliest is the last.
    pub arms: Vec<(StateId, Jump)>,
    /// Each cycle is the states that can reach each other; the first, its head, is the only way
    /// in. A state on no cycle is one by itself. No jump leads to an earlier cycle.
    pub cycles: Vec<Vec<DirectState>>,
}

impl Direct {
    pub const FIRST_ARM: usize = FirstBytes::STRAY as usize + 1;

    /// `first_states` are those after a token's first byte, the most common first. With
    /// `defer_wide`, no match ends here before a character of several bytes.
    pub fn find(
        view: &ByteView<'_>,
        effects: &[Effects],
        runs: &Runs,
        first_states: &[StateId],
        defer_wide: bool,
    ) -> Self {
        let graph = Graph::choose(view, runs, first_states);
        let cycles = graph.cycles();
        let starts: Vec<_> = view.dfa.starts.iter().flatten().copied().collect();
        let words = view.dfa.shortest_words(&starts, view.alphabet);
        let has_run = |state: StateId| runs.of_state[state.index()].is_some();
        let jump_to = |next: StateId, from: Option<(usize, usize)>| {
            let place = cycles.iter().enumerate().find_map(|(cycle, members)| {
                Some((cycle, members.iter().position(|&member| member == next)?))
            });
            match (from, place) {
                (_, None) if view.is_terminal(next) => Jump::End(Ending::new(view, effects, next)),
                (Some(from), Some(to)) if from != to && to == (from.0, 0) && has_run(next) => {
                    Jump::AfterRun(next)
                }
                (Some(from), Some(to)) if from == to || to == (from.0, 0) => Jump::Back(next),
                (Some(from), Some(to)) if from.0 == to.0 && from.1 < to.1 => Jump::Forward(next),
                (_, Some((_, 0))) => Jump::Forward(next),
                _ => Jump::Tables,
            }
        };
        let direct_state = |state: StateId, place: (usize, usize)| {
            let (row, ending) = (view.row(state), Ending::new(view, effects, state));
            let stop = Jump::Stop(ending);
            let is_returned_to = place.1 == 0 && cycles[place.0].len() > 1;
            let jumps = group(|byte| match row[usize::from(byte)] {
                Target::Dead if view.is_narrow(byte) || !defer_wide => stop,
                // Where the run has just taken these, they may as well go where most others do.
                Target::To(next) if next == state && runs.skips(state, byte) => {
                    if is_returned_to {
                        Jump::Back(state)
                    } else {
                        stop
                    }
                }
                Target::To(next) if view.is_narrow(byte) => jump_to(next, Some(place)),
                _ => Jump::Tables,
            });
            // Strings seldom end in their first chunk, and word arithmetic would pay twice for it.
            let gains = view.dfa.accept(state).is_some() && !view.set.options.safe;
            let is_later_run = gains && graph.later_run(state, runs).is_some();
            let example = view.alphabet.spell(&words.word(state));
            DirectState {
                state,
                example,
                run: runs.of_state[state.index()],
                is_later_run,
                jumps,
                ending,
            }
        };
        let arms = first_states.iter().map(|&state| (state, jump_to(state, None)));
        let of_cycle = |(cycle, members): (usize, &Vec<StateId>)| {
            members
                .iter()
                .enumerate()
                .map(|(index, &state)| direct_state(state, (cycle, index)))
                .collect()
        };
        let mut arms: Vec<_> = arms
            .filter(|arm| arm.1 != Jump::Tables)
            .take(FirstBytes::GAP - Self::FIRST_ARM)
            .collect();
        arms.reverse();
        Direct { arms, cycles: cycles.iter().enumerate().map(of_cycle).collect() }
    }

    /// Whether it takes every match from its first byte to its last, and leaves none to the tables.
    pub fn covers(&self, view: &ByteView<'_>, modes: &[FirstBytePlan]) -> bool {
        let is_taken = |(first, target): (&FirstByte, Target)| match *first {
            FirstByte::To(state) => self.arm(state) != 0,
            FirstByte::Other => target == Target::Dead,
            FirstByte::Gap | FirstByte::Token(_) | FirstByte::Stray => true,
        };
        let is_mode_taken = |(plan, mode): (&FirstBytePlan, _)| {
            plan.bytes.iter().zip(view.first_row(mode)).all(is_taken)
        };
        let mut jumps = self.cycles.iter().flatten().flat_map(|state| &state.jumps);
        jumps.all(|(_, jump)| *jump != Jump::Tables) && modes.iter().zip(0..=255).all(is_mode_taken)
    }

    /// Whether it leaves the ending of some match to the runtime.
    pub fn has_stops(&self) -> bool {
        let of_states = self.cycles.iter().flatten().flat_map(|state| &state.jumps).map(|it| it.1);
        let mut jumps = of_states.chain(self.arms.iter().map(|arm| arm.1));
        jumps.any(|jump| {
            matches!(jump, Jump::End(Ending::InState(_)) | Jump::Stop(Ending::InState(_)))
        })
    }

    /// The number of the arm that leads to `state`, or 0.
    pub fn arm(&self, state: StateId) -> usize {
        self.arms.iter().position(|arm| arm.0 == state).map_or(0, |index| Self::FIRST_ARM + index)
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
                    Target::To(next) if !found.contains(&next) => found.push(next),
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
