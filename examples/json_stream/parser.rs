//! Checks JSON's grammar a token at a time, and reports what it finds as events.

use std::fmt;
use std::io::Read;

use crate::lexer::{LexReader, Lexeme, Token};

const MAX_DEPTH: usize = 1000;
pub const MAX_TOKEN_SIZE: usize = 1 << 20;

/// What is wrong, and at which byte of the stream.
#[derive(Debug, PartialEq)]
pub struct Error {
    pub offset: usize,
    pub message: String,
}

impl Error {
    pub fn new(offset: usize, message: impl ToString) -> Self {
        Self { offset, message: message.to_string() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "byte {}: {}", self.offset, self.message)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Container {
    Array,
    Object,
}

#[derive(Debug, PartialEq)]
pub enum Event<'a> {
    Open(Container),
    Close,
    Key(String),
    Null,
    Bool(bool),
    Number(&'a str),
    String(String),
}

/// What may come next.
#[derive(Clone, Copy)]
enum Next {
    Value,
    ValueOrClose,
    Key,
    KeyOrClose,
    Colon,
    CommaOrClose,
    End,
}

struct Parser {
    open: Vec<Container>,
    next: Next,
}

/// Reads one document. Memory follows its longest token and its depth, not its length.
pub fn parse(reader: impl Read, mut visit: impl FnMut(Event<'_>)) -> Result<(), Error> {
    let mut parser = Parser { open: Vec::new(), next: Next::Value };
    let mut lexer = LexReader::new(reader).with_max_token_length(MAX_TOKEN_SIZE);
    while let Some(outcome) = lexer.next_with(|item| {
        let lexeme = item.map_err(|error| Error::new(error.offset, error.kind))?;
        parser.accept(lexeme).map(|event| event.map(&mut visit))
    }) {
        outcome?;
    }
    match parser.next {
        Next::End => Ok(()),
        _ => Err(parser.unexpected(lexer.get_ref().offset())),
    }
}

impl Parser {
    fn accept<'a>(&mut self, lexeme: Lexeme<'a>) -> Result<Option<Event<'a>>, Error> {
        use Container::{Array, Object};
        let offset = lexeme.span.start;
        let (event, next) = match (self.next, lexeme.token, self.open.last()) {
            (Next::Key | Next::KeyOrClose, Token::String(key), _) => {
                (Some(Event::Key(key)), Next::Colon)
            }
            (Next::Colon, Token::Colon, _) => (None, Next::Value),
            (Next::CommaOrClose, Token::Comma, Some(Array)) => (None, Next::Value),
            (Next::CommaOrClose, Token::Comma, Some(Object)) => (None, Next::Key),
            (Next::CommaOrClose | Next::ValueOrClose, Token::CloseArray, Some(Array))
            | (Next::CommaOrClose | Next::KeyOrClose, Token::CloseObject, Some(Object)) => {
                self.open.pop();
                (Some(Event::Close), self.after_value())
            }
            (Next::Value | Next::ValueOrClose, token, _) => match token {
                Token::OpenArray => (Some(self.enter(Array, offset)?), Next::ValueOrClose),
                Token::OpenObject => (Some(self.enter(Object, offset)?), Next::KeyOrClose),
                Token::Null => (Some(Event::Null), self.after_value()),
                Token::Bool(value) => (Some(Event::Bool(value)), self.after_value()),
                Token::Number(text) => (Some(Event::Number(text)), self.after_value()),
                Token::String(value) => (Some(Event::String(value)), self.after_value()),
                _ => return Err(self.unexpected(offset)),
            },
            _ => return Err(self.unexpected(offset)),
        };
        self.next = next;
        Ok(event)
    }

    fn enter(&mut self, container: Container, offset: usize) -> Result<Event<'static>, Error> {
        if self.open.len() == MAX_DEPTH {
            return Err(Error::new(offset, "this is nested too deeply"));
        }
        self.open.push(container);
        Ok(Event::Open(container))
    }

    fn after_value(&self) -> Next {
        if self.open.is_empty() { Next::End } else { Next::CommaOrClose }
    }

    fn unexpected(&self, offset: usize) -> Error {
        let expected = match (self.next, self.open.last()) {
            (Next::Value, _) => "a value",
            (Next::ValueOrClose, _) => "a value or `]`",
            (Next::Key, _) => "a key",
            (Next::KeyOrClose, _) => "a key or `}`",
            (Next::Colon, _) => "`:`",
            (Next::CommaOrClose, Some(Container::Array)) => "`,` or `]`",
            (Next::CommaOrClose, _) => "`,` or `}`",
            (Next::End, _) => "the end",
        };
        Error::new(offset, format!("expected {expected}"))
    }
}
