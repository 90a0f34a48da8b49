//! `LexAction`, which an action receives.

/// The match that an action works on.
///
/// In a partial lexer, an action that looks past the input so far is *starved*: its result is
/// dropped, and it runs again once there is more.
pub struct LexAction<'lex, 'src> {
    // An editor offers an action even the private fields, so there is only one.
    __own: __lexgen::Acting<'lex, &'src __LexInput, __lexgen::Stack, __LexToken<'src>>,
    /// The state that `#![state(…)]` declares. As a field, it can be changed by a call whose
    /// arguments read the match.
    pub state: &'lex mut __LexState<'src>,
}

impl<'src> LexAction<'_, 'src> {
    /// The matched text, with any that `more` kept.
    #[inline]
    #[must_use]
    pub fn text(&self) -> &'src __LexInput {
        &self.__own.input[self.__own.found.bounds.span(0)]
    }

    /// The text that this rule matched, without what `more` kept.
    #[must_use]
    pub fn own_text(&self) -> &'src __LexInput {
        &self.__own.input[self.__own.found.bounds.own_start..self.__own.found.bounds.end]
    }

    /// All the input before the text. A partial lexer has only what it has not dropped.
    #[must_use]
    pub fn before(&self) -> &'src __LexInput {
        &self.__own.input[..self.__own.found.bounds.start]
    }

    /// Where the text is in the input, in bytes.
    #[must_use]
    pub const fn span(&self) -> Range<usize> {
        self.__own.found.bounds.span(self.__own.base)
    }

    /// All the input after the match. A partial lexer waits for its last piece.
    #[inline]
    #[must_use]
    pub fn rest(&self) -> &'src __LexInput {
        self.__own.found.look_to(usize::MAX);
        &self.__own.input[self.__own.found.bounds.end..]
    }

    /// The character after the match.
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<__LexCharacter> {
        convert::TryFrom::try_from(self.__own.found.peek(bytes(self.__own.input))?.0).ok()
    }

    /// Lengthens the match by `length` bytes. Returns false, and changes nothing, if it would then
    /// end past the input or inside a character.
    #[inline]
    #[must_use]
    pub fn extend(&mut self, length: usize) -> bool {
        self.__own.found.extend(bytes(self.__own.input), length)
    }

    /// Lengthens the match by each following character that `accepts` holds for.
    #[inline]
    pub fn extend_while(&mut self, mut accepts: impl ::core::ops::FnMut(__LexCharacter) -> bool) {
        while let Some((next, length)) = self.__own.found.peek(bytes(self.__own.input)) {
            if !(convert::TryFrom::try_from(next).is_ok_and(&mut accepts) && self.extend(length)) {
                break;
            }
        }
    }

    /// Lengthens the match through the first `terminator` after it. Returns false, and changes
    /// nothing, if there is none.
    #[must_use]
    pub fn extend_through(&mut self, terminator: &__LexInput) -> bool {
        self.__own.found.extend_through(bytes(self.__own.input), bytes(terminator))
    }

    /// Shortens the match to its first `length` bytes, and lexes the rest again. Returns false, and
    /// changes nothing, if it would then grow, end inside a character, or hold nothing that this
    /// rule matched.
    #[inline]
    #[must_use]
    pub fn truncate(&mut self, length: usize) -> bool {
        self.__own.found.truncate(bytes(self.__own.input), length)
    }

    /// Yields `token` for the match, in place of what the rule would do with it.
    pub fn emit(&mut self, token: __LexToken<'src>) {
        (self.__own.emitted, self.__own.found.is_skipped) = (Some(token), false);
    }

    /// Drops the match, as a `skip` rule does.
    pub const fn skip(&mut self) {
        self.__own.found.is_skipped = true;
    }

    //# again
    /// As `-> again`: once the action is over, the match is given back, and lexed again.
    pub const fn again(&mut self) {
        self.__own.found.is_given_back = true;
    }

    /// The current mode, after the rule's own commands.
    #[must_use]
    pub const fn mode(&self) -> LexMode {
        LexMode::ALL_IN_ORDER[self.__own.modes.current as usize]
    }

    /// As `-> push(…)`. Past `max_depth`, the match becomes an error.
    #[inline]
    pub fn push(&mut self, mode: LexMode) {
        self.__own.found.fault = self.__own.found.fault.or(self.__own.modes.push(mode as u8).err());
    }

    /// As `-> pop`. On an empty stack, the match becomes an error.
    #[inline]
    pub fn pop(&mut self) {
        self.__own.found.fault = self.__own.found.fault.or(self.__own.modes.pop().err());
    }

    /// As `-> begin(…)`.
    pub const fn begin(&mut self, mode: LexMode) {
        self.__own.modes.current = mode as u8;
    }

    /// Whether the action will run again, because it has looked past the input so far. Its changes
    /// to the user's state are not undone, so they should wait until this is false.
    #[must_use]
    pub fn is_starved(&self) -> bool {
        self.__own.found.awaited(bytes(self.__own.input)).is_some()
    }
}

impl fmt::Debug for LexAction<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, span) = (self.text(), self.span());
        f.debug_struct("LexAction").field("text", &text).field("span", &span).finish_non_exhaustive()
    }
}
