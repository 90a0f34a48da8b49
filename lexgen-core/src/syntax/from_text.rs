//! A rule file to tokens, split as rustc would split it.
//!
//! `proc-macro2` can do this too, but it stops at the first error without saying what it is, and
//! inside `include_lexer!` its tokens have no positions. What rustc refuses is refused here as
//! well, so a rule file can always be pasted into `lexer!`.

use proc_macro2::Delimiter;

use super::leaves::{Fault, gap, leaf};
use super::respell;
use super::token::{Gap, Group, Kind, Token, brackets, name_rule, too_deep, too_many};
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

pub fn tokenize(text: &str, report: &mut Report) -> Vec<Token> {
    if text.len() > limits::FILE_SIZE {
        report.push(crate::source::too_large());
        return Vec::new();
    }
    if let Some(error) = lex_file(text) {
        report.push(error);
        return Vec::new();
    }
    let offset = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
    let mut tokenizer = Tokenizer { text, offset, open: Vec::new(), tokens: Vec::new() };
    let (mut last_fault, mut faults) = (None, 0);
    for count in 0.. {
        if tokenizer.offset == text.len() && tokenizer.open.is_empty() {
            break;
        }
        if count > limits::TOKENS {
            report.push(too_many(Span::new(tokenizer.offset, tokenizer.offset)));
            return Vec::new();
        }
        if tokenizer.open.len() > limits::NESTING {
            let error = too_deep(Span::new(tokenizer.offset - 1, tokenizer.offset));
            let innermost = tokenizer.open.iter().rev().map(|open| &open.tokens_before);
            let mut named = innermost.filter(|tokens| tokens.iter().any(|t| t.is_punct('=')));
            report.push(name_rule(error, named.next().unwrap_or(&tokenizer.open[0].tokens_before)));
            return Vec::new();
        }
        if let Err(error) = tokenizer.step() {
            let error = tokenizer.recover(error);
            // A second fault in one line and item is mostly the other half of the first.
            let between = last_fault.and_then(|last| text.get(last..error.place.start));
            last_fault = Some(error.place.start);
            faults += 1;
            if between.is_none_or(|text| text.contains([';', '\n'])) {
                report.push(error);
            }
        }
        if faults > limits::ERRORS {
            return Vec::new();
        }
    }
    tokenizer.tokens
}

/// One error in place of the hundreds that a file for lex would give.
fn lex_file(text: &str) -> Option<Diagnostic> {
    let start = text.find("\n%%").map(|end| end + 1).or(text.starts_with("%%").then_some(0))?;
    // In rules, such a line could stand only in a comment or a string.
    let first = gap(text).0;
    let is_plain = first <= start && !text[first..start].contains([';', '=', '"', '#', '/']);
    (text[first..].starts_with('%') || is_plain).then(|| {
        Diagnostic::error(Span::new(start, start + 2), "this is a file for lex or flex")
            .with_help("`lexgen import` translates it")
    })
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
                    Err((length, fault)) => (length, Err(fault)),
                };
                self.offset += length;
                let span = Span::new(start, self.offset);
                let kind = kind.map_err(|Fault { message, help }| {
                    Diagnostic::error(span, message).with_help(help)
                })?;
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
            error = Diagnostic::error(span, message).with_spelling(&spelling);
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
