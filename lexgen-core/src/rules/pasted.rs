//! Patterns in the `regex` crate's syntax.

use std::convert::Infallible;
use std::fmt::Display;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Class, Hir, HirKind, Look, translate::TranslatorBuilder};

use super::{Before, unicode};
use crate::diagnostic::{Diagnostic, Span};
use crate::regex::{Encoding, Pattern, RangeSet, Shape};
use crate::{limits, syntax};

/// A pasted pattern, with the assertions at its ends taken off.
pub struct Pasted {
    pub start: Option<Before>,
    pub pattern: Pattern,
    pub end: Option<EndAssertion>,
}

#[derive(Clone, Copy)]
pub enum EndAssertion {
    LineEnd,
    WordEnd,
}

/// `spend` is told how many ranges of characters the translation will go through, and may refuse.
pub fn parse(
    text: &str,
    encoding: Encoding,
    nocase: bool,
    span: Span,
    spend: impl FnOnce(usize) -> Result<(), Diagnostic>,
) -> Result<Pasted, Diagnostic> {
    let tree = parse_tree(
        text,
        span,
        "look ahead with `p / q` or `p /! c`, and behind with `^` or `word_start`",
    )?;
    ast::visit(&tree, Refusals(span))?;
    spend(cost(&tree, nocase))?;
    let is_text = encoding == Encoding::Text;
    let mut translator =
        TranslatorBuilder::new().unicode(is_text).utf8(is_text).case_insensitive(nocase).build();
    let hir = translator
        .translate(text, &tree)
        .map_err(|error| invalid(text, span, error.kind(), error.span()))?;

    let mut parts = Vec::new();
    flatten(&hir, &mut parts);
    let look = |part: Option<&&Hir>| match part?.kind() {
        HirKind::Look(look) => Some(*look),
        _ => None,
    };
    let line_start =
        matches!(look(parts.first()), Some(Look::Start | Look::StartLF | Look::StartCRLF));
    let parts = &parts[usize::from(line_start)..];
    // Before any other character, `\b` would ask for the end of a word.
    let is_before_word = || {
        let words = unicode::word_characters(encoding);
        starts_within(&parts[1..], &words, encoding) == Start::Always
    };
    let word_start = match look(parts.first()) {
        Some(Look::WordUnicode | Look::WordStartUnicode) => is_before_word(),
        Some(Look::WordAscii | Look::WordStartAscii) => !is_text && is_before_word(),
        _ => false,
    };
    let parts = &parts[usize::from(word_start)..];
    let start = line_start.then_some(Before::LineStart).or(word_start.then_some(Before::WordStart));
    let end = match look(parts.last()) {
        Some(Look::End | Look::EndLF | Look::EndCRLF) => Some(EndAssertion::LineEnd),
        Some(Look::WordUnicode) => Some(EndAssertion::WordEnd),
        Some(Look::WordAscii) if !is_text => Some(EndAssertion::WordEnd),
        _ => None,
    };
    let parts = parts[..parts.len() - usize::from(end.is_some())].iter();
    let parts = parts.map(|part| convert(part, encoding)).collect::<Option<_>>();
    let pattern = Pattern::sequence(parts.ok_or_else(|| misplaced_assertion(span))?);
    Ok(Pasted { start, pattern, end })
}

/// Whether a match starts with one of some characters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Start {
    Always,
    UnlessEmpty,
    NotAlways,
}

fn starts_within(sequence: &[&Hir], set: &RangeSet, encoding: Encoding) -> Start {
    let of = |part: &Hir| starts_within(&[part], set, encoding);
    let within = |first: RangeSet| {
        if first.difference(set).is_empty() { Start::Always } else { Start::NotAlways }
    };
    let mut starts = sequence.iter().map(|part| match part.kind() {
        HirKind::Empty | HirKind::Look(_) => Start::UnlessEmpty,
        HirKind::Literal(text) if encoding == Encoding::Text => {
            within(String::from_utf8_lossy(&text.0).chars().take(1).map(u32::from).collect())
        }
        HirKind::Literal(text) => within(RangeSet::single(text.0[0].into())),
        HirKind::Class(Class::Unicode(class)) => within(unicode::from_class(class)),
        HirKind::Class(Class::Bytes(class)) => {
            within(class.iter().map(|it| (u32::from(it.start()), u32::from(it.end()))).collect())
        }
        HirKind::Repetition(it) if it.min == 0 => of(&it.sub).max(Start::UnlessEmpty),
        HirKind::Repetition(it) => of(&it.sub),
        HirKind::Capture(it) => of(&it.sub),
        HirKind::Concat(parts) => starts_within(&Vec::from_iter(parts), set, encoding),
        HirKind::Alternation(parts) => parts.iter().map(of).max().unwrap_or(Start::Always),
    });
    starts.find(|start| *start != Start::UnlessEmpty).unwrap_or(Start::UnlessEmpty)
}

/// The syntax tree of the regex `text`, which stands at `span`. `advice` is for one that looks around.
pub fn parse_tree(text: &str, span: Span, advice: &str) -> Result<Ast, Diagnostic> {
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(limits::NESTING as u32).build();
    parser.parse(text).map_err(|error| match error.kind() {
        ast::ErrorKind::NestLimitExceeded(_) => syntax::too_deep(span),
        kind @ ast::ErrorKind::UnsupportedLookAround => {
            invalid(text, span, kind, error.span()).with_help(advice)
        }
        kind => invalid(text, span, kind, error.span()),
    })
}

pub fn invalid(text: &str, span: Span, cause: impl Display, at: &ast::Span) -> Diagnostic {
    let column = text[..at.start.offset].chars().count() + 1;
    Diagnostic::error(span, format!("invalid regex at its character {column}: {cause}"))
}

