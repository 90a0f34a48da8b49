//! Puts the tables of one lexer together.

use super::classes::Columns;
use super::facts::{self, Lookaheads, optional_rule};
use super::numbers::Packed;
use super::pieces::PieceTables;
use super::transitions::Transitions;
use super::{KeywordTable, Tuning, number};
use crate::analysis::keywords::Extraction;
use crate::analysis::pieces::{Conditions, Pieces};
use crate::analysis::runs::Runs;
use crate::analysis::unroll::Unrolled;
use crate::analysis::{ByteView, Bytes, Step};
use crate::automata::{Dfa, StateId, Verdict};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;
use crate::regex::Encoding;
use crate::rules::{Before, Effect, ModeId, RuleId, RuleSet};
use crate::runtime::tables::{GUARDED, HOST, MORE, TERMINAL, Tables};
use crate::runtime::trailing::Split;
use crate::stages::Stages;

/// Each mode that reads blocks has its own copy of that code.
const MOST_BLOCK_MODES: usize = 4;

#[derive(Debug)]
pub struct Scanner {
    /// With the dead state.
    pub state_count: usize,
    pub modes: Vec<ModeTables>,
    pub runs: Runs,
    pub unrolled: Unrolled,
    /// The rules with trailing context.
    pub splits: Vec<(RuleId, Split)>,
    /// For each rule, whether it is found by hash.
    pub is_keyword: Vec<bool>,
    is_text: bool,
    class_count: usize,
    patience: Option<usize>,
    all_effects: u8,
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
    pub pieces: PieceTables,
    pub keywords: Option<KeywordTable>,
}

/// The fast paths, before they are packed.
struct Plan {
    runs: Runs,
    pieces: Vec<Pieces>,
    /// For each mode and first byte.
    first_states: Vec<Option<StateId>>,
    unrolled: Unrolled,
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
        let is_plain: Vec<bool> = effects.iter().map(|effects| effects & !HOST == 0).collect();
        let plan = plan(&view, &extraction, &is_plain, tuning);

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
        let mode_tables = |((mode, pieces), keywords): ((&crate::rules::Mode, &Pieces), _)| {
            let keyword_rules = mode
                .rules
                .iter()
                .copied()
                .filter(|&id| is_keyword[usize::from(id)] && pieces.block.is_ok());
            let mut rules =
                pieces.settled.iter().flatten().map(|settled| settled.rule).chain(keyword_rules);
            ModeTables {
                pieces: PieceTables::new(pieces, rules.any(|id| !is_plain[usize::from(id)])),
                keywords,
            }
        };
        let keeps_text = set.rules.iter().any(|rule| rule.effect == Effect::More);
        Ok(Scanner {
            state_count: all_states.len() + 1,
            modes: set.modes.iter().zip(&plan.pieces).zip(keywords).map(mode_tables).collect(),
            splits,
            is_text: set.options.encoding == Encoding::Text,
            class_count: columns.classes.len(),
            patience: facts::patience(&view),
            all_effects: effects
                .iter()
                .fold(u8::from(keeps_text) * MORE, |all, effects| all | effects),
            byte_classes: columns.of_bytes(&stages.alphabet),
            wide_classes: columns.of_wide_characters(&stages.alphabet),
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
            unrolled: plan.unrolled,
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
            has_blocks: self.modes.iter().any(|mode| mode.pieces.block.is_ok()),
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
        let pieces = self.modes.iter().map(|mode| mode.pieces.view());
        tables.extend(pieces.flat_map(|plan| [plan.rules, plan.needs, plan.followers]));
        let keywords =
            self.modes.iter().filter_map(|mode| mode.keywords.as_ref().map(KeywordTable::view));
        let keywords =
            keywords.flat_map(|table| [table.displacements.1, table.entries, table.long]);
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

fn plan(view: &ByteView<'_>, extraction: &Extraction, is_plain: &[bool], tuning: Tuning) -> Plan {
    let folds = extraction.folds_beyond_ascii();
    let mut runs =
        if tuning.runs { Runs::find(view, folds, tuning.pairs) } else { Runs::none(view) };
    let mut conditions = Conditions {
        gaps: tuning.gaps,
        blocks: if tuning.blocks { Ok(()) } else { Err("blocks are switched off") },
        is_plain,
        is_host: &extraction.is_host,
        // The first bytes of `ſ` and of the Kelvin sign.
        deferred: Bytes::such_that(|byte| folds && matches!(byte, 0xc5 | 0xe2)),
    };
    let (mut pieces, mut first_states, mut entries) =
        (Vec::<Pieces>::new(), Vec::new(), Vec::new());
    for mode in (0..=ModeId::MAX).take(view.set.modes.len()) {
        if !tuning.first_byte {
            pieces.push(Pieces::none());
            continue;
        }
        let found = Pieces::find(view, mode, &mut runs, &conditions);
        for (byte, step) in (0..=255).zip(view.first_row(mode)) {
            let state = if let (Step::To(state), true) = (step, view.is_narrow(byte)) {
                Some(state)
            } else {
                None
            };
            first_states.push(state);
            let is_gap = found.gap.is_some_and(|(gap, _)| gap.contains(byte));
            entries.extend(state.filter(|_| !is_gap));
        }
        pieces.push(found);
        if pieces.iter().filter(|pieces| pieces.block.is_ok()).count() == MOST_BLOCK_MODES {
            conditions.blocks = Err("earlier modes have taken the room for it");
        }
    }
    let mut seen = rustc_hash::FxHashSet::default();
    entries.retain(|&state| seen.insert(state));
    let unrolled =
        if tuning.unroll { Unrolled::find(view, &runs, &entries) } else { Unrolled::default() };
    Plan { runs, pieces, first_states, unrolled }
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
