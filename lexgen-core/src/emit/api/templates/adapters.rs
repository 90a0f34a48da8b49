//! The iterators behind `.located()` and `.triples()`.

/// A line and a column, both from 1. Lines end at `\n`, and columns count characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LexLocation {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1.
    pub column: usize,
}

impl fmt::Display for LexLocation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        ::core::write!(f, "{}:{}", self.line, self.column)
    }
}

/// The iterator of [`Lexer::located`].
#[derive(Debug)] //# state
#[derive(Debug, Clone)] //# !state
pub struct LexLocated<'src> {
    lexer: Lexer<'src>,
    /// What `locator` counts in. The lexer may be replaced through `get_mut`.
    input: &'src __LexInput,
    locator: __lexgen::Locator,
}

impl<'src> Iterator for LexLocated<'src> {
    type Item = (LexLocation, Result<Lexeme<'src>, LexError>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = Iterator::next(&mut self.lexer)?;
        let (Ok(Lexeme { span, .. }) | Err(LexError { span, .. })) = &item;
        if !::core::ptr::eq(self.input, self.lexer.input) {
            (self.input, self.locator) = (self.lexer.input, __lexgen::Locator::new(&__lexgen::TABLES));
        }
        let (line, column) = self.locator.locate(bytes(self.lexer.input), span.start);
        Some((LexLocation { line, column }, item))
    }
}

/// The iterator of [`Lexer::triples`].
#[derive(Debug)] //# state
#[derive(Debug, Clone)] //# !state
#[non_exhaustive]
pub struct LexTriples<'src> {
    lexer: Lexer<'src>,
}

impl<'src> Iterator for LexTriples<'src> {
    type Item = Result<(usize, __LexToken<'src>, usize), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = Iterator::next(&mut self.lexer)?;
        Some(item.map(|lexeme| (lexeme.span.start, lexeme.token, lexeme.span.end)))
    }
}

/// What all adapters have.
macro_rules! adapter {
    ($name:ident) => {
        impl<'src> $name<'src> {
            /// The lexer inside, for its mode and its state.
            #[must_use]
            pub const fn get_ref(&self) -> &Lexer<'src> {
                &self.lexer
            }

            /// The lexer inside, to change its mode, its state or its place.
            pub const fn get_mut(&mut self) -> &mut Lexer<'src> {
                &mut self.lexer
            }

            /// The lexer inside, to go on without this adapter.
            #[must_use]
            pub fn into_inner(self) -> Lexer<'src> {
                self.lexer
            }
        }

        impl FusedIterator for $name<'_> {}

        //# state
        impl<'src> Clone for $name<'src>
        where
            for<'any> __LexState<'src>: Clone,
        {
            fn clone(&self) -> Self {
                Self { lexer: Clone::clone(&self.lexer), ..*self }
            }
        }
    };
}

adapter!(LexLocated);
adapter!(LexTriples);
