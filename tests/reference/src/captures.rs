//! Captures: where they are put, and which text each takes, straight from their definition.

use std::ops::Range;

use crate::choices::Choices;
use crate::matcher::Matcher;
use crate::pattern::Pattern;
use crate::rules::{Effect, RuleSet};

/// The number in a capture's name, and its place in characters.
pub type Found = Vec<(usize, Range<usize>)>;

impl RuleSet {
    /// Names parts of the tokens' patterns. With `are_shown`, an action makes them the payload.
    pub fn with_captures(mut self, choices: &mut Choices<'_>, are_shown: bool) -> RuleSet {
        for (number, rule) in self.rules.iter_mut().enumerate() {
            let (Effect::Token(name), Some(pattern), mut count) =
                (&mut rule.effect, &mut rule.pattern, 0)
            else {
                continue;
            };
            pattern.add_captures(choices, &mut count);
            if count > 0 && are_shown {
                (*name, rule.shown_captures) = (format!("CAPTURING{number}"), count);
            }
        }
        self
    }
}

impl Pattern {
    /// Numbers the new names from `count`, in order of first appearance. Alternatives share them.
    fn add_captures(&mut self, choices: &mut Choices<'_>, count: &mut usize) {
        let is_named = !matches!(self, Pattern::Unmatched) && *count < 8 && choices.one_in(3);
        let name = is_named.then(|| std::mem::replace(count, *count + 1));
        match self {
            Pattern::Sequence(parts) => {
                parts.iter_mut().for_each(|it| it.add_captures(choices, count))
            }
            Pattern::Union(parts) => {
                let first = *count;
                for part in parts.iter_mut().take(6) {
                    let mut own = if choices.one_in(2) { first } else { *count };
                    part.add_captures(choices, &mut own);
                    *count = own.max(*count);
                }
            }
            Pattern::Repeat(inner, 0, Some(1))
            | Pattern::NoCase(inner)
            | Pattern::Fragment(inner) => {
                inner.add_captures(choices, count);
            }
            _ => {}
        }
        if let Some(name) = name {
            *self = Pattern::Capture(name, std::mem::replace(self, Pattern::Unmatched).into());
        }
    }

    pub fn has_captures(&self) -> bool {
        match self {
            Pattern::Sequence(parts) | Pattern::Union(parts) => {
                parts.iter().any(Pattern::has_captures)
            }
            Pattern::Repeat(inner, ..) | Pattern::NoCase(inner) | Pattern::Fragment(inner) => {
                inner.has_captures()
            }
            other => matches!(other, Pattern::Capture(..)),
        }
    }
}

impl<'a> Matcher<'a> {
    /// Adds the captures of `pattern`, which matches `span`.
    pub fn captures(
        &mut self,
        pattern: &'a Pattern,
        span: Range<usize>,
        nocase: bool,
        found: &mut Found,
    ) {
        match pattern {
            _ if !pattern.has_captures() => {}
            Pattern::Capture(name, inner) => {
                found.push((*name, span.clone()));
                self.captures(inner, span, nocase, found);
            }
            Pattern::Sequence(parts) => {
                let mut start = span.start;
                for (index, part) in parts.iter().enumerate() {
                    let ends: Vec<_> = self.ends(part, start, nocase).iter().collect();
                    let fits =
                        |&end: &usize| self.matches(&parts[index + 1..], end..span.end, nocase);
                    let end = ends.into_iter().rfind(fits).expect("the sequence matches");
                    self.captures(part, start..end, nocase, found);
                    start = end;
                }
            }
            Pattern::Union(parts) => self.first_alternative(parts, span, nocase, found),
            Pattern::Repeat(inner, ..) => {
                self.first_alternative(std::slice::from_ref(inner), span, nocase, found)
            }
            Pattern::NoCase(inner) => self.captures(inner, span, true, found),
            Pattern::Fragment(inner) => self.captures(inner, span, nocase, found),
            other => unreachable!("{other:?} holds no capture"),
        }
    }

    fn first_alternative(
        &mut self,
        parts: &'a [Pattern],
        span: Range<usize>,
        nocase: bool,
        found: &mut Found,
    ) {
        if let Some(part) = parts.chunks(1).find(|part| self.matches(part, span.clone(), nocase)) {
            self.captures(&part[0], span, nocase, found);
        }
    }
}

/// A capture as it follows the name of its token in [`Item::kind`](crate::Item::kind).
pub fn shown_capture(name: &str, text: &[u8]) -> String {
    format!(" {name}={text:?}")
}
