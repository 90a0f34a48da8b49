//! Reads bracketed classes.

use super::ByteSet;
use super::input::Input;
use crate::flex::ImportError;
use crate::flex::source::decode;

pub fn parse_class(input: &mut Input, caseless: bool) -> Result<ByteSet, ImportError> {
    if !input.eat("[") {
        return Err(input.error("expected a class in brackets after `{-}` or `{+}`"));
    }
    let negated = input.eat("^");
    // In first place, `]` and `-` are plain members.
    let mut set = member(input, caseless)?;
    while !input.eat("]") {
        if at_range_dash(input) {
            return Err(
                input.error("this `-` has no character before it to begin a range; write `\\-`")
            );
        }
        set = set | member(input, caseless)?;
    }
    Ok(if negated { !set } else { set })
}

fn at_range_dash(input: &Input) -> bool {
    input.at("-") && !matches!(input.peek(1), Some(b']' | b'\n') | None)
}

fn member(input: &mut Input, caseless: bool) -> Result<ByteSet, ImportError> {
    if let Some(length) = posix_length(input) {
        let spelling = decode(&input.take(length));
        return posix_class(&spelling[2..length - 2].to_ascii_lowercase(), caseless)
            .ok_or_else(|| input.error(format!("unknown class `{spelling}`")));
    }
    let character = |input: &mut Input| {
        input.character().ok_or_else(|| input.error("this class has no closing `]`"))
    };
    let first = character(input)?;
    let mut last = first;
    if at_range_dash(input) {
        input.bump();
        if posix_length(input).is_some() {
            return Err(input.error("a range cannot end in a named class"));
        }
        last = character(input)?;
    }
    if first > last {
        let (first, last) = (first.escape_ascii(), last.escape_ascii());
        return Err(input.error(format!("the range `{first}-{last}` runs backwards")));
    }
    // flex folds the ends of a range, not its members: `[@-C]` does not gain `a`.
    let folds = caseless && first.is_ascii_alphabetic() && last.is_ascii_alphabetic();
    let other_case = if folds { ByteSet::of(first ^ 0x20..=last ^ 0x20) } else { ByteSet::EMPTY };
    Ok(ByteSet::of(first..=last) | other_case)
}

/// The length of the `[:name:]` or `[:^name:]` that comes next.
fn posix_length(input: &Input) -> Option<usize> {
    let start = input.at("[:").then(|| if input.at("[:^") { 3 } else { 2 })?;
    let end = start + input.ahead().skip(start).take_while(u8::is_ascii_alphabetic).count();
    (end > start && input.ahead().skip(end).take(2).eq(*b":]")).then_some(end + 2)
}

fn posix_class(name: &str, caseless: bool) -> Option<ByteSet> {
    let is_member: fn(&u8) -> bool = match name.trim_start_matches('^') {
        // flex calls these ambiguous, and leaves them out.
        "lower" | "upper" if caseless && name.starts_with('^') => return Some(ByteSet::EMPTY),
        "lower" | "upper" if caseless => u8::is_ascii_alphabetic,
        "alnum" => u8::is_ascii_alphanumeric,
        "alpha" => u8::is_ascii_alphabetic,
        "blank" => |byte| matches!(byte, b' ' | b'\t'),
        "cntrl" => u8::is_ascii_control,
        "digit" => u8::is_ascii_digit,
        "graph" => u8::is_ascii_graphic,
        "lower" => u8::is_ascii_lowercase,
        "print" => |byte| matches!(byte, b' '..=b'~'),
        "punct" => u8::is_ascii_punctuation,
        "space" => |byte| matches!(byte, b' ' | b'\t'..=b'\r'),
        "upper" => u8::is_ascii_uppercase,
        "xdigit" => u8::is_ascii_hexdigit,
        _ => return None,
    };
    let set = ByteSet::of((0..=u8::MAX).filter(is_member));
    Some(if name.starts_with('^') { !set } else { set })
}
