//! The tables of the automaton: its classes and edges, and what each state accepts.

use lexgen_runtime::{Guards, Split, StartContext};

use super::classes::{Columns, WideClasses};
use super::facts::{self, Lookaheads};
use super::number;
use super::numbers::Packed;
use super::transitions::Transitions;
use crate::analysis::ByteView;
use crate::analysis::captures::CapturePlan;
use crate::analysis::runs::Runs;
use crate::automata::{Dfa, StateId, Verdict};
use crate::regex::Class;
use crate::rules::{Before, RuleId, rule_ids};
use crate::stages::Stages;

/// The fields are those of [`lexgen_runtime::Tables`] with the same names.
#[derive(Debug)]
pub struct StateTables {
    /// With the dead state, and those that split trailing context off and find captures.
    pub count: usize,
    /// The rules with trailing context.
    pub splits: Vec<(RuleId, Split)>,
    /// The rules with captures.
    pub captures: Vec<(RuleId, CapturePlan)>,
    pub class_count: usize,
    pub byte_classes: Packed,
    pub wide_classes: WideClasses,
    pub transitions: Transitions,
    pub starts: Packed,
    pub start_context: Option<PackedStartContext>,
    pub accepts: Packed,
    pub goals: Packed,
    pub guards: Option<PackedGuards>,
    pub terminals: Packed,
    pub state_runs: Packed,
}

#[derive(Debug)]
pub struct PackedStartContext {
    pub starts: Packed,
    pub word_classes: Option<Packed>,
}

#[derive(Debug)]
pub struct PackedGuards {
    pub rows: Packed,
    pub columns: Packed,
    pub crlf_column: usize,
    pub inside_crlf_column: usize,
    pub end_column: usize,
    pub verdicts: Packed,
}

impl PackedStartContext {
    pub fn view(&self) -> StartContext<'_> {
        let word_classes = self.word_classes.as_ref().map(Packed::view);
        StartContext { starts: self.starts.view(), word_classes }
    }
}

impl PackedGuards {
    pub fn view(&self) -> Guards<'_> {
        let [rows, columns, verdicts] =
            [&self.rows, &self.columns, &self.verdicts].map(Packed::view);
        Guards {
            rows,
            columns,
            crlf_column: self.crlf_column,
            inside_crlf_column: self.inside_crlf_column,
            end_column: self.end_column,
            verdicts,
        }
    }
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
        let mut captures = Vec::new();
        for (id, rule) in rule_ids().zip(&stages.rules) {
            let Some(planned) = rule.as_ref().and_then(|it| it.captures.as_ref()) else { continue };
            captures.push((id, planned.at(number(Some(StateId::new(with_parts.len()))))));
            with_parts.append(&planned.automata, |()| [id].into());
        }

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

        let starts_differ = dfa.starts.chunks(3).any(|starts| starts != [starts[0]; 3]);
        let start_context = starts_differ.then(|| PackedStartContext {
            starts: dfa.starts.iter().map(|&start| number(start).0).collect(),
            word_classes: has_word_start.then(|| classes().map(is_word).collect()),
        });
        let (rows, verdicts) = facts::guard_rows(view, stages, &lookaheads);
        let guards = (!verdicts.is_empty()).then(|| PackedGuards {
            rows: by_state(dfa.len(), &|state| rows[state.index()]),
            columns: classes().map(group).collect(),
            crlf_column: group(stages.crlf()),
            inside_crlf_column: group(stages.inside_crlf()),
            end_column: lookaheads.examples.len() - 1,
            verdicts: Packed::of_rules(&verdicts),
        });
        let accept = |state: StateId| match state.index() < dfa.len() {
            true => view.rule(state),
            false => with_parts.accept(state).map(|verdict| verdict[0]),
        };
        // A guard must be tested at each place in a loop, since the walk may go back to it.
        let run = |state: StateId| runs.of_state[state.index()].filter(|_| !view.is_guarded(state));
        let goals = facts::goals(view);
        let terminals = [true].into_iter().chain(dfa.states().map(|state| view.is_terminal(state)));
        Some(StateTables {
            count: with_parts.len() + 1,
            splits,
            captures,
            class_count: columns.classes.len(),
            byte_classes: columns.of_bytes(alphabet),
            wide_classes: columns.of_wide_characters(alphabet),
            transitions: Transitions::new(&with_parts, &columns, most_dense_bytes)?,
            starts: dfa.starts.chunks(3).map(|starts| number(starts[0]).0).collect(),
            start_context,
            accepts: by_state(with_parts.len(), &|state| accept(state).map(usize::from)),
            goals: by_state(dfa.len(), &|state| goals[state.index()].map(usize::from)),
            guards,
            terminals: terminals.map(usize::from).collect(),
            state_runs: by_state(dfa.len(), &|state| run(state).map(usize::from)),
        })
    }

    /// The splits of trailing context, and those between captures.
    pub fn all_splits(&self) -> Vec<(RuleId, Split)> {
        let mut splits = self.splits.clone();
        for (id, plan) in &self.captures {
            splits.extend(plan.splits().map(|split| (*id, split)));
        }
        splits
    }

    /// The bytes in all its tables.
    pub fn size(&self) -> usize {
        let mut lists = vec![&self.byte_classes, &self.starts, &self.accepts, &self.goals];
        lists.extend([&self.terminals, &self.state_runs, &self.transitions.rows]);
        if let WideClasses::Trie(levels) = &self.wide_classes {
            lists.extend(levels);
        }
        if let Some(packed) = &self.transitions.compression {
            lists.extend([&packed.templates, &packed.offsets, &packed.owners, &packed.exceptions]);
        }
        if let Some(context) = &self.start_context {
            lists.push(&context.starts);
            lists.extend(&context.word_classes);
        }
        if let Some(guards) = &self.guards {
            lists.extend([&guards.rows, &guards.columns, &guards.verdicts]);
        }
        lists.into_iter().map(Packed::size).sum()
    }
}

/// A list with gaps, for the dead state and `count` others.
fn by_state(count: usize, entry: &dyn Fn(StateId) -> Option<usize>) -> Packed {
    let mut entries = vec![None];
    entries.extend((0..count).map(StateId::new).map(entry));
    Packed::with_gaps(&entries)
}

/// Adds the automata that split trailing context off, where that takes a search.
fn append_trailing_context(states: &mut Dfa<Verdict>, stages: &Stages) -> Vec<(RuleId, Split)> {
    let parts = rule_ids()
        .zip(&stages.rules)
        .filter_map(|(id, rule)| Some((id, rule.as_ref()?.parts.as_ref()?)));
    let split = |(id, [head, tail]): (RuleId, &[Dfa<()>; 2])| {
        tail.starts[0].and(head.starts[0])?;
        let mut append = |part| number(states.append(part, |()| [id].into())[0]);
        let search =
            || Split::Search { head: append(head), tail: append(tail), tail_states: tail.len() };
        Some((id, tail.fixed_length().map_or_else(search, Split::FixedTail)))
    };
    parts.filter_map(split).collect()
}
