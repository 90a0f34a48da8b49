//! The parameters of the generated `impl`.
//!
//! Unless `#[logos(lifetime = …)]` says otherwise, the input's lifetime is called `'s`, and stands
//! for the enum's own lifetime and for every one in `#[logos(type T = …)]`.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use super::item::Enum;
use super::template::{fill, parse, tokens};
use super::tokens::Code;

pub struct Generics {
    /// What stands in `impl<…>`.
    pub parameters: TokenStream,
    /// The enum with its arguments.
    pub this: TokenStream,
    /// The lifetime of the input.
    pub source: TokenStream,
    /// The enum's name for `'s`, if it has one and has not asked to keep it.
    alias: Option<String>,
}

impl Generics {
    pub fn new(item: &Enum<'_>) -> Self {
        let own = || item.lifetimes.iter().map(|lifetime| lifetime.name.text.as_str());
        let is_implicit = item.settings.lifetime.is_none();
        let mut source = String::from("s");
        match &item.settings.lifetime {
            Some(Some(name)) => source.clone_from(&name.text),
            Some(None) => {
                while own().any(|name| name == source) {
                    source.push('_');
                }
            }
            None => {}
        }
        let mut parameters = TokenStream::new();
        if is_implicit || own().all(|name| name != source) {
            parameters = parse(&format!("'{source},"));
        }
        let mut arguments = TokenStream::new();
        for lifetime in &item.lifetimes {
            if !is_implicit {
                parameters.extend([tokens(lifetime.declaration), parse(",")]);
            }
            let name = if is_implicit { &source } else { &lifetime.name.text };
            arguments.extend(parse(&format!("'{name},")));
        }
        for &code in &item.type_arguments {
            let code = if is_implicit { tie(tokens(code), None) } else { tokens(code) };
            arguments.extend([code, parse(",")]);
        }
        let name = tokens(std::slice::from_ref(item.name));
        Generics {
            parameters,
            this: fill("$name<$arguments>", &[("name", &name), ("arguments", &arguments)]),
            source: parse(&format!("'{source}")),
            alias: own().next().filter(|_| is_implicit).map(String::from),
        }
    }

    /// The type of the extras, the errors or the source.
    pub fn setting(&self, code: Code<'_>) -> TokenStream {
        match &self.alias {
            Some(alias) => tie(tokens(code), Some(alias)),
            None => tokens(code),
        }
    }
}

/// The type `code` with `'s` for the lifetime `only`; or for all of them, written or elided.
fn tie(code: TokenStream, only: Option<&str>) -> TokenStream {
    let is = |tree: Option<&TokenTree>, c| matches!(tree, Some(TokenTree::Punct(it)) if it.as_char() == c);
    let (mut output, mut trees) = (Vec::new(), code.into_iter().peekable());
    while let Some(tree) = trees.next() {
        let tree = match tree {
            TokenTree::Ident(name)
                if is(output.last(), '\'') && only.is_none_or(|only| name == only) =>
            {
                Ident::new("s", proc_macro2::Span::call_site()).into()
            }
            TokenTree::Group(group) => {
                let mut tied = Group::new(group.delimiter(), tie(group.stream(), only));
                tied.set_span(group.span());
                tied.into()
            }
            leaf => leaf,
        };
        output.push(tree);
        if only.is_none() && is(output.last(), '&') && !is(trees.peek(), '\'') {
            output.extend(parse("'s"));
        }
    }
    output.into_iter().collect()
}
