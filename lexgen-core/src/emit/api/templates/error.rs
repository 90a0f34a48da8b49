//! `LexError` and `LexErrorKind`.

/// Why some input did not lex.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// No rule starts with this character.
    UnexpectedCharacter,
    /// This character starts a rule, but the rest of it does not follow.
    UnfinishedToken,
    /// The input ends with text kept by `more`.
    EndAfterMore,
    /// The input ends in a pushed mode that has no `eof` rule.
    EndInMode,
    /// `pop` found no mode to return to.
    StackUnderflow,
    /// `push` went past `max_depth`.
    StackOverflow,
    /// The text did not parse as the payload, or an action failed with no error type set.
    InvalidPayload,
    /// An action returned an error of the type that `#![error(…)]` names.
    Action,
    /// `again` went back to one place too often.
    Loop,
}

/// Input that did not lex, or whose action failed. Lexing goes on after it.
#[derive(Clone, PartialEq, Eq)] //# !user_error
pub struct LexError {
    fault: __lexgen::Fault,
    span: ::core::ops::Range<usize>,
    //# parsed
    reason: ::core::option::Option<__lexgen::Reason>,
    //# !parsed
    // With this an error is as large as a lexeme, so `Result` gets a tag of its own, and the
    // optimiser can tell a token from an error without looking at the token.
    _padding: [u8; ::core::mem::size_of::<usize>() + 1],
    //# user_error
    cause: ::core::option::Option<__LexCause>,
}

impl LexError {
    #[inline]
    fn new(fault: __lexgen::Fault, span: Range<usize>) -> Self {
        Self {
            fault,
            span,
            reason: None,     //# parsed
            _padding: [0; _], //# !parsed
            //# user_error
            cause: None,
        }
    }

    /// What went wrong.
    #[must_use]
    pub const fn kind(&self) -> LexErrorKind {
        match self.fault {
            //# user_error
            _ if self.cause.is_some() => LexErrorKind::Action,
            __lexgen::Fault::Unexpected(_) => LexErrorKind::UnexpectedCharacter,
            __lexgen::Fault::Unfinished(..) => LexErrorKind::UnfinishedToken,
            //# more
            __lexgen::Fault::EndAfterMore(_) => LexErrorKind::EndAfterMore,
            //# stack
            __lexgen::Fault::EndInMode(_) => LexErrorKind::EndInMode,
            //# stack
            __lexgen::Fault::EmptyStack => LexErrorKind::StackUnderflow,
            //# stack
            __lexgen::Fault::FullStack => LexErrorKind::StackOverflow,
            //# again
            __lexgen::Fault::Loop => LexErrorKind::Loop,
            __lexgen::Fault::Payload(_) => LexErrorKind::InvalidPayload,
        }
    }

    /// The offending bytes of the input.
    #[must_use]
    pub const fn span(&self) -> Range<usize> {
        self.span.start..self.span.end
    }

    /// The name of the rule that was unfinished, or whose payload or action failed.
    #[must_use]
    pub const fn rule(&self) -> Option<&'static str> {
        let Some(rule) = self.fault.rule() else { return None };
        Some(__lexgen::NAMES.rules[rule.0 as usize])
    }

    //# user_error
    /// The error that an action returned.
    #[must_use]
    pub const fn action_error(&self) -> Option<&__LexCause> {
        self.cause.as_ref()
    }

    //# user_error
    /// The error that an action returned, by value.
    #[must_use]
    pub fn into_action_error(self) -> Option<__LexCause> {
        self.cause
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        //# user_error
        if let Some(cause) = &self.cause {
            return __lexgen::Shown(__lexgen::Debugged(cause)).show(f);
        }
        //# parsed
        if let Some(reason) = &self.reason {
            self.fault.describe(&__lexgen::NAMES, f)?;
            return ::core::write!(f, ": {}", reason.text());
        }
        self.fault.describe(&__lexgen::NAMES, f)
    }
}

impl fmt::Debug for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        ::core::write!(f, "LexError({:?} at {:?}: {})", self.kind(), self.span, self)
    }
}

impl ::core::error::Error for LexError {}

//# user_error
impl Clone for LexError
where
    for<'any> __LexCause: Clone,
{
    fn clone(&self) -> Self {
        Self { cause: Clone::clone(&self.cause), span: self.span(), ..*self }
    }
}

//# user_error
impl ::core::cmp::PartialEq for LexError
where
    for<'any> __LexCause: ::core::cmp::PartialEq,
{
    fn eq(&self, other: &Self) -> bool {
        self.fault == other.fault && self.span == other.span && self.cause == other.cause
    }
}

//# user_error
impl ::core::cmp::Eq for LexError where for<'any> __LexCause: ::core::cmp::Eq {}
