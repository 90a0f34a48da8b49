//! `PartialLexer`, for input that comes in pieces, and `LexStep`.

/// What a [`PartialLexer`] has to say.
#[derive(Debug)]
#[must_use]
#[allow(rustdoc::broken_intra_doc_links, clippy::large_enum_variant)]
pub enum LexStep<'src> {
    /// A token or an error, as [`Lexer`] would yield it.
    Item(::core::result::Result<Lexeme<'src>, LexError>),
    /// The next item depends on input that is yet to come.
    NeedMore {
        /// How many bytes the caller must now drop from the front of the buffer.
        consumed: usize,
    },
    /// The input is finished.
    End,
}

//# streams
/// A lexer for input that comes in pieces. The caller owns the buffer.
pub struct PartialLexer {
    /// The length that the next buffer must have at least, and after a drain its first bytes.
    expected: (usize, ::core::option::Option<u64>),
    driver: __lexgen::Driver<__lexgen::Rules>,
    state: __LexState<'static>,
}

//# streams
#[allow(clippy::new_without_default)]
impl PartialLexer {
    //# !state
    /// Starts in the mode `INITIAL`.
    #[must_use]
    pub fn new() -> Self {
        Self::with_state(())
    }

    //# state
    /// Starts in the mode `INITIAL`, with the default state.
    #[must_use]
    #[allow(clippy::default_trait_access)]
    pub fn new() -> Self
    where
        for<'any> __LexState<'static>: ::core::default::Default,
    {
        Self::with_state(::core::default::Default::default())
    }

    /// Starts in the mode `INITIAL`, with `state` for the actions.
    #[must_use]
    pub fn with_state(state: __LexState<'static>) -> Self {
        Self { expected: (0, None), driver: __lexgen::driver(), state }
    }

    steering!(__LexState<'static>);

    /// Where the item under way starts in the whole input, in bytes.
    #[must_use]
    pub const fn offset(&self) -> usize {
        self.driver.released.wrapping_add(self.driver.place.position - self.driver.place.kept)
    }

    /// The next item of `buffer`, which holds the input so far, less what [`LexStep::NeedMore`]
    /// said to drop. `is_last` says that no more will come. Spans count from the start of the whole
    /// input.
    ///
    /// # Panics
    ///
    /// If `buffer` is seen to have been changed in any other way, or not to have been drained.
    pub fn next<'src>(&mut self, buffer: &'src __LexInput, is_last: bool) -> LexStep<'src>
    where
        __LexState<'static>: ::core::borrow::BorrowMut<__LexState<'src>>, //# shared
    {
        let front = |text: &[u8]| text[..text.len().min(8)].iter().fold(0, |all, &byte| all << 8 | u64::from(byte));
        let (length, first) = ::core::mem::replace(&mut self.expected, (buffer.len(), None));
        ::core::assert!(
            length <= buffer.len() && first.is_none_or(|first| first == front(&bytes(buffer)[..length])),
            "drain exactly `consumed` bytes from the buffer after each `NeedMore`, and otherwise only append to it"
        );
        let state = ::core::borrow::BorrowMut::borrow_mut(&mut self.state);
        let items = &mut Items { input: buffer, base: self.driver.released, state };
        match self.driver.next::<true, false, _>(&scan(buffer, is_last), items) {
            Some(item) => LexStep::Item(item),
            None if is_last => LexStep::End,
            None => {
                let consumed = self.driver.release(&scan(buffer, is_last));
                self.expected = (buffer.len() - consumed, Some(front(&bytes(buffer)[consumed..])));
                LexStep::NeedMore { consumed }
            }
        }
    }
}

//# streams
impl fmt::Debug for PartialLexer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("PartialLexer");
        fields.field("offset", &self.offset()).field("mode", &self.mode()).finish_non_exhaustive()
    }
}
