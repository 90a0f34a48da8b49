//! Puts the tables of one lexer together.

use lexgen_runtime::{Command, Effects, FirstBytes, QuickWalk, Split, Tables, Trie};

use super::classes::WideClasses;
use super::numbers::Packed;
use super::states::{PackedGuards, PackedStartContext, StateTables};
use super::transitions::PackedCompression;
use super::{KeywordTable, NoLanes, PackedLanes, Tuning, facts};
use crate::analysis::direct::Direct;
use crate::analysis::first::{FirstByte, FirstBytePlan};
use crate::analysis::keywords::Extraction;
use crate::analysis::plan::Plan;
use crate::analysis::runs::Runs;
use crate::analysis::{ByteView, failures, unmatched};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;
use crate::regex::Encoding;
use crate::rules::{Bom, ErrorSpan, Mode, ModeId, Options, RuleSet};
use crate::stages::Stages;

/// Owns what the runtime reads. The private fields are those of [`Tables`] with the same names.
#[derive(Debug)]
pub struct ScannerTables {
    pub states: StateTables,
    pub modes: Vec<ModeTables>,
    pub runs: Runs,
    pub direct: Direct,
    pub lanes: Result<PackedLanes, NoLanes>,
    /// For each rule, whether it is found by hash.
    pub is_keyword: Vec<bool>,
    pub(super) is_text: bool,
    options: Options,
    quick_walk: QuickWalk,
    reread_limit: Option<usize>,
    pub(super) effects: Packed,
    all_effects: Effects,
    keywords_are_plain: bool,
    pub(super) command_starts: Option<Packed>,
    pub(super) commands: Vec<Command>,
    pub(super) eof_rules: Packed,
    pub(super) unmatched_rules: Packed,
    pub(super) unmatched_runs: Packed,
}

#[derive(Debug)]
pub struct ModeTables {
    /// The entries of [`FirstBytes`].
    pub first_bytes: Packed,
    /// The run of the white space that the first tier skips.
    pub gap: Option<u8>,
    pub keywords: Option<KeywordTable>,
}

impl ModeTables {
    fn new(plan: &FirstBytePlan, direct: &Direct, keywords: Option<KeywordTable>) -> Self {
        let entry = |byte: &FirstByte| match *byte {
            FirstByte::Gap => FirstBytes::GAP,
            FirstByte::Token(rule) => FirstBytes::FIRST_RULE + usize::from(rule),
            FirstByte::To(state) => direct.arm(state),
            FirstByte::Stray => FirstBytes::STRAY.into(),
            FirstByte::Other => 0,
        };
        ModeTables { first_bytes: plan.bytes.iter().map(entry).collect(), gap: plan.gap, keywords }
    }
}

impl ScannerTables {
    pub fn new(set: &RuleSet, stages: &Stages, tuning: Tuning) -> Result<Self, Diagnostic> {
        let (extraction, keywords) = keyword_tables(set, stages, tuning);
        let folds = extraction.folds_beyond_ascii();
        let Extraction { rest, words, is_host } = extraction;
        let dfa = rest.without_empty_text().pruned().0.minimize();
        let view = ByteView::new(set, &stages.alphabet, &dfa);
        let effects: Vec<_> = set
            .rules
            .iter()
            .zip(is_host)
            .map(|(rule, is_host)| facts::effects(rule, is_host))
            .collect();
        let Plan { mut runs, first_bytes, direct } = Plan::new(&view, &effects, folds, tuning);
        let (mut unmatched_rules, mut unmatched_runs) = (Vec::new(), Vec::new());
        for (id, mode) in (0..=ModeId::MAX).zip(&set.modes) {
            let rule = set.unmatched_rule(mode);
            let run =
                rule.filter(|_| tuning.runs).and_then(|_| unmatched::run(&view, id, &mut runs));
            unmatched_rules.push(rule);
            unmatched_runs.push(run.map(usize::from));
        }
        let states = StateTables::new(&view, stages, &runs, tuning.most_dense_bytes)
            .ok_or_else(|| too_large(set))?;
        refuse_large_context(set, &states)?;

        let is_all_direct = direct.covers(&view, &first_bytes);
        let mode_tables = |(plan, keywords)| ModeTables::new(plan, &direct, keywords);
        let (command_starts, commands) = facts::commands(set);
        let eof_rules: Vec<_> = set.modes.iter().map(|mode| set.eof_rule(mode)).collect();
        let mut scanner = ScannerTables {
            modes: first_bytes.iter().zip(keywords).map(mode_tables).collect(),
            is_keyword: words.iter().map(Option::is_some).collect(),
            is_text: set.options.encoding == Encoding::Text,
            options: set.options,
            quick_walk: match states.wide_classes {
                _ if !tuning.first_byte || is_all_direct => QuickWalk::Off,
                WideClasses::Trie(_) if !folds => QuickWalk::All,
                _ => QuickWalk::Narrow,
            },
            reread_limit: failures::reread_limit(&view),
            all_effects: effects.iter().fold(Effects::NONE, |all, &own| all.or(own)),
            keywords_are_plain: words
                .iter()
                .zip(&effects)
                .all(|(words, own)| words.is_none() || own.is_plain()),
            effects: effects.iter().map(|own| usize::from(own.0)).collect(),
            command_starts,
            commands,
            eof_rules: Packed::of_rules(&eof_rules),
            unmatched_rules: Packed::of_rules(&unmatched_rules),
            unmatched_runs: Packed::with_gaps(&unmatched_runs),
            states,
            runs,
            direct,
            lanes: Err(if set.options.safe { NoLanes::Safe } else { NoLanes::SwitchedOff }),
        };
        if tuning.lanes && !set.options.safe {
            scanner.lanes = PackedLanes::new(
                &scanner.tables(),
                (scanner.states.count, scanner.states.class_count),
                &Vec::from_iter(words.iter().flatten().flatten()),
            );
        }
        Ok(scanner)
    }

