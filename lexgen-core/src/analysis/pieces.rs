//! Finds the white space that a mode skips, and the tokens that are one word or one byte.

use rustc_hash::FxHashMap;

use super::byte_view::{ByteView, Bytes, Step};
use super::runs::{Runs, testable};
use crate::automata::StateId;
use crate::rules::{Effect, ModeId, RuleId};
use crate::runtime::block::BlockShape;
use crate::runtime::run::Run;

/// With fewer first bytes, a run is not what most tokens are made of.
const FEWEST_WORD_STARTS: usize = 20;
/// A mode with commands and with fewer single tokens is soon left, so a block would be wasted.
const FEWEST_OTHER_TOKENS: usize = 4;
/// A word is followed through this many states at most.
const MOST_WORD_STATES: usize = 200;

/// What a piece matches, unless one of `unless_before` follows it.
#[derive(Clone, Copy, Debug)]
pub struct Settled {
    pub rule: RuleId,
    pub unless_before: Bytes,
}

#[derive(Debug)]
pub struct Pieces {
    /// The bytes that are skipped between tokens, and the number of their run.
    pub gap: Option<(Bytes, u8)>,
    /// For each byte, the rule that it matches whatever follows.
    pub singles: Vec<Option<RuleId>>,
    /// Where there is none, the reason.
    pub block: Result<BlockPieces, &'static str>,
}

#[derive(Debug)]
pub struct BlockPieces {
    pub shape: BlockShape,
    /// By first byte.
    pub settled: Vec<Option<Settled>>,
    /// How many of those are not words.
    pub other_count: usize,
}

/// What [`Pieces::find`] may use and must respect.
pub struct Conditions<'a> {
    pub gaps: bool,
    pub blocks: bool,
    /// For each rule, whether it only yields a token.
    pub is_plain: &'a [bool],
    pub is_host: &'a [bool],
    /// Bytes before which only the table walk may end a token that could go on.
    pub deferred: Bytes,
}

impl Pieces {
    pub fn none() -> Self {
        Pieces { gap: None, block: Err("fast paths are switched off"), singles: vec![None; 256] }
    }

    pub fn find(
        view: &ByteView<'_>,
        mode: ModeId,
        runs: &mut Runs,
        conditions: &Conditions<'_>,
    ) -> Self {
        let mut finder = Finder {
            view,
            conditions,
            starts: view.starts(mode),
            first: view.first_row(mode),
            rows: FxHashMap::default(),
        };
        let gap = conditions.gaps.then(|| finder.gap()).flatten();
        let gap = gap.and_then(|bytes| Some((bytes, runs.number(Run::While(testable(bytes).0))?)));
        let skipped = gap.map_or(Bytes::NONE, |gap| gap.0);
        let singles = finder.singles(&skipped);
        let block = if conditions.blocks {
            finder.block(mode, &runs.token_loops, &skipped, &singles)
        } else {
            Err("blocks are switched off")
        };
        let is_whole = |single: &Settled| {
            single.unless_before == Bytes::NONE && !conditions.is_host[usize::from(single.rule)]
        };
        let singles =
            singles.iter().map(|single| single.filter(is_whole).map(|single| single.rule));
        Pieces { gap, singles: singles.collect(), block }
    }

    /// The first bytes that may be left to the next tier.
    pub fn unsettled(&self) -> Bytes {
        let is_gap = |byte| self.gap.is_some_and(|(gap, _)| gap.contains(byte));
        Bytes::such_that(|byte| !is_gap(byte) && self.singles[usize::from(byte)].is_none())
    }
}

struct Finder<'a> {
    view: &'a ByteView<'a>,
    conditions: &'a Conditions<'a>,
    starts: &'a [Option<StateId>],
    first: [Step; 256],
    rows: FxHashMap<StateId, [Step; 256]>,
}

