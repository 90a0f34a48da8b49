//! The Rust that rules embed: types, actions and attributes.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream};

use super::cursor::{Cursor, Parsed};
use super::token::{Kind, Token};
use super::tree::Code;
use crate::diagnostic::Diagnostic;
use crate::limits;

/// Any expression. Without its feature `full`, `syn` takes that only as a discriminant, and does not
/// look into the brackets. The derive for logos has no use for the feature, and builds sooner without.
pub struct Expression;

impl Parse for Expression {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let tokens: TokenStream = input.parse()?;
        syn::parse2::<syn::Variant>(quote!(Variant = #tokens)).map(|_| Expression)
    }
}

/// Takes the next `count` tokens as Rust and checks that they are a `T`. `text` is the rule file.
pub fn take<T: Parse>(
    input: &mut Cursor<'_>,
    count: usize,
    text: &str,
    what: &str,
) -> Parsed<Code> {
    if count == 0 {
        return Err(input.expected(what));
    }
    let tokens = input.take(count);
    let span = tokens[0].span.to(input.last);
    if !is_shallow(tokens) {
        let limit = limits::RUST_NESTING;
        let message =
            format!("this Rust nests brackets and operators deeper than the limit of {limit}");
        return Err(
            Diagnostic::limit(span, message).with_help("move it into a function or a type alias")
        );
    }
    let invalid = |cause: String| Diagnostic::error(span, format!("expected {what}: {cause}"));
    let code = match tokens.iter().map(|token| token.original.clone()).collect() {
        Some(tokens) => Code { tokens, text: None },
        None => {
            let text = text[span.start..span.end].replace("\r\n", "\n").replace('\r', "\n");
            let tokens = text
                .parse::<TokenStream>()
                .map_err(|_| invalid("it holds an invalid literal".into()))?;
            Code { tokens, text: Some(text) }
        }
    };
    syn::parse2::<T>(code.tokens.clone()).map_err(|error| invalid(error.to_string()))?;
    Ok(code)
}

/// Whether `syn` can be trusted with `tokens`.
pub fn is_shallow(tokens: &[Token]) -> bool {
    recursion(tokens) <= limits::RUST_NESTING
}

/// An upper estimate of how deep `syn` recurses: a level for each operator of a statement, and two
/// for each bracket.
fn recursion(tokens: &[Token]) -> usize {
    let (mut chain, mut deepest) = (0, 0);
    for (index, token) in tokens.iter().enumerate() {
        let ends_arm = token.is_punct('>') && index > 0 && tokens[index - 1].is_punct('=');
        match &token.kind {
            Kind::Punct(';') => chain = 0,
            Kind::Punct(_) if ends_arm => chain = 0,
            Kind::Punct(',' | ':') => {}
            Kind::Punct(_) => chain += 1,
            Kind::Word(word) if NESTING_WORDS.contains(&word.as_str()) => chain += 1,
            Kind::Group(group) => {
                // Calls and indexing chain to the left; the elements of a list do not.
                chain += usize::from(index > 0 && !tokens[index - 1].is_punct(','));
                deepest = deepest.max(chain + 2 + recursion(&group.tokens));
            }
            _ => {}
        }
        deepest = deepest.max(chain);
    }
    deepest
}

const NESTING_WORDS: [&str; 12] = [
    "as", "become", "box", "break", "dyn", "for", "if", "impl", "match", "return", "while", "yield",
];
