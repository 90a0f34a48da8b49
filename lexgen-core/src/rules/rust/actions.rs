//! What can be told of an action without running it.

use proc_macro2::{TokenStream, TokenTree};

/// False only for a closure that does nothing with its argument but call other methods on it.
pub fn may_enter_modes(action: &TokenStream) -> bool {
    fn escapes(tokens: &[TokenTree], lex: &str) -> bool {
        tokens.iter().enumerate().any(|(index, token)| match (token, &tokens[index + 1..]) {
            (TokenTree::Group(group), _) => escapes(&Vec::from_iter(group.stream()), lex),
            (TokenTree::Ident(name), [TokenTree::Punct(dot), TokenTree::Ident(method), ..])
                if name == lex =>
            {
                dot.as_char() != '.' || method == "push" || method == "begin"
            }
            (TokenTree::Ident(name), _) => name == lex,
            _ => false,
        })
    }
    match &Vec::from_iter(action.clone())[..] {
        [TokenTree::Punct(_), TokenTree::Ident(lex), TokenTree::Punct(bar), body @ ..]
            if bar.as_char() == '|' =>
        {
            lex != "_" && escapes(body, &lex.to_string())
        }
        _ => true,
    }
}
