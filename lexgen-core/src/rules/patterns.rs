//! Patterns as written to patterns over sets: fragments, case folding and context.

use rustc_hash::FxHashMap;

use super::pasted::{self, EndAssertion};
use super::{Guard, Matcher, unicode};
use crate::diagnostic::{Diagnostic, Lint, Report, Span};
use crate::regex::{Encoding, Pattern, RangeSet, Shape};
use crate::syntax::tree::{self, After, Before, Name, PatternKind, Unit};
use crate::{limits, suggest, syntax};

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
    pub quoted_length: usize,
}

struct Fragment<'t> {
    name: &'t Name,
    written: &'t tree::Pattern,
    plain: Pattern,
    nocase: Option<Pattern>,
    is_used: bool,
    /// Whether its definition had no error.
    is_sound: bool,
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
            quoted_length: 0,
        }
    }

    /// Moves the findings about the item `name` to `report`, less the warnings that it allows.
    pub fn flush(&mut self, name: &str, allowed: &[Lint], report: &mut Report) {
        for finding in self.findings.drain(..) {
            if !allowed.iter().any(|lint| finding.lint() == Some(lint.name())) {
                report.push(finding.naming(name));
            }
        }
    }

    pub fn define(&mut self, name: &'t Name, written: &'t tree::Pattern) {
        let plain = self.lower(written, false);
        if syntax::RESERVED.contains(&name.text.as_str()) {
            let message = format!(
                "`{}` is a word of the rule language, so it cannot name a fragment",
                name.text
            );
            self.findings.push(Diagnostic::error(name.span, message));
        } else if let Some(first) = self.fragments.get(name.text.as_str()) {
            let error = Diagnostic::error(
                name.span,
                format!("the fragment `{}` is defined twice", name.text),
            );
            self.findings.push(error.with_related(first.name.span, "the first definition"));
        } else {
            let is_sound = self.findings.iter().all(|finding| finding.lint().is_some());
            let fragment =
                Fragment { name, written, plain, nocase: None, is_used: false, is_sound };
            self.fragments.insert(&name.text, fragment);
        }
    }

    pub fn is_used(&self, fragment: &str) -> bool {
        self.fragments.get(fragment).is_none_or(|fragment| fragment.is_used)
    }

    /// `None` for `eof`.
    pub fn matcher(&mut self, trigger: &'t tree::Trigger) -> Option<Matcher> {
        let tree::Trigger::Text { before, head, trailing, after } = trigger else { return None };
        let guard = after.as_ref().map(|after| match after {
            After::LineEnd => Guard::LineEnd,
            After::WordEnd => self.word_end(),
            After::NotBefore(class) => Guard::NotBefore(self.guard_class(class)),
        });
        let mut matcher =
            Matcher { before: *before, head: Pattern::nothing(), trailing: None, guard };
        matcher.head =
            self.lower_at(head, false, Ends { start: true, end: trailing.is_none() }, &mut matcher);
        if let Some(trailing) = trailing {
            matcher.trailing = Some(self.lower_at(
                trailing,
                false,
                Ends { start: false, end: true },
                &mut matcher,
            ));
        }
        Some(matcher)
    }

    fn word_end(&self) -> Guard {
        Guard::NotBefore(unicode::word_characters(self.encoding))
    }

    fn guard_class(&mut self, class: &'t tree::Pattern) -> RangeSet {
        self.lower(class, false).as_set().unwrap_or_else(|| {
            let error = Diagnostic::error(class.span, "`/!` takes a class of single characters");
            self.findings
                .push(error.with_help("for longer text, put a rule with `p / q` before this one"));
            RangeSet::default()
        })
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
            PatternKind::NoCase(inner) => return self.lower_at(inner, true, at, matcher),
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
                    if pasted.line_start && !at.start || pasted.end.is_some() && !may_end {
                        return Err(pasted::misplaced_assertion(written.span));
                    }
                    // The start of a line is also the start of a word.
                    matcher.before =
                        pasted.line_start.then_some(Before::LineStart).or(matcher.before);
                    match pasted.end {
                        Some(EndAssertion::LineEnd) => matcher.guard = Some(Guard::LineEnd),
                        Some(EndAssertion::WordEnd) => matcher.guard = Some(self.word_end()),
                        None => {}
                    }
                    Ok(pasted.pattern)
                })
            }
            _ => return self.lower(written, nocase),
        };
        self.checked(result, written.span)
    }

    /// A faulty pattern is recorded, and reads as one that matches nothing.
    pub fn lower(&mut self, written: &'t tree::Pattern, nocase: bool) -> Pattern {
        let result = self.try_lower(written, nocase);
        self.checked(result, written.span)
    }

    fn checked(&mut self, result: Lowered<Pattern>, span: Span) -> Pattern {
        self.findings.push(match result {
            Ok(pattern) if pattern.depth() > limits::NESTING => syntax::too_deep(span),
            Ok(pattern) if pattern.size() > limits::PATTERN_SIZE => Diagnostic::limit(
                span,
                format!(
                    "the pattern's size, with fragments and counts written out, is over the limit of {}",
                    limits::PATTERN_SIZE
                ),
            ),
            Ok(pattern) => return pattern,
            Err(error) => error,
        });
        Pattern::nothing()
    }

    fn try_lower(&mut self, written: &'t tree::Pattern, nocase: bool) -> Lowered<Pattern> {
        let span = written.span;
        let mut all = |parts: &'t [tree::Pattern]| {
            parts.iter().map(|part| self.lower(part, nocase)).collect()
        };
        Ok(match &written.kind {
            PatternKind::Sequence(parts) => Pattern::sequence(all(parts)),
            PatternKind::Intersection(parts) => Pattern::new(Shape::Intersection(all(parts))),
            PatternKind::Union(parts) => Pattern::new(Shape::Union(all(parts))),
            PatternKind::Not(inner) => Pattern::new(Shape::Not(self.lower(inner, nocase))),
            PatternKind::Repeat { inner, min, max } => self.lower(inner, nocase).repeat(*min, *max),
            PatternKind::NoCase(inner) => self.lower(inner, true).nested(),
            PatternKind::Until(end) => until(self.lower(end, nocase), self.encoding),
            PatternKind::Literal(units) => self.literal(units, nocase, span)?,
            PatternKind::Class(class) => self.class(class, nocase, span)?,
            PatternKind::Dot => self.negated(&Pattern::set(RangeSet::single('\n'.into()))),
            PatternKind::Any => Pattern::set(self.encoding.universe()),
            PatternKind::Unicode(name) => self.property(name, nocase, span)?,
            PatternKind::Fragment(name) => self.fragment(name, nocase, span)?.nested(),
            PatternKind::Regex(text) => match self.pasted(text, nocase, span)? {
                pasted::Pasted { line_start: false, pattern, end: None } => pattern,
                _ => return Err(pasted::misplaced_assertion(span)),
            },
            PatternKind::Invalid => Pattern::nothing(),
        })
    }

    fn pasted(&mut self, text: &str, nocase: bool, span: Span) -> Lowered<pasted::Pasted> {
        self.quoted_length += text.len();
        pasted::parse(text, self.encoding, nocase, span)
    }

    fn set(&mut self, set: RangeSet, nocase: bool) -> Pattern {
        let build = |(set, nocase): &(RangeSet, bool)| {
            Pattern::set(if *nocase { unicode::fold_case(set, self.encoding) } else { set.clone() })
        };
        self.sets.entry((set, nocase)).or_insert_with_key(build).clone()
    }

    fn negated(&self, class: &Pattern) -> Pattern {
        Pattern::set(self.encoding.universe().difference(&class.as_set().unwrap_or_default()))
    }

    fn literal(&mut self, units: &[Unit], nocase: bool, span: Span) -> Lowered<Pattern> {
        let mut values = Vec::with_capacity(units.len());
        for &unit in units {
            match (unit, self.encoding) {
                (Unit::Char(c), Encoding::Bytes) => {
                    values.extend(c.encode_utf8(&mut [0; 4]).bytes().map(u32::from))
                }
                _ => values.push(self.single(unit, span)?),
            }
        }
        self.quoted_length += values.len();
        Ok(Pattern::sequence(
            values.into_iter().map(|value| self.set(RangeSet::single(value), nocase)).collect(),
        ))
    }

    /// The value of a unit that must be one character of the alphabet.
    fn single(&self, unit: Unit, span: Span) -> Lowered<u32> {
        match (unit, self.encoding) {
            (Unit::Byte(byte @ 0x80..), Encoding::Text) => Err(Diagnostic::error(
                span,
                format!("the byte `b'\\x{byte:02x}'` is not a character"),
            )
            .with_help(format!("add `#![bytes]` to match bytes, or write `'\\u{{{byte:x}}}'`"))),
            (Unit::Char(c @ '\u{80}'..), Encoding::Bytes) => Err(Diagnostic::error(
                span,
                format!("with `#![bytes]` a class holds bytes, and {c:?} is several"),
            )
            .with_help(format!(
                r"match its UTF-8 outside the class, as in `[a-z] | {c:?}`; a byte is `b'\xff'`"
            ))),
            _ => Ok(unit.value()),
        }
    }

    fn class(&mut self, class: &tree::Class, nocase: bool, span: Span) -> Lowered<Pattern> {
        let named =
            |word: &&Name| word.text.len() > 2 && self.fragments.contains_key(word.text.as_str());
        if let Some(Name { text, span }) = class.words.iter().find(named) {
            let message =
                format!("in a class, `{text}` stands for its letters and not for the fragment");
            let warning = Diagnostic::warning(Lint::FragmentInClass, *span, message);
            self.findings.push(warning.with_help(format!("combine the two as `({text} | […])`")));
        }
        let range = |&(first, last)| Ok((self.single(first, span)?, self.single(last, span)?));
        let set: RangeSet = class.ranges.iter().map(range).collect::<Lowered<_>>()?;
        // Folded before it is negated, so that `nocase([^a])` matches neither `a` nor `A`.
        let positive = self.set(set.intersection(&self.encoding.universe()), nocase);
        Ok(if class.negated { self.negated(&positive) } else { positive })
    }

    fn property(&mut self, name: &'t str, nocase: bool, span: Span) -> Lowered<Pattern> {
        if let Some(known) = self.properties.get(&(name, nocase)) {
            return Ok(known.clone());
        }
        let mut set = unicode::property(name, span)?;
        if nocase && self.encoding == Encoding::Text {
            set = unicode::fold_case(&set, Encoding::Text);
        } else if nocase {
            set = set.union(&unicode::fold_case(
                &set.intersection(&RangeSet::range(0, 0x7f)),
                Encoding::Bytes,
            ));
        }
        Ok(self
            .properties
            .entry((name, nocase))
            .or_insert(unicode::one_of(set, self.encoding))
            .clone())
    }

    fn fragment(&mut self, name: &str, nocase: bool, span: Span) -> Lowered<Pattern> {
        let Some(fragment) = self.fragments.get_mut(name) else {
            return Err(self.unknown_fragment(name, span));
        };
        fragment.is_used = true;
        let written = match (&fragment.nocase, &fragment.plain) {
            (Some(folded), _) if nocase => return Ok(folded.clone()),
            // A broken definition may name itself, and has had its errors.
            (_, plain) if !nocase || !fragment.is_sound => return Ok(plain.clone()),
            _ => fragment.written,
        };
        let known_findings = self.findings.len();
        let folded = self.lower(written, true);
        self.findings.truncate(known_findings);
        if let Some(fragment) = self.fragments.get_mut(name) {
            fragment.nocase = Some(folded.clone());
        }
        Ok(folded)
    }

    fn unknown_fragment(&self, name: &str, span: Span) -> Diagnostic {
        if let Some(later) = self.all_fragments.iter().find(|fragment| fragment.text == name) {
            return Diagnostic::error(
                span,
                format!("the fragment `{name}` is used before its definition is complete"),
            )
            .with_related(later.span, "defined here")
            .with_help("define it first; a fragment cannot use itself, so nesting needs modes");
        }
        let known = self.all_fragments.iter().map(|fragment| fragment.text.as_str());
        let known = known.chain([
            "any",
            "nocase",
            "until",
            "unicode",
            "regex",
            "eof",
            "word_start",
            "word_end",
        ]);
        let help = format!("define it with `let {name} = …;`, or write `{name:?}` for the text");
        suggest::unknown("fragment", &Name { text: name.into(), span }, known, &help)
    }
}

/// Which ends of its rule a pattern touches.
#[derive(Clone, Copy)]
struct Ends {
    start: bool,
    end: bool,
}

/// `(any* end) - (any* end any+)`.
fn until(end: Pattern, encoding: Encoding) -> Pattern {
    let any = Pattern::set(encoding.universe());
    let through_end = Pattern::sequence(vec![any.clone().repeat(0, None), end]);
    let past_end = Pattern::sequence(vec![through_end.clone(), any.repeat(1, None)]);
    Pattern::new(Shape::Intersection(vec![through_end, Pattern::new(Shape::Not(past_end))]))
}
