//! The adapters for parsers that are written by hand: `.lookahead()` and `.kinds()`.

/// The iterator of [`Lexer::lookahead`].
#[derive(Debug)]
pub struct LexLookahead<'src> {
    lexer: Lexer<'src>,
    peeked: ::core::option::Option<::core::result::Result<Lexeme<'src>, LexError>>,
}

impl<'src> LexLookahead<'src> {
    /// The next item, which stays the next. It is lexed, and its action run, only once.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<Lexeme<'src>, LexError>> {
        if self.peeked.is_none() {
            self.lex_ahead();
        }
        self.peeked.as_ref()
    }

    /// The kind of the next item; `None` for an error, and at the end.
    #[inline]
    pub fn peek_kind(&mut self) -> Option<LexKind> {
        self.peek()?.as_ref().ok().map(|lexeme| LexKind::of_token(&lexeme.token))
    }

    /// Takes the next item if it is a token of this kind.
    #[inline]
    pub fn eat(&mut self, kind: LexKind) -> Option<Lexeme<'src>> {
        if self.peek_kind()? == kind { self.peeked.take()?.ok() } else { None }
    }

    /// The lexer inside, which is past any item that was peeked at.
    #[must_use]
    pub const fn get_ref(&self) -> &Lexer<'src> {
        &self.lexer
    }

    /// The same, to change its mode or its state.
    pub const fn get_mut(&mut self) -> &mut Lexer<'src> {
        &mut self.lexer
    }

    /// The one copy of the scanner, however many places peek.
    #[inline(never)]
    fn lex_ahead(&mut self) {
        self.peeked = Iterator::next(&mut self.lexer);
    }
}

impl<'src> Iterator for LexLookahead<'src> {
    type Item = Result<Lexeme<'src>, LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek();
        self.peeked.take()
    }
}

/// The iterator of [`Lexer::kinds`].
#[derive(Debug)] //# state
#[derive(Debug, Clone)] //# !state
pub struct LexKinds<'src> {
    lexer: Lexer<'src>,
}

impl Iterator for LexKinds<'_> {
    type Item = (Option<LexKind>, Range<usize>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        __lexgen::Source::pull(&mut self.lexer).map(|(item, span)| (item.ok(), span))
    }
}

adapter!(LexKinds);

impl<'src> Lexer<'src> {
    /// Lets a parser look at the next item before it takes it.
    #[must_use]
    pub const fn lookahead(self) -> LexLookahead<'src> {
        LexLookahead { lexer: self, peeked: None }
    }

    /// Yields only the kind and the span of each item. The kind of an error is `None`.
    #[must_use]
    pub const fn kinds(self) -> LexKinds<'src> {
        LexKinds { lexer: self }
    }
}
