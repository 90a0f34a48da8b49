//! Deterministic automata with sparse transitions.

use crate::regex::{Class, Edge, push_edge};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateId(u32);

impl StateId {
    pub fn new(index: usize) -> Self {
        StateId(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An automaton whose accepting states carry an `Accept`. There is no dead state: a class with no
/// edge ends the match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa<Accept> {
    /// Where matching may begin; `None` where nothing can match.
    pub starts: Vec<Option<StateId>>,
    accepts: Vec<Option<Accept>>,
    edges: Vec<Edge<StateId>>,
    /// Where each state's edges begin, and where the last state's end.
    bounds: Vec<u32>,
}

impl<A> Default for Dfa<A> {
    fn default() -> Self {
        Dfa { starts: Vec::new(), accepts: Vec::new(), edges: Vec::new(), bounds: vec![0] }
    }
}

impl<A> Dfa<A> {
    /// Adds the next state. Its edges must be sorted, and may lead to states yet to be added.
    pub fn push(&mut self, accept: Option<A>, edges: &[Edge<StateId>]) -> StateId {
        self.edges.extend_from_slice(edges);
        self.bounds.push(self.edges.len() as u32);
        self.accepts.push(accept);
        StateId::new(self.accepts.len() - 1)
    }

    pub fn len(&self) -> usize {
        self.accepts.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<A> {
        (0..self.len()).map(StateId::new)
    }

    pub fn accept(&self, state: StateId) -> Option<&A> {
        self.accepts[state.index()].as_ref()
    }

    pub fn edges(&self, state: StateId) -> &[Edge<StateId>] {
        &self.edges[self.bounds[state.index()] as usize..self.bounds[state.index() + 1] as usize]
    }

    pub fn next(&self, state: StateId, class: Class) -> Option<StateId> {
        let edges = self.edges(state);
        let edge = edges.get(edges.partition_point(|edge| edge.last < class))?;
        (edge.first <= class).then_some(edge.target)
    }

    /// Whether `state` has an edge to itself.
    pub fn loops(&self, state: StateId) -> bool {
        self.edges(state).iter().any(|edge| edge.target == state)
    }

    /// For each state, the edges into it, with their source in place of the target.
    pub fn incoming(&self) -> Vec<Vec<Edge<StateId>>> {
        let mut incoming = vec![Vec::new(); self.len()];
        for source in self.states() {
            for edge in self.edges(source) {
                incoming[edge.target.index()].push(Edge { target: source, ..*edge });
            }
        }
        incoming
    }

    /// Adds a copy of `other` with its accepts translated. Returns the copies of its starts.
    pub fn append<B>(&mut self, other: &Dfa<B>, accept: impl Fn(&B) -> A) -> Vec<Option<StateId>> {
        let offset = self.len();
        let shift = |state: StateId| StateId::new(offset + state.index());
        for state in other.states() {
            let edges =
                other.edges(state).iter().map(|edge| Edge { target: shift(edge.target), ..*edge });
            self.edges.extend(edges);
            self.push(other.accept(state).map(&accept), &[]);
        }
        other.starts.iter().map(|start| start.map(shift)).collect()
    }
}

impl<A: Clone> Dfa<A> {
    /// The automaton of the states `kept`, in that order. `rename` gives each old state's new
    /// number, or `None` to drop the edges into it.
    pub fn select(&self, kept: &[StateId], rename: impl Fn(StateId) -> Option<StateId>) -> Self {
        let starts = self.starts.iter().map(|start| start.and_then(&rename)).collect();
        let mut selected = Dfa { starts, ..Dfa::default() };
        let mut row = Vec::new();
        for &state in kept {
            row.clear();
            for edge in self.edges(state) {
                if let Some(target) = rename(edge.target) {
                    push_edge(&mut row, Edge { target, ..*edge });
                }
            }
            selected.push(self.accept(state).cloned(), &row);
        }
        selected
    }

    /// Drops the states from which nothing is accepted. Also returns the old numbers of the rest.
    pub fn pruned(self) -> (Self, Vec<StateId>) {
        let incoming = self.incoming();
        let mut is_live: Vec<bool> = self.accepts.iter().map(Option::is_some).collect();
        let mut pending: Vec<_> = self.states().filter(|state| is_live[state.index()]).collect();
        while let Some(state) = pending.pop() {
            for edge in &incoming[state.index()] {
                if !std::mem::replace(&mut is_live[edge.target.index()], true) {
                    pending.push(edge.target);
                }
            }
        }
        let kept: Vec<_> = self.states().filter(|state| is_live[state.index()]).collect();
        if kept.len() == self.len() {
            return (self, kept);
        }
        (self.select(&kept, |state| kept.binary_search(&state).ok().map(StateId::new)), kept)
    }

    /// The same automaton, except that it does not accept the empty text.
    pub fn without_empty_text(mut self) -> Self {
        for index in 0..self.starts.len() {
            if let Some(start) = self.starts[index].filter(|&start| self.accept(start).is_some()) {
                let edges = self.edges(start).to_vec();
                self.starts[index] = (!edges.is_empty()).then(|| self.push(None, &edges));
            }
        }
        self
    }
}
