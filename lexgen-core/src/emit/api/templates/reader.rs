//! `LexReader`, which feeds a `PartialLexer` from an `io::Read`, and its errors.

/// A lexer that reads from an `io::Read` into a buffer of its own, which holds little more than the
/// token under way.
pub struct LexReader<R> {
    source: R,
    lexer: PartialLexer,
    buffer: <__LexInput as ::std::borrow::ToOwned>::Owned,
    /// What reads go into. It starts with the `held` bytes of a character that the last one split.
    piece: ::std::vec::Vec<u8>,
    held: usize,
    /// The last item, in `buffer`.
    last: ::core::ops::Range<usize>,
    locator: __lexgen::Locator,
    max_token_length: usize,
    is_last: bool,
    /// What follows `buffer` is not UTF-8.
    is_invalid: bool,
    has_failed: bool,
}

/// Why a [`LexReader`] has no token.
#[derive(Debug)]
#[non_exhaustive]
pub struct LexReadError {
    /// What went wrong.
    pub kind: LexReadErrorKind,
    /// Where, in bytes from the start of the input.
    pub offset: usize,
    /// The line and the column of that.
    pub location: LexLocation,
}

/// Lexing goes on after `Lex`, and after an `Io` of the kinds `WouldBlock` and `TimedOut`.
#[derive(Debug)]
#[non_exhaustive]
pub enum LexReadErrorKind {
    /// The input does not lex.
    Lex(LexError),
    /// Reading failed.
    Io(::std::io::Error),
    /// The rules are for text, and the input is not UTF-8.
    InvalidUtf8,
    /// A token, or the attempt at one, is longer than the limit.
    TooLong,
}

impl fmt::Display for LexReadErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex(error) => fmt::Display::fmt(error, f),
            Self::Io(error) => fmt::Display::fmt(error, f),
            Self::InvalidUtf8 => f.write_str("the input is not valid UTF-8"),
            Self::TooLong => f.write_str("this token is too long"),
        }
    }
}

impl fmt::Display for LexReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        ::core::write!(f, "{}: {}", self.location, self.kind)
    }
}

impl ::core::error::Error for LexReadError {}

/// What a buffer of text and one of bytes both do.
trait LexBuffer {
    /// Adds the whole characters of `piece`. Gives their length, and whether the rest cannot start one.
    fn add(&mut self, piece: &[u8]) -> (usize, bool);
}

impl LexBuffer for ::std::string::String {
    fn add(&mut self, piece: &[u8]) -> (usize, bool) {
        // A piece that ends inside a character is common, and should not be checked twice.
        let last = (piece.len().saturating_sub(3)..piece.len()).find(|&at| piece[at] >= 0xc0);
        let mut length = 0;
        for part in <[_; 2]>::from(piece.split_at(last.unwrap_or(piece.len()))) {
            match ::core::str::from_utf8(part) {
                Ok(text) => self.push_str(text),
                Err(error) => {
                    self.push_str(::core::str::from_utf8(&part[..error.valid_up_to()]).unwrap_or_default());
                    let is_cut_off = error.error_len().is_none() && length + part.len() == piece.len();
                    return (length + error.valid_up_to(), !is_cut_off);
                }
            }
            length += part.len();
        }
        (length, false)
    }
}

impl LexBuffer for ::std::vec::Vec<u8> {
    fn add(&mut self, piece: &[u8]) -> (usize, bool) {
        self.extend_from_slice(piece);
        (piece.len(), false)
    }
}

impl<R: ::std::io::Read> LexReader<R> {
    //# !state
    /// Starts in the mode `INITIAL`.
    #[must_use]
    pub fn new(source: R) -> Self {
        Self::with_state(source, ())
    }

    //# state
    /// Starts in the mode `INITIAL`, with the default state.
    #[must_use]
    #[allow(clippy::default_trait_access)]
    pub fn new(source: R) -> Self
    where
        for<'any> __LexState<'static>: ::core::default::Default,
    {
        Self::with_state(source, ::core::default::Default::default())
    }

    /// Starts in the mode `INITIAL`, with `state` for the actions.
    #[must_use]
    pub fn with_state(source: R, state: __LexState<'static>) -> Self {
        Self {
            source,
            lexer: PartialLexer::with_state(state),
            buffer: ::std::borrow::ToOwned::to_owned(<&__LexInput as ::core::default::Default>::default()),
            piece: ::std::vec::Vec::new(),
            held: 0,
            last: 0..0,
            locator: __lexgen::Locator::new(&__lexgen::TABLES),
            max_token_length: 16_usize.saturating_mul(1024).saturating_mul(1024),
            is_last: false,
            is_invalid: false,
            has_failed: false,
        }
    }

    /// Sets the limit on a token's length, which bounds the buffer. It is 16 MiB by default.
    #[must_use]
    pub const fn with_max_token_length(mut self, bytes: usize) -> Self {
        self.max_token_length = bytes;
        self
    }

