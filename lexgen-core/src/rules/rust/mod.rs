//! The Rust that rules embed: what it says, and how it gets into the generated code.

mod actions;
pub mod types;

use proc_macro2::{Group, Span, TokenStream, TokenTree};

pub use self::actions::abilities;
use super::declarations::{Attribute, Derive, Payload};
use crate::emit::text::is_unfit_for_comments;
use crate::syntax::tree::Code;

const PLACEHOLDER: &str = "__lexgen_code_";

/// Turns embedded Rust into text. That of a rule file is copied, comments and all. A macro's tokens
/// must keep their spans and their hygiene, so a placeholder stands for them until the text is parsed.
#[derive(Debug, Default)]
pub struct Splices {
    pieces: Vec<TokenStream>,
    /// In `include_lexer!`, a token of the user's. With its span, the file's Rust is of their edition.
    site: Option<Span>,
}

impl Splices {
    pub fn at(site: Span) -> Self {
        Splices { pieces: Vec::new(), site: Some(site) }
    }

    pub fn embed(&mut self, code: &Code) -> String {
        match code.text.as_ref().filter(|_| self.site.is_none()) {
            // rustc refuses some characters even in a comment, which the tokens lack.
            Some(text) if text.contains(|c| c != '\n' && is_unfit_for_comments(c)) => {
                code.tokens.to_string()
            }
            Some(text) => text.clone(),
            None => {
                let tokens = || code.tokens.clone();
                self.pieces.push(self.site.map_or_else(tokens, |site| respanned(tokens(), site)));
                format!("{PLACEHOLDER}{}", self.pieces.len() - 1)
            }
        }
    }

    pub fn payload(&mut self, written: &Code) -> Payload {
        let tokens = types::borrow_from_input(written.tokens.clone());
        let text = written.text.as_ref().map(|_| types::spell(tokens.clone()));
        Payload {
            borrows: types::borrows(&tokens),
            lifetimes: types::own_lifetimes(&tokens),
            is_reference: types::is_reference(&tokens),
            spelling: written.tokens.to_string().replace(' ', ""),
            code: self.embed(&Code { tokens, text }),
        }
    }

    /// `written` stood between the brackets of `#[…]`.
    pub fn attribute(&mut self, written: &Code) -> Attribute {
        let code = match written.text.as_ref().and_then(|_| documentation(&written.tokens)) {
            Some(text) if text.contains(is_unfit_for_comments) || text.starts_with('/') => {
                format!("#[doc = {text:?}]")
            }
            Some(text) => format!("///{text}"),
            None => format!("#[{}]", self.embed(written)),
        };
        let is_doc = is_attribute(&written.tokens, "doc");
        let may_deprecate = !is_doc && written.tokens.to_string().contains("deprecated");
        Attribute { code, is_doc, may_deprecate }
    }

    pub fn derive(&mut self, written: &Code) -> Derive {
        let name = written.tokens.to_string().rsplit([' ', ':']).next().unwrap_or_default().into();
        Derive { path: self.embed(written), name }
    }

    /// `code` with the user's tokens in place of the placeholders.
    pub fn restore(&self, code: TokenStream) -> TokenStream {
        let mut restored = Vec::new();
        for token in code {
            match &token {
                TokenTree::Group(group) => {
                    restored
                        .push(Group::new(group.delimiter(), self.restore(group.stream())).into());
                }
                TokenTree::Ident(name) => {
                    let number = name
                        .to_string()
                        .strip_prefix(PLACEHOLDER)
                        .and_then(|it| it.parse::<usize>().ok());
                    match number.and_then(|number| self.pieces.get(number)) {
                        Some(tokens) => restored.extend(tokens.clone()),
                        None => restored.push(token),
                    }
                }
                _ => restored.push(token),
            }
        }
        TokenStream::from_iter(restored)
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }
}

fn respanned(code: TokenStream, span: Span) -> TokenStream {
    let respan = |mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respanned(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    code.into_iter().map(respan).collect()
}

/// Whether `code`, which stood between the brackets of `#[…]`, is the attribute `name`.
pub fn is_attribute(code: &TokenStream, name: &str) -> bool {
    matches!(code.clone().into_iter().next(), Some(TokenTree::Ident(first)) if first == name)
}

/// The text of `doc = "…"`.
fn documentation(code: &TokenStream) -> Option<String> {
    let [_, _, text] = &Vec::from_iter(code.clone())[..] else { return None };
    let text = syn::parse2::<syn::LitStr>(text.clone().into()).ok()?;
    is_attribute(code, "doc").then(|| text.value())
}
