//! Unicode data, from `regex-syntax`.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use crate::regex::{Encoding, Pattern, RangeSet, Shape};

/// That of every release of `regex-syntax` that the manifest allows.
pub const VERSION: &str = "16.0";

/// The names offered for a misspelt one. Every name that `regex-syntax` knows is accepted.
pub const COMMON_PROPERTIES: &str = "Alphabetic Any ASCII ASCII_Hex_Digit Assigned Cased Dash Diacritic \
    Emoji Emoji_Presentation Extended_Pictographic Hex_Digit ID_Continue ID_Start Ideographic \
    Lowercase Math Pattern_Syntax Pattern_White_Space Quotation_Mark Uppercase White_Space \
    XID_Continue XID_Start Letter Cased_Letter Lowercase_Letter Uppercase_Letter Titlecase_Letter \
    Modifier_Letter Other_Letter Mark Nonspacing_Mark Spacing_Mark Enclosing_Mark Number \
    Decimal_Number Letter_Number Other_Number Punctuation Connector_Punctuation Dash_Punctuation \
    Open_Punctuation Close_Punctuation Initial_Punctuation Final_Punctuation Other_Punctuation \
    Symbol Math_Symbol Currency_Symbol Modifier_Symbol Other_Symbol Separator Space_Separator \
    Line_Separator Paragraph_Separator Control Format Private_Use Unassigned Arabic Armenian \
    Bengali Common Cyrillic Devanagari Ethiopic Georgian Greek Gujarati Gurmukhi Han Hangul Hebrew \
    Hiragana Kannada Katakana Khmer Lao Latin Malayalam Myanmar Sinhala Tamil Telugu Thai Tibetan";

/// About how many characters have another case.
pub const CASED: usize = 3000;

/// The characters of a property, general category or script.
pub fn property(name: &str) -> Option<RangeSet> {
    let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || " _-=:.".contains(c));
    is_name.then(|| class(&format!(r"\p{{{name}}}")))?
}

/// The characters of the `regex` crate's `\w`.
pub fn word_characters(encoding: Encoding) -> RangeSet {
    let pattern = if encoding == Encoding::Text { r"\w" } else { "[0-9A-Za-z_]" };
    class(pattern).unwrap_or_default()
}

fn class(pattern: &str) -> Option<RangeSet> {
    match regex_syntax::parse(pattern).map(Hir::into_kind).ok()? {
        HirKind::Class(Class::Unicode(class)) => Some(from_class(&class)),
        // How `regex-syntax` spells classes of one character and of none.
        HirKind::Literal(text) => {
            Some(str::from_utf8(&text.0).ok()?.chars().map(u32::from).collect())
        }
        HirKind::Class(Class::Bytes(_)) => Some(RangeSet::default()),
        _ => None,
    }
}

pub fn from_class(class: &ClassUnicode) -> RangeSet {
    let ranges = class.iter().map(|range| (u32::from(range.start()), u32::from(range.end())));
    ranges.collect::<RangeSet>().intersection(&Encoding::Text.universe())
}

fn character_ranges(set: &RangeSet) -> impl Iterator<Item = (char, char)> {
    set.ranges().iter().filter_map(|&(first, last)| char::from_u32(first).zip(char::from_u32(last)))
}

/// `set` with the other cases of its characters: by simple case folding, or in ASCII for bytes.
pub fn fold_case(set: &RangeSet, encoding: Encoding) -> RangeSet {
    if encoding == Encoding::Bytes {
        let letters = set.values().filter(|&byte| (byte as u8).is_ascii_alphabetic());
        return set.union(&letters.map(|letter| letter ^ 0x20).collect());
    }
    // Folding visits each character that it is given.
    static WITH_CASES: LazyLock<RangeSet> =
        LazyLock::new(|| class(r"\p{Changes_When_Casemapped}").unwrap_or_default());
    let cased = set.intersection(&WITH_CASES);
    let ranges = character_ranges(&cased).map(|(first, last)| ClassUnicodeRange::new(first, last));
    let mut class = ClassUnicode::new(ranges);
    class.case_fold_simple();
    set.union(&from_class(&class))
}

/// Matches one character of `set`, which for bytes means its UTF-8 encoding.
pub fn one_of(set: RangeSet, encoding: Encoding) -> Pattern {
    if encoding == Encoding::Text || set.ranges().iter().all(|&(_, last)| last < 0x80) {
        return Pattern::set(set);
    }
    let sequences =
        character_ranges(&set).flat_map(|(first, last)| Utf8Sequences::new(first, last));
    let alternatives = sequences.map(|sequence| {
        let bytes = sequence
            .as_slice()
            .iter()
            .map(|byte| RangeSet::range(byte.start.into(), byte.end.into()));
        Pattern::sequence(bytes.map(Pattern::set).collect())
    });
    Pattern::new(Shape::Union(alternatives.collect()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_data_is_of_the_stated_version() {
        assert_eq!(property(&format!("Age={VERSION}")).map(|it| it.contains(0x1c89)), Some(true));
        assert_eq!(
            property("Assigned").unwrap().difference(&property(&format!("Age={VERSION}")).unwrap()),
            RangeSet::default()
        );
    }

    #[test]
    fn every_suggestion_is_a_property() {
        for name in COMMON_PROPERTIES.split(' ') {
            assert!(!property(name).unwrap().is_empty(), "{name}");
        }
    }

    #[test]
    fn folding_misses_no_character_that_has_cases() {
        for value in (0..0x2_0000).filter_map(char::from_u32) {
            let mut expected = ClassUnicode::new([ClassUnicodeRange::new(value, value)]);
            expected.case_fold_simple();
            if expected.ranges() != [ClassUnicodeRange::new(value, value)] {
                let folded = fold_case(&RangeSet::single(value.into()), Encoding::Text);
                assert_eq!(folded, from_class(&expected), "{value:?}");
            }
        }
    }
}
