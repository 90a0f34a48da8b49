//! A position in a list of tokens.

use proc_macro2::Delimiter;

use super::token::{Gap, Group, Kind, Token};
use super::tree::Name;
use super::words::ITEM_WORDS;
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;

pub type Parsed<T> = Result<T, Diagnostic>;

#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    pub rest: &'t [Token],
    /// The last token taken; at first, a place for errors about missing tokens.
    pub last: Span,
}

impl<'t> Cursor<'t> {
    pub fn new(rest: &'t [Token], last: Span) -> Self {
        Cursor { rest, last }
    }

    pub fn inside(group: &'t Group) -> Self {
        Cursor::new(&group.tokens, group.close)
    }

    pub fn peek(&self) -> Option<&'t Token> {
        self.rest.first()
    }

    pub fn peek_word(&self) -> Option<&'t str> {
        self.peek()?.word()
    }

    /// The span of the next token, or of the last where there is none.
    pub fn span(&self) -> Span {
        self.peek().map_or(self.last, |token| token.span)
    }

    pub fn take(&mut self, count: usize) -> &'t [Token] {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.rest = rest;
        self.last = taken.last().map_or(self.last, |token| token.span);
        taken
    }

    /// Whether the operator `symbols` is next.
    pub fn at(&self, symbols: &str) -> bool {
        symbols.chars().enumerate().all(|(index, c)| {
            self.rest.get(index).is_some_and(|token| {
                token.is_punct(c)
                    && (index == 0 || matches!(token.gap_before, Gap::None | Gap::Unknown))
            })
        })
    }

    pub fn eat(&mut self, symbols: &str) -> bool {
        self.at(symbols) && !self.take(symbols.len()).is_empty()
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.peek_word() == Some(word) && !self.take(1).is_empty()
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<&'t Group> {
        let group = self.peek()?.group(delimiter)?;
        self.take(1);
        Some(group)
    }

    pub fn expect(&mut self, symbols: &str) -> Parsed<()> {
        if self.eat(symbols) { Ok(()) } else { Err(self.expected(&format!("`{symbols}`"))) }
    }

    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        let word = self.peek_word().ok_or_else(|| self.expected(what))?;
        self.take(1);
        if word.len() > limits::NAME_LENGTH {
            let message =
                format!("a name is longer than the limit of {} bytes", limits::NAME_LENGTH);
            return Err(Diagnostic::limit(self.last, message));
        }
        Ok(Name { text: word.strip_prefix("r#").unwrap_or(word).into(), span: self.last })
    }

    /// Reads a decimal number; one too large for `usize` reads as `usize::MAX`.
    pub fn number(&mut self) -> Parsed<usize> {
        let digits = match self.peek().map(|token| &token.kind) {
            Some(Kind::Number(text)) => text.replace('_', ""),
            _ => String::new(),
        };
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected("a whole number"));
        }
        self.take(1);
        Ok(digits.parse().unwrap_or(usize::MAX))
    }

    /// Parses the whole of the parentheses that come next.
    pub fn arguments<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let group = self.eat_group(Delimiter::Parenthesis).ok_or_else(|| self.expected("`(`"))?;
        Cursor::inside(group).whole("`)`", parse)
    }

    /// Parses all that is left; `end` names what should follow.
    pub fn whole<T>(mut self, end: &str, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let value = parse(&mut self)?;
        if self.rest.is_empty() { Ok(value) } else { Err(self.expected(end)) }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let message = match self.peek() {
            Some(token) => format!("expected {what}, found {}", token.describe()),
            None => format!("expected {what}"),
        };
        Diagnostic::error(self.span(), message)
    }

    /// Whether a `,` stands where the `;` belongs.
    pub fn at_comma_before_item(&self) -> bool {
        let mut after = *self;
        after.eat(",") && (after.rest.is_empty() || after.at_item())
    }

    /// Whether a new item seems to start here, which tells a missing `;` from other mistakes.
    pub fn at_item(&self) -> bool {
        let after = Cursor::new(self.rest.get(1..).unwrap_or_default(), self.last);
        match self.peek().map(|token| &token.kind) {
            Some(Kind::Word(word)) => {
                ITEM_WORDS.contains(&word.as_str()) && !after.at("@")
                    || after.at("=") && !after.at("=>") && !after.at("==")
                    || after.at(":") && !after.at("::")
            }
            Some(Kind::Punct('#')) => {
                after.peek().is_some_and(|token| token.group(Delimiter::Bracket).is_some())
            }
            Some(Kind::Doc(_)) => true,
            _ => false,
        }
    }
}
