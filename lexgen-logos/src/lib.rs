//! The derive and the API of logos 0.13 to 0.16, on lexgen's automata and scanner.
//!
//! This project is not affiliated with logos. lexgen's manual lists where the two differ.
//!
//! ```
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Byte(u8),
//! }
//!
//! let mut lexer = Token::lexer("let letter 256");
//! assert_eq!(lexer.next(), Some(Ok(Token::Let)));
//! assert_eq!(lexer.next(), Some(Ok(Token::Name("letter"))));
//! assert_eq!((lexer.next(), lexer.span()), (Some(Err(())), 11..14));
//! ```

#![cfg_attr(not(feature = "std"), no_std)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "std")]
mod batch;
mod callback;
mod input;
#[doc(hidden)]
pub mod internal;
mod lexer;
mod memory;
mod scan;
pub mod source;

use core::fmt::Debug;

#[cfg(feature = "std")]
pub use batch::LexBatch;
pub use callback::{Filter, FilterResult, Skip, skip};
pub use lexer::{Lexer, Span, SpannedIter};
#[cfg(feature = "export_derive")]
pub use logos_derive::Logos;
pub use source::Source;

/// An enum of tokens. The derive of the same name implements it.
pub trait Logos<'source>: Sized {
    /// State for the callbacks: `()`, or what `#[logos(extras = …)]` says.
    type Extras;

    /// The input: `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What the lexer yields in place of a token: `()`, or what `#[logos(error = …)]` says.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Takes the next item. The lexer's `next` calls this.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with these `extras`.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    /// Not part of the API: the work of `Lexer::fill`.
    #[doc(hidden)]
    #[cfg(feature = "std")]
    #[inline]
    fn __fill(lexer: &mut Lexer<'source, Self>, batch: &mut LexBatch<Self, Self::Error>) {
        batch::fill_by_pulling(lexer, batch);
    }
}

/// Lets the derive write what exists only with the feature `std`.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_std {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_std {
    ($($item:tt)*) => {};
}

/// Not part of the API: for the derive of the same version.
#[doc(hidden)]
pub mod __private {
    pub use lexgen_runtime as runtime;

    pub use crate::__with_std as with_std;
    #[cfg(feature = "std")]
    pub use crate::batch::fill;
    pub use crate::callback::{Outcome, call, skipped, token};
    pub use crate::input::{Input, Lent};
    pub use crate::scan::{Code, Derived, next};
}
