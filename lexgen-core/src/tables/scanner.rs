//! Puts the tables of one lexer together.

use super::facts::{self, optional_rule};
use super::first::FirstTable;
use super::numbers::Packed;
use super::states::StateTables;
use super::{KeywordTable, Tuning};
use crate::analysis::ByteView;
use crate::analysis::direct::Direct;
use crate::analysis::keywords::Extraction;
use crate::analysis::plan::Plan;
use crate::analysis::runs::Runs;
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;
use crate::regex::Encoding;
use crate::rules::{Effect, Mode, RuleSet};
use crate::runtime::tables::{MORE, Tables};
use crate::runtime::trailing::Split;
use crate::stages::Stages;

/// The private fields are those of [`Tables`] with the same names.
#[derive(Debug)]
pub struct Scanner {
    pub states: StateTables,
    pub modes: Vec<ModeTables>,
    pub runs: Runs,
    pub direct: Direct,
    /// For each rule, whether it is found by hash.
    pub is_keyword: Vec<bool>,
    is_text: bool,
    patience: Option<usize>,
    all_effects: u8,
    has_stack: bool,
    keywords_have_effects: bool,
    has_quick_walk: bool,
    walks_wide: bool,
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
        let folds = extraction.folds_beyond_ascii();
        let Extraction { rest, words, is_host } = extraction;
        let dfa = rest.without_empty_text().pruned().0.minimize();
        let view = ByteView::new(set, &stages.alphabet, &dfa);
        let effects: Vec<u8> = set
            .rules
            .iter()
            .zip(is_host)
            .map(|(rule, is_host)| facts::effects(rule, is_host))
            .collect();
        let Plan { runs, first_bytes, direct } = Plan::new(&view, &effects, folds, tuning);
        let states = StateTables::new(&view, stages, &runs, tuning.most_dense_bytes)
            .ok_or_else(|| too_large(set))?;

        refuse_large_context(set, &states)?;

        let mode_tables =
            |(first, keywords)| ModeTables { first: FirstTable::new(first, &direct), keywords };
        // A `more` rule with an action has no such effect, but keeps text all the same.
        let keeps_text = set.rules.iter().any(|rule| rule.effect == Effect::More);
        Ok(Scanner {
            modes: first_bytes.iter().zip(keywords).map(mode_tables).collect(),
            is_keyword: words.iter().map(Option::is_some).collect(),
            is_text: set.options.encoding == Encoding::Text,
            patience: facts::patience(&view),
            all_effects: effects.iter().fold(u8::from(keeps_text) * MORE, |all, own| all | own),
            has_stack: set.may_push(),
            keywords_have_effects: words
                .iter()
                .zip(&effects)
                .any(|(words, &own)| words.is_some() && own != 0),
            has_quick_walk: tuning.first_byte,
            walks_wide: !states.wide_classes[0].view().is_empty() && !folds,
            eof_rules: set.modes.iter().map(|mode| optional_rule(set.eof_rule(mode))).collect(),
            effects: effects.into_iter().map(usize::from).collect(),
            commands: facts::commands(set),
            states,
            runs,
            direct,
        })
    }

    pub fn tables(&self) -> Tables<'_> {
        let (states, transitions) = (&self.states, &self.states.transitions);
        Tables {
            is_text: self.is_text,
            mode_count: self.modes.len(),
            class_count: states.class_count,
            patience: self.patience.unwrap_or(usize::MAX),
            all_effects: self.all_effects,
            has_stack: self.has_stack,
            keywords_have_effects: self.keywords_have_effects,
            has_quick_walk: self.has_quick_walk,
            walks_wide: self.walks_wide,
            byte_classes: states.byte_classes.view(),
            wide_classes: states.wide_classes.each_ref().map(Packed::view),
            rows: transitions.rows.view(),
            row_count: transitions.row_count,
            templates: transitions.templates.view(),
            offsets: transitions.offsets.view(),
            owners: transitions.owners.view(),
            exceptions: transitions.exceptions.view(),
            kinds: states.kinds.view(),
            accepts: states.accepts.view(),
            lookaheads: states.lookaheads.view(),
            verdicts: states.verdicts.view(),
            goals: states.goals.view(),
            starts: states.starts.view(),
            starts_differ: states.starts_differ,
            word_classes: states.word_classes.view(),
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
        let edges = [t.rows, t.templates, t.offsets, t.owners, t.exceptions, t.starts];
        let states = [t.kinds, t.accepts, t.lookaheads, t.verdicts, t.goals];
        let rules = [t.eof_rules, t.effects, t.command_lists, t.commands];
        let classes = [t.byte_classes, t.word_classes];
        let shared = [&edges[..], &states, &rules, &classes, &t.wide_classes].concat();
        let of_mode = |mode: &ModeTables| {
            mode.first.view().entries.1.len() + mode.keywords.as_ref().map_or(0, KeywordTable::size)
        };
        shared.iter().map(|table| table.1.len()).chain(self.modes.iter().map(of_mode)).sum()
    }

    /// The number of words in the driver's set of states.
    pub fn state_set_words(&self) -> usize {
        self.patience.map_or(0, |_| self.states.count.div_ceil(64))
    }
}

fn refuse_large_context(set: &RuleSet, states: &StateTables) -> Result<(), Diagnostic> {
    let is_large = |split: &Split| matches!(*split, Split::Search { tail_states, .. } if tail_states > limits::CONTEXT_STATES);
    let Some(&(id, _)) = states.splits.iter().find(|(_, split)| is_large(split)) else {
        return Ok(());
    };
    let message = format!(
        "the trailing context needs more states than the limit of {}",
        limits::CONTEXT_STATES
    );
    Err(Diagnostic::limit(set.rule(id).span, message).naming(&set.rule(id).name))
}

fn too_large(set: &RuleSet) -> Diagnostic {
    let message = format!(
        "the transition table is larger than the limit of {} entries",
        limits::TABLE_ENTRIES
    );
    Diagnostic::error(set.rules.first().map_or(Span::default(), |rule| rule.span), message)
}

/// The automaton without the keywords, and each mode's table of them.
fn keyword_tables(
    set: &RuleSet,
    stages: &Stages,
    tuning: Tuning,
) -> (Extraction, Vec<Option<KeywordTable>>) {
    let hashed = tuning.keywords.then(|| Extraction::find(set, stages)).and_then(|extraction| {
        let table = |mode: &Mode| match &extraction.of_rules(&mode.rules).collect::<Vec<_>>()[..] {
            [] => Some(None),
            keywords => KeywordTable::new(keywords).map(Some),
        };
        let tables = set.modes.iter().map(table).collect::<Option<_>>()?;
        Some((extraction, tables))
    });
    hashed.unwrap_or_else(|| (Extraction::none(stages), set.modes.iter().map(|_| None).collect()))
}
