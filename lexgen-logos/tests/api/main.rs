//! The derive and the API, as a crate written for logos uses them. `tests/logos` in the repository
//! compares them with logos itself.

#![deny(warnings)]
#![forbid(unreachable_patterns, unused_imports)]

mod attributes;
#[cfg(feature = "std")]
mod bulk;
mod callbacks;
mod lexer;
mod linear;
mod patterns;

use logos::{Logos, Span};

type Item<'s, T> = (Result<T, <T as Logos<'s>>::Error>, Span);

fn spanned<'s, T: Logos<'s, Extras: Default>>(input: &'s T::Source) -> Vec<Item<'s, T>> {
    T::lexer(input).spanned().collect()
}

fn items<'s, T: Logos<'s, Extras: Default>>(input: &'s T::Source) -> Vec<Result<T, T::Error>> {
    T::lexer(input).collect()
}
