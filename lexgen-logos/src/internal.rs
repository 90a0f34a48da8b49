//! Calls that logos hides from its documentation, but that callbacks written for its releases up
//! to 0.15 are known to make.

use crate::source::Chunk;
use crate::{Lexer, Logos, Source};

pub trait LexerInternal<'source> {
    /// The chunk after the current token.
    fn read<C: Chunk<'source>>(&self) -> Option<C> {
        self.read_at(0)
    }

    /// The chunk that starts `distance` bytes after the current token.
    fn read_at<C: Chunk<'source>>(&self, distance: usize) -> Option<C>;

    /// Whether there is a chunk after the current token that meets `condition`.
    fn test<C: Chunk<'source>, F: FnOnce(C) -> bool>(&self, condition: F) -> bool {
        self.read().is_some_and(condition)
    }

    /// As `bump`, but the token may end inside a character until it is used.
    fn bump_unchecked(&mut self, length: usize);

    /// Drops the text of the current token so far.
    fn trivia(&mut self);
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    fn read_at<C: Chunk<'source>>(&self, distance: usize) -> Option<C> {
        self.source().read(self.end.checked_add(distance)?)
    }

    fn bump_unchecked(&mut self, length: usize) {
        self.end = self.end.saturating_add(length).min(self.source().len());
    }

    fn trivia(&mut self) {
        self.start = self.end;
    }
}
