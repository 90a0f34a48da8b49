//! Patterns as written to patterns over sets: fragments, case folding and context.

pub mod captures;
mod context;
mod fragments;
mod sets;

use rustc_hash::FxHashMap;

use self::captures::{Holder, without_captures};
use self::fragments::Fragment;
use super::pasted;
use crate::diagnostic::{Diagnostic, Lint, Report, Span};
use crate::regex::{Capture, Encoding, Pattern, RangeSet, Shape};
use crate::syntax::tree::{self, Name, PatternKind};
use crate::{limits, syntax};

type Lowered<T> = Result<T, Diagnostic>;

/// The fragments defined so far, and what is needed to read patterns with them.
pub struct Scope<'t> {
    encoding: Encoding,
    fragments: FxHashMap<&'t str, Fragment<'t>>,
    /// Every fragment of the file, to explain a use before the definition.
    all_fragments: Vec<&'t Name>,
    /// One pattern for each set as written, so that later stages meet it once.
    sets: FxHashMap<(RangeSet, bool), Pattern>,
    properties: FxHashMap<(&'t str, bool), Pattern>,
    /// The errors and warnings of the item being read.
    findings: Vec<Diagnostic>,
    /// How many of those are errors.
    errors: usize,
    /// Whether the item has gone over a limit, or uses a fragment that has an error. Any further
    /// excess would only repeat that.
    is_excused: bool,
    /// What is left of [`limits::RANGES`]; `None` once the excess has been reported.
    ranges_left: Option<usize>,
    word_characters: Option<RangeSet>,
    pub quoted_length: usize,
}

impl<'t> Scope<'t> {
    pub fn new(encoding: Encoding, all_fragments: Vec<&'t Name>) -> Self {
        let (fragments, sets, properties) = Default::default();
        Scope {
            encoding,
            fragments,
            all_fragments,
            sets,
            properties,
            findings: Vec::new(),
            errors: 0,
            is_excused: false,
            ranges_left: Some(limits::RANGES),
            word_characters: None,
            quoted_length: 0,
        }
    }

    /// Moves the findings about the item `name` to `report`, less the warnings that it allows.
    pub fn flush(&mut self, name: &str, allowed: &[Lint], report: &mut Report) {
        (self.errors, self.is_excused) = (0, false);
        for finding in self.findings.drain(..) {
            if !allowed.iter().any(|lint| finding.lint() == Some(lint.name())) {
                report.push(finding.naming(name));
            }
        }
    }

    /// A faulty pattern is recorded, and reads as one that matches nothing.
    pub fn lower(&mut self, written: &'t tree::Pattern, nocase: bool) -> Pattern {
        if self.is_exhausted() {
            return Pattern::nothing();
        }
        let result = self.try_lower(written, nocase);
        self.checked(result, written.span)
    }

    /// Whether the item being read has no error, nor any in a fragment that it uses.
    pub fn is_sound(&self) -> bool {
        self.errors == 0 && !self.is_excused
    }

    /// Whether the rules are refused for sure, and reading on would only take time.
    fn is_exhausted(&self) -> bool {
        self.errors > limits::ERRORS || self.ranges_left.is_none()
    }

    fn error(&mut self, error: Diagnostic) {
        self.errors += 1;
        self.findings.push(error);
    }

    fn checked(&mut self, result: Lowered<Pattern>, span: Span) -> Pattern {
        let excess = match result {
            Ok(pattern) if pattern.depth() > limits::NESTING => syntax::too_deep(span),
            Ok(pattern) if pattern.size() > limits::PATTERN_SIZE => too_large(span),
            Ok(pattern) => return pattern,
            Err(error) => {
                self.error(error);
                return Pattern::nothing();
            }
        };
        if !std::mem::replace(&mut self.is_excused, true) {
            self.error(excess);
        }
        Pattern::nothing()
    }

