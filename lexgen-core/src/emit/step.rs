//! `LexStep`, and the function that turns the driver's matches into tokens for both lexers.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::types::{Types, ident};
use crate::rules::{Effect, Rule, RuleSet, is_reference};

pub fn items(set: &RuleSet, types: &Types) -> TokenStream {
    let Types { input, state, item, allow, .. } = types;
    let bytes = types.bytes(&quote!(input));
    let has_actions = set.has_actions();
    let undo = has_actions.then(|| {
        quote! {
            let before = (!is_last).then(|| ::core::clone::Clone::clone(driver));
        }
    });
    let token = token(set, types, has_actions);
    quote! {
        /// What a [`PartialLexer`] has to say.
        #[derive(Debug)]
        #[must_use]
        #allow
        #[allow(rustdoc::broken_intra_doc_links, clippy::large_enum_variant)]
        pub enum LexStep<'src> {
            /// A token or an error, as [`Lexer`] would yield it.
            Item(#item),
            /// The next item depends on input that is yet to come.
            NeedMore {
                /// How many bytes the caller must now drop from the front of the buffer.
                consumed: usize,
            },
            /// The input is finished.
            End,
        }

        #allow
        impl<'src> LexStep<'src> {
            /// Hides the type's error, so that a payload that is not `FromStr` is reported once.
            #[inline]
            fn parse<T: ::core::str::FromStr>(text: &str) -> ::core::option::Option<T> {
                T::from_str(text).ok()
            }

            /// `input` starts at the offset `base`.
            #[inline(always)]
            #[allow(unused, deprecated, clippy::all, clippy::pedantic, clippy::nursery)]
            fn take<const RESUMES: bool>(
                driver: &mut __lexgen::Driver,
                state: &mut #state,
                input: &'src #input,
                base: usize,
                is_last: bool,
            ) -> Self {
                let failure = |fault, start, end| Self::Item(::core::result::Result::Err(LexError::new(fault, base.wrapping_add(start)..base.wrapping_add(end))));
                loop {
                    #undo
                    let (rule, [start, own_start, mut end]) = match driver.next::<RESUMES>(&__lexgen::Rules, #bytes, is_last) {
                        __lexgen::driver::Event::Match(rule, bounds) => (rule, bounds),
                        __lexgen::driver::Event::Error(fault, start, end) => return failure(fault, start, end),
                        __lexgen::driver::Event::Starved => return Self::NeedMore { consumed: 0 },
                        __lexgen::driver::Event::End => return Self::End,
                    };
                    // Unlike indexing, this costs nothing where the text is not used.
                    let text = |end| input.get(start..end).unwrap_or_default();
                    let token = #token;
                    return Self::Item(::core::result::Result::Ok(Lexeme { token, text: text(end), span: base.wrapping_add(start)..base.wrapping_add(end) }));
                }
            }
        }
    }
}

