//! What the other templates share: their imports, and the items that the driver asks for.

use ::core::option::Option::{self, None, Some};
use ::core::result::Result::{self, Err, Ok};
//# state user_error
use ::core::clone::Clone;
use ::core::{convert, fmt, iter::FusedIterator, iter::Iterator, ops::Range};

#[inline(always)]
fn bytes(input: &__LexInput) -> &[u8] {
    convert::AsRef::as_ref(input)
}

#[inline(always)]
fn scan(input: &__LexInput, is_last: bool) -> __lexgen::Scan<'_, __lexgen::Rules> {
    __lexgen::Scan { scanner: &__lexgen::Rules, input: bytes(input), is_last }
}

/// Makes the items of `input`, which starts at the offset `base`.
struct Items<'lex, 'src> {
    input: &'src __LexInput,
    base: usize,
    state: &'lex mut __LexState<'src>,
}

impl<'src> __lexgen::Facade<__lexgen::Stack> for Items<'_, 'src> {
    type Item = Result<Lexeme<'src>, LexError>;

    #[inline(always)]
    fn item(&mut self, (rule, bounds): __lexgen::Scanned) -> Self::Item {
        let rule = rule.map_err(|fault| LexError::new(fault, bounds.span(self.base)))?;
        // Unlike indexing, this costs nothing where the text is not used.
        let (text, span) = (self.input.get(bounds.span(0)).unwrap_or_default(), bounds.span(self.base));
        match LexStep::token(rule, text) {
            Some(token) => Ok(Lexeme { token, text, span }),
            None => Err(LexError::new(__lexgen::Fault::Payload(rule), span)),
        }
    }

    //# actions
    #[inline(always)]
    fn act(
        &mut self,
        rule: __lexgen::RuleId,
        found: &mut __lexgen::Match,
        modes: &mut __lexgen::Modes<__lexgen::Stack>,
    ) -> __lexgen::Acted<Self::Item> {
        let (input, base, fault) = (self.input, self.base, __lexgen::Fault::Payload(rule));
        let result = LexAction { input, base, found, modes, state: self.state }.run_action(rule);
        let (text, span) = (input.get(found.bounds.span(0)).unwrap_or_default(), found.bounds.span(base));
        match result {
            Ok(Some(token)) => __lexgen::Acted::Token(Ok(Lexeme { token, text, span })),
            Ok(None) => __lexgen::Acted::Nothing,
            //# user_error
            Err(cause) => __lexgen::Acted::Error(Err(LexError { cause, ..LexError::new(fault, span) })),
            //# !user_error
            Err(_) => __lexgen::Acted::Error(Err(LexError::new(fault, span))),
        }
    }
}

impl<'src> convert::From<&__LexToken<'src>> for LexKind {
    #[inline]
    fn from(token: &__LexToken<'src>) -> Self {
        Self::of_token(token)
    }
}
