//! Tables to Rust, as text.
//!
//! [`scanner`] writes the scanner of a rule set as a private module, which knows nothing of the
//! user's code. A façade stands beside it, and turns its matches into the items of one API: `api`
//! is that of `lexer!`. [`runtime`] copies the code that all scanners share.

#[cfg(any(feature = "generate", feature = "macros"))]
mod api;
#[cfg(feature = "macros")]
mod expansion;
mod features;
#[cfg(feature = "generate")]
pub mod file;
mod hygiene;
mod runtime;
pub mod scanner;
pub mod text;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

#[cfg(feature = "macros")]
pub use self::expansion::expansion;
pub use self::features::Features;
pub use self::hygiene::for_macro;

/// The tokens of our own `code`. In a macro, `proc-macro2` would first check it with a parser that is not
/// optimised, which takes a tenth of a rebuild.
pub fn parse(code: &str) -> TokenStream {
    extern crate proc_macro;
    let tokens = match proc_macro::is_available() {
        true => code.parse::<proc_macro::TokenStream>().ok().map(TokenStream::from),
        false => code.parse().ok(),
    };
    tokens.expect("generated code is made of Rust's tokens")
}

/// What a macro expands to for an error between two tokens.
pub fn error_at(text: &str, (first, last): (Span, Span)) -> TokenStream {
    let (name, argument) =
        (quote_spanned!(first=> ::core::compile_error!), quote_spanned!(last=> { #text }));
    quote!(#name #argument)
}
