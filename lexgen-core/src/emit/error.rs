//! `LexError` and `LexErrorKind`.

use proc_macro2::TokenStream;
use quote::quote;

use super::types::Types;

pub fn items(types: &Types) -> TokenStream {
    let allow = &types.allow;
    let (definition, field, action_kind, action_text) = match &types.error {
        None => (plain(allow), None, None, None),
        Some(error) => (
            with_user_error(error, allow),
            Some(quote!(cause: ::core::option::Option::None,)),
            Some(quote!(_ if self.cause.is_some() => LexErrorKind::Action,)),
            Some(quote! {
                if let ::core::option::Option::Some(cause) = &self.cause {
                    return __lexgen::user_error::Shown(__lexgen::user_error::Debugged(cause)).show(f);
                }
            }),
        ),
    };
    quote! {
        /// Why some input did not lex.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #allow
        pub enum LexErrorKind {
            /// No rule starts with this character.
            UnexpectedCharacter,
            /// This character starts a rule, but the rest of it does not follow.
            UnfinishedToken,
            /// The input ends with text kept by `more`.
            EndAfterMore,
            /// The input ends in a pushed mode that has no `eof` rule.
            EndInMode,
            /// `pop` found no mode to return to.
            StackUnderflow,
            /// `push` went past `max_depth`.
            StackOverflow,
            /// The text did not parse as the payload, or an action failed with no error type set.
            InvalidPayload,
            /// An action returned an error of the type that `#![error(…)]` names.
            Action,
        }

        #definition

        #allow
        impl LexError {
            fn new(fault: __lexgen::fault::Fault, span: ::core::ops::Range<usize>) -> Self {
                Self { fault, span, rule: fault.rule().map(|rule| __lexgen::RULE_NAMES[rule]), #field }
            }

            /// What went wrong.
            #[must_use]
            pub const fn kind(&self) -> LexErrorKind {
                match self.fault {
                    #action_kind
                    __lexgen::fault::Fault::Unexpected(_) => LexErrorKind::UnexpectedCharacter,
                    __lexgen::fault::Fault::Unfinished(..) => LexErrorKind::UnfinishedToken,
                    __lexgen::fault::Fault::EndAfterMore(_) => LexErrorKind::EndAfterMore,
                    __lexgen::fault::Fault::EndInMode(_) => LexErrorKind::EndInMode,
                    __lexgen::fault::Fault::EmptyStack => LexErrorKind::StackUnderflow,
                    __lexgen::fault::Fault::FullStack => LexErrorKind::StackOverflow,
                    __lexgen::fault::Fault::Payload(_) => LexErrorKind::InvalidPayload,
                }
            }

            /// The offending bytes of the input.
            #[must_use]
            pub const fn span(&self) -> ::core::ops::Range<usize> {
                self.span.start..self.span.end
            }

            /// The name of the rule that was under way: the unfinished one, or the one whose
            /// payload or action failed.
            #[must_use]
            pub const fn rule(&self) -> ::core::option::Option<&'static str> {
                self.rule
            }
        }

        impl ::core::fmt::Display for LexError {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #action_text
                self.fault.describe(&__lexgen::Rules, f)
            }
        }

        impl ::core::fmt::Debug for LexError {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::write!(f, "LexError({:?} at {:?}: {})", self.kind(), self.span, self)
            }
        }

        impl ::core::error::Error for LexError {}
    }
}

fn plain(allow: &TokenStream) -> TokenStream {
    quote! {
        /// Input that did not lex. Lexing goes on after it.
        #[derive(Clone, PartialEq, Eq)]
        #allow
        pub struct LexError {
            fault: __lexgen::fault::Fault,
            span: ::core::ops::Range<usize>,
            // With this an error is as large as a lexeme, so `Result` gets a tag of its own, and
            // the optimiser can tell a token from an error without looking at the token.
            rule: ::core::option::Option<&'static str>,
        }
    }
}

fn with_user_error(error: &TokenStream, allow: &TokenStream) -> TokenStream {
    let [if_clone, if_partial_eq, if_eq] =
        [quote!(::core::clone::Clone), quote!(::core::cmp::PartialEq), quote!(::core::cmp::Eq)]
            .map(|bound| Types::only_if(Some(error), &bound));
    quote! {
        /// Input that did not lex, or the error of an action. Lexing goes on after it.
        #allow
        pub struct LexError {
            fault: __lexgen::fault::Fault,
            span: ::core::ops::Range<usize>,
            // With this an error is as large as a lexeme, so `Result` gets a tag of its own, and
            // the optimiser can tell a token from an error without looking at the token.
            rule: ::core::option::Option<&'static str>,
            cause: ::core::option::Option<#error>,
        }

        #allow
        impl LexError {
            /// The error that an action returned.
            #[must_use]
            pub const fn action_error(&self) -> ::core::option::Option<&#error> {
                self.cause.as_ref()
            }

            /// The error that an action returned, by value.
            #[must_use]
            pub fn into_action_error(self) -> ::core::option::Option<#error> {
                self.cause
            }
        }

        #allow
        impl ::core::clone::Clone for LexError #if_clone {
            fn clone(&self) -> Self {
                Self { fault: self.fault, span: self.span(), rule: self.rule, cause: ::core::clone::Clone::clone(&self.cause) }
            }
        }

        #allow
        impl ::core::cmp::PartialEq for LexError #if_partial_eq {
            fn eq(&self, other: &Self) -> bool {
                self.fault == other.fault && self.span == other.span && self.cause == other.cause
            }
        }

        #allow
        impl ::core::cmp::Eq for LexError #if_eq {}
    }
}
