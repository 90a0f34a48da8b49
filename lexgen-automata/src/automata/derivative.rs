//! Brzozowski's construction: each state is a term, and each edge takes a derivative.

use rustc_hash::FxHashMap;

use super::{Dfa, Exceeded, StateId};
use crate::regex::{Edge, Term, Terms};

const STEPS_PER_STATE: usize = 8;

#[derive(Clone, Debug)]
pub struct DerivativeAutomaton {
    /// Has one start.
    pub dfa: Dfa<()>,
    /// What remains to be matched in each state.
    pub terms: Vec<Term>,
}

impl DerivativeAutomaton {
    pub fn new(arena: &mut Terms, start: Term, max_states: usize) -> Result<Self, Exceeded> {
        let mut terms = vec![start];
        let mut numbers = FxHashMap::from_iter([(start, StateId::new(0))]);
        let mut dfa = Dfa::default();
        dfa.starts.push(Some(StateId::new(0)));
        let mut row = Vec::new();
        while let Some(&term) = terms.get(dfa.len()) {
            row.clear();
            for edge in arena.derivatives(term).ok_or(Exceeded::Steps)?.iter() {
                let target = *numbers.entry(edge.target).or_insert_with(|| {
                    terms.push(edge.target);
                    StateId::new(terms.len() - 1)
                });
                row.push(Edge { first: edge.first, last: edge.last, target });
            }
            // Many rules may each build the states of one fragment, whose terms are all known.
            arena.spend(STEPS_PER_STATE).ok_or(Exceeded::Steps)?;
            if terms.len() > max_states {
                return Err(Exceeded::States);
            }
            dfa.push(arena.is_nullable(term).then_some(()), &row);
        }
        // With `!` and `&` a term can match nothing without being `NOTHING`.
        let (dfa, kept) = dfa.pruned();
        Ok(Self { dfa, terms: kept.iter().map(|state| terms[state.index()]).collect() })
    }

    pub fn start(&self) -> Option<StateId> {
        self.dfa.starts[0]
    }
}
