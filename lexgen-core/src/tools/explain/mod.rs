//! Why a text lexes as it does.
//!
//! Each rule's own automaton is run apart from the others, which is slow, but shows what the
//! scanner's one automaton has merged.

#[cfg(test)]
mod tests;
mod trial;
mod wording;

use std::fmt;
use std::ops::Range;

use self::trial::{Text, Trial};
use self::wording::Narrator;
use super::Refusal;
use super::rule_facts::{BYTE_ORDER_MARK, find_mode, obey, preceding};
use crate::grammar::Grammar;
use crate::rules::{Effect, ModeId, RuleId};
use crate::runtime::fault::Fault;
use crate::stages::Preceding;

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
        let mode = find_mode(&self.set, mode)?;
        let text = Text::new(text, &self.stages.alphabet)?;
        let narrator = Narrator::new(self, &text);
        let mut lexing = Lexing {
            grammar: self,
            text: &text,
            narrator,
            mode,
            stack: Vec::new(),
            kept: None,
            items: Vec::new(),
        };
        lexing.run()?;
        Ok(Explanation { report: lexing.narrator.finish(), items: lexing.items })
    }
}

/// Follows the runtime's driver. Positions count characters.
struct Lexing<'a> {
    grammar: &'a Grammar,
    text: &'a Text,
    narrator: Narrator<'a>,
    mode: ModeId,
    stack: Vec<ModeId>,
    /// Where the text that `more` has kept starts.
    kept: Option<usize>,
    items: Vec<Item>,
}

impl Lexing<'_> {
    fn run(&mut self) -> Result<(), Refusal> {
        let (set, characters) = (&self.grammar.set, &self.text.characters);
        let words = set.word_characters();
        let (mut start, mut context, mut steps) = (0, Preceding::LineStart, MOST_STEPS);
        while start < characters.len() {
            let mut trials = Vec::new();
            for &rule in &set.modes[usize::from(self.mode)].rules {
                let trial = Trial::run(self.grammar, rule, self.text, start, context);
                spend(&mut steps, 1 + trial.as_ref().map_or(0, |trial| trial.reach - start))?;
                trials.extend(trial);
            }
            trials.sort_by_key(Trial::rank);
            let is_mark = start == 0 && characters[0] == BYTE_ORDER_MARK;
            let end = match trials.first().and_then(|best| Some((best.rule, best.matched?))) {
                Some((rule, whole)) => {
                    let end =
                        trial::head_end(self.grammar, rule, self.text, start..whole, &mut steps)?;
                    spend(&mut steps, set.rule(rule).commands.len())?;
                    self.narrator.heading(start..end, self.mode, Some(rule));
                    self.narrator.contest(&trials, start..end);
                    self.apply(rule, start..end);
                    end
                }
                None if is_mark => {
                    self.narrator.mark();
                    start = 1;
                    continue;
                }
                None => {
                    self.narrator.heading(start..start + 1, self.mode, None);
                    self.narrator.failure(&trials, start);
                    self.items.push((None, start..start + 1));
                    start + 1
                }
            };
            (start, context) = (end, preceding(characters[end - 1], &words));
        }
        self.end_of_input(start);
        Ok(())
    }

    fn apply(&mut self, id: RuleId, own: Range<usize>) {
        let (set, rule) = (&self.grammar.set, self.grammar.set.rule(id));
        let span = self.kept.take().unwrap_or(own.start)..own.end;
        let obeyed = obey(&rule.commands, &mut self.mode, &mut self.stack, set.options.max_depth());
        if let Err(fault) = obeyed {
            self.narrator.fault(fault, span.clone());
            return self.items.push((None, span));
        }
        self.narrator.effects(rule, self.mode, (span != own).then(|| span.clone()));
        match rule.effect {
            Effect::Token(_) => self.items.push((Some(id), span)),
            Effect::More => self.kept = Some(span.start),
            Effect::Skip => {}
        }
    }

    fn end_of_input(&mut self, end: usize) {
        let set = &self.grammar.set;
        let fault = match (self.kept, set.eof_rule(&set.modes[usize::from(self.mode)])) {
            (Some(_), _) => Fault::EndAfterMore(self.mode),
            (None, Some(rule)) => {
                self.narrator.heading(end..end, self.mode, Some(rule));
                self.narrator.line("the input ends, which fires this `eof` rule");
                return self.apply(rule, end..end);
            }
            (None, None) if self.stack.is_empty() => return,
            (None, None) => Fault::EndInMode(self.mode),
        };
        let span = self.kept.unwrap_or(end)..end;
        self.narrator.heading(span.clone(), self.mode, None);
        self.narrator.fault(fault, span.clone());
        self.items.push((None, span));
    }
}

fn spend(steps: &mut usize, cost: usize) -> Result<(), Refusal> {
    *steps = steps.checked_sub(cost).ok_or_else(|| {
        Refusal::new(format!("trying each rule reads more than the limit of {MOST_STEPS} characters; explain a shorter text"))
    })?;
    Ok(())
}
