//! The union of the rules' automata: one nondeterministic automaton, entered at many states.

use super::{Dfa, StateId};
use crate::rules::{RuleId, rule_ids};

#[derive(Clone, Debug, Default)]
pub struct Union {
    /// The rules' automata side by side, in order of priority. It has no starts of its own.
    pub states: Dfa<RuleId>,
    /// The rule that each state belongs to.
    pub owners: Vec<RuleId>,
    /// The start of each rule's automaton; `None` where it matches no text.
    pub rule_starts: Vec<Option<StateId>>,
}

impl Union {
    /// Unites the automata of the rules 0, 1, 2 and so on.
    pub fn new<'a>(rules: impl IntoIterator<Item = Option<&'a Dfa<()>>>) -> Self {
        let mut union = Union::default();
        for (rule, dfa) in rule_ids().zip(rules) {
            let start = dfa.and_then(|dfa| union.states.append(dfa, |()| rule)[0]);
            union.rule_starts.push(start);
            union.owners.resize(union.states.len(), rule);
        }
        union
    }

    /// The states in which matching begins when `rules`, in ascending order, are active.
    pub fn entry(&self, rules: impl IntoIterator<Item = RuleId>) -> Vec<StateId> {
        rules.into_iter().filter_map(|rule| self.rule_starts[usize::from(rule)]).collect()
    }
}
