//! The macros of lexgen, a lex-style lexer generator for Rust.
//!
//! Both declare `Token`, `Lexeme`, `LexError`, `Lexer` and their helpers where they stand. The
//! generated code needs only `core`. For two lexers, use two modules.

use proc_macro::TokenStream;

/// Generates a lexer from the rules between its braces.
///
/// The longest match wins, and on a tie the earlier rule.
///
/// ```
/// lexgen_macro::lexer! {
///     NUM: u32 = [0-9]+;
///     ID       = [a-zA-Z_][a-zA-Z0-9_]*;
///     PLUS     = '+';
///     skip [" \t\r\n"]+;
/// }
///
/// let tokens: Result<Vec<_>, _> = Lexer::new("x + 12").map(|item| item.map(|l| l.token)).collect();
/// assert_eq!(tokens, Ok(vec![Token::Id, Token::Plus, Token::Num(12)]));
/// ```
#[proc_macro]
pub fn lexer(rules: TokenStream) -> TokenStream {
    lexgen_core::__private::lexer(rules.into()).into()
}

/// Generates a lexer from a rule file, as in `include_lexer!("src/tokens.lex")`.
///
/// The file holds what would stand between the braces of [`lexer!`]. Its path is relative to the
/// crate's `Cargo.toml`, and the crate is rebuilt when the file changes.
#[proc_macro]
pub fn include_lexer(path: TokenStream) -> TokenStream {
    lexgen_core::__private::include_lexer(path.into()).into()
}
