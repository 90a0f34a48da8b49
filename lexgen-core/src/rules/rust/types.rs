//! What a type says about where its value comes from, and how long that lives.

use proc_macro2::{Delimiter, Group, Ident, Span as RustSpan, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::diagnostic::{Diagnostic, Span};
use crate::regex::Encoding;

/// Whether `payload` is a reference.
pub fn is_reference(payload: &TokenStream) -> bool {
    reference(payload).is_some()
}

/// Whether a type names the input's lifetime, or is a reference with none.
pub fn has_local_lifetime(written: &TokenStream) -> bool {
    let spelling = written.to_string();
    let mut words = spelling.split(|c: char| !(c.is_alphanumeric() || c == '\'' || c == '_'));
    words.any(|word| word == "'src") || reference(written).is_some_and(|it| it.lifetime.is_none())
}

fn reference(payload: &TokenStream) -> Option<syn::TypeReference> {
    match unwrapped(syn::parse2(payload.clone()).ok()?) {
        syn::Type::Reference(reference) => Some(reference),
        _ => None,
    }
}

/// `written` without parentheses around it, seen or unseen.
pub fn unwrapped(mut written: syn::Type) -> syn::Type {
    loop {
        written = match written {
            syn::Type::Group(group) => *group.elem,
            syn::Type::Paren(parentheses) => *parentheses.elem,
            _ => return written,
        };
    }
}

/// Refuses a reference that cannot be the matched text; no reference implements `FromStr`.
pub fn check_without_action(
    payload: &TokenStream,
    encoding: Encoding,
    span: Span,
) -> Result<(), Diagnostic> {
    let Some(reference) = reference(payload) else { return Ok(()) };
    let text = if encoding == Encoding::Text { "str" } else { "[u8]" };
    if let Some(name) = reference.lifetime.filter(|name| name.ident != "src" && name.ident != "_") {
        let message = format!("the matched text lives for `'src`, and not for `{name}`");
        return Err(Diagnostic::error(span, message).with_help(format!("write `&{text}`")));
    }
    if reference.mutability.is_none() && reference.elem.to_token_stream().to_string() == text {
        return Ok(());
    }
    Err(Diagnostic::error(
        span,
        format!("the matched text is a `&{text}`, so this payload needs an action"),
    )
    .with_help(format!("write `&{text}`, or add `=> |lex| …`")))
}

/// Whether a type mentions `'src`.
pub fn borrows(code: &TokenStream) -> bool {
    let mut after_quote = false;
    code.clone().into_iter().any(|token| {
        let is_lifetime = std::mem::replace(&mut after_quote, is_punct(&token, '\''));
        match token {
            TokenTree::Group(group) => borrows(&group.stream()),
            TokenTree::Ident(name) => is_lifetime && name == "src",
            _ => false,
        }
    })
}

/// The named lifetimes that a type leaves open, besides `'static` and the input's.
pub fn own_lifetimes(code: &TokenStream) -> Vec<String> {
    fn visit(code: TokenStream, found: &mut Vec<String>, known: &mut Vec<String>) {
        let (mut after_quote, mut is_binder) = (false, false);
        for token in code {
            let is_lifetime = std::mem::replace(&mut after_quote, is_punct(&token, '\''));
            is_binder &= !is_punct(&token, '>');
            match token {
                // Braces hold an expression, which may have labels.
                TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                    visit(group.stream(), found, known);
                }
                TokenTree::Ident(name) if !is_lifetime => is_binder |= name == "for",
                TokenTree::Ident(name) if !known.contains(&format!("'{name}")) => {
                    known.push(format!("'{name}"));
                    found.extend((!is_binder).then(|| format!("'{name}")));
                }
                _ => {}
            }
        }
    }
    let mut found = Vec::new();
    visit(code.clone(), &mut found, &mut ["'src", "'static", "'_"].map(String::from).into());
    found
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// Writes `'src` for each elided lifetime, except those that belong to a function type.
pub fn borrow_from_input(code: TokenStream) -> TokenStream {
    let tokens: Vec<_> = code.into_iter().collect();
    let (mut output, mut result_end) = (TokenStream::new(), 0);
    for (index, token) in tokens.iter().enumerate() {
        let before = index.checked_sub(1).map(|index| &tokens[index]);
        match token {
            _ if index < result_end => output.extend([token.clone()]),
            // The length of an array and a constant argument are expressions.
            _ if is_punct(token, ';') => {
                output.extend(tokens[index..].iter().cloned());
                break;
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                output.extend([token.clone()]);
            }
            TokenTree::Ident(name)
                if name == "_" && before.is_some_and(|before| is_punct(before, '\'')) =>
            {
                output.extend([TokenTree::from(Ident::new("src", RustSpan::call_site()))]);
            }
            TokenTree::Group(group) => {
                let is_call = matches!(before, Some(TokenTree::Ident(name)) if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|call| name == call));
                let is_parameters = is_call && group.delimiter() == Delimiter::Parenthesis;
                if is_parameters && group.stream().to_string().contains(['&', '\'']) {
                    result_end = index + 1 + result_length(&tokens[index + 1..]);
                }
                let inside =
                    if is_parameters { group.stream() } else { borrow_from_input(group.stream()) };
                let mut rewritten = Group::new(group.delimiter(), inside);
                rewritten.set_span(group.span());
                output.extend([TokenTree::from(rewritten)]);
            }
            _ if is_punct(token, '&')
                && !tokens.get(index + 1).is_some_and(|next| is_punct(next, '\'')) =>
            {
                output.extend(quote!(&'src));
            }
            _ => output.extend([token.clone()]),
        }
    }
    output
}

/// How many of the `tokens` after a function's parameters are `->` and its result, which may borrow
/// from them.
fn result_length(tokens: &[TokenTree]) -> usize {
    let (mut depth, mut is_arrow) = (0, false);
    let is_in_result = |token: &&TokenTree| {
        let closes = is_punct(token, '>') && !is_arrow;
        is_arrow = is_punct(token, '-');
        depth += i32::from(is_punct(token, '<')) - i32::from(closes);
        depth > 0 || depth == 0 && ![',', ';', '+'].iter().any(|&end| is_punct(token, end))
    };
    tokens.iter().take_while(is_in_result).count()
}

/// A type as rustfmt would write it, or nearly. Expressions in it keep the spacing of their tokens.
pub fn spell(code: TokenStream) -> String {
    let spaced = code.to_string();
    if spaced.contains([';', '{', '"', '!']) {
        return spaced;
    }
    let tight = [
        (" <", "<"),
        ("< ", "<"),
        (" >", ">"),
        (" ,", ","),
        (" ::", "::"),
        (":: ", "::"),
        ("& ", "&"),
    ];
    tight.into_iter().fold(spaced, |text, (loose, tight)| text.replace(loose, tight))
}
