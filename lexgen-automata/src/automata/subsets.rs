//! The subset construction.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Budget, Dfa, Exceeded, StateId, Union};
use crate::regex::{Edge, overlay, push_edge};
use crate::rules::RuleId;

/// The rules that can win in an accepting state, in order of priority. There are several only
/// where the earlier ones depend on what follows the match.
pub type Verdict = Box<[RuleId]>;

#[derive(Clone, Debug)]
pub struct Subsets {
    /// Has one start for each entry.
    pub dfa: Dfa<Verdict>,
    /// The states of the union that each state stands for, at most one of each rule, ascending.
    pub members: Vec<Arc<[StateId]>>,
}

/// A construction that outgrew its budget, with the rules that were still matching.
pub struct TooLarge {
    pub exceeded: Exceeded,
    pub rules: Vec<RuleId>,
}

impl Subsets {
    /// Determinises `union` from `entries`. `judge` picks the possible winners out of the rules
    /// that accept in a state.
    pub fn new(
        union: &Union,
        entries: &[Vec<StateId>],
        judge: impl Fn(&[RuleId]) -> Verdict,
        mut budget: Budget,
    ) -> Result<Self, TooLarge> {
        let mut sets = Sets::default();
        let mut dfa = Dfa::default();
        dfa.starts =
            entries.iter().map(|entry| (!entry.is_empty()).then(|| sets.number(entry))).collect();
        let (mut edges, mut accepting, mut row) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(members) = sets.members.get(dfa.len()).cloned() {
            let too_large = |exceeded| TooLarge {
                exceeded,
                rules: members.iter().map(|member| union.owners[member.index()]).collect(),
            };
            edges.clear();
            accepting.clear();
            row.clear();
            for &member in members.iter() {
                edges.extend_from_slice(union.states.edges(member));
                accepting.extend(union.states.accept(member));
            }
            // The members ascend and each rule's states lie together, so the targets ascend too.
            let pieces =
                overlay(&edges, &mut budget.steps).ok_or_else(|| too_large(Exceeded::Steps))?;
            for Edge { first, last, target } in pieces {
                push_edge(&mut row, Edge { first, last, target: sets.number(&target) });
            }
            if sets.members.len() > budget.states {
                return Err(too_large(Exceeded::States));
            }
            dfa.push((!accepting.is_empty()).then(|| judge(&accepting)), &row);
        }
        Ok(Subsets { dfa, members: sets.members })
    }
}

#[derive(Default)]
struct Sets {
    numbers: FxHashMap<Arc<[StateId]>, StateId>,
    members: Vec<Arc<[StateId]>>,
}

impl Sets {
    fn number(&mut self, set: &[StateId]) -> StateId {
        if let Some(&known) = self.numbers.get(set) {
            return known;
        }
        let (set, number): (Arc<[_]>, _) = (set.into(), StateId::new(self.members.len()));
        self.members.push(Arc::clone(&set));
        self.numbers.insert(set, number);
        number
    }
}
