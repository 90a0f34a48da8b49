//! The tables of the automaton: its classes and edges, and what each state accepts.

use super::classes::Columns;
use super::facts::{self, Lookaheads, optional_rule};
use super::number;
use super::numbers::Packed;
use super::transitions::Transitions;
use crate::analysis::ByteView;
use crate::analysis::runs::Runs;
use crate::automata::{Dfa, StateId, Verdict};
use crate::regex::Class;
use crate::rules::{Before, RuleId};
use crate::runtime::tables::{GUARDED, TERMINAL};
use crate::runtime::trailing::Split;
use crate::stages::Stages;

/// The fields are those of [`crate::runtime::tables::Tables`] with the same names.
#[derive(Debug)]
pub struct StateTables {
    /// With the dead state, and those that split trailing context off.
    pub count: usize,
    /// The rules with trailing context.
    pub splits: Vec<(RuleId, Split)>,
    pub class_count: usize,
    pub byte_classes: Packed,
    pub wide_classes: [Packed; 3],
    pub word_classes: Packed,
    pub transitions: Transitions,
    pub kinds: Packed,
    pub accepts: Packed,
    pub lookaheads: Packed,
    pub verdicts: Packed,
    pub goals: Packed,
    pub starts: Packed,
    pub starts_differ: bool,
}

impl StateTables {
    /// `None` if the transition table is over the limit.
    pub fn new(
        view: &ByteView<'_>,
        stages: &Stages,
        runs: &Runs,
        most_dense_bytes: usize,
    ) -> Option<Self> {
        let (dfa, alphabet) = (view.dfa, &stages.alphabet);
        let mut with_parts = dfa.clone();
        let splits = append_trailing_context(&mut with_parts, stages);

        let lookaheads = Lookaheads::new(stages);
        let group = |class: Class| lookaheads.group_of[class as usize];
        let has_word_start =
            view.set.matchers().any(|matcher| matcher.before == Some(Before::WordStart));
        let words = has_word_start.then(|| alphabet.classes_of(&view.set.word_characters()));
        let is_word =
            |class| usize::from(words.as_ref().is_some_and(|words| words.contains(class)));
        let columns =
            Columns::new(&with_parts, alphabet, |class| 2 * group(class) + is_word(class));
        let classes = || columns.classes.iter().copied();
        let groups =
            classes().chain([stages.crlf()]).map(group).chain([lookaheads.examples.len() - 1]);

        let (accepts, verdicts) = facts::accepts(view, stages, &lookaheads);
        let parts = with_parts.states().skip(dfa.len());
        let part_accepts = parts.map(|state| with_parts.accept(state).is_some().into());
        Some(StateTables {
            count: with_parts.len() + 1,
            splits,
            class_count: columns.classes.len(),
            byte_classes: columns.of_bytes(alphabet),
            wide_classes: columns.of_wide_characters(alphabet),
            word_classes: classes().filter(|_| has_word_start).map(is_word).collect(),
            transitions: Transitions::new(&with_parts, &columns, most_dense_bytes)?,
            kinds: after_dead_state(dfa.states().map(|state| kind(view, runs, state))),
            accepts: after_dead_state(accepts.into_iter().chain(part_accepts)),
            lookaheads: groups.filter(|_| !verdicts.view().is_empty()).collect(),
            verdicts,
            goals: after_dead_state(facts::goals(view).into_iter().map(optional_rule)),
            starts: dfa.starts.iter().copied().map(number).collect(),
            starts_differ: dfa.starts.chunks(3).any(|starts| starts != [starts[0]; 3]),
        })
    }
}

fn after_dead_state(numbers: impl Iterator<Item = usize>) -> Packed {
    [0].into_iter().chain(numbers).collect()
}

fn kind(view: &ByteView<'_>, runs: &Runs, state: StateId) -> usize {
    let flags =
        u8::from(view.is_terminal(state)) * TERMINAL + u8::from(view.is_guarded(state)) * GUARDED;
    usize::from(flags + runs.of_state[state.index()].map_or(0, |run| run + 1))
}

/// Adds the automata that split trailing context off, where that takes a search.
fn append_trailing_context(states: &mut Dfa<Verdict>, stages: &Stages) -> Vec<(RuleId, Split)> {
    let parts = (0..)
        .zip(&stages.rules)
        .filter_map(|(id, rule)| Some((id, rule.as_ref()?.parts.as_ref()?)));
    let split = |(id, [head, tail]): (RuleId, &[Dfa<()>; 2])| {
        tail.starts[0].and(head.starts[0])?;
        let mut append = |part| number(states.append(part, |()| Verdict::default())[0]);
        let search =
            || Split::Search { head: append(head), tail: append(tail), tail_states: tail.len() };
        Some((id, tail.fixed_length().map_or_else(search, Split::FixedTail)))
    };
    parts.filter_map(split).collect()
}
