//! The strings of `#[token]` and `#[regex]` to patterns, as logos reads them.

use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, Hir};
use rustc_hash::FxHashMap;

use super::assertions::LOOK_AROUND;
use super::definition::{Ignored, Text};
use super::priority::Priority;
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::regex::{Encoding, Pattern, RangeSet, Shape};
use crate::rules::{pasted, unicode};
use crate::syntax::Parsed;
use crate::syntax::tree::{Name, Unit};
use crate::{limits, suggest};

/// A regex that has been parsed.
pub struct Regex {
    /// With the subpatterns written out.
    pub text: String,
    pub meaning: Hir,
    pub priority: Priority,
}

/// Parses the regexes of one enum.
pub struct Regexes<'e> {
    /// Each as a group, with those before it written out; `None` after an error.
    subpatterns: Vec<(&'e Name, Option<String>)>,
    ranges_left: usize,
}

impl<'e> Regexes<'e> {
    pub fn new(subpatterns: &'e [(Name, Text)], report: &mut Report) -> Self {
        let mut regexes = Regexes { subpatterns: Vec::new(), ranges_left: limits::RANGES };
        for (name, text) in subpatterns {
            if let Some((first, _)) = regexes.subpatterns.iter().find(|it| it.0.text == name.text) {
                let message = format!("the subpattern `{}` is defined twice", name.text);
                report
                    .push(Diagnostic::error(name.span, message).with_related(first.span, "first"));
            }
            let flag = if text.is_bytes { "-u" } else { "u" };
            let regex = report.keep(regexes.parse(text, None));
            regexes.subpatterns.push((name, regex.map(|it| format!("(?{flag}:{})", it.text))));
        }
        regexes
    }

    pub fn parse(&mut self, written: &Text, ignored: Option<Ignored>) -> Parsed<Regex> {
        let (span, text) = (written.span, self.substitute(written)?);
        // Without Unicode the two flags are one. With it, `ascii_case` is applied to the pattern.
        let folds = ignored.is_some_and(|flag| flag == Ignored::Case || written.is_bytes);
        let tree = pasted::parse_tree(&text, span, LOOK_AROUND)?;
        self.ranges_left = (self.ranges_left.checked_sub(pasted::cost(&tree, folds)))
            .ok_or_else(|| too_large(span, "the classes so far take", limits::RANGES, "ranges"))?;
        let mut flags = TranslatorBuilder::new();
        flags.utf8(false).unicode(!written.is_bytes).case_insensitive(folds);
        let meaning = (flags.build().translate(&text, &tree))
            .map_err(|error| pasted::invalid(&text, span, error.kind(), error.span()))?;
        Ok(Regex {
            priority: Priority::of_regex(&tree, &meaning, ignored == Some(Ignored::Case)),
            text,
            meaning,
        })
    }

    /// The text of a regex, with each `(?&name)` replaced.
    fn substitute(&self, written: &Text) -> Parsed<String> {
        let mut source = String::new();
        for &unit in &written.units {
            match unit {
                Unit::Char(c) => source.push(c),
                Unit::Byte(byte) if byte.is_ascii() => source.push(byte.into()),
                Unit::Byte(byte) => source += &format!("\\x{byte:02X}"),
            }
        }
        let mut pieces = source.split("(?&");
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let is_name = |name: &str| {
                !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_')
            };
            // Up to 0.15, logos read the name as Rust does.
            let reference = (piece.split_once(')'))
                .map(|(name, rest)| (name.trim().trim_start_matches("r#"), rest));
            match reference.filter(|(name, _)| is_name(name)) {
                Some((name, rest)) => text.extend([self.subpattern(name, written.span)?, rest]),
                None => text.extend(["(?&", piece]),
            }
            if text.len() as u64 > limits::PATTERN_SIZE {
                return Err(pattern_too_large(written.span));
            }
        }
        Ok(text)
    }

    fn subpattern(&self, name: &str, span: Span) -> Parsed<&str> {
        match self.subpatterns.iter().find(|(known, _)| known.text == name) {
            // The fault of a broken one has been reported.
            Some((_, group)) => Ok(group.as_deref().unwrap_or("(?:_)")),
            None => {
                let known = self.subpatterns.iter().map(|(known, _)| known.text.as_str());
                let help = format!("define it first, with `#[logos(subpattern {name} = \"…\")]`");
                Err(suggest::unknown("subpattern", &Name { text: name.into(), span }, known, &help))
            }
        }
    }
}

