//! Spells characters, strings and classes so that they are Rust tokens too.

use std::ops::RangeInclusive;

use crate::flex::pattern::ByteSet;

pub fn character(byte: u8) -> String {
    quoted(&[byte], '\'')
}

/// A character literal for one byte, and a string for any other number.
pub fn text(bytes: &[u8]) -> String {
    quoted(bytes, if bytes.len() == 1 { '\'' } else { '"' })
}

fn quoted(bytes: &[u8], quote: char) -> String {
    let mut literal = String::from(if bytes.is_ascii() { "" } else { "b" });
    literal.push(quote);
    for &byte in bytes {
        match byte {
            b'\'' | b'"' if char::from(byte) != quote => literal.push(char::from(byte)),
            0 => literal += "\\0",
            _ => literal.extend(byte.escape_ascii().map(char::from)),
        }
    }
    literal.push(quote);
    literal
}

/// Without `bytes`, `set` has all of the bytes above 0x7F or none, and they stand for the
/// characters beyond ASCII.
pub fn class(set: ByteSet, bytes: bool) -> String {
    let negate =
        if bytes { (!set).ranges().len() < set.ranges().len() } else { set.contains(0x80) };
    match set {
        ByteSet::ALL => "any".into(),
        ByteSet::EMPTY => "(any - any)".into(),
        _ if set == !ByteSet::of(*b"\n") => ".".into(),
        _ if negate => match members(!set) {
            // White space may stand only beside a quoted element.
            members if members.chars().nth(1) == Some('-') && !members.starts_with(['\'', '"']) => {
                format!("[^{members}]")
            }
            members => format!("[^ {members}]"),
        },
        _ => format!("[{}]", members(set)),
    }
}

/// Ranges of letters and digits are bare; all else is quoted. Digits come after letters, since
/// `0-9e` is not a Rust token.
fn members(set: ByteSet) -> String {
    let is_long = |range: &RangeInclusive<u8>| range.end() - range.start() >= 2;
    let mut bare = String::new();
    let mut rest = set;
    for kind in [b'a'..=b'z', b'A'..=b'Z', b'0'..=b'9'] {
        for range in (set & ByteSet::of(kind)).ranges().into_iter().filter(is_long) {
            bare.extend([char::from(*range.start()), '-', char::from(*range.end())]);
            rest = rest & !ByteSet::of(range);
        }
    }
    if !bare.is_empty() && rest.contains(b'_') {
        bare.push('_');
        rest = rest & !ByteSet::of(*b"_");
    }

    let (mut singles, mut ranges) = (Vec::new(), Vec::new());
    for range in rest.ranges() {
        // Few people know what lies between `*` and `/`, or between `\t` and `\r`.
        let is_legible = range.clone().all(|b| matches!(b, b'\t'..=b'\r' | b' '..=b'~'));
        if is_long(&range) && !is_legible {
            ranges.push(format!("{}-{}", character(*range.start()), character(*range.end())));
        } else {
            singles.extend(range);
        }
    }
    let singles = (!singles.is_empty()).then(|| text(&singles));
    let bare = (!bare.is_empty()).then_some(bare);
    bare.into_iter().chain(singles).chain(ranges).collect::<Vec<_>>().join(" ")
}
