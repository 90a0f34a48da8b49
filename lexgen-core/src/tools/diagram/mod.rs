//! Automata as pictures.

mod formats;
mod stages;

use std::collections::BTreeMap;

pub use self::stages::Stage;
#[cfg(feature = "editor")]
pub use self::stages::Walk;
use super::Refusal;
use super::notation::shorten;
use crate::automata::StateId;
use crate::regex::{Class, Edge, RangeSet};

const MOST_STATES: usize = 10_000;
const MOST_EDGES: usize = 100_000;

/// An automaton with readable labels.
#[derive(Clone, Debug)]
pub struct Diagram {
    states: Vec<State>,
    /// The arrows that come from nowhere: a label, which may be empty, and a state's place.
    starts: Vec<(String, usize)>,
    edges: Vec<Arrow>,
}

#[derive(Clone, Debug)]
pub(super) struct State {
    pub name: String,
    /// What the state stands for; may be empty.
    pub meaning: String,
    /// The rules that an accepting state accepts; empty where there are no rules.
    pub accepts: Option<String>,
}

#[derive(Clone, Debug)]
struct Arrow {
    source: usize,
    target: usize,
    label: String,
}

impl Diagram {
    pub(super) fn empty() -> Self {
        Diagram { states: Vec::new(), starts: Vec::new(), edges: Vec::new() }
    }

    /// The number of states.
    pub fn states(&self) -> usize {
        self.states.len()
    }

    /// The number of edges. All characters that lead from one state to another are one edge.
    pub fn edges(&self) -> usize {
        self.edges.len()
    }

    #[cfg(feature = "editor")]
    pub(super) fn state_name(&self, place: usize) -> &str {
        &self.states[place].name
    }

    /// Returns the state's place.
    pub(super) fn add_state(&mut self, state: State) -> Result<usize, Refusal> {
        if self.states.len() == MOST_STATES {
            return Err(too_large(MOST_STATES, "states"));
        }
        self.states.push(state);
        Ok(self.states.len() - 1)
    }

    pub(super) fn add_start(&mut self, label: String, state: usize) {
        self.starts.push((label, state));
    }

    pub(super) fn add_edge(
        &mut self,
        source: usize,
        target: usize,
        label: String,
    ) -> Result<(), Refusal> {
        if self.edges.len() == MOST_EDGES {
            return Err(too_large(MOST_EDGES, "edges"));
        }
        self.edges.push(Arrow { source, target, label });
        Ok(())
    }
}

fn too_large(limit: usize, what: &str) -> Refusal {
    Refusal::new(format!("the picture is over the limit of {limit} {what}"))
}

/// The classes of a row of edges, gathered by their target.
pub(super) fn by_target(row: &[Edge<StateId>]) -> Vec<(StateId, RangeSet)> {
    let mut ranges = BTreeMap::<StateId, Vec<(Class, Class)>>::new();
    for edge in row {
        ranges.entry(edge.target).or_default().push((edge.first, edge.last));
    }
    ranges.into_iter().map(|(target, ranges)| (target, ranges.into_iter().collect())).collect()
}

/// The label of a state of a subset construction.
pub(super) fn subset_label(members: &[StateId]) -> String {
    let numbers: Vec<_> = members.iter().take(40).map(|state| state.index().to_string()).collect();
    shorten(format!("{{{}}}", numbers.join(", ")))
}
