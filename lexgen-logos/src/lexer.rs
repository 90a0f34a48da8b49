//! The lexer as its users see it.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut, Range};

use crate::memory::Memory;
use crate::{Logos, Source};

/// A stretch of the input, in bytes.
pub type Span = Range<usize>;

/// An iterator over the tokens and errors of an input, which knows where the last of them stands.
pub struct Lexer<'source, Token: Logos<'source>> {
    source: &'source Token::Source,
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// More input may follow `source`.
    pub(crate) is_partial: bool,
    pub(crate) memory: Memory,
    /// State for the callbacks.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// A lexer at the start of `source`, with these `extras`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer { source, start: 0, end: 0, is_partial: false, memory: Memory::new(), extras }
    }

    /// A lexer for the first part of an input.
    ///
    /// It ends before the first item that more input could change. [`Lexer::span`] is then empty,
    /// at the place to go on from.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// As [`Lexer::new_partial`], with these `extras`.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer { is_partial: true, ..Self::with_extras(source, extras) }
    }

    /// The whole input.
    #[inline(always)]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Where the current item stands.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    #[doc(hidden)]
    #[deprecated = "call `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current item.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        part(self.source, self.start..self.end)
    }

    /// The input after the current item.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        part(self.source, self.end..self.source.len())
    }

    /// Adds the next `length` bytes to the current item.
    ///
    /// # Panics
    ///
    /// If that passes the end of the input, or stops inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        let end = self.end.checked_add(length).filter(|&end| self.source.is_boundary(end));
        self.end = end.expect("Invalid Lexer bump: past the end of the input, or into a character");
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// A lexer for other tokens, at the same span. `Into` converts the extras.
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`Lexer::morph`], with new `extras`.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`Lexer::morph`], with the default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_map_extras(|_| Other::Extras::default())
    }

    /// As [`Lexer::morph`], with the extras that `convert` makes of the present ones.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        let Lexer { source, start, end, is_partial, memory, extras } = self;
        Lexer { source, start, end, is_partial, memory, extras: convert(extras) }
    }
}

/// The text at a `span` that the lexer has come to.
#[inline(always)]
pub fn part<S: Source + ?Sized>(source: &S, span: Span) -> S::Slice<'_> {
    source.slice(span).expect("the lexer stands inside a character")
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.start = self.end;
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        let is_spent = self.memory.horizon <= self.end;
        let memory = if is_spent { Memory::new() } else { self.memory.clone() };
        Lexer { memory, extras: self.extras.clone(), ..*self }
    }
}

impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields.field("source", &self.source).field("extras", &self.extras).finish_non_exhaustive()
    }
}

/// The items of a [`Lexer`], each with its span. It dereferences to the lexer.
pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        SpannedIter(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