impl Finder<'_> {
    fn row(&mut self, state: StateId) -> [Step; 256] {
        *self.rows.entry(state).or_insert_with(|| self.view.row(state))
    }

    /// Calls `settle` once for each state that a first byte of `bytes` leads to.
    fn by_first_byte<T: Copy>(
        &mut self,
        bytes: &Bytes,
        mut settle: impl FnMut(&mut Self, StateId) -> Option<T>,
    ) -> Vec<Option<T>> {
        let mut known = FxHashMap::default();
        let of_byte = |byte: u8| match self.first[usize::from(byte)] {
            Step::To(state) if bytes.contains(byte) => {
                *known.entry(state).or_insert_with(|| settle(self, state))
            }
            _ => None,
        };
        (0..=255).map(of_byte).collect()
    }

    /// The bytes that can be skipped one at a time: each starts a plain `skip`, which goes on only
    /// with characters that would start the same `skip` afresh.
    fn gap(&mut self) -> Option<Bytes> {
        let narrow = Bytes::such_that(|byte| self.view.is_narrow(byte));
        let skips = self.by_first_byte(&narrow, |finder, state| {
            let (view, id) = (finder.view, finder.view.rule(state)?);
            let rule = view.set.rule(id);
            let is_plain_skip =
                rule.effect == Effect::Skip && rule.commands.is_empty() && rule.action.is_none();
            let has_no_context =
                rule.matcher.as_ref().is_some_and(|matcher| !matcher.has_context());
            let restarts = view.dfa.edges(state).iter().all(|edge| {
                let from = |start: &Option<StateId>| {
                    (edge.first..=edge.last).all(|class| {
                        start.and_then(|start| view.dfa.next(start, class)) == Some(state)
                    })
                };
                edge.target == state && finder.starts.iter().all(from)
            });
            (is_plain_skip
                && has_no_context
                && restarts
                && !finder.conditions.is_host[usize::from(id)])
            .then_some(())
        });
        let bytes = testable(Bytes::such_that(|byte| skips[usize::from(byte)].is_some())).1;
        (bytes.len() > 0).then_some(bytes)
    }

    fn singles(&mut self, skipped: &Bytes) -> Vec<Option<Settled>> {
        let bytes = Bytes::such_that(|byte| self.view.is_narrow(byte) && !skipped.contains(byte));
        self.by_first_byte(&bytes, |finder, state| finder.settle(state, &Bytes::NONE))
    }

    /// What a run of `word` matches from `state` on, if that is always one rule.
    fn settle(&mut self, state: StateId, word: &Bytes) -> Option<Settled> {
        let rule =
            self.view.rule(state).filter(|&rule| self.conditions.is_plain[usize::from(rule)])?;
        let mut unless_before =
            if self.view.is_terminal(state) { Bytes::NONE } else { self.conditions.deferred };
        let (mut states, mut done) = (vec![state], 0);
        while let Some(&state) = states.get(done) {
            let row = self.row(state);
            for byte in word.iter() {
                let Step::To(next) = row[usize::from(byte)] else { return None };
                if next != state && !states.contains(&next) {
                    (self.view.rule(next) == Some(rule) && states.len() < MOST_WORD_STATES)
                        .then_some(())?;
                    states.push(next);
                }
            }
            unless_before = Bytes::such_that(|byte| {
                unless_before.contains(byte)
                    || !word.contains(byte) && row[usize::from(byte)] != Step::Dead
            });
            done += 1;
        }
        Some(Settled { rule, unless_before })
    }

    fn words(&mut self, word: &Bytes) -> Vec<Option<Settled>> {
        self.by_first_byte(word, |finder, state| finder.settle(state, word))
    }

    fn block(
        &mut self,
        mode: ModeId,
        loops: &[Bytes],
        skipped: &Bytes,
        singles: &[Option<Settled>],
    ) -> Result<BlockPieces, &'static str> {
        let count = |settled: &[Option<Settled>]| settled.iter().flatten().count();
        let mut candidates: Vec<_> = loops
            .iter()
            .filter(|word| word.is_disjoint(skipped))
            .map(|word| (*word, self.words(word)))
            .collect();
        candidates.sort_by_key(|(_, settled)| std::cmp::Reverse(count(settled)));
        let (word, words) = candidates.first().filter(|(_, settled)| count(settled) >= FEWEST_WORD_STARTS).ok_or(
            "no token is a plain run of word bytes, as an identifier is; commands, context, and keywords left in the automaton prevent that",
        )?;
        // Where white space is a token, it is the second kind of run.
        let is_space = |(space, settled): &&(Bytes, Vec<_>)| {
            skipped.len() == 0 && space.is_disjoint(word) && count(settled) == space.len()
        };
        let second =
            candidates.iter().filter(is_space).max_by_key(|(space, _)| space.contains(b' '));
        let of_byte = |byte: u8| match second {
            _ if word.contains(byte) => words[usize::from(byte)],
            Some((space, spaces)) if space.contains(byte) => spaces[usize::from(byte)],
            _ => singles[usize::from(byte)],
        };
        let settled: Vec<_> = (0..=255).map(of_byte).collect();
        let other_count = count(&settled) - count(words);
        let set = self.view.set;
        let is_left =
            set.modes[usize::from(mode)].rules.iter().any(|&id| !set.rule(id).commands.is_empty());
        if other_count + skipped.len() == 0 || is_left && other_count < FEWEST_OTHER_TOKENS {
            return Err("too few simple tokens can follow a word before the mode changes");
        }
        let space = testable(second.map_or(*skipped, |second| second.0)).0;
        let shape = BlockShape { word: testable(*word).0, space, skips_space: skipped.len() > 0 };
        Ok(BlockPieces { shape, settled, other_count })
    }
}
