//! What all three parsers return.

use std::ops::Range;

use crate::lexer::LexError;

pub type Setting<'src> = (&'src str, Value<'src>);

#[derive(Debug, PartialEq)]
pub enum Value<'src> {
    Number(i64),
    String(&'src str),
    List(Vec<Value<'src>>),
}

/// An error of the lexer or of a parser.
#[derive(Debug, PartialEq)]
pub struct Error {
    pub span: Range<usize>,
    pub message: String,
}

impl From<LexError> for Error {
    fn from(error: LexError) -> Self {
        Self { span: error.span(), message: error.to_string() }
    }
}

impl Error {
    /// The message, and the line of `source` with carets under the span.
    pub fn render(&self, source: &str) -> String {
        let line_start = source[..self.span.start].rfind('\n').map_or(0, |newline| newline + 1);
        let line = source[line_start..].lines().next().unwrap_or_default();
        let indent = " ".repeat(source[line_start..self.span.start].chars().count());
        let carets = "^".repeat(source[self.span.clone()].chars().count().max(1));
        format!("error: {}\n  {line}\n  {indent}{carets}", self.message)
    }
}
