//! One rule, tried alone at one place.

use std::cmp::Reverse;
use std::ops::Range;

use super::spend;
use crate::automata::{Dfa, StateId};
use crate::grammar::Grammar;
use crate::regex::{Class, Encoding};
use crate::rules::RuleId;
use crate::stages::Preceding;
use crate::tools::Refusal;
use lexgen_runtime::BYTE_ORDER_MARK;

pub struct Text {
    pub characters: Vec<u32>,
    pub classes: Vec<Class>,
    /// The characters of a leading byte-order mark, unless the rules keep that.
    pub mark_length: usize,
}

impl Text {
    pub fn new(bytes: &[u8], grammar: &Grammar) -> Result<Self, Refusal> {
        let alphabet = &grammar.stages.alphabet;
        let characters: Vec<u32> = match (alphabet.encoding(), str::from_utf8(bytes)) {
            (Encoding::Bytes, _) => bytes.iter().map(|&byte| byte.into()).collect(),
            (Encoding::Text, Ok(text)) => text.chars().map(u32::from).collect(),
            (Encoding::Text, Err(error)) => {
                let offset = error.valid_up_to();
                return Err(Refusal::new(format!(
                    "the text is not valid UTF-8 at offset {offset}"
                )));
            }
        };
        let has_mark =
            grammar.checked.set.options.ignores_mark() && bytes.starts_with(BYTE_ORDER_MARK);
        let mark_length =
            usize::from(has_mark) * if grammar.is_for_bytes() { BYTE_ORDER_MARK.len() } else { 1 };
        let classes = characters.iter().map(|&c| alphabet.class_of(c)).collect();
        Ok(Text { characters, classes, mark_length })
    }

    /// Each state that `dfa` goes through in `span`, with the position after it.
    fn walk<'a>(
        &'a self,
        dfa: &'a Dfa<()>,
        span: Range<usize>,
    ) -> impl Iterator<Item = (usize, StateId)> {
        let start = dfa.starts[0].map(|state| (span.start, state));
        std::iter::successors(start, move |&(at, state)| {
            Some((at + 1, dfa.next(state, *self.classes[..span.end].get(at)?)?))
        })
    }
}

pub struct Trial {
    pub rule: RuleId,
    /// What precedes the place lets the rule start.
    pub is_admitted: bool,
    /// The end of its longest match, trailing context included.
    pub matched: Option<usize>,
    /// The end of a longer one that its context forbids.
    pub forbidden: Option<usize>,
    /// How far it read, and its state there.
    pub reach: usize,
    pub state: StateId,
}

impl Trial {
    /// `None` for a rule that matches no text anywhere.
    pub fn run(
        grammar: &Grammar,
        rule: RuleId,
        text: &Text,
        start: usize,
        context: Preceding,
    ) -> Option<Self> {
        let automata = grammar.stages.rule(rule)?;
        let is_admitted = grammar
            .checked
            .set
            .rule(rule)
            .matcher
            .as_ref()?
            .before
            .is_none_or(|before| before.admits(context));
        let passes = |end: usize| match text.characters[end..] {
            [] => true,
            [0x0d, 0x0a, ..] => automata.lookahead.contains(grammar.stages.crlf()),
            [0x0a, ..] if text.characters[..end].ends_with(&[0x0d]) => {
                automata.lookahead.contains(grammar.stages.inside_crlf())
            }
            _ => automata.lookahead.contains(text.classes[end]),
        };
        let (dfa, state) = (&automata.whole.dfa, automata.whole.start()?);
        let mut trial =
            Trial { rule, is_admitted, matched: None, forbidden: None, reach: start, state };
        for (end, state) in text.walk(dfa, start..text.classes.len()).skip(1) {
            (trial.reach, trial.state) = (end, state);
            match dfa.accept(state) {
                Some(()) if is_admitted && passes(end) => {
                    (trial.matched, trial.forbidden) = (Some(end), None)
                }
                Some(()) => trial.forbidden = Some(end),
                None => {}
            }
        }
        Some(trial)
    }

    /// The winner first, then the other matches, then the rules that got furthest.
    pub fn rank(&self) -> impl Ord + use<> {
        let reach = if self.matched.is_some() { 0 } else { self.reach };
        (Reverse(self.matched), Reverse(reach), self.rule)
    }
}

/// Where the token ends in `span`, a match of `rule`: before any trailing context.
pub fn head_end(
    grammar: &Grammar,
    rule: RuleId,
    text: &Text,
    span: Range<usize>,
    steps: &mut usize,
) -> Result<usize, Refusal> {
    let Some([head, tail]) = grammar.stages.rule(rule).and_then(|rule| rule.parts.as_ref()) else {
        return Ok(span.end);
    };
    let ends: Vec<_> =
        text.walk(head, span.clone()).filter(|step| head.accept(step.1).is_some()).collect();
    for (end, _) in ends.into_iter().rev() {
        let Some((reach, state)) = text.walk(tail, end..span.end).last() else { continue };
        spend(steps, 1 + reach - end)?;
        if reach == span.end && tail.accept(state).is_some() {
            return Ok(end);
        }
    }
    Ok(span.end)
}