/// The token of the match of `rule`.
fn token(set: &RuleSet, types: &Types, has_actions: bool) -> TokenStream {
    let (mut plain, mut with_payload, mut with_action) = (Vec::new(), Vec::new(), Vec::new());
    for (index, rule) in set.rules.iter().enumerate() {
        let id = Literal::usize_unsuffixed(index);
        match (rule.effect, &rule.action) {
            (_, Some(_)) => with_action.push(id),
            (Effect::Token(variant), None) => {
                let name = ident(&set.variants[variant].variant);
                match &types.payloads[variant] {
                    None => plain.push((index, name)),
                    Some(payload) => {
                        let value = payload_of_text(payload, types);
                        with_payload.push(quote!(#id => Token::#name(#value)));
                    }
                }
            }
            (Effect::Skip | Effect::More, None) => {}
        }
    }
    // Where `Token` is `Copy`, one load gives it.
    if !has_actions && types.payloads.iter().all(Option::is_none) && !plain.is_empty() {
        let token_of =
            |rule: &Rule| if let Effect::Token(variant) = rule.effect { variant } else { 0 };
        let tokens = set.rules.iter().map(|rule| ident(&set.variants[token_of(rule)].variant));
        return quote!({
            const TOKENS: &[Token] = &[#(Token::#tokens),*];
            TOKENS[rule]
        });
    }
    // A `match` of its own, with no other way out, becomes arithmetic instead of a jump per rule.
    let mut numbers = vec![0; set.rules.len()];
    (0..).zip(&plain).for_each(|(number, &(id, _))| numbers[id] = number);
    let numbers = numbers.into_iter().map(Literal::u16_unsuffixed);
    let others = plain.pop().map_or_else(
        || quote!(continue),
        |(_, last)| {
            let arms = (0..)
                .map(Literal::u16_unsuffixed)
                .zip(&plain)
                .map(|(number, (_, name))| quote!(#number => Token::#name));
            quote!({
                const NUMBERS: &[u16] = &[#(#numbers),*];
                match NUMBERS[rule] { #(#arms,)* _ => Token::#last }
            })
        },
    );
    let actions = has_actions.then(|| {
        let run = run_action(set, types);
        quote!(#(#with_action)|* => { #run })
    });
    quote! {
        match rule {
            #(#with_payload,)*
            #actions
            _ => #others,
        }
    }
}

fn payload_of_text(payload: &TokenStream, types: &Types) -> TokenStream {
    if is_reference(payload) {
        return quote!(text(end));
    }
    let parsed = if types.is_text {
        quote!(Self::parse::<#payload>(text(end)))
    } else {
        quote!(::core::str::from_utf8(text(end)).ok().and_then(|text| Self::parse::<#payload>(text)))
    };
    quote! {
        match #parsed {
            ::core::option::Option::Some(payload) => payload,
            ::core::option::Option::None => return failure(__lexgen::fault::Fault::Payload(rule as u16), start, end),
        }
    }
}

fn run_action(set: &RuleSet, types: &Types) -> TokenStream {
    let bytes = types.bytes(&quote!(input));
    let rules = || set.rules.iter().enumerate().filter(|(_, rule)| rule.action.is_some());
    let calls = rules().map(|(id, rule)| {
        let (method, id) = (format_ident!("action_{id}"), Literal::usize_unsuffixed(id));
        let token = match rule.effect {
            Effect::Token(variant) => {
                let (name, payload) =
                    (ident(&set.variants[variant].variant), types.payloads[variant].as_ref());
                let payload = payload.map(|_| quote!((payload)));
                quote!(::core::option::Option::Some(Token::#name #payload))
            }
            Effect::Skip | Effect::More => quote!(::core::option::Option::None),
        };
        quote!(#id => lex.#method().map(|payload| #token))
    });
    let keeping: Vec<_> = rules()
        .filter(|(_, rule)| rule.effect == Effect::More)
        .map(|(id, _)| Literal::usize_unsuffixed(id))
        .collect();
    let keep = (!keeping.is_empty()).then(|| {
        quote! {
            ::core::result::Result::Ok(_) if ::core::matches!(rule, #(#keeping)|*) => {
                driver.place.kept = end - start;
                continue;
            }
        }
    });
    let with_cause =
        types.error.as_ref().map(|_| quote!(error.cause = ::core::option::Option::Some(cause);));
    quote! {
        let found = __lexgen::action::Match::new(#bytes, __lexgen::TABLES.is_text, is_last, [start, own_start, end]);
        let mut lex = LexAction { input, base, found, modes: &mut driver.place.modes, state: &mut *state };
        let result = match rule {
            #(#calls,)*
            _ => continue,
        };
        let found = lex.found;
        if let ::core::option::Option::Some(before) = before.filter(|_| found.is_starved()) {
            *driver = before;
            driver.awaits_end = found.wants_whole_input();
            return Self::NeedMore { consumed: 0 };
        }
        end = found.end;
        driver.place.position = end;
        if let ::core::option::Option::Some(fault) = found.fault {
            return failure(fault, start, end);
        }
        match result {
            ::core::result::Result::Err(cause) => {
                let mut error = LexError::new(__lexgen::fault::Fault::Payload(rule as u16), base.wrapping_add(start)..base.wrapping_add(end));
                #with_cause
                return Self::Item(::core::result::Result::Err(error));
            }
            ::core::result::Result::Ok(_) if found.is_skipped => continue,
            #keep
            ::core::result::Result::Ok(::core::option::Option::Some(token)) => token,
            ::core::result::Result::Ok(::core::option::Option::None) => continue,
        }
    }
}
