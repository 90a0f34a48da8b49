//! Nondeterministic automata, and the steps that tidy them.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{budget, too_large};
use crate::automata::{Dfa, StateId};
use crate::regex::{Alphabet, Edge, RangeSet, overlay, push_edge};
use crate::tools::diagram::{State, by_target, subset_label};
use crate::tools::notation::Notation;
use crate::tools::{Diagram, Refusal};

/// A change to an automaton that keeps its language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Replaces the ε-transitions, and drops the states that only they led to.
    RemoveEpsilon,
    /// The subset construction.
    Determinize,
    /// Adds a dead state for the characters that have no edge.
    Complete,
    /// Determinises, merges the states that accept alike, and drops the dead state.
    Minimize,
}

/// An automaton that starts in its state 0.
#[derive(Debug, Default)]
pub struct Nfa {
    pub states: Vec<NfaState>,
}

#[derive(Clone, Debug, Default)]
pub struct NfaState {
    pub meaning: String,
    pub is_accepting: bool,
    /// In any order; they may overlap.
    pub edges: Vec<Edge<StateId>>,
    pub epsilon: Vec<StateId>,
}

/// Counts `cost` against the steps that are left.
pub fn spend(steps: &mut usize, cost: usize) -> Result<(), Refusal> {
    *steps = steps.checked_sub(cost).ok_or_else(too_large)?;
    Ok(())
}

impl Nfa {
    pub fn add(&mut self, meaning: String) -> StateId {
        self.states.push(NfaState { meaning, ..NfaState::default() });
        StateId::new(self.states.len() - 1)
    }

    pub fn connect(&mut self, source: StateId, classes: &RangeSet, target: StateId) {
        let edges = classes.ranges().iter().map(|&(first, last)| Edge { first, last, target });
        self.states[source.index()].edges.extend(edges);
    }

    pub fn from_dfa(dfa: &Dfa<()>, mut meaning: impl FnMut(StateId) -> String) -> Self {
        let copy = |state| NfaState {
            meaning: meaning(state),
            is_accepting: dfa.accept(state).is_some(),
            edges: dfa.edges(state).to_vec(),
            epsilon: Vec::new(),
        };
        let mut states: Vec<_> = dfa.states().map(copy).collect();
        // The empty language has only the dead state, which must stay as the start.
        states.resize_with(states.len().max(1), NfaState::default);
        Nfa { states }
    }

    pub fn apply(self, step: Step, alphabet: &Alphabet) -> Result<Self, Refusal> {
        Ok(match step {
            Step::RemoveEpsilon => self.without_epsilon()?,
            Step::Determinize => {
                let (dfa, members) = self.determinize()?;
                Nfa::from_dfa(&dfa, |state| subset_label(&members[state.index()]))
            }
            Step::Complete => self.completed(alphabet),
            Step::Minimize => Nfa::from_dfa(&self.minimal()?, |_| String::new()),
        })
    }

    pub fn minimal(&self) -> Result<Dfa<()>, Refusal> {
        Ok(self.determinize()?.0.pruned().0.minimize())
    }

    /// The states that ε-transitions lead to from `pending`, those included, ascending.
    fn closure(
        &self,
        mut pending: Vec<StateId>,
        steps: &mut usize,
    ) -> Result<Rc<[StateId]>, Refusal> {
        let mut seen = FxHashSet::default();
        while let Some(state) = pending.pop() {
            spend(steps, 1)?;
            if seen.insert(state) {
                pending.extend(&self.states[state.index()].epsilon);
            }
        }
        let mut members = Vec::from_iter(seen);
        members.sort_unstable();
        Ok(members.into())
    }

    /// Whether one of `members` accepts, and all their edges.
    fn merge(&self, members: &[StateId]) -> (bool, Vec<Edge<StateId>>) {
        let states = || members.iter().map(|member| &self.states[member.index()]);
        let edges = states().flat_map(|state| &state.edges).copied().collect();
        (states().any(|state| state.is_accepting), edges)
    }

    fn without_epsilon(&self) -> Result<Self, Refusal> {
        let mut kept = vec![StateId::new(0)];
        let mut numbers = FxHashMap::from_iter([(kept[0], kept[0])]);
        let (mut states, mut steps) = (Vec::new(), budget().steps);
        while let Some(&old) = kept.get(states.len()) {
            let (is_accepting, mut edges) = self.merge(&self.closure(vec![old], &mut steps)?);
            spend(&mut steps, edges.len())?;
            for edge in &mut edges {
                edge.target = *numbers.entry(edge.target).or_insert_with_key(|&target| {
                    kept.push(target);
                    StateId::new(kept.len() - 1)
                });
            }
            let meaning = self.states[old.index()].meaning.clone();
            states.push(NfaState { meaning, is_accepting, edges, epsilon: Vec::new() });
        }
        Ok(Nfa { states })
    }

    /// The subset construction, with the members of each state.
    fn determinize(&self) -> Result<(Dfa<()>, Vec<Members>), Refusal> {
        let (mut dfa, mut steps, start) = (Dfa::default(), budget().steps, StateId::new(0));
        dfa.starts.push(Some(start));
        let mut sets = vec![self.closure(vec![start], &mut steps)?];
        let mut numbers = FxHashMap::from_iter([(Rc::clone(&sets[0]), start)]);
        while let Some(members) = sets.get(dfa.len()) {
            let (is_accepting, edges) = self.merge(members);
            let mut row = Vec::new();
            for Edge { first, last, target } in overlay(&edges, &mut steps).ok_or_else(too_large)? {
                let set = self.closure(target, &mut steps)?;
                let target = *numbers.entry(set).or_insert_with_key(|set| {
                    sets.push(Rc::clone(set));
                    StateId::new(sets.len() - 1)
                });
                push_edge(&mut row, Edge { first, last, target });
            }
            if sets.len() > budget().states {
                return Err(too_large());
            }
            dfa.push(is_accepting.then_some(()), &row);
        }
        Ok((dfa, sets))
    }

    fn completed(mut self, alphabet: &Alphabet) -> Self {
        let all = RangeSet::range(0, alphabet.len() - 1);
        let gap = |state: &NfaState| {
            all.difference(&state.edges.iter().map(|edge| (edge.first, edge.last)).collect())
        };
        let mut gaps: Vec<_> = self.states.iter().map(gap).collect();
        if gaps.iter().all(RangeSet::is_empty) {
            return self;
        }
        let is_dead = |state: &NfaState| {
            !state.is_accepting && state.edges.is_empty() && state.epsilon.is_empty()
        };
        let dead = self.states.iter().position(is_dead).map(StateId::new).unwrap_or_else(|| {
            gaps.push(all);
            self.add("dead".into())
        });
        for (index, gap) in gaps.iter().enumerate() {
            self.connect(StateId::new(index), gap, dead);
        }
        self
    }

    pub fn diagram(self, alphabet: &Alphabet) -> Result<Diagram, Refusal> {
        let (mut diagram, mut notation) = (Diagram::empty(), Notation::labels(alphabet));
        diagram.add_start(String::new(), 0);
        for (index, state) in self.states.into_iter().enumerate() {
            let accepts = state.is_accepting.then(String::new);
            diagram.add_state(State {
                name: index.to_string(),
                meaning: state.meaning,
                accepts,
            })?;
            for target in state.epsilon {
                diagram.add_edge(index, target.index(), "ε".into())?;
            }
            for (target, classes) in by_target(&state.edges) {
                diagram.add_edge(index, target.index(), notation.classes(&classes))?;
            }
        }
        Ok(diagram)
    }
}

type Members = Rc<[StateId]>;