    /// Hands the next item to `take`, since it borrows from the buffer, and returns what that makes
    /// of it; `None` at the end.
    pub fn next_with<T>(
        &mut self,
        take: impl ::core::ops::FnOnce(Result<Lexeme<'_>, LexReadError>) -> T,
    ) -> Option<T> {
        /// The end of a token may show only in the next character.
        const LOOKAHEAD: usize = 4;
        while !self.has_failed {
            let base = self.lexer.driver.released;
            let consumed = match self.lexer.next(&self.buffer, self.is_last) {
                LexStep::End => {
                    self.last = self.buffer.len()..self.buffer.len();
                    return None;
                }
                LexStep::NeedMore { consumed } => consumed,
                LexStep::Item(item) => {
                    let (Ok(Lexeme { span, .. }) | Err(LexError { span, .. })) = &item;
                    self.last = span.start.wrapping_sub(base)..span.end.wrapping_sub(base);
                    self.has_failed = self.last.end - self.last.start > self.max_token_length;
                    let kind = match item {
                        _ if self.has_failed => LexReadErrorKind::TooLong,
                        Ok(lexeme) => return Some(take(Ok(lexeme))),
                        Err(error) => LexReadErrorKind::Lex(error),
                    };
                    let (line, column) = self.locator.locate(bytes(&self.buffer), self.last.start);
                    let (offset, location) = (base.wrapping_add(self.last.start), LexLocation { line, column });
                    return Some(take(Err(LexReadError { kind, offset, location })));
                }
            };
            self.locator.release(bytes(&self.buffer), consumed);
            self.buffer.drain(..consumed);
            let start = self.lexer.offset().wrapping_sub(self.lexer.driver.released);
            self.last = start..start;
            let is_too_long = self.buffer.len() - start > self.max_token_length.saturating_add(LOOKAHEAD);
            let outcome = if is_too_long { Err(LexReadErrorKind::TooLong) } else { self.read() };
            if let Err(kind) = outcome {
                return Some(take(Err(self.fail(kind))));
            }
        }
        None
    }

    fn read(&mut self) -> Result<(), LexReadErrorKind> {
        if self.is_invalid {
            return Err(LexReadErrorKind::InvalidUtf8);
        }
        // It grows with the input, so that a short one needs little memory.
        self.piece.resize((2 * self.piece.len()).clamp(4 << 10, 64 << 10), 0);
        match self.source.read(&mut self.piece[self.held..]) {
            Ok(0) => (self.is_last, self.is_invalid) = (self.held == 0, self.held > 0),
            Ok(count) => {
                let end = self.held + count;
                let (length, is_invalid) = LexBuffer::add(&mut self.buffer, &self.piece[..end]);
                self.piece.copy_within(length..end, 0);
                (self.held, self.is_invalid) = (end - length, is_invalid);
            }
            Err(error) if error.kind() == ::std::io::ErrorKind::Interrupted => {}
            Err(error) => return Err(LexReadErrorKind::Io(error)),
        }
        Ok(())
    }

    /// A token that is too long is reported at its start, and all else at the end of the buffer.
    fn fail(&mut self, kind: LexReadErrorKind) -> LexReadError {
        use ::std::io::ErrorKind::{TimedOut, WouldBlock};
        let at = if let LexReadErrorKind::TooLong = kind { self.last.start } else { self.buffer.len() };
        self.has_failed = match &kind {
            LexReadErrorKind::Io(error) => ![WouldBlock, TimedOut].contains(&error.kind()),
            _ => true,
        };
        // A copy, since the token under way is yet to be located.
        let (line, column) = { self.locator }.locate(bytes(&self.buffer), at);
        LexReadError {
            kind,
            offset: self.lexer.driver.released.wrapping_add(at),
            location: LexLocation { line, column },
        }
    }

    /// The text of the last item.
    #[must_use]
    pub fn text(&self) -> &__LexInput {
        &self.buffer[self.last.start..self.last.end]
    }

    /// The line and the column at which the last item starts; after the last, those of the end.
    pub fn location(&mut self) -> LexLocation {
        let (line, column) = self.locator.locate(bytes(&self.buffer), self.last.start);
        LexLocation { line, column }
    }

    /// The lexer inside, for its offset, its mode and its state.
    #[must_use]
    pub const fn get_ref(&self) -> &PartialLexer {
        &self.lexer
    }

    /// The same, to change its mode or its state. Only the reader may call its `next`.
    pub const fn get_mut(&mut self) -> &mut PartialLexer {
        &mut self.lexer
    }

    /// The source, which has been read past the last item, and the lexer inside.
    #[must_use]
    pub fn into_inner(self) -> (R, PartialLexer) {
        (self.source, self.lexer)
    }
}

//# owned_tokens
/// Yields `(start, token, end)`, since no token borrows from the buffer.
#[allow(clippy::useless_conversion)]
impl<R: ::std::io::Read> Iterator for LexReader<R>
where
    for<'src> __LexToken<'src>: convert::Into<__LexToken<'static>>, //# shared
{
    type Item = Result<(usize, __LexToken<'static>, usize), LexReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(|item| item.map(|it| (it.span.start, convert::Into::into(it.token), it.span.end)))
    }
}

impl<R> fmt::Debug for LexReader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LexReader").field("lexer", &self.lexer).finish_non_exhaustive()
    }
}
