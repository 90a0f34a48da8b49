//! Turns lines and indentation into NEWLINE, INDENT and DEDENT.
//!
//! A rule cannot do this: one place may need several DEDENTs, and they have no text. So an
//! iterator around the lexer keeps the stack of indentations.

use std::collections::VecDeque;
use std::ops::Range;

use rules::{Lexeme, Lexer, Token};

mod rules {
    lexgen_macro::include_lexer!("examples/python/python.lex");
}

/// The token types of CPython's `tokenize` module.
#[derive(Debug, Clone, PartialEq)]
pub enum Kind {
    Name,
    Number,
    String,
    Op,
    Comment,
    /// The end of a statement.
    Newline,
    /// The end of a line that is blank or within brackets.
    Nl,
    Indent,
    Dedent,
    EndMarker,
    Error(String),
}

/// An iterator over the kinds and spans of a module's tokens.
pub struct Tokens<'src> {
    source: &'src str,
    /// `None` once it has run out.
    lexer: Option<Lexer<'src>>,
    ready: VecDeque<(Kind, Range<usize>)>,
    /// The columns of the open blocks, increasing.
    blocks: Vec<usize>,
    /// The spans of the open brackets.
    brackets: Vec<Range<usize>>,
    line_start: usize,
    in_statement: bool,
}

impl<'src> Tokens<'src> {
    pub fn new(source: &'src str) -> Self {
        Self {
            source,
            lexer: Some(Lexer::new(source)),
            ready: VecDeque::new(),
            blocks: Vec::new(),
            brackets: Vec::new(),
            // The lexer passes over a byte order mark.
            line_start: source.len() - source.strip_prefix('\u{feff}').unwrap_or(source).len(),
            in_statement: false,
        }
    }

    fn accept(&mut self, Lexeme { token, span, .. }: Lexeme) {
        if !matches!(token, Token::Comment | Token::LineEnd) {
            self.begin_statement(span.start);
        }
        let kind = match token {
            Token::Continuation => return,
            Token::LineEnd => return self.end_line(span),
            Token::Comment => Kind::Comment,
            Token::Name => Kind::Name,
            Token::Number => Kind::Number,
            Token::String => Kind::String,
            Token::Operator => Kind::Op,
            Token::Open => {
                self.brackets.push(span.clone());
                Kind::Op
            }
            Token::Close => match self.brackets.pop() {
                Some(_) => Kind::Op,
                None => Kind::Error("no bracket is open".into()),
            },
        };
        self.ready.push_back((kind, span));
    }

    /// Opens or closes blocks, if the token at `start` is the first of its statement.
    fn begin_statement(&mut self, start: usize) {
        if std::mem::replace(&mut self.in_statement, true) {
            return;
        }
        let indentation = self.line_start..start;
        let column = width(&self.source[indentation.clone()]);
        if column > self.block_column() {
            self.blocks.push(column);
            self.ready.push_back((Kind::Indent, indentation.clone()));
        }
        while column < self.block_column() {
            self.blocks.pop();
            self.ready.push_back((Kind::Dedent, start..start));
        }
        if column != self.block_column() {
            let error = Kind::Error("no enclosing block has this indentation".into());
            self.ready.push_back((error, indentation));
        }
    }

    fn block_column(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }

    fn end_line(&mut self, span: Range<usize>) {
        let ends_statement = self.in_statement && self.brackets.is_empty();
        self.in_statement &= !ends_statement;
        self.line_start = span.end;
        self.ready.push_back((if ends_statement { Kind::Newline } else { Kind::Nl }, span));
    }

    /// Closes whatever the end of the source leaves open.
    fn finish(&mut self) {
        for span in self.brackets.drain(..) {
            self.ready.push_back((Kind::Error("this bracket is never closed".into()), span));
        }
        if !self.source[self.line_start..].trim().is_empty() {
            self.end_line(self.source.len()..self.source.len());
        }
        let end = self.line_start..self.line_start;
        self.ready.extend(self.blocks.drain(..).map(|_| (Kind::Dedent, end.clone())));
        self.ready.push_back((Kind::EndMarker, end));
    }
}

impl Iterator for Tokens<'_> {
    type Item = (Kind, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.lexer.as_mut()?.next() {
                Some(Ok(lexeme)) => self.accept(lexeme),
                Some(Err(error)) => {
                    self.begin_statement(error.span().start);
                    self.ready.push_back((Kind::Error(error.to_string()), error.span()));
                }
                None => {
                    self.lexer = None;
                    self.finish();
                }
            }
        }
        self.ready.pop_front()
    }
}

/// Tabs stop at every eighth column, and a form feed starts again.
fn width(indentation: &str) -> usize {
    indentation.bytes().fold(0, |column, byte| match byte {
        b'\t' => column / 8 * 8 + 8,
        b'\x0c' => 0,
        _ => column + 1,
    })
}
