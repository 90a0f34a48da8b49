//! Puts the tables of one lexer together.

use super::classes::Columns;
use super::facts::{self, Lookaheads, optional_rule};
use super::first::FirstTable;
use super::numbers::Packed;
use super::transitions::Transitions;
use super::{KeywordTable, Tuning, number};
use crate::analysis::ByteView;
use crate::analysis::direct::Direct;
use crate::analysis::keywords::Extraction;
use crate::analysis::plan::Plan;
use crate::analysis::runs::Runs;
use crate::automata::{Dfa, StateId, Verdict};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;
use crate::regex::Encoding;
use crate::rules::{Before, Effect, RuleId, RuleSet};
use crate::runtime::tables::{GUARDED, MORE, TERMINAL, Tables};
use crate::runtime::trailing::Split;
use crate::stages::Stages;

#[derive(Debug)]
pub struct Scanner {
    /// With the dead state.
    pub state_count: usize,
    pub modes: Vec<ModeTables>,
    pub runs: Runs,
    pub direct: Direct,
    /// The rules with trailing context.
    pub splits: Vec<(RuleId, Split)>,
    /// For each rule, whether it is found by hash.
    pub is_keyword: Vec<bool>,
    is_text: bool,
    class_count: usize,
    patience: Option<usize>,
    all_effects: u8,
    has_stack: bool,
    keywords_have_effects: bool,
    walks_wide: bool,
    byte_classes: Packed,
    wide_classes: [Packed; 3],
    transitions: Transitions,
    kinds: Packed,
    accepts: Packed,
    lookaheads: Packed,
    verdicts: Packed,
    goals: Packed,
    starts: Packed,
    starts_differ: bool,
    word_classes: Packed,
    first_states: Packed,
    eof_rules: Packed,
    effects: Packed,
    commands: [Packed; 2],
}

#[derive(Debug)]
pub struct ModeTables {
    pub first: FirstTable,
    pub keywords: Option<KeywordTable>,
}

impl Scanner {
    pub fn new(set: &RuleSet, stages: &Stages, tuning: Tuning) -> Result<Self, Diagnostic> {
        let (extraction, keywords) = keyword_tables(set, stages, tuning);
        let dfa = extraction.rest.clone().without_empty_text().pruned().0.minimize();
        let view = ByteView::new(set, &stages.alphabet, &dfa);
        let effects: Vec<u8> = set
            .rules
            .iter()
            .zip(&extraction.is_host)
            .map(|(rule, &is_host)| facts::effects(rule, is_host))
            .collect();
        let plan = Plan::new(&view, &effects, extraction.folds_beyond_ascii(), tuning);

        let mut all_states = dfa.clone();
        let splits = append_trailing_context(&mut all_states, stages);
        let lookaheads = Lookaheads::new(stages);
        let has_word_start =
            set.matchers().any(|matcher| matcher.before == Some(Before::WordStart));
        let word_classes =
            has_word_start.then(|| stages.alphabet.classes_of(&set.word_characters()));
        let is_word = |class| word_classes.as_ref().is_some_and(|classes| classes.contains(class));
        let columns = Columns::new(&all_states, &stages.alphabet, |class| {
            2 * lookaheads.group_of[class as usize] + usize::from(is_word(class))
        });
        let transitions = Transitions::new(&all_states, &columns, tuning.most_dense_bytes)
            .ok_or_else(|| {
                let message = format!(
                    "the transition table is larger than the limit of {} entries",
                    limits::TABLE_ENTRIES
                );
                Diagnostic::error(
                    set.rules.first().map_or(Span::default(), |rule| rule.span),
                    message,
                )
            })?;

        let (accepts, verdicts) = facts::accepts(&view, stages, &lookaheads);
        let part_accepts = all_states
            .states()
            .skip(dfa.len())
            .map(|state| all_states.accept(state).is_some().into());
        let kind = |state: StateId| {
            let flags = u8::from(view.is_terminal(state)) * TERMINAL
                + u8::from(view.is_guarded(state)) * GUARDED;
            usize::from(flags + plan.runs.of_state[state.index()].map_or(0, |run| run + 1))
        };
        let lookahead_groups = columns
            .classes
            .iter()
            .chain(&[stages.crlf()])
            .map(|&next| lookaheads.group_of[next as usize])
            .collect::<Vec<_>>();
        let is_keyword: Vec<bool> = extraction.words.iter().map(Option::is_some).collect();
        let mode_tables = |(first, keywords)| ModeTables {
            first: FirstTable::new(first, &plan.direct),
            keywords,
        };
        let wide_classes = columns.of_wide_characters(&stages.alphabet);
        let keeps_text = set.rules.iter().any(|rule| rule.effect == Effect::More);
        Ok(Scanner {
            state_count: all_states.len() + 1,
            modes: plan.first_bytes.iter().zip(keywords).map(mode_tables).collect(),
            splits,
            is_text: set.options.encoding == Encoding::Text,
            class_count: columns.classes.len(),
            patience: facts::patience(&view),
            all_effects: effects
                .iter()
                .fold(u8::from(keeps_text) * MORE, |all, effects| all | effects),
            has_stack: set.may_push(),
            keywords_have_effects: is_keyword
                .iter()
                .zip(&effects)
                .any(|(&is_keyword, &effects)| is_keyword && effects != 0),
            walks_wide: !wide_classes[0].view().is_empty() && !extraction.folds_beyond_ascii(),
            byte_classes: columns.of_bytes(&stages.alphabet),
            wide_classes,
            transitions,
            kinds: [0].into_iter().chain(dfa.states().map(kind)).collect(),
            accepts: [0].into_iter().chain(accepts).chain(part_accepts).collect(),
            lookaheads: lookahead_groups
                .into_iter()
                .chain([lookaheads.examples.len() - 1])
                .filter(|_| !verdicts.view().is_empty())
                .collect(),
            verdicts,
            goals: [None].into_iter().chain(facts::goals(&view)).map(optional_rule).collect(),
            starts: dfa.starts.iter().copied().map(number).collect(),
            starts_differ: dfa.starts.chunks(3).any(|starts| starts != [starts[0]; 3]),
            word_classes: columns
                .classes
                .iter()
                .filter(|_| has_word_start)
                .map(|&class| is_word(class).into())
                .collect(),
            first_states: plan.first_states.into_iter().map(number).collect(),
            eof_rules: set.modes.iter().map(|mode| optional_rule(set.eof_rule(mode))).collect(),
            effects: effects.into_iter().map(usize::from).collect(),
            commands: facts::commands(set),
            runs: plan.runs,
            direct: plan.direct,
            is_keyword,
        })
    }

