//! The derive macro of `lexgen-logos`, which re-exports it.

use proc_macro::TokenStream;

/// Implements `Logos` for an enum, from the patterns on its variants.
///
/// The longest match wins, and of equally long ones that with the highest priority.
///
/// | On a variant | Matches |
/// |---|---|
/// | `#[token("+")]` | The text as it stands |
/// | `#[regex("[a-z]+")]` | A pattern in the syntax of the `regex` crate |
/// | `#[lex("/*" until("*/"))]` | A pattern of lexgen's rule language |
///
/// A callback may follow the pattern, and then `priority = 3`, `ignore(case)` or
/// `ignore(ascii_case)`.
///
/// | In `#[logos(…)]` on the enum | Meaning |
/// |---|---|
/// | `skip " +"`, `skip(" +", callback, priority = 3)` | Text between tokens |
/// | `subpattern digit = "[0-9]"` | What `(?&digit)` stands for |
/// | `extras = T` | The type of `Lexer::extras` |
/// | `error = E`, `error(E, callback)` | The type of errors, and how one is made |
/// | `utf8 = false`, `source = T` | The input is `[u8]`, or a `T` |
/// | `type T = u32`, `lifetime = 'a`, `lifetime = none` | What a parameter of the enum stands for |
/// | `crate = path` | Where the library is, if not at `::logos` |
#[proc_macro_derive(Logos, attributes(logos, token, regex, lex, error, extras, end))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    lexgen_core::__private::derive_logos(item.into()).into()
}
