//! What a callback may return, and what becomes of it.

use crate::{Lexer, Logos};

/// A callback's result that passes over the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// A callback's result that either makes a token or passes over the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// The token's payload; `()` or a whole token if the variant has none.
    Emit(T),
    /// No item.
    Skip,
}

/// A [`Filter`] that may also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// The token's payload; `()` or a whole token if the variant has none.
    Emit(T),
    /// No item.
    Skip,
    /// An error, which `Into` turns into the lexer's.
    Error(E),
}

/// The callback that passes over every match, as in `#[regex(" +", logos::skip)]`.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What a match comes to.
pub enum Outcome<Token, Error> {
    /// An item.
    Token(Token),
    /// The callback's own error.
    Error(Error),
    /// An error that the enum's error callback makes, or else the default one.
    Rejected,
    /// No item.
    Skipped,
}

/// Calls a closure, and so tells it the type of its parameter.
#[inline(always)]
pub fn call<'l, L, R>(lexer: &'l mut L, callback: impl FnOnce(&'l mut L) -> R) -> R {
    callback(lexer)
}

/// The outcome of the callback on `variant`.
#[inline(always)]
pub fn token<'s, Token: Logos<'s>, Payload>(
    variant: impl FnOnce(Payload) -> Token,
    result: impl TokenResult<'s, Token, Payload>,
) -> Outcome<Token, Token::Error> {
    result.outcome(variant)
}

/// The outcome of the callback in `#[logos(skip(…))]`.
#[inline(always)]
pub fn skipped<Token, Error>(result: impl SkipResult<Error>) -> Outcome<Token, Error> {
    result.error().map_or(Outcome::Skipped, Outcome::Error)
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant holds `{Payload}`",
    label = "makes no token",
    note = "return the payload: as it is, or in an `Option`, `Result`, `Filter` or `FilterResult`",
    note = "for a variant with no payload, a `bool`, `Skip` or a token will do too"
)]
pub trait TokenResult<'s, Token: Logos<'s>, Payload> {
    fn outcome(self, variant: impl FnOnce(Payload) -> Token) -> Outcome<Token, Token::Error>;
}

/// Implements [`TokenResult`] for each `[parameters] type, payload: |self, variant| outcome`.
macro_rules! token_results {
    ($([$($parameter:tt)*] $result:ty, $payload:ty: |$value:ident, $variant:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, Token: Logos<'s>, $($parameter)*> TokenResult<'s, Token, $payload> for $result {
            #[inline(always)]
            fn outcome(self, $variant: impl FnOnce($payload) -> Token) -> Outcome<Token, Token::Error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

token_results! {
    [P] P, P: |payload, variant| Outcome::Token(variant(payload));
    [P] Option<P>, P: |result, variant| result.map(variant).map_or(Outcome::Rejected, Outcome::Token);
    [P, E: Into<Token::Error>] Result<P, E>, P: |result, variant| fallible(result, variant);
    [P] Filter<P>, P: |result, variant| filtered(result, variant);
    [P, E: Into<Token::Error>] FilterResult<P, E>, P: |result, variant| sorted(result, variant);

    [] bool, (): |is_token, variant| if is_token { Outcome::Token(variant(())) } else { Outcome::Rejected };
    [] Skip, (): |result, _| skipped(result);
    [E: Into<Token::Error>] Result<Skip, E>, (): |result, _| skipped(result);

    [] Token, (): |token, _| Outcome::Token(token);
    [E: Into<Token::Error>] Result<Token, E>, (): |result, _| fallible(result, |token| token);
    [] Filter<Token>, (): |result, _| filtered(result, |token| token);
    [E: Into<Token::Error>] FilterResult<Token, E>, (): |result, _| sorted(result, |token| token);
}

#[inline(always)]
fn fallible<P, T, E>(result: Result<P, impl Into<E>>, make: impl FnOnce(P) -> T) -> Outcome<T, E> {
    match result {
        Ok(payload) => Outcome::Token(make(payload)),
        Err(error) => Outcome::Error(error.into()),
    }
}

#[inline(always)]
fn filtered<P, T, E>(result: Filter<P>, make: impl FnOnce(P) -> T) -> Outcome<T, E> {
    match result {
        Filter::Emit(payload) => Outcome::Token(make(payload)),
        Filter::Skip => Outcome::Skipped,
    }
}

#[inline(always)]
fn sorted<P, T, E>(
    result: FilterResult<P, impl Into<E>>,
    make: impl FnOnce(P) -> T,
) -> Outcome<T, E> {
    match result {
        FilterResult::Emit(payload) => Outcome::Token(make(payload)),
        FilterResult::Skip => Outcome::Skipped,
        FilterResult::Error(error) => Outcome::Error(error.into()),
    }
}

#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` cannot return `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of either"
)]
pub trait SkipResult<Error>: Sized {
    #[inline(always)]
    fn error(self) -> Option<Error> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<Error> SkipResult<Error> for () {}

#[diagnostic::do_not_recommend]
impl<Error> SkipResult<Error> for Skip {}

#[diagnostic::do_not_recommend]
impl<Error, E: Into<Error>> SkipResult<Error> for Result<(), E> {
    #[inline(always)]
    fn error(self) -> Option<Error> {
        self.err().map(E::into)
    }
}

#[diagnostic::do_not_recommend]
impl<Error, E: Into<Error>> SkipResult<Error> for Result<Skip, E> {
    #[inline(always)]
    fn error(self) -> Option<Error> {
        self.err().map(E::into)
    }
}
