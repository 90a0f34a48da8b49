//! What can be told of an action without running it.

use proc_macro2::{TokenStream, TokenTree};

use crate::rules::Action;

/// The members of `LexAction` that neither change the mode, nor decide what becomes of the match.
const PASSIVE: [&str; 13] = [
    "text",
    "own_text",
    "before",
    "span",
    "state",
    "peek",
    "rest",
    "extend",
    "extend_while",
    "extend_through",
    "truncate",
    "mode",
    "is_starved",
];

pub fn abilities(action: &TokenStream) -> Action {
    Action {
        may_enter_modes: may_use(action, &|member| member == "push" || member == "begin"),
        may_steer: may_use(action, &|member| !PASSIVE.contains(&member)),
    }
}

/// False only for a closure that does nothing with its argument but use other members of it.
fn may_use(action: &TokenStream, is_meant: &dyn Fn(&str) -> bool) -> bool {
    fn escapes(tokens: &[TokenTree], lex: &str, is_meant: &dyn Fn(&str) -> bool) -> bool {
        tokens.iter().enumerate().any(|(index, token)| match (token, &tokens[index + 1..]) {
            (TokenTree::Group(group), _) => escapes(&Vec::from_iter(group.stream()), lex, is_meant),
            (TokenTree::Ident(name), [TokenTree::Punct(dot), TokenTree::Ident(method), ..])
                if name == lex =>
            {
                dot.as_char() != '.' || is_meant(&method.to_string())
            }
            (TokenTree::Ident(name), _) => name == lex,
            _ => false,
        })
    }
    match &Vec::from_iter(action.clone())[..] {
        [TokenTree::Punct(_), TokenTree::Ident(lex), TokenTree::Punct(bar), body @ ..]
            if matches!(bar.as_char(), '|' | ',') =>
        {
            lex != "_" && escapes(body, &lex.to_string(), is_meant)
        }
        _ => true,
    }
}
