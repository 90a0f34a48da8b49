//! Rust text with holes for the user's tokens, which keep their places and their hygiene.

use proc_macro2::{Group, Span, TokenStream, TokenTree};

use super::tokens::Code;
pub use crate::emit::parse;

/// The compiler's own tokens of `code`.
pub fn tokens(code: Code<'_>) -> TokenStream {
    code.iter().filter_map(|token| token.original.clone()).collect()
}

/// `template`, with each `$name` replaced by its entry in `holes`.
pub fn fill(template: &str, holes: &[(&str, &TokenStream)]) -> TokenStream {
    fill_at(Span::call_site(), template, holes)
}

/// As [`fill`], but the compiler reports mistakes in the template's own tokens at `place`. They
/// still count as generated, so lints pass them over.
pub fn fill_at(place: Span, template: &str, holes: &[(&str, &TokenStream)]) -> TokenStream {
    substitute(parse(template), Span::call_site().located_at(place), holes)
}

fn substitute(template: TokenStream, span: Span, holes: &[(&str, &TokenStream)]) -> TokenStream {
    let (mut output, mut trees) = (Vec::new(), template.into_iter());
    while let Some(tree) = trees.next() {
        let mut tree = match tree {
            TokenTree::Punct(mark) if mark.as_char() == '$' => {
                let name = trees.next().map(|name| name.to_string());
                let hole = holes.iter().find(|hole| Some(hole.0) == name.as_deref());
                output.extend(hole.expect("each hole is given").1.clone());
                continue;
            }
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), substitute(group.stream(), span, holes)).into()
            }
            leaf => leaf,
        };
        tree.set_span(span);
        output.push(tree);
    }
    output.into_iter().collect()
}
