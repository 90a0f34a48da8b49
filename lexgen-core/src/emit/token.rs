//! `Token`, `Lexeme` and `LexMode`.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::quote;

use super::types::{Types, ident};
use crate::rules::{RuleSet, is_attribute};

/// rustc takes memory in the square of the variants to check a derived `Debug`: 500 MB for 4,000.
const MOST_DERIVED: usize = 500;

pub fn items(set: &RuleSet, types: &Types) -> TokenStream {
    let Types { input, token, allow, .. } = types;
    let has_payloads = types.payloads.iter().any(Option::is_some);
    let mut derives = vec!["Debug", "Clone", "PartialEq"];
    derives.extend(if has_payloads { &[][..] } else { &["Copy", "Eq", "Hash"] });
    let is_among = |path: &TokenStream, names: &[&str]| {
        path.to_string().rsplit([' ', ':']).next().is_some_and(|name| names.contains(&name))
    };
    let user_derives = set.options.derives.iter().filter(|path| !is_among(path, &derives));
    let debug = (set.variants.len() > MOST_DERIVED).then(|| debug(set, types));
    let derives = derives.iter().skip(debug.is_some().into()).map(|name| ident(name));
    // A lexeme compares and hashes wherever its token does.
    let token_has = |name: &&str| {
        !has_payloads || set.options.derives.iter().any(|path| is_among(path, &[name]))
    };
    let lexeme_derives = ["Eq", "Hash"].into_iter().filter(token_has).map(ident);

    let variants = set.variants.iter().zip(&types.payloads).map(|(variant, payload)| {
        let attributes = documented(&variant.attributes, &format!(" The rule `{}`.", variant.name));
        let (name, payload) = (ident(&variant.variant), payload.iter());
        quote!(#attributes #name #((#payload))*)
    });
    let names = set.variants.iter().zip(&types.payloads).map(|(variant, payload)| {
        let (variant, name, payload) =
            (ident(&variant.variant), &variant.name, payload.as_ref().map(|_| quote!((_))));
        quote!(Self::#variant #payload => #name)
    });
    let generics = super::types::borrows(token).then(|| quote!(<'_>));
    let mode = mode(set, allow);
    quote! {
        /// The kinds of token.
        #[derive(#(#derives),* #(, #user_derives)*)]
        #allow
        #[allow(non_camel_case_types, clippy::enum_variant_names, clippy::upper_case_acronyms, clippy::large_enum_variant)]
        pub enum #token {
            #(#variants,)*
        }

        #allow
        impl Token #generics {
            /// The name of the token's rule, as it is written there.
            #[must_use]
            #[allow(deprecated, clippy::too_many_lines, clippy::trivially_copy_pass_by_ref)]
            pub const fn name(&self) -> &'static str {
                match *self {
                    #(#names,)*
                }
            }
        }

        #debug

        /// A token with its text and its place in the input.
        #[derive(Debug, Clone, PartialEq #(, #lexeme_derives)*)]
        #allow
        pub struct Lexeme<'src> {
            /// What was matched.
            pub token: #token,
            /// The matched text.
            pub text: &'src #input,
            /// Where the text is in the input, in bytes.
            pub span: ::core::ops::Range<usize>,
        }

        #mode
    }
}

/// Prints as the derived `Debug` would.
fn debug(set: &RuleSet, types: &Types) -> TokenStream {
    let generics = super::types::borrows(&types.token).then(|| quote!(<'_>));
    let (mut spellings, mut tuples) = (Vec::new(), Vec::new());
    for (variant, payload) in set.variants.iter().zip(&types.payloads) {
        let (name, text) = (ident(&variant.variant), &variant.variant);
        spellings.push(quote!(Token::#name { .. } => #text));
        tuples.extend(
            payload.as_ref().map(
                |_| quote!(Self::#name(payload) => f.debug_tuple(#text).field(payload).finish()),
            ),
        );
    }
    quote! {
        #[allow(deprecated, unreachable_patterns, clippy::all, clippy::pedantic)]
        impl ::core::fmt::Debug for Token #generics {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                const fn spelling(token: &Token #generics) -> &'static str {
                    match *token {
                        #(#spellings,)*
                    }
                }
                match self {
                    #(#tuples,)*
                    _ => f.write_str(spelling(self)),
                }
            }
        }
    }
}

fn mode(set: &RuleSet, allow: &TokenStream) -> TokenStream {
    let variants: Vec<Ident> = set.modes.iter().map(|mode| ident(&mode.variant)).collect();
    let attributes = set
        .modes
        .iter()
        .map(|mode| documented(&mode.attributes, &format!(" The mode `{}`.", mode.name)));
    let count = Literal::usize_unsuffixed(variants.len());
    quote! {
        /// The modes of the lexer.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #allow
        #[allow(non_camel_case_types)]
        pub enum LexMode {
            #(#attributes #variants,)*
        }

        #allow
        impl LexMode {
            #[allow(deprecated)]
            const fn numbered(number: u8) -> Self {
                const MODES: [LexMode; #count] = [#(LexMode::#variants),*];
                MODES[number as usize]
            }
        }
    }
}

/// The user's attributes, after `fallback` as the documentation if they have none.
fn documented(attributes: &[TokenStream], fallback: &str) -> TokenStream {
    let fallback = (!attributes.iter().any(|code| is_attribute(code, "doc")))
        .then(|| quote!(#[doc = #fallback]));
    let attributes =
        attributes.iter().map(|code| escaped_doc(code).unwrap_or_else(|| code.clone()));
    quote!(#fallback #(#[#attributes])*)
}

/// For documentation with a character that rustc refuses in a comment, a form that is never
/// printed as one.
fn escaped_doc(code: &TokenStream) -> Option<TokenStream> {
    let [TokenTree::Ident(name), _, text] = &Vec::from_iter(code.clone())[..] else { return None };
    let text = syn::parse2::<syn::LitStr>(text.clone().into()).ok()?.value();
    let is_refused = |c| matches!(c, '\r' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    (name == "doc" && text.contains(is_refused)).then(|| quote!(doc = ::core::concat!(#text)))
}