    pub fn tables(&self) -> Tables<'_> {
        Tables {
            is_text: self.is_text,
            mode_count: self.modes.len(),
            class_count: self.class_count,
            patience: self.patience.unwrap_or(usize::MAX),
            all_effects: self.all_effects,
            has_stack: self.has_stack,
            keywords_have_effects: self.keywords_have_effects,
            walks_wide: self.walks_wide,
            byte_classes: self.byte_classes.view(),
            wide_classes: self.wide_classes.each_ref().map(Packed::view),
            rows: self.transitions.rows.view(),
            row_count: self.transitions.row_count,
            templates: self.transitions.templates.view(),
            offsets: self.transitions.offsets.view(),
            owners: self.transitions.owners.view(),
            exceptions: self.transitions.exceptions.view(),
            kinds: self.kinds.view(),
            accepts: self.accepts.view(),
            lookaheads: self.lookaheads.view(),
            verdicts: self.verdicts.view(),
            goals: self.goals.view(),
            starts: self.starts.view(),
            starts_differ: self.starts_differ,
            word_classes: self.word_classes.view(),
            first_states: self.first_states.view(),
            eof_rules: self.eof_rules.view(),
            effects: self.effects.view(),
            command_lists: self.commands[0].view(),
            commands: self.commands[1].view(),
        }
    }

    /// The bytes in all tables.
    #[cfg(feature = "inspect")]
    pub fn size(&self) -> usize {
        let t = self.tables();
        let mut tables = vec![
            t.byte_classes,
            t.rows,
            t.templates,
            t.offsets,
            t.owners,
            t.exceptions,
            t.kinds,
            t.accepts,
        ];
        tables.extend([
            t.lookaheads,
            t.verdicts,
            t.goals,
            t.starts,
            t.word_classes,
            t.first_states,
            t.eof_rules,
        ]);
        tables.extend([t.effects, t.command_lists, t.commands].into_iter().chain(t.wide_classes));
        tables.extend(self.modes.iter().map(|mode| mode.first.view().entries));
        let keywords =
            self.modes.iter().filter_map(|mode| mode.keywords.as_ref().map(KeywordTable::view));
        let keywords = keywords
            .flat_map(|table| [table.displacements.1, table.slots.1, table.entries, table.long]);
        tables.iter().map(|table| table.1).chain(keywords).map(<[u8]>::len).sum()
    }

    /// The number of words in the driver's set of states.
    pub fn state_set_words(&self) -> usize {
        self.patience.map_or(0, |_| self.state_count.div_ceil(64))
    }
}

/// The automaton without the keywords, and each mode's table of them.
fn keyword_tables(
    set: &RuleSet,
    stages: &Stages,
    tuning: Tuning,
) -> (Extraction, Vec<Option<KeywordTable>>) {
    let hashed = tuning.keywords.then(|| Extraction::find(set, stages)).and_then(|extraction| {
        let table = |mode: &crate::rules::Mode| match &extraction
            .of_rules(&mode.rules)
            .collect::<Vec<_>>()[..]
        {
            [] => Some(None),
            keywords => KeywordTable::new(keywords).map(Some),
        };
        let tables = set.modes.iter().map(table).collect::<Option<_>>()?;
        Some((extraction, tables))
    });
    hashed.unwrap_or_else(|| (Extraction::none(stages), set.modes.iter().map(|_| None).collect()))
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
