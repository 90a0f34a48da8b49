//! The pieces of a rule file that hold no brackets: comments, words, literals and numbers.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::token::{Gap, Kind};

/// What is wrong with a stretch of text.
pub struct Fault {
    pub message: String,
    pub help: &'static str,
}

/// The length of what was read, with the token or the fault.
type Read = Result<(usize, Kind), (usize, Fault)>;

const QUOTE_IT: &str = "put literal text between quotes";

fn fault(length: usize, message: impl Into<String>, help: &'static str) -> Read {
    Err((length, Fault { message: message.into(), help }))
}

/// The length of the white space and plain comments that `text` starts with.
pub fn gap(text: &str) -> (usize, Gap) {
    let is_space = |c| {
        matches!(
            c,
            '\t'..='\r' | ' ' | '\u{85}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}'
        )
    };
    let mut rest = text.trim_start_matches(is_space);
    let mut gap = if rest.len() < text.len() { Gap::Space } else { Gap::None };
    while let Some(length) = comment(rest).filter(|&length| doc(&rest[..length]).is_none()) {
        rest = rest[length..].trim_start_matches(is_space);
        gap = Gap::Comment;
    }
    (text.len() - rest.len(), gap)
}

/// The length of the whole comment that `text` starts with.
fn comment(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find(['\n', '\r']).unwrap_or(text.len()));
    }
    let (mut depth, mut offset) = (1, text.starts_with("/*").then_some(2)?);
    while depth > 0 {
        (depth, offset) = match text.as_bytes().get(offset..offset + 2)? {
            b"/*" => (depth + 1, offset + 2),
            b"*/" => (depth - 1, offset + 2),
            _ => (depth, offset + 1),
        };
    }
    Some(offset)
}

/// The text of `comment`, if it documents the item after it.
fn doc(comment: &str) -> Option<&str> {
    match comment.strip_prefix("///") {
        Some(line) => (!line.starts_with('/')).then_some(line),
        None => comment.strip_prefix("/**")?.strip_suffix("*/").filter(|s| !s.starts_with('*')),
    }
    .filter(|_| comment != "/***/")
}

/// The token that `rest` starts with, and its length. `first` is the first character.
pub fn leaf(rest: &str, first: char) -> Read {
    if let Some(length) = comment(rest) {
        let text = doc(&rest[..length]).unwrap_or_default();
        return Ok((length, Kind::Doc(text.replace("\r\n", "\n"))));
    }
    let refuse = |message: &str, help| fault(first.len_utf8(), message, help);
    match first {
        '/' if rest.starts_with("/*") => {
            fault(rest.len(), "this comment never ends", "comments nest, so each `/*` needs a `*/`")
        }
        '"' | '\'' => quoted(rest, 0),
        '0'..='9' => number(rest),
        '#' if rest[1..].starts_with(['#', '"']) => {
            refuse(&format!("`{}` is reserved in Rust", &rest[..2]), QUOTE_IT)
        }
        _ if first == '_' || is_xid_start(first) => word(rest),
        '\\' => refuse(
            "a backslash is allowed only between quotes",
            r#"write `'\n'` for an escape, or `regex(r"\d+")` for a regular expression"#,
        ),
        '`' => refuse("a backtick is allowed only between quotes", "the quotes are `'` and `\"`"),
        '‘' | '’' | '“' | '”' => {
            refuse(&format!("`{first}` is a typographic quote"), "write `'` or `\"`")
        }
        _ if first.is_ascii_punctuation() => Ok((1, Kind::Punct(first))),
        _ => refuse(
            &format!("{first:?} (U+{:04X}) is allowed only between quotes", u32::from(first)),
            "quote it, or remove it",
        ),
    }
}

pub fn word_length(text: &str) -> usize {
    text.find(|c| !is_xid_continue(c)).unwrap_or(text.len())
}

fn starts_word(text: &str) -> bool {
    text.starts_with(|c| c == '_' || is_xid_start(c))
}

