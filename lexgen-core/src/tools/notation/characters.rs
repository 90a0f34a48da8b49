//! Characters and classes, spelled out.

use crate::regex::{Encoding, RangeSet};

/// What may stand bare in a class. In this order no two neighbours make a token that rustc
/// refuses, as `9e` is.
const BARE: [(u8, u8); 4] = [(b'a', b'z'), (b'A', b'Z'), (b'0', b'9'), (b'_', b'_')];

/// A character or a byte as a literal of the rule language.
pub fn quoted(value: u32, encoding: Encoding) -> String {
    match char::from_u32(value).filter(|c| c.is_ascii() || encoding == Encoding::Text) {
        Some(c) => format!("{c:?}"),
        None => format!(r"b'\x{value:02x}'"),
    }
}

/// Characters or bytes as one literal of the rule language.
pub fn literal(values: &[u32], encoding: Encoding) -> String {
    if let [only] = *values {
        return quoted(only, encoding);
    }
    let mut bytes = Vec::new();
    values.iter().for_each(|&value| encoding.encode(value, &mut bytes));
    encoding.quote(&bytes)
}

/// Whether to negate, and the ranges to list: the shorter way, but never an empty list.
fn listing(set: &RangeSet, encoding: Encoding) -> (bool, Vec<(u32, u32)>) {
    let others = encoding.universe().difference(set);
    let is_negated =
        set.is_empty() || !others.is_empty() && others.ranges().len() < set.ranges().len();
    let ranges = if is_negated { &others } else { set }.ranges().iter();
    let pieces = |&(first, last): &(u32, u32)| match last - first {
        1 => vec![(first, first), (last, last)],
        _ => vec![(first, last)],
    };
    (is_negated, ranges.flat_map(pieces).collect())
}

/// `set` in the rule language.
pub fn class(set: &RangeSet, encoding: Encoding) -> String {
    if *set == encoding.universe() {
        return "any".into();
    }
    let (is_negated, mut ranges) = listing(set, encoding);
    match ranges[..] {
        [(first, last)] if first == last && !is_negated => return quoted(first, encoding),
        _ => {}
    }
    let mut bare = String::new();
    for (low, high) in BARE {
        let is_within = |range: &mut (u32, u32)| range.0 >= low.into() && range.1 <= high.into();
        for (first, last) in ranges.extract_if(.., is_within) {
            bare.push(char::from(first as u8));
            if first < last {
                bare.extend(['-', char::from(last as u8)]);
            }
        }
    }
    let singles: Vec<_> =
        ranges.extract_if(.., |range| range.0 == range.1).map(|range| range.0).collect();
    let gap = if bare.is_empty() { " " } else { "" };
    let mut elements = Vec::from_iter((!bare.is_empty()).then_some(bare));
    elements.extend((!singles.is_empty()).then(|| literal(&singles, encoding)));
    for (first, last) in ranges {
        elements.push(format!("{}-{}", quoted(first, encoding), quoted(last, encoding)));
    }
    let elements = elements.join(" ");
    if is_negated { format!("[^{gap}{elements}]") } else { format!("[{elements}]") }
}

/// A character or a byte in the `regex` crate's syntax, inside a class or outside.
pub fn regex_character(value: u32, encoding: Encoding) -> String {
    match char::from_u32(value).filter(|c| c.is_ascii() || encoding == Encoding::Text) {
        Some(c) if regex_syntax::is_meta_character(c) => format!(r"\{c}"),
        Some(c @ ('\t' | '\n' | '\r')) => c.escape_debug().to_string(),
        Some(c) if c.is_ascii_graphic() || c.escape_debug().len() == 1 => c.into(),
        _ if value <= 0xff => format!(r"\x{value:02X}"),
        _ => format!(r"\x{{{value:X}}}"),
    }
}

/// `set` in the `regex` crate's syntax.
pub fn regex_class(set: &RangeSet, encoding: Encoding) -> String {
    match *set.ranges() {
        [(first, last)] if first == last => regex_character(first, encoding),
        _ => regex_brackets(set, encoding),
    }
}

/// As [`regex_class`], always in brackets.
pub fn regex_brackets(set: &RangeSet, encoding: Encoding) -> String {
    if set.is_empty() || *set == encoding.universe() {
        return if set.is_empty() { r"[^\s\S]" } else { r"[\s\S]" }.into();
    }
    let (is_negated, ranges) = listing(set, encoding);
    let mut text = String::from(if is_negated { "[^" } else { "[" });
    for (first, last) in ranges {
        text += &regex_character(first, encoding);
        if first < last {
            text += &format!("-{}", regex_character(last, encoding));
        }
    }
    text + "]"
}
