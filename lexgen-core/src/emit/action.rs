//! `LexAction`, which an action receives, and a method for each action.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::types::Types;
use crate::rules::{Effect, RuleSet};

pub fn items(set: &RuleSet, types: &Types) -> TokenStream {
    let Types { input, state, allow, .. } = types;
    let terminator = types.bytes(&quote!(terminator));
    let (unit, first, length) = if types.is_text {
        (quote!(char), quote!(chars().next()), quote!(next.len_utf8()))
    } else {
        (quote!(u8), quote!(first().copied()), quote!(1))
    };
    let actions = actions(set, types);
    quote! {
        /// The match that an action works on.
        ///
        /// In a partial lexer, an action that looks past the input so far is *starved*: its result
        /// is dropped, and it runs again once there is more.
        #allow
        pub struct LexAction<'lex, 'src> {
            input: &'src #input,
            base: usize,
            found: __lexgen::action::Match<'src>,
            modes: &'lex mut __lexgen::Modes,
            /// The state that `#![state(…)]` declares. As a field, it can be changed by a call whose
            /// arguments read the match.
            pub state: &'lex mut #state,
        }

        #allow
        impl<'src> LexAction<'_, 'src> {
            /// The matched text, with any that `more` kept.
            #[inline]
            #[must_use]
            pub fn text(&self) -> &'src #input {
                &self.input[self.found.start..self.found.end]
            }

            /// Where the text is in the input, in bytes.
            #[must_use]
            pub const fn span(&self) -> ::core::ops::Range<usize> {
                self.base.wrapping_add(self.found.start)..self.base.wrapping_add(self.found.end)
            }

            /// All the input after the match. A partial lexer waits for its last piece.
            #[inline]
            #[must_use]
            pub fn rest(&self) -> &'src #input {
                self.found.want(__lexgen::action::Hunger::WholeInput);
                &self.input[self.found.end..]
            }

            /// The character after the match.
            #[inline]
            #[must_use]
            pub fn peek(&self) -> ::core::option::Option<#unit> {
                self.found.reach(1)?;
                self.input[self.found.end..].#first
            }

            /// Lengthens the match by `length` bytes. Returns false, and changes nothing, if it
            /// would then end past the input or inside a character.
            #[inline]
            #[must_use]
            pub fn extend(&mut self, length: usize) -> bool {
                self.found.extend(length)
            }

            /// Lengthens the match by each following character that `accepts` holds for.
            #[inline]
            pub fn extend_while(&mut self, mut accepts: impl ::core::ops::FnMut(#unit) -> bool) {
                while self.peek().is_some_and(|next| accepts(next) && self.extend(#length)) {}
            }

            /// Lengthens the match through the first `terminator` after it. Returns false, and
            /// changes nothing, if there is none.
            #[must_use]
            pub fn extend_through(&mut self, terminator: &#input) -> bool {
                self.found.extend_through(#terminator)
            }

            /// Shortens the match to its first `length` bytes, and lexes the rest again. Returns
            /// false, and changes nothing, if it would then grow, end inside a character, or hold
            /// nothing that this rule matched.
            #[inline]
            #[must_use]
            pub fn truncate(&mut self, length: usize) -> bool {
                self.found.truncate(length)
            }

            /// Drops the match, as a `skip` rule does.
            pub const fn skip(&mut self) {
                self.found.is_skipped = true;
            }

            /// The current mode, after the rule's own commands.
            #[must_use]
            pub const fn mode(&self) -> LexMode {
                LexMode::numbered(self.modes.current)
            }

            /// As `-> push(…)`. Past `max_depth`, the match becomes an error.
            #[inline]
            pub fn push(&mut self, mode: LexMode) {
                self.found.note(self.modes.push(mode as u8));
            }

            /// As `-> pop`. On an empty stack, the match becomes an error.
            #[inline]
            pub fn pop(&mut self) {
                self.found.note(self.modes.pop());
            }

            /// As `-> begin(…)`.
            pub const fn begin(&mut self, mode: LexMode) {
                self.modes.current = mode as u8;
            }

            /// Whether the action will run again, because it has looked past the input so far. Its
            /// changes to the user's state are not undone, so they should wait until this is false.
            #[must_use]
            pub fn is_starved(&self) -> bool {
                self.found.is_starved()
            }
        }

        impl ::core::fmt::Debug for LexAction<'_, '_> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct("LexAction").field("text", &self.text()).field("span", &self.span()).finish_non_exhaustive()
            }
        }

        #actions
    }
}

/// Each action gets a method of its own, so that no variable of ours is in its scope, and the
/// method's type tells the compiler what to expect of it.
fn actions(set: &RuleSet, types: &Types) -> TokenStream {
    let error = types.error.clone().unwrap_or_else(|| quote!(()));
    let methods = set.rules.iter().enumerate().filter_map(|(id, rule)| {
        let (action, name) = (rule.action.as_ref()?, format_ident!("action_{id}"));
        let payload = if let Effect::Token(variant) = rule.effect {
            types.payloads[variant].clone()
        } else {
            None
        };
        let (payload, code) = (payload.unwrap_or_else(|| quote!(())), &action.code);
        let body = match (action.fallible, &types.error) {
            (false, _) => quote!(::core::result::Result::Ok(self.call::<#payload>(#code))),
            (true, Some(_)) => quote!(self.call::<::core::result::Result<#payload, #error>>(#code)),
            (true, None) => {
                quote!(self.call::<::core::result::Result<#payload, _>>(#code).map_err(|_| ()))
            }
        };
        Some(quote! {
            #[inline]
            fn #name(&mut self) -> ::core::result::Result<#payload, #error> {
                #body
            }
        })
    });
    quote! {
        #[allow(dead_code, clippy::unnecessary_wraps, clippy::unit_arg, clippy::result_large_err, clippy::elidable_lifetime_names, clippy::inline_always)]
        impl<'src> LexAction<'_, 'src> {
            #[inline(always)]
            fn call<T>(&mut self, action: impl ::core::ops::FnOnce(&mut Self) -> T) -> T {
                action(self)
            }

            #(#methods)*
        }
    }
}
