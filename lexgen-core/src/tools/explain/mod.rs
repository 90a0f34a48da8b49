//! Why a text lexes as it does.
//!
//! Each rule's own automaton is run apart from the others, which is slow, but shows what the
//! scanner's one automaton has merged.

#[cfg(feature = "editor")]
pub mod single;
#[cfg(test)]
mod tests;
mod trial;
mod wording;

use std::fmt;
use std::ops::Range;

use rustc_hash::FxHashSet;

use self::trial::{Text, Trial};
use self::wording::Narrator;
use super::Refusal;
use super::rule_facts::{find_mode, preceding, settle};
use crate::grammar::Grammar;
use crate::regex::RangeSet;
use crate::rules::{Bom, ErrorSpan, ModeId, RuleId};
use crate::stages::Preceding;
use lexgen_runtime::{Fault, Modes, Place};

/// Characters read, over all rules and tokens.
const MOST_STEPS: usize = 20_000_000;

/// The rule of a token, or `None` for an error, and its characters.
type Item = (Option<RuleId>, Range<usize>);

/// An account of each match and error in a text. Print it with `Display`.
#[derive(Clone, Debug)]
pub struct Explanation {
    report: String,
    items: Vec<Item>,
}

impl Explanation {
    /// The most bytes of text that can be explained.
    /// Later releases may raise it.
    pub const LONGEST_TEXT: usize = 64 << 10;

    /// Whether part of the text does not lex.
    pub fn has_errors(&self) -> bool {
        self.items.iter().any(|(rule, _)| rule.is_none())
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report)
    }
}

impl Grammar {
    /// Lexes `text` from the mode named `mode`, and tells how far each rule got and why one won.
    /// It follows `->` commands, and runs no actions.
    ///
    /// # Errors
    ///
    /// If the mode is unknown, the text is too long, or the rules are for text and it is not UTF-8.
    pub fn explain(&self, text: &[u8], mode: &str) -> Result<Explanation, Refusal> {
        let mode = find_mode(&self.checked.set, mode)?;
        if text.len() > Explanation::LONGEST_TEXT {
            let limit = Explanation::LONGEST_TEXT >> 10;
            return Err(Refusal::new(format!("the text is over the limit of {limit} KiB")));
        }
        let text = Text::new(text, self)?;
        let mut lexing = Lexing::new(self, &text, mode);
        while lexing.step_briefly()?.is_some() {}
        Ok(Explanation { report: lexing.narrator.finish(), items: lexing.items })
    }
}

/// Finds each match by trials, and leaves what it does to the runtime. Positions count characters.
struct Lexing<'a> {
    grammar: &'a Grammar,
    text: &'a Text,
    narrator: Narrator<'a>,
    place: Place<Vec<ModeId>>,
    items: Vec<Item>,
    word_characters: RangeSet,
    steps_left: usize,
    /// The modes in which the lexer has been at its position, each with those under it.
    visits: FxHashSet<Vec<ModeId>>,
}

/// What the trials at one place came to.
#[cfg_attr(
    not(feature = "editor"),
    expect(dead_code, reason = "only editors read the mode and the context")
)]
struct Attempt {
    mode: ModeId,
    context: Preceding,
    winner: Option<RuleId>,
    /// The rule that matched, or else got furthest, with the text that it read.
    best: Option<(RuleId, Range<usize>)>,
}

impl<'a> Lexing<'a> {
    fn new(grammar: &'a Grammar, text: &'a Text, mode: ModeId) -> Self {
        let set = &grammar.checked.set;
        Lexing {
            grammar,
            text,
            narrator: Narrator::new(grammar, text),
            place: Place::new(Modes { current: mode, depth: 0, stack: vec![0; set.stack_size()] }),
            items: Vec::new(),
            word_characters: set.word_characters(),
            steps_left: MOST_STEPS,
            visits: FxHashSet::default(),
        }
    }

    /// As [`Lexing::step`], but a loop is told of once, and not for each of its thousands of rounds.
    fn step_briefly(&mut self) -> Result<Option<Attempt>, Refusal> {
        let (position, told) = (self.place.position, self.narrator.length());
        let Modes { current, depth, stack } = &self.place.modes;
        let mut is_repeated = false;
        if self.place.returns.to(position) == 0 {
            self.visits.clear();
        } else {
            spend(&mut self.steps_left, usize::from(*depth) / 16)?;
            is_repeated =
                !self.visits.insert([&stack[..usize::from(*depth)], &[*current]].concat());
        }
        let attempt = self.step()?;
        if is_repeated && self.place.position == position && !self.place.is_finished {
            self.narrator.take_back(told);
        }
        Ok(attempt)
    }

