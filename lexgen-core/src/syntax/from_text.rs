//! A rule file to tokens, split as rustc would split it.
//!
//! `proc-macro2` can do this too, but it stops at the first error without saying what it is, and
//! inside `include_lexer!` its tokens have no positions. What rustc refuses is refused here as
//! well, so a rule file can always be pasted into `lexer!`.

use proc_macro2::Delimiter;
use unicode_ident::{is_xid_continue, is_xid_start};

use super::respell;
use super::token::{Gap, Group, Kind, Token, brackets, name_rule, too_deep};
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::limits;

/// A group whose closing bracket is still to come.
struct Open {
    delimiter: Delimiter,
    start: usize,
    gap_before: Gap,
    tokens_before: Vec<Token>,
}

struct Tokenizer<'a> {
    text: &'a str,
    offset: usize,
    open: Vec<Open>,
    tokens: Vec<Token>,
}

/// The length of the faulty text, and what is wrong with it.
type Fault = (usize, String);

pub fn tokenize(text: &str, report: &mut Report) -> Vec<Token> {
    if text.len() > limits::FILE_SIZE {
        report.push(crate::source::too_large());
        return Vec::new();
    }
    let offset = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
    let mut tokenizer = Tokenizer { text, offset, open: Vec::new(), tokens: Vec::new() };
    while tokenizer.offset < text.len() || !tokenizer.open.is_empty() {
        if tokenizer.open.len() > limits::NESTING {
            let error = too_deep(Span::new(tokenizer.offset - 1, tokenizer.offset));
            let innermost = tokenizer.open.iter().rev().map(|open| &open.tokens_before);
            let mut named = innermost.filter(|tokens| tokens.iter().any(|t| t.is_punct('=')));
            report.push(name_rule(error, named.next().unwrap_or(&tokenizer.open[0].tokens_before)));
            return Vec::new();
        }
        if let Err(error) = tokenizer.step() {
            report.push(tokenizer.recover(error));
        }
        if report.is_full() {
            return Vec::new();
        }
    }
    tokenizer.tokens
}

impl Tokenizer<'_> {
    fn step(&mut self) -> Result<(), Diagnostic> {
        let (length, gap_before) = gap(&self.text[self.offset..]);
        self.offset += length;
        let (start, rest) = (self.offset, &self.text[self.offset..]);
        let opening = match rest.chars().next() {
            Some('(') => Delimiter::Parenthesis,
            Some('[') => Delimiter::Bracket,
            Some('{') => Delimiter::Brace,
            None if self.open.is_empty() => return Ok(()),
            closing @ (None | Some(')' | ']' | '}')) => return self.close(closing, gap_before),
            Some(first) => {
                let (length, kind) = match leaf(rest, first) {
                    Ok((length, kind)) => (length, Ok(kind)),
                    Err((length, message)) => (length, Err(message)),
                };
                self.offset += length;
                let span = Span::new(start, self.offset);
                let kind = kind.map_err(|message| Diagnostic::error(span, message))?;
                self.tokens.push(Token { kind, span, gap_before, original: None });
                return Ok(());
            }
        };
        let tokens_before = std::mem::take(&mut self.tokens);
        self.open.push(Open { delimiter: opening, start, gap_before, tokens_before });
        self.offset += 1;
        Ok(())
    }

    fn close(&mut self, found: Option<char>, gap_before_close: Gap) -> Result<(), Diagnostic> {
        let closes = |open: &Open| brackets(open.delimiter).map(|pair| pair.1) == found;
        let close = Span::new(self.offset, self.offset + usize::from(found.is_some()));
        if let Some(open) = self.open.pop_if(|open| closes(open)) {
            let tokens = std::mem::replace(&mut self.tokens, open.tokens_before);
            let group = Group { delimiter: open.delimiter, tokens, gap_before_close, close };
            let (span, gap_before) = (Span::new(open.start, close.end), open.gap_before);
            self.tokens.push(Token { kind: Kind::Group(group), span, gap_before, original: None });
            self.offset = close.end;
            return Ok(());
        }
        let stray = found.filter(|_| !self.open.iter().any(closes));
        let (span, problem) = match (stray, self.open.last()) {
            (None, Some(open)) => (Span::new(open.start, open.start + 1), "is never closed"),
            _ => (close, "closes nothing"),
        };
        self.offset += usize::from(stray.is_some());
        let bracket = &self.text[span.start..span.end];
        Err(Diagnostic::error(span, format!("this `{bracket}` {problem}"))
            .with_help(format!("the character itself is written `'{bracket}'`")))
    }

    /// Leaves an invalid token in place of the faulty text, and returns the error to report.
    fn recover(&mut self, mut error: Diagnostic) -> Diagnostic {
        if let Some((level, span, spelling)) = self.enclosing_lex_class(error.place) {
            self.open.truncate(level + 1);
            self.tokens = self.open.pop().map(|open| open.tokens_before).unwrap_or_default();
            self.offset = span.end;
            let message = format!("Rust cannot read this class: {}", error.message());
            error = Diagnostic::error(span, message).with_help(format!("write `{spelling}`"));
        } else if let Some(open) = self.open.pop_if(|open| open.start == error.place.start) {
            // The rules that the unclosed bracket swallowed are still worth reading.
            let inside = std::mem::replace(&mut self.tokens, open.tokens_before);
            self.push_invalid(error.place);
            self.tokens.extend(inside);
            return error;
        }
        self.push_invalid(error.place);
        error
    }

    fn push_invalid(&mut self, span: Span) {
        let gap_before = Gap::Unknown;
        self.tokens.push(Token { kind: Kind::Invalid, span, gap_before, original: None });
    }

    /// The open `[`, if it starts a class that lex could read and that the fault arose from.
    fn enclosing_lex_class(&self, fault: Span) -> Option<(usize, Span, String)> {
        let level = self.open.iter().rposition(|open| open.delimiter == Delimiter::Bracket)?;
        let start = self.open[level].start;
        let line = self.text[start..].lines().next()?;
        let (length, spelling) = respell::lex_class(line)?;
        // A stray quote swallows the `]`, so that the fault shows only later.
        let class = &line[..length];
        let stray_quote = ['"', '\''].iter().any(|&quote| class.matches(quote).count() == 1);
        let bare = !class.contains(['"', '\'']);
        let arose_here = stray_quote || class.contains("//") || class.contains("/*");
        (arose_here || bare && fault.start < start + length)
            .then(|| (level, Span::new(start, start + length), spelling))
    }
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

