//! The types that the generated items are written in.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::regex::Encoding;
use crate::rules::RuleSet;

pub struct Types {
    pub is_text: bool,
    /// `str` or `[u8]`.
    pub input: TokenStream,
    /// `Token` or `Token<'src>`.
    pub token: TokenStream,
    /// Each variant's payload, with its borrows tied to the input.
    pub payloads: Vec<Option<TokenStream>>,
    pub user_state: Option<TokenStream>,
    /// The user's state, or `()`.
    pub state: TokenStream,
    pub error: Option<TokenStream>,
    /// `Result<Lexeme<'src>, LexError>`.
    pub item: TokenStream,
    /// Allows what a lexer's user cannot help: items that they do not use, and their own private types.
    pub allow: TokenStream,
}

impl Types {
    pub fn new(set: &RuleSet) -> Self {
        let is_text = set.options.encoding == Encoding::Text;
        let payloads: Vec<_> = set
            .variants
            .iter()
            .map(|variant| variant.payload.clone().map(borrow_from_input))
            .collect();
        let user_state = set.options.state.clone().map(borrow_from_input);
        Types {
            is_text,
            input: if is_text { quote!(str) } else { quote!([u8]) },
            token: if payloads.iter().flatten().any(borrows) {
                quote!(Token<'src>)
            } else {
                quote!(Token)
            },
            payloads,
            state: user_state.clone().unwrap_or_else(|| quote!(())),
            user_state,
            error: set.options.error.clone(),
            item: quote!(::core::result::Result<Lexeme<'src>, LexError>),
            allow: quote!(#[allow(dead_code, unreachable_pub, private_interfaces, private_bounds)]),
        }
    }

    /// `input` as bytes.
    pub fn bytes(&self, input: &TokenStream) -> TokenStream {
        if self.is_text { quote!(#input.as_bytes()) } else { input.clone() }
    }

    /// A clause that makes an item exist only if `subject` has the trait `bound`. Without the
    /// `for`, a bound that does not hold would be an error.
    pub fn only_if(subject: Option<&TokenStream>, bound: &TokenStream) -> Option<TokenStream> {
        subject.map(|subject| quote!(where for<'any> #subject: #bound))
    }
}

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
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

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// Writes `'src` for each elided lifetime, except among the parameters of a function type.
fn borrow_from_input(code: TokenStream) -> TokenStream {
    let tokens: Vec<_> = code.into_iter().collect();
    let mut output = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let before = index.checked_sub(1).map(|index| &tokens[index]);
        match token {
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
                output.extend([TokenTree::from(ident("src"))]);
            }
            TokenTree::Group(group) => {
                let is_call = matches!(before, Some(TokenTree::Ident(name)) if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|call| name == call));
                let is_parameters = is_call && group.delimiter() == Delimiter::Parenthesis;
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