fn too_large(span: Span, what: &str, limit: impl std::fmt::Display, unit: &str) -> Diagnostic {
    Diagnostic::error(span, format!("{what} more than the limit of {limit} {unit}"))
}

pub fn pattern_too_large(span: Span) -> Diagnostic {
    let what = "with its subpatterns and counts written out, the pattern has";
    too_large(span, what, limits::PATTERN_SIZE, "characters and operators")
}

/// The bytes of `text`.
pub fn bytes_of(text: &Text) -> Vec<u8> {
    let mut bytes = Vec::new();
    for &unit in &text.units {
        match unit {
            Unit::Char(c) => Encoding::Text.encode(c.into(), &mut bytes),
            Unit::Byte(byte) => bytes.push(byte),
        }
    }
    bytes
}

/// Makes the patterns of `#[token]`. Keywords share their letters, so later stages meet each once.
pub struct Literals {
    encoding: Encoding,
    letters: FxHashMap<(char, Option<Ignored>), Pattern>,
}

impl Literals {
    pub fn new(encoding: Encoding) -> Self {
        Literals { encoding, letters: FxHashMap::default() }
    }

    pub fn pattern(&mut self, text: &Text, ignored: Option<Ignored>) -> (Pattern, Priority) {
        let (bytes, makes_classes) = (bytes_of(text), ignored == Some(Ignored::Case));
        let ignored = ignored.map(|flag| if text.is_bytes { Ignored::AsciiCase } else { flag });
        let mut parts = Vec::new();
        let mut folded = 0;
        for chunk in bytes.utf8_chunks() {
            for c in chunk.valid().chars() {
                folded += usize::from(makes_classes && c.is_alphabetic());
                let letter = self.letters.entry((c, ignored));
                parts.push(letter.or_insert_with(|| cases(c, ignored, self.encoding)).clone());
            }
            let invalid = chunk.invalid().iter();
            parts.extend(invalid.map(|&byte| Pattern::set(RangeSet::single(byte.into()))));
        }
        (Pattern::sequence(parts), Priority::of_token(bytes.len(), folded))
    }
}

fn cases(c: char, ignored: Option<Ignored>, encoding: Encoding) -> Pattern {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    if ignored == Some(Ignored::Case) {
        class.case_fold_simple();
    }
    let pattern = unicode::one_of(unicode::from_class(&class), encoding);
    if ignored == Some(Ignored::AsciiCase) { with_ascii_cases(&pattern) } else { pattern }
}

/// `pattern`, in which each ASCII letter of a set brings its other case.
pub fn with_ascii_cases(pattern: &Pattern) -> Pattern {
    let parts = || pattern.shape().parts().iter().map(with_ascii_cases).collect();
    match pattern.shape() {
        Shape::Set(set) => {
            let ascii = set.intersection(&RangeSet::range(0, 0x7f));
            Pattern::set(set.union(&unicode::fold_case(&ascii, Encoding::Bytes)))
        }
        Shape::Sequence(_) => Pattern::sequence(parts()),
        Shape::Union(_) => Pattern::new(Shape::Union(parts())),
        Shape::Intersection(_) => Pattern::new(Shape::Intersection(parts())),
        Shape::Not(inner) => Pattern::new(Shape::Not(with_ascii_cases(inner))),
        Shape::Repeat { inner, min, max } => with_ascii_cases(inner).repeat(*min, *max),
    }
}