fn word(rest: &str) -> Read {
    let mut length = word_length(rest);
    let (prefix, after) = rest.split_at(length);
    match (prefix, after.chars().next()) {
        ("r", Some('#')) if starts_word(&after[1..]) => length += 1 + word_length(&after[1..]),
        ("r" | "br" | "cr", Some('"' | '#')) | ("b", Some('\'')) | ("b" | "c", Some('"')) => {
            return quoted(rest, length);
        }
        (_, Some(c @ ('"' | '\'' | '#'))) => {
            let message = format!("`{prefix}` directly before `{c}` is a reserved prefix");
            return fault(length, message, "put a space between them");
        }
        _ => {}
    }
    Ok((length, Kind::Word(rest[..length].into())))
}

/// Reads a literal whose quote, or whose first `#`, is at `open`; or the `'` of a lifetime.
fn quoted(rest: &str, open: usize) -> Read {
    let line = || rest.find(['\n', '\r']).unwrap_or(rest.len());
    let (prefix, body) = rest.split_at(open);
    let length = if prefix.ends_with('r') {
        let hashes = body.len() - body.trim_start_matches('#').len();
        let closer = format!("\"{}", &body[..hashes]);
        let inside = body[hashes..].strip_prefix('"');
        inside.and_then(|inside| inside.find(&closer)).map(|end| end + 2 * closer.len())
    } else if let Some(inside) = body.strip_prefix('\'') {
        if starts_word(inside) && !inside[word_length(inside)..].starts_with('\'') && open == 0 {
            return Ok((1, Kind::Punct('\'')));
        }
        closing_quote(inside, '\'').filter(|&end| !inside[..end].contains('\n')).map(|end| end + 2)
    } else {
        closing_quote(&body[1..], '"').map(|end| end + 2)
    };
    let Some(mut end) = length.map(|length| open + length) else {
        let help = "single quotes hold one character, and double quotes any text";
        return fault(line(), "this quote is never closed", help);
    };
    if starts_word(&rest[end..]) {
        end += word_length(&rest[end..]);
    }
    Ok((end, Kind::Quoted(rest[..end].replace("\r\n", "\n"))))
}

fn closing_quote(inside: &str, quote: char) -> Option<usize> {
    let mut escaped = false;
    inside.find(|c| {
        let closes = c == quote && !escaped;
        escaped = c == '\\' && !escaped;
        closes
    })
}

fn number(rest: &str) -> Read {
    let digits = |from: usize, radix| {
        let tail = &rest[from..];
        from + tail.find(|c: char| c != '_' && !c.is_digit(radix)).unwrap_or(tail.len())
    };
    let has_digit = |from: usize, to: usize| rest[from..to].contains(|c| c != '_');
    let radix = match rest.get(..2) {
        Some("0b") => 2,
        Some("0o") => 8,
        Some("0x") => 16,
        _ => 10,
    };
    let start = if radix == 10 { 0 } else { 2 };
    let mut end = digits(start, radix.max(10));
    let mut valid = has_digit(start, end) && digits(start, radix) == end;
    let integer_end = end;
    if rest[end..]
        .strip_prefix('.')
        .is_some_and(|tail| !tail.starts_with('.') && !starts_word(tail))
    {
        end = digits(end + 1, 10);
    }
    if rest[end..].starts_with(['e', 'E']) {
        let exponent = end + 1 + usize::from(rest[end + 1..].starts_with(['+', '-']));
        end = digits(exponent, 10);
        valid &= has_digit(exponent, end);
    }
    valid &= radix == 10 || end == integer_end;
    end += if starts_word(&rest[end..]) { word_length(&rest[end..]) } else { 0 };
    if valid {
        Ok((end, Kind::Number(rest[..end].into())))
    } else {
        fault(end, format!("`{}` looks like a malformed number", &rest[..end]), QUOTE_IT)
    }
}
