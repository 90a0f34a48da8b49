//! The adapters for parsers that are written by hand: `.lookahead()` and `.kinds()`.

/// The iterator of [`Lexer::lookahead`].
#[derive(Debug)]
pub struct LexLookahead<'src> {
    lexer: Lexer<'src>,
    // What was lexed ahead, in parts: an item that is moved whole just after it was written stalls the processor.
    token: ::core::option::Option<__LexToken<'src>>,
    error: ::core::option::Option<LexError>,
    span: ::core::ops::Range<usize>,
}

impl<'src> LexLookahead<'src> {
    /// The next token or error, which stays the next. It is lexed, and its action run, only once.
    #[inline]
    pub fn peek(&mut self) -> Option<Result<&__LexToken<'src>, &LexError>> {
        if self.token.is_none() && self.error.is_none() {
            match Iterator::next(&mut self.lexer)? {
                Ok(Lexeme { token, span, .. }) => (self.token, self.span) = (Some(token), span),
                Err(error) => self.error = Some(error),
            }
        }
        self.token.as_ref().map(Ok).or_else(|| self.error.as_ref().map(Err))
    }

    /// The kind of the next item; `None` for an error, and at the end.
    #[inline]
    pub fn peek_kind(&mut self) -> Option<LexKind> {
        self.peek()?.ok().map(LexKind::of_token)
    }

    /// The span of the next item.
    #[inline]
    pub fn peek_span(&mut self) -> Option<Range<usize>> {
        let of_error = self.peek()?.err().map(LexError::span);
        Some(of_error.unwrap_or(self.span.start..self.span.end))
    }

    /// Takes the next item if it is a token of this kind.
    #[inline]
    pub fn eat(&mut self, kind: LexKind) -> Option<Lexeme<'src>> {
        if self.peek_kind()? == kind { Iterator::next(self)?.ok() } else { None }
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
}

impl<'src> Iterator for LexLookahead<'src> {
    type Item = Result<Lexeme<'src>, LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (Some(token), Range { start, end }) = (self.token.take(), &self.span) else {
            return self.error.take().map(Err).or_else(|| Iterator::next(&mut self.lexer));
        };
        Some(Ok(Lexeme { token, text: cut(self.lexer.input, *start..*end), span: *start..*end }))
    }
}

/// The iterator of [`Lexer::kinds`].
#[derive(Debug)] //# state
#[derive(Debug, Clone)] //# !state
#[non_exhaustive]
pub struct LexKinds<'src> {
    lexer: Lexer<'src>,
}

impl Iterator for LexKinds<'_> {
    type Item = (Option<LexKind>, Range<usize>);

    #[inline(always)]
    #[allow(unreachable_code, unused_variables)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(match Iterator::next(&mut self.lexer)? {
            Ok(Lexeme { token, span, .. }) => (Some(LexKind::of_token(&token)), span),
            Err(error) => (None, error.span),
        })
    }
}

adapter!(LexKinds);

impl<'src> Lexer<'src> {
    /// Lets a parser look at the next item before it takes it.
    #[must_use]
    pub const fn lookahead(self) -> LexLookahead<'src> {
        LexLookahead { lexer: self, token: None, error: None, span: 0..0 }
    }

    /// Yields only the kind and the span of each item. The kind of an error is `None`.
    #[must_use]
    pub const fn kinds(self) -> LexKinds<'src> {
        LexKinds { lexer: self }
    }
}
