//! `Lexer` and `LexCheckpoint`.
//!
//! A bound such as `for<'any> T: Clone` makes an item exist only if the user's type has the trait.
//! Without the `for`, a bound that does not hold would be an error.

/// An iterator over the tokens of an input.
#[derive(Clone)] //# !state
pub struct Lexer<'src> {
    input: &'src __LexInput,
    driver: __lexgen::Driver<__lexgen::Rules>,
    state: __LexState<'src>,
}

/// The access to the mode and the state that both lexers have.
macro_rules! steering {
    ($state:ty) => {
        //# state
        /// The actions' state.
        #[must_use]
        pub const fn state(&self) -> &$state {
            &self.state
        }

        //# state
        /// The actions' state, to change it.
        pub const fn state_mut(&mut self) -> &mut $state {
            &mut self.state
        }

        //# state
        /// The actions' state, by value.
        #[must_use]
        pub fn into_state(self) -> $state {
            self.state
        }

        /// The mode in which the next token is matched.
        #[must_use]
        pub const fn mode(&self) -> LexMode {
            LexMode::ALL_IN_ORDER[self.driver.place.modes.current as usize]
        }

        /// Switches to `mode`, as `-> begin(…)` does.
        pub fn begin(&mut self, mode: LexMode) {
            self.driver.begin(mode as u8);
        }
    };
}

impl<'src> Lexer<'src> {
    //# !state
    /// Starts in the mode `INITIAL`.
    #[inline]
    #[must_use]
    pub fn new(input: &'src __LexInput) -> Self {
        Self::with_state(input, ())
    }

    //# state
    /// Starts in the mode `INITIAL`, with the default state.
    #[inline]
    #[must_use]
    #[allow(clippy::default_trait_access)]
    pub fn new(input: &'src __LexInput) -> Self
    where
        for<'any> __LexState<'src>: ::core::default::Default,
    {
        Self::with_state(input, ::core::default::Default::default())
    }

    /// Starts in the mode `INITIAL`, with `state` for the actions.
    #[inline]
    #[must_use]
    pub fn with_state(input: &'src __LexInput, state: __LexState<'src>) -> Self {
        Self { input, driver: __lexgen::driver(), state }
    }

    steering!(__LexState<'src>);

    /// The input after the last item.
    #[must_use]
    pub fn rest(&self) -> &'src __LexInput {
        &self.input[self.driver.place.position..]
    }

    /// Where the lexer is, to [`resume`](Self::resume) from.
    #[must_use]
    pub const fn checkpoint(&self) -> LexCheckpoint {
        LexCheckpoint(__lexgen::Checkpoint::new(self.driver.place, &__lexgen::TABLES, bytes(self.input)))
    }

    /// Goes on from `checkpoint`, which may come from a lexer of an earlier version of the input.
    /// Returns false, and changes nothing, if its offset is past the end of this input or inside a
    /// character. The user's state is left as it is.
    #[must_use]
    pub fn resume(&mut self, checkpoint: &LexCheckpoint) -> bool {
        self.driver.resume(&__lexgen::TABLES, bytes(self.input), checkpoint.0.place)
    }

    /// How far the lexer has read since the last call, or since it resumed: those items depend on no
    /// text from this offset on. It is one more than the input's length if they depend on its end.
    pub fn take_reach(&mut self) -> usize {
        self.driver.take_reach(self.input.len())
    }

    /// Yields each item with the line and the column at which it starts.
    #[must_use]
    pub fn located(self) -> LexLocated<'src> {
        LexLocated { input: self.input, lexer: self, locator: __lexgen::Locator::new(&__lexgen::TABLES) }
    }

    /// Yields `(start, token, end)`, the shape that LALRPOP takes.
    #[must_use]
    pub const fn triples(self) -> LexTriples<'src> {
        LexTriples { lexer: self }
    }
}

impl<'src> Iterator for Lexer<'src> {
    type Item = Result<Lexeme<'src>, LexError>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let items = &mut Items { input: self.input, base: 0, state: &mut self.state };
        self.driver.next::<false, false, _>(&scan(self.input, true), items)
    }
}

impl FusedIterator for Lexer<'_> {}

//# state
impl<'src> Clone for Lexer<'src>
where
    for<'any> __LexState<'src>: Clone,
{
    fn clone(&self) -> Self {
        let (driver, state) = (Clone::clone(&self.driver), Clone::clone(&self.state));
        Self { input: self.input, driver, state }
    }
}

impl fmt::Debug for Lexer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (offset, mode) = (self.driver.place.position, self.mode());
        f.debug_struct("Lexer").field("offset", &offset).field("mode", &mode).finish_non_exhaustive()
    }
}

/// A place from which a [`Lexer`] can resume. Equal ones before equal text are followed by equal items.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct LexCheckpoint(__lexgen::Checkpoint<__lexgen::Stack>);

impl LexCheckpoint {
    /// The number of bytes before the checkpoint.
    #[must_use]
    pub const fn offset(&self) -> usize {
        self.0.place.position
    }

    /// How many of those `more` has kept for the next token.
    #[must_use]
    pub const fn kept(&self) -> usize {
        self.0.place.kept
    }

    /// The mode in which the next token is matched.
    #[must_use]
    pub const fn mode(&self) -> LexMode {
        LexMode::ALL_IN_ORDER[self.0.place.modes.current as usize]
    }

    /// The same modes at another offset, for text that an edit has moved.
    #[must_use]
    pub const fn with_offset(mut self, offset: usize) -> Self {
        self.0.place.position = offset;
        self
    }
}
