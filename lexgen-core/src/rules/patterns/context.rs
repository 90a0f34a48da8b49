//! A rule's pattern with its context, whether written around it or inside a `regex(…)`.

use super::Scope;
use super::captures::{Holder, without_captures};
use crate::diagnostic::{Diagnostic, Span};
use crate::regex::{Capture, Pattern, RangeSet};
use crate::rules::pasted::{self, EndAssertion};
use crate::rules::{Guard, Matcher, unicode};
use crate::syntax::doubts;
use crate::syntax::tree::{self, After, Before, Name, PatternKind};

/// Which ends of its rule a pattern touches.
#[derive(Clone, Copy)]
struct Ends {
    start: bool,
    end: bool,
}

impl<'t> Scope<'t> {
    /// `None` for `eof`.
    pub fn matcher(&mut self, trigger: &'t tree::Trigger) -> Option<Matcher> {
        let tree::Trigger::Text { before, head, trailing, after } = trigger else { return None };
        if matches!((&head.kind, before, trailing, after), (PatternKind::Fragment(name), None, None, None) if self.is_unmatched(name))
        {
            return Some(Matcher { is_unmatched: true, ..Pattern::nothing().into() });
        }
        [head].into_iter().chain(trailing).for_each(|part| doubts::find(part, &mut self.findings));
        let guard = after.as_ref().map(|after| match after {
            After::LineEnd => Guard::LineEnd,
            After::WordEnd => self.word_end(head.span),
            After::NotBefore(class) => Guard::NotBefore(self.guard_class(class)),
        });
        let mut matcher = Matcher { before: *before, guard, ..Pattern::nothing().into() };
        matcher.head =
            self.lower_at(head, false, Ends { start: true, end: trailing.is_none() }, &mut matcher);
        if let Some(trailing) = trailing {
            let pattern =
                self.lower_at(trailing, false, Ends { start: false, end: true }, &mut matcher);
            matcher.trailing =
                Some(self.checked(without_captures(pattern, Holder::Context), trailing.span));
        }
        Some(matcher)
    }

    fn word_end(&mut self, span: Span) -> Guard {
        let words =
            self.word_characters.get_or_insert_with(|| unicode::word_characters(self.encoding));
        let words = words.clone();
        Guard::NotBefore(self.counted(words, span))
    }

    fn guard_class(&mut self, written: &'t tree::Pattern) -> RangeSet {
        doubts::find(written, &mut self.findings);
        let class = without_captures(self.lower(written, false), Holder::Context);
        let class = self.checked(class, written.span);
        // Each member of a union is merged with all before it.
        let size = class.size() as usize;
        let result = self.spend(size.saturating_mul(size), written.span).and_then(|()| {
            class.as_set().ok_or_else(|| {
                Diagnostic::error(written.span, "`/!` takes a class of single characters")
                    .with_help("for longer text, put a rule with `p / q` before this one")
            })
        });
        let set = result.map_err(|error| self.error(error)).unwrap_or_default();
        self.counted(set, written.span)
    }

    /// Each rule has its own copy of its guard.
    fn counted(&mut self, guard: RangeSet, span: Span) -> RangeSet {
        if let Err(error) = self.spend(guard.ranges().len(), span) {
            self.error(error);
        }
        if self.is_exhausted() { RangeSet::default() } else { guard }
    }

    /// Lowers a pattern that may touch the ends of its rule, where a regex's assertions become
    /// the context of `matcher`.
    fn lower_at(
        &mut self,
        written: &'t tree::Pattern,
        nocase: bool,
        at: Ends,
        matcher: &mut Matcher,
    ) -> Pattern {
        let result = match &written.kind {
            _ if self.is_exhausted() => return Pattern::nothing(),
            PatternKind::NoCase(inner) => return self.lower_at(inner, true, at, matcher),
            PatternKind::Capture(Name { text, span }, inner) => {
                let capture = Capture { name: text.clone(), span: *span };
                Ok(self.lower_at(inner, nocase, at, matcher).captured(capture))
            }
            PatternKind::Sequence(parts) => {
                let lower = |(index, part)| {
                    let at = Ends {
                        start: at.start && index == 0,
                        end: at.end && index + 1 == parts.len(),
                    };
                    self.lower_at(part, nocase, at, matcher)
                };
                Ok(Pattern::sequence(parts.iter().enumerate().map(lower).collect()))
            }
            PatternKind::Regex(text) => {
                self.pasted(text, nocase, written.span).and_then(|pasted| {
                    let may_end = at.end && matcher.guard.is_none();
                    if pasted.start.is_some() && !at.start || pasted.end.is_some() && !may_end {
                        return Err(pasted::misplaced_assertion(written.span));
                    }
                    // The start of a line is also the start of a word.
                    if matcher.before != Some(Before::LineStart) {
                        matcher.before = pasted.start.or(matcher.before);
                    }
                    match pasted.end {
                        Some(EndAssertion::LineEnd) => matcher.guard = Some(Guard::LineEnd),
                        Some(EndAssertion::WordEnd) => {
                            matcher.guard = Some(self.word_end(written.span))
                        }
                        None => {}
                    }
                    Ok(pasted.pattern)
                })
            }
            _ => return self.lower(written, nocase),
        };
        self.checked(result, written.span)
    }
}