    /// Counts work on sets of characters, before it is done.
    fn spend(&mut self, ranges: usize, span: Span) -> Lowered<()> {
        let Some(left) = self.ranges_left else { return Ok(()) };
        self.ranges_left = left.checked_sub(ranges);
        self.ranges_left.map(drop).ok_or_else(|| {
            let limit = limits::RANGES;
            let message = format!("the classes so far take more than the limit of {limit} ranges");
            Diagnostic::limit(span, message).with_help("define a large class once, with `let`")
        })
    }

    fn try_lower(&mut self, written: &'t tree::Pattern, nocase: bool) -> Lowered<Pattern> {
        let span = written.span;
        let mut all = |parts: &'t [tree::Pattern]| {
            parts.iter().map(|part| self.lower(part, nocase)).collect()
        };
        Ok(match &written.kind {
            PatternKind::Sequence(parts) => Pattern::sequence(all(parts)),
            PatternKind::Intersection(parts) => without_captures(
                Pattern::new(Shape::Intersection(all(parts))),
                Holder::Intersection,
            )?,
            PatternKind::Union(parts) => Pattern::new(Shape::Union(all(parts))),
            PatternKind::Not(inner) => Pattern::new(Shape::Not(without_captures(
                self.lower(inner, nocase),
                Holder::Complement,
            )?)),
            PatternKind::Capture(Name { text, span }, inner) => {
                self.lower(inner, nocase).captured(Capture { name: text.clone(), span: *span })
            }
            PatternKind::Repeat { inner, min, max: Some(1) } => {
                self.lower(inner, nocase).repeat(*min, Some(1))
            }
            PatternKind::Repeat { inner, min, max } => {
                without_captures(self.lower(inner, nocase), Holder::Repetition)?.repeat(*min, *max)
            }
            PatternKind::NoCase(inner) => self.lower(inner, true).nested(),
            PatternKind::Until(end) => {
                until(without_captures(self.lower(end, nocase), Holder::Until)?, self.encoding)
            }
            PatternKind::Literal(units) => self.literal(units, nocase, span)?,
            PatternKind::Class(class) => self.class(class, nocase, span)?,
            PatternKind::Dot => self.negated(&Pattern::set(RangeSet::single('\n'.into()))),
            PatternKind::Any => Pattern::set(self.encoding.universe()),
            PatternKind::Unicode(name) => self.property(name, nocase, span)?,
            PatternKind::Fragment(name) => self.fragment(name, nocase, span)?.nested(),
            PatternKind::Regex(text) => match self.pasted(text, nocase, span)? {
                pasted::Pasted { start: None, pattern, end: None } => pattern,
                _ => return Err(pasted::misplaced_assertion(span)),
            },
            PatternKind::Invalid => Pattern::nothing(),
        })
    }

    fn pasted(&mut self, text: &str, nocase: bool, span: Span) -> Lowered<pasted::Pasted> {
        if text.len() as u64 > limits::PATTERN_SIZE {
            return Err(too_large(span));
        }
        self.quoted_length += text.len();
        let pasted =
            pasted::parse(text, self.encoding, nocase, span, |ranges| self.spend(ranges, span))?;
        self.findings.extend(captures::named_group(text, span));
        Ok(pasted)
    }
}

fn too_large(span: Span) -> Diagnostic {
    let limit = limits::PATTERN_SIZE;
    let size = "the pattern's size, with fragments and counts written out";
    Diagnostic::limit(span, format!("{size}, is over the limit of {limit}"))
}

/// `(any* end) - (any* end any+)`.
fn until(end: Pattern, encoding: Encoding) -> Pattern {
    let any = Pattern::set(encoding.universe());
    let through_end = Pattern::sequence(vec![any.clone().repeat(0, None), end]);
    let past_end = Pattern::sequence(vec![through_end.clone(), any.repeat(1, None)]);
    Pattern::new(Shape::Intersection(vec![through_end, Pattern::new(Shape::Not(past_end))]))
}