    pub fn tables(&self) -> Tables<'_> {
        let (states, transitions) = (&self.states, &self.states.transitions);
        let (wide_class, trie) = match &states.wide_classes {
            WideClasses::One(class) => (*class, None),
            WideClasses::Trie([top, middle, leaves]) => {
                (0, Some(Trie { top: top.view(), middle: middle.view(), leaves: leaves.view() }))
            }
        };
        Tables {
            is_text: self.is_text,
            ignores_mark: self.options.ignores_mark(),
            skips_mark: self.options.bom == Bom::Skip,
            errors_cover_attempt: self.options.error_span == ErrorSpan::Attempt,
            mode_count: self.modes.len(),
            quick_walk: self.quick_walk,
            reread_limit: self.reread_limit,
            byte_classes: states.byte_classes.view(),
            wide_class,
            trie,
            rows: transitions.rows.view(),
            row_count: transitions.row_count,
            compression: transitions.compression.as_ref().map(PackedCompression::view),
            starts: states.starts.view(),
            start_context: states.start_context.as_ref().map(PackedStartContext::view),
            accepts: states.accepts.view(),
            goals: states.goals.view(),
            guards: states.guards.as_ref().map(PackedGuards::view),
            terminals: states.terminals.view(),
            state_runs: states.state_runs.view(),
            runs: &self.runs.runs,
            effects: self.effects.view(),
            all_effects: self.all_effects,
            keywords_are_plain: self.keywords_are_plain,
            command_starts: self.command_starts.as_ref().map(Packed::view),
            commands: &self.commands,
            eof_rules: self.eof_rules.view(),
            lanes: self.lanes.as_ref().ok().map(PackedLanes::view),
            unmatched_rules: self.unmatched_rules.view(),
            unmatched_runs: self.unmatched_runs.view(),
        }
    }

    /// The bytes in all tables.
    pub fn size(&self) -> usize {
        let of_mode = |mode: &ModeTables| {
            mode.first_bytes.size() + mode.keywords.as_ref().map_or(0, KeywordTable::size)
        };
        let commands =
            self.command_starts.as_ref().map_or(0, Packed::size) + size_of_val(&self.commands[..]);
        let of_rules = self.effects.size() + self.eof_rules.size() + commands;
        self.states.size() + of_rules + self.modes.iter().map(of_mode).sum::<usize>()
    }

    /// The number of words in the driver's set of dead ends.
    pub fn state_set_words(&self) -> usize {
        self.reread_limit.map_or(0, |_| self.states.count.div_ceil(64))
    }
}

fn refuse_large_context(set: &RuleSet, states: &StateTables) -> Result<(), Diagnostic> {
    let is_large = |split: &Split| matches!(*split, Split::Search { tail_states, .. } if tail_states > limits::CONTEXT_STATES);
    let Some((id, _)) = states.all_splits().into_iter().find(|(_, split)| is_large(split)) else {
        return Ok(());
    };
    let message = format!(
        "{} needs more states than the limit of {}",
        match states.splits.iter().any(|(rule, split)| *rule == id && is_large(split)) {
            true => "the trailing context",
            false => "the search for a capture's ends",
        },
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
