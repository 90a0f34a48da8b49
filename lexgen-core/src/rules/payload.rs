//! What a payload's type says about where its value comes from.

use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::diagnostic::{Diagnostic, Span};
use crate::regex::Encoding;

/// Whether `payload` is a reference. With no action, such a payload is the text itself.
pub fn is_reference(payload: &TokenStream) -> bool {
    reference(payload).is_some()
}

/// Whether a type names the input's lifetime, or is a reference with none.
pub(super) fn has_local_lifetime(written: &TokenStream) -> bool {
    let spelling = written.to_string();
    let mut words = spelling.split(|c: char| !(c.is_alphanumeric() || c == '\'' || c == '_'));
    words.any(|word| word == "'src") || reference(written).is_some_and(|it| it.lifetime.is_none())
}

fn reference(payload: &TokenStream) -> Option<syn::TypeReference> {
    let mut written: syn::Type = syn::parse2(payload.clone()).ok()?;
    loop {
        written = match written {
            syn::Type::Reference(reference) => return Some(reference),
            syn::Type::Group(group) => *group.elem,
            syn::Type::Paren(parentheses) => *parentheses.elem,
            _ => return None,
        };
    }
}

/// Refuses a reference that cannot be the matched text; no reference implements `FromStr`.
pub(super) fn check_without_action(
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