/// How many ranges of characters the translation of `tree` will go through.
pub fn cost(tree: &Ast, nocase: bool) -> usize {
    let Ok(ranges) = ast::visit(tree, Cost { folds: nocase, ranges: 0 });
    ranges
}

pub fn misplaced_assertion(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a regex may assert only `^`, or `\\b` before a word character, at the start of a rule, and `$` or `\\b` at its end")
        .with_help("write `^ p` or `word_start p` before a rule's pattern, and `p $`, `p word_end` or `p /! c` after it")
}

/// Finds what the translation would hide: laziness, `\A` and `\z`, and counts over the limit.
struct Refusals(Span);

impl ast::Visitor for Refusals {
    type Output = ();
    type Err = Diagnostic;

    fn finish(self) -> Result<(), Diagnostic> {
        Ok(())
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Diagnostic> {
        use ast::{AssertionKind, RepetitionKind::Range, RepetitionRange::*};
        let swaps_greed = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed) == Some(true);
        match tree {
            Ast::Repetition(repetition) if !repetition.greedy => {
                Err(syntax::lazy_repetition(self.0))
            }
            Ast::Flags(set) if swaps_greed(&set.flags) => Err(syntax::lazy_repetition(self.0)),
            Ast::Group(group) if group.flags().is_some_and(swaps_greed) => {
                Err(syntax::lazy_repetition(self.0))
            }
            Ast::Repetition(repetition) => match repetition.op.kind {
                Range(Exactly(count) | AtLeast(count) | Bounded(_, count))
                    if count > limits::REPETITION =>
                {
                    Err(syntax::count_too_large(self.0))
                }
                _ => Ok(()),
            },
            Ast::Assertion(assertion) => match assertion.kind {
                AssertionKind::StartLine | AssertionKind::EndLine | AssertionKind::WordBoundary => {
                    Ok(())
                }
                _ => Err(misplaced_assertion(self.0)),
            },
            _ => Ok(()),
        }
    }
}

/// Estimates the work on classes. `regex-syntax` builds each afresh, and folds the case of a range
/// character by character.
struct Cost {
    /// Whether case has been ignored anywhere so far.
    folds: bool,
    ranges: usize,
}

impl Cost {
    const NAMED: usize = 1000;
    const NAMED_AND_FOLDED: usize = 100_000;

    fn add_named(&mut self, is_folded: bool) {
        let cost = if is_folded { Self::NAMED_AND_FOLDED } else { Self::NAMED };
        self.ranges = self.ranges.saturating_add(cost);
    }
}

impl ast::Visitor for Cost {
    type Output = usize;
    type Err = Infallible;

    fn finish(self) -> Result<usize, Infallible> {
        Ok(self.ranges)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Infallible> {
        let folds = |flags: &ast::Flags| flags.flag_state(ast::Flag::CaseInsensitive) == Some(true);
        match tree {
            Ast::Flags(set) => self.folds |= folds(&set.flags),
            Ast::Group(group) => self.folds |= group.flags().is_some_and(folds),
            Ast::ClassUnicode(_) => self.add_named(self.folds),
            Ast::ClassPerl(class) if class.kind == ast::ClassPerlKind::Word => {
                self.add_named(false)
            }
            _ => {}
        }
        // A node of the tree takes the memory of several ranges.
        self.ranges = self.ranges.saturating_add(10);
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<(), Infallible> {
        use ast::ClassSetItem::{Ascii, Bracketed, Perl, Range, Unicode};
        match item {
            Unicode(_) => self.add_named(self.folds),
            Perl(class) => {
                self.add_named(
                    self.folds && (class.negated || class.kind == ast::ClassPerlKind::Word),
                );
            }
            Ascii(class) if class.negated => self.add_named(self.folds),
            Bracketed(class) if class.negated => self.add_named(self.folds),
            Range(range) if self.folds => {
                let width = u32::from(range.end.c) - u32::from(range.start.c);
                self.ranges = self.ranges.saturating_add(width as usize / 10);
            }
            _ => {}
        }
        Ok(())
    }
}

fn flatten<'h>(hir: &'h Hir, parts: &mut Vec<&'h Hir>) {
    match hir.kind() {
        HirKind::Concat(inner) => inner.iter().for_each(|part| flatten(part, parts)),
        HirKind::Capture(group) => flatten(&group.sub, parts),
        _ => parts.push(hir),
    }
}

/// `None` if there is an assertion inside.
pub fn convert(hir: &Hir, encoding: Encoding) -> Option<Pattern> {
    let all = |parts: &[Hir]| {
        parts.iter().map(|part| convert(part, encoding)).collect::<Option<Vec<_>>>()
    };
    let single = |value: u32| Pattern::set(RangeSet::single(value));
    Some(match hir.kind() {
        HirKind::Empty => Pattern::sequence(Vec::new()),
        HirKind::Literal(text) => Pattern::sequence(match encoding {
            Encoding::Text => {
                String::from_utf8_lossy(&text.0).chars().map(|c| single(c.into())).collect()
            }
            Encoding::Bytes => text.0.iter().map(|&byte| single(byte.into())).collect(),
        }),
        HirKind::Class(Class::Unicode(class)) => {
            unicode::one_of(unicode::from_class(class), encoding)
        }
        HirKind::Class(Class::Bytes(class)) => Pattern::set(
            class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
        ),
        HirKind::Look(_) => return None,
        HirKind::Repetition(repetition) => {
            convert(&repetition.sub, encoding)?.repeat(repetition.min, repetition.max)
        }
        HirKind::Capture(group) => convert(&group.sub, encoding)?,
        HirKind::Concat(parts) => Pattern::sequence(all(parts)?),
        HirKind::Alternation(parts) => Pattern::new(Shape::Union(all(parts)?)),
    })
}