    /// Deals with one match or error, or with the end of the input. `None` after that.
    fn step(&mut self) -> Result<Option<Attempt>, Refusal> {
        let (set, characters) = (&self.grammar.checked.set, &self.text.characters);
        let (start, mode) = (self.place.position, self.place.modes.current);
        let mut attempt = Attempt { mode, context: self.context(start), winner: None, best: None };
        if start == characters.len() {
            let is_finished = self.place.is_finished;
            attempt.winner = self.end_of_input();
            return Ok((!is_finished).then_some(attempt));
        }
        let trials = self.trials(start)?;
        let best = trials.iter().find(|trial| trial.is_admitted && trial.reach > start);
        attempt.best = best.map(|best| (best.rule, start..best.matched.unwrap_or(best.reach)));
        let winner = trials.first().and_then(|best| Some((best.rule, best.matched?)));
        let is_skipped = winner.is_none() || set.options.bom == Bom::Skip;
        match (winner, set.unmatched_rule(&set.modes[usize::from(mode)])) {
            _ if start == 0 && self.text.mark_length > 0 && is_skipped => {
                self.narrator.mark();
                self.place.position = self.text.mark_length;
                attempt.best = None;
            }
            (Some((rule, whole)), _) => {
                let steps = &mut self.steps_left;
                let end = trial::head_end(self.grammar, rule, self.text, start..whole, steps)?;
                spend(steps, set.rule(rule).commands.len())?;
                self.narrator.heading(start..end, mode, Some(rule));
                self.narrator.contest(&trials, start..end);
                self.narrator.captures(rule, start..end);
                self.apply(rule, end);
                attempt.winner = Some(rule);
            }
            (None, Some(rule)) => {
                let (mut end, mut next) = (start + 1, None);
                while end < characters.len() && next.is_none() {
                    next = self.trials(end)?.first().and_then(|it| it.matched.and(Some(it.rule)));
                    end += usize::from(next.is_none());
                }
                self.narrator.heading(start..end, mode, Some(rule));
                self.narrator.unmatched(&trials, start..end, next);
                self.apply(rule, end);
                (attempt.winner, attempt.best) = (Some(rule), None);
            }
            (None, None) => {
                let is_covered = |trial: &&Trial| {
                    trial.is_admitted && set.options.error_span == ErrorSpan::Attempt
                };
                let covered = trials.iter().filter(is_covered);
                let end = covered.fold(start + 1, |end, trial| end.max(trial.reach));
                self.narrator.heading(start..end, mode, None);
                self.narrator.failure(&trials, start);
                let (_, bounds) =
                    self.place.pass_error(Fault::Unexpected(characters[start]), end - start);
                self.items.push((None, bounds.span(0)));
            }
        }
        Ok(Some(attempt))
    }

    fn context(&self, start: usize) -> Preceding {
        match self.text.characters[..start].last() {
            Some(&last) if start != self.text.mark_length => preceding(last, &self.word_characters),
            _ => Preceding::LineStart,
        }
    }

    /// Tries each rule of the mode at `start`. The winner comes first.
    fn trials(&mut self, start: usize) -> Result<Vec<Trial>, Refusal> {
        let (mut trials, context) = (Vec::new(), self.context(start));
        for &rule in &self.grammar.checked.set.modes[usize::from(self.place.modes.current)].rules {
            let trial = Trial::run(self.grammar, rule, self.text, start, context);
            spend(&mut self.steps_left, 1 + trial.as_ref().map_or(0, |it| it.reach - start))?;
            trials.extend(trial);
        }
        trials.sort_by_key(Trial::rank);
        Ok(trials)
    }

    fn apply(&mut self, id: RuleId, end: usize) {
        let (rule, own_start) = (self.grammar.checked.set.rule(id), self.place.position);
        let start = own_start - self.place.kept;
        let scanned = settle(&mut self.place, (id, rule), end);
        let span = start..self.place.position;
        match scanned {
            Some((Err(fault), bounds)) => self.narrator.fault(fault, bounds.span(0)),
            _ => self.narrator.effects(
                rule,
                self.place.modes.current,
                (span.start < own_start).then_some(span),
            ),
        }
        self.items.extend(scanned.map(|(outcome, bounds)| (outcome.ok(), bounds.span(0))));
    }

    /// Returns the `eof` rule that fired.
    fn end_of_input(&mut self) -> Option<RuleId> {
        let (set, mode) = (&self.grammar.checked.set, self.place.modes.current);
        let (outcome, bounds) = self.place.finish(set.eof_rule(&set.modes[usize::from(mode)]))?;
        self.narrator.heading(bounds.span(0), mode, outcome.ok());
        match outcome {
            Ok(rule) => {
                self.narrator.line("the input ends, which fires this `eof` rule");
                self.apply(rule, bounds.end);
            }
            Err(fault) => {
                self.narrator.fault(fault, bounds.span(0));
                self.items.push((None, bounds.span(0)));
            }
        }
        outcome.ok()
    }
}

fn spend(steps: &mut usize, cost: usize) -> Result<(), Refusal> {
    *steps = steps.checked_sub(cost).ok_or_else(|| {
        Refusal::new(format!("trying each rule reads more than the limit of {MOST_STEPS} characters; explain a shorter text"))
    })?;
    Ok(())
}
