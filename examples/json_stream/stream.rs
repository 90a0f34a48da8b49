//! Feeds a `PartialLexer` from a reader, keeping only the token under way.

use std::fmt;
use std::io::{ErrorKind, Read};

use crate::lexer::{LexStep, Lexeme, PartialLexer};

const READ_SIZE: usize = 16 << 10;
/// The buffer never holds more than this and one read.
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

/// Hands each token to `visit`, and returns the length of the stream.
///
/// A lexeme borrows from the buffer, which is why this is not an iterator.
pub fn for_each_token(
    mut reader: impl Read,
    mut visit: impl FnMut(Lexeme<'_>) -> Result<(), Error>,
) -> Result<usize, Error> {
    let mut lexer = PartialLexer::new();
    let mut buffer = Vec::new();
    let mut piece = [0; READ_SIZE];
    let (mut total, mut is_last) = (0, false);
    loop {
        match lexer.next(&buffer, is_last) {
            LexStep::Item(Ok(lexeme)) => visit(lexeme)?,
            LexStep::Item(Err(error)) => return Err(Error::new(error.span().start, error)),
            LexStep::End => return Ok(total),
            LexStep::NeedMore { consumed } => {
                buffer.drain(..consumed);
                if buffer.len() > MAX_TOKEN_SIZE {
                    return Err(Error::new(lexer.offset(), "this token is too long"));
                }
                match reader.read(&mut piece) {
                    Ok(length) => {
                        buffer.extend_from_slice(&piece[..length]);
                        (total, is_last) = (total + length, length == 0);
                    }
                    Err(error) if error.kind() == ErrorKind::Interrupted => {}
                    Err(error) => return Err(Error::new(total, error)),
                }
            }
        }
    }
}
