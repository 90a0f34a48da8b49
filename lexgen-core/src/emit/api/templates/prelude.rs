//! What the other templates share: their imports, and the items that the driver asks for.

use ::core::option::Option::{self, None, Some};
#[allow(unused_imports)]
use ::core::prelude::rust_2021::*;
use ::core::result::Result::{self, Err, Ok};
//# state user_error
use ::core::clone::Clone;
use ::core::{convert, fmt, iter::FusedIterator, iter::Iterator, ops::Range};

#[inline(always)]
const fn bytes(input: &__LexInput) -> &[u8] {
    LexStep::bytes(input)
}

#[inline(always)]
fn scan(input: &__LexInput, is_last: bool) -> __lexgen::Scan<'_, __lexgen::Rules> {
    __lexgen::Scan { scanner: &__lexgen::Rules, input: bytes(input), is_last }
}

/// Unlike indexing, this costs nothing where the text is not used. The test of the usual case lets the
/// optimiser drop most of the checks in `get`.
#[inline(always)]
fn cut(input: &__LexInput, Range { start, end }: Range<usize>) -> &__LexInput {
    if ::core::cfg!(debug_assertions) {
        return &input[start..end];
    }
    let (all, is_start) = (bytes(input), |byte| !__lexgen::TABLES.is_text || !__lexgen::is_continuation(byte));
    if start < end && end < all.len() && is_start(all[start]) && is_start(all[end]) {
        return input.get(start..end).unwrap_or_default();
    }
    __lexgen::cold();
    input.get(start..end).unwrap_or_default()
}

/// Makes the items of `input`, which starts at the offset `base`.
struct Items<'lex, 'src> {
    input: &'src __LexInput,
    base: usize,
    state: &'lex mut __LexState<'src>,
}

impl<'src> __lexgen::Facade<__lexgen::Stack> for Items<'_, 'src> {
    type Item = Result<Lexeme<'src>, LexError>;
    //# actions
    type Token = __LexToken<'src>;
    //# actions
    type Error = Option<__LexCause>;

    #[inline(always)]
    fn item(&mut self, (rule, bounds): __lexgen::Scanned) -> Self::Item {
        let rule = match rule {
            Ok(rule) => rule,
            Err(fault) => return Err(LexError::new(fault, bounds.span(self.base))),
        };
        let text = cut(self.input, bounds.start..bounds.end);
        let span = bounds.span(self.base);
        let mut reason = None; //# parsed
        match LexStep::token(
            rule,
            text,
            (self.input, bounds),
            &mut reason, //# parsed
        ) {
            Some(token) => Ok(Lexeme { token, text, span }),
            //# parsed
            None => Err(LexError { reason, ..LexError::new(__lexgen::Fault::Payload(rule), span) }),
            //# !parsed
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
    ) -> __lexgen::Acted<Self::Token, Self::Error> {
        let (input, bounds) = (self.input, found.bounds);
        let __own = __lexgen::Acting { input, base: self.base, found, modes, emitted: None };
        __LexActions { input, bounds, lex: LexAction { __own, state: self.state } }.run(rule)
    }

    //# actions
    #[inline(always)]
    fn acted(
        &mut self,
        rule: __lexgen::RuleId,
        outcome: Result<Self::Token, Self::Error>,
        bounds: __lexgen::Bounds,
    ) -> Self::Item {
        let (text, span) = (cut(self.input, bounds.span(0)), bounds.span(self.base));
        match outcome {
            Ok(token) => Ok(Lexeme { token, text, span }),
            //# user_error
            Err(cause) => Err(LexError { cause, ..LexError::new(__lexgen::Fault::Payload(rule), span) }),
            //# !user_error
            Err(_) => Err(LexError::new(__lexgen::Fault::Payload(rule), span)),
        }
    }
}

impl<'src> convert::From<&__LexToken<'src>> for LexKind {
    #[inline]
    fn from(token: &__LexToken<'src>) -> Self {
        Self::of_token(token)
    }
}