fn leaf(rest: &str, first: char) -> Result<(usize, Kind), Fault> {
    if let Some(length) = comment(rest) {
        let text = doc(&rest[..length]).unwrap_or_default();
        return Ok((length, Kind::Doc(text.replace("\r\n", "\n"))));
    }
    let message = match first {
        '/' if rest.starts_with("/*") => {
            return Err((rest.len(), "this comment never ends".into()));
        }
        '"' | '\'' => return quoted(rest, 0),
        '0'..='9' => return number(rest),
        _ if first == '_' || is_xid_start(first) => return word(rest),
        '\\' => "a backslash is allowed only between quotes".into(),
        '`' => "a backtick is allowed only between quotes".into(),
        '‘' | '’' | '“' | '”' => {
            format!("`{first}` is a typographic quote; write `'` or `\"`")
        }
        _ if first.is_ascii_punctuation() => return Ok((1, Kind::Punct(first))),
        _ => format!("{first:?} (U+{:04X}) is allowed only between quotes", u32::from(first)),
    };
    Err((first.len_utf8(), message))
}

fn word_length(text: &str) -> usize {
    text.find(|c| !is_xid_continue(c)).unwrap_or(text.len())
}

fn starts_word(text: &str) -> bool {
    text.starts_with(|c| c == '_' || is_xid_start(c))
}

fn word(rest: &str) -> Result<(usize, Kind), Fault> {
    let mut length = word_length(rest);
    let (prefix, after) = rest.split_at(length);
    match (prefix, after.chars().next()) {
        ("r", Some('#')) if starts_word(&after[1..]) => length += 1 + word_length(&after[1..]),
        ("r" | "br" | "cr", Some('"' | '#')) | ("b", Some('\'')) | ("b" | "c", Some('"')) => {
            return quoted(rest, length);
        }
        (_, Some(c @ ('"' | '\'' | '#'))) => {
            return Err((length, format!("`{prefix}` directly before `{c}` is a reserved prefix")));
        }
        _ => {}
    }
    Ok((length, Kind::Word(rest[..length].into())))
}

/// Reads a literal whose quote, or whose first `#`, is at `open`; or the `'` of a lifetime.
fn quoted(rest: &str, open: usize) -> Result<(usize, Kind), Fault> {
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
    let mut end =
        open + length.ok_or_else(|| (line(), "this quote is never closed".to_string()))?;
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

fn number(rest: &str) -> Result<(usize, Kind), Fault> {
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
        Err((end, format!("`{}` looks like a malformed number", &rest[..end])))
    }
}
