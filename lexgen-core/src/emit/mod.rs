//! Tables to Rust.
//!
//! The output has two parts. The public items stand where the user put the lexer, since they name
//! the user's types and hold the user's actions, which may be local to a function. They spell every
//! other path in full, in case the user has a `Result` of their own. The private module `__lexgen`
//! holds the runtime and the tables, and knows nothing of the user's code.

mod action;
mod adapters;
mod constant;
mod direct;
mod embedded;
mod error;
#[cfg(feature = "generate")]
mod file;
mod lexer;
mod program;
mod step;
mod token;
mod types;

use proc_macro2::TokenStream;
use quote::quote;

#[cfg(feature = "generate")]
pub use self::file::file;
use self::types::Types;
use crate::rules::RuleSet;
use crate::tables::Scanner;

/// The whole lexer, as a macro expands to it. A stand-in has every item that rules could ask for.
pub fn tokens(set: &RuleSet, scanner: &Scanner, is_stand_in: bool) -> TokenStream {
    let public = public_items(set, is_stand_in);
    let runtime = embedded::tokens(set, scanner, is_stand_in);
    let program = program::items(set, scanner, constant::Layout::Compact);
    let attributes = private_attributes();
    quote!(#public #attributes mod __lexgen { #runtime #program })
}

fn public_items(set: &RuleSet, is_stand_in: bool) -> TokenStream {
    let types = Types::new(set);
    let action = (is_stand_in || set.has_actions()).then(|| action::items(set, &types));
    let parts = [
        token::items(set, &types),
        error::items(&types),
        lexer::items(&types),
        adapters::items(&types),
        step::items(set, &types),
    ];
    quote!(#(#parts)* #action)
}

/// The runtime is linted in this crate. In the user's, lints could only report what they cannot mend.
fn private_attributes() -> TokenStream {
    quote!(#[allow(unused, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)])
}
