//! Quoted text, classes and Unicode properties as sets of characters.

use super::{Lowered, Scope};
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::limits;
use crate::regex::{Encoding, Pattern, RangeSet};
use crate::rules::unicode;
use crate::syntax::tree::{self, Name, Unit};

impl<'t> Scope<'t> {
    fn set(&mut self, set: RangeSet, nocase: bool) -> Pattern {
        let build = |(set, nocase): &(RangeSet, bool)| {
            Pattern::set(if *nocase { unicode::fold_case(set, self.encoding) } else { set.clone() })
        };
        self.sets.entry((set, nocase)).or_insert_with_key(build).clone()
    }

    pub(super) fn negated(&self, class: &Pattern) -> Pattern {
        Pattern::set(self.encoding.universe().difference(&class.as_set().unwrap_or_default()))
    }

    pub(super) fn literal(&mut self, units: &[Unit], nocase: bool, span: Span) -> Lowered<Pattern> {
        if units.len() as u64 > limits::PATTERN_SIZE {
            return Err(super::too_large(span));
        }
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

    pub(super) fn class(
        &mut self,
        class: &tree::Class,
        nocase: bool,
        span: Span,
    ) -> Lowered<Pattern> {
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
        if nocase && !self.sets.contains_key(&(set.clone(), true)) {
            self.spend(set.len().min(unicode::CASED), span)?;
        }
        // Folded before it is negated, so that `nocase([^a])` matches neither `a` nor `A`.
        let positive = self.set(set.intersection(&self.encoding.universe()), nocase);
        Ok(if class.negated { self.negated(&positive) } else { positive })
    }

    pub(super) fn property(&mut self, name: &'t str, nocase: bool, span: Span) -> Lowered<Pattern> {
        if let Some(known) = self.properties.get(&(name, nocase)) {
            return Ok(known.clone());
        }
        let mut set = unicode::property(name).ok_or_else(|| unknown_property(name, span))?;
        // For bytes, each range becomes sequences of sets.
        let weight = if self.encoding == Encoding::Text { 4 } else { 100 };
        self.spend(weight * set.ranges().len() + usize::from(nocase) * unicode::CASED, span)?;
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
}

fn unknown_property(name: &str, span: Span) -> Diagnostic {
    let help = "name a property, general category or script, such as `XID_Start`, `Lu` or `Greek`";
    let name = tree::Name { text: name.into(), span };
    let known = unicode::COMMON_PROPERTIES.split(' ');
    let error = crate::suggest::unknown("Unicode property", &name, known, help);
    // The span is that of the whole call.
    match error.fix().map(|(_, meant)| format!("unicode({meant})")) {
        Some(call) => error.with_fix(span, call),
        None => error,
    }
}
