//! `Lexer`, `LexCheckpoint`, and `PartialLexer` for input that comes in pieces.

use proc_macro2::TokenStream;
use quote::quote;

use super::types::{Types, borrows};

pub fn items(types: &Types) -> TokenStream {
    let Types { input, state, item, allow, .. } = types;
    let if_clone = Types::only_if(types.user_state.as_ref(), &quote!(::core::clone::Clone));
    let parameter = quote!(input: &'src #input);
    let shared = shared_methods(types, &parameter, &quote!(input,));
    let bytes = types.bytes(&quote!(self.input));
    let (checkpoint, partial) =
        (checkpoint(allow), (!borrows(state)).then(|| partial_lexer(types)));
    quote! {
        /// An iterator over the tokens of an input.
        #allow
        pub struct Lexer<'src> {
            input: &'src #input,
            driver: __lexgen::Driver,
            state: #state,
        }

        #allow
        impl<'src> Lexer<'src> {
            #shared

            /// The input after the last item.
            #[must_use]
            pub fn rest(&self) -> &'src #input {
                &self.input[self.driver.place.position..]
            }

            /// Where the lexer is, to [`resume`](Self::resume) from.
            #[must_use]
            pub const fn checkpoint(&self) -> LexCheckpoint {
                LexCheckpoint(self.driver.place)
            }

            /// Goes on from `checkpoint`, which may come from a lexer of an earlier version of the
            /// input. Returns false, and changes nothing, if its offset is past the end of this
            /// input or inside a character. The user's state is left as it is.
            #[must_use]
            pub fn resume(&mut self, checkpoint: &LexCheckpoint) -> bool {
                self.driver.resume(&__lexgen::TABLES, #bytes, checkpoint.0)
            }

            /// Yields each item with the line and the column at which it starts.
            #[must_use]
            pub fn located(self) -> LexLocated<'src> {
                LexLocated { lexer: self, locator: __lexgen::location::Locator::new(__lexgen::TABLES.is_text) }
            }

            /// Yields `(start, token, end)`, the shape that LALRPOP takes.
            #[must_use]
            pub const fn triples(self) -> LexTriples<'src> {
                LexTriples { lexer: self }
            }
        }

        impl<'src> ::core::iter::Iterator for Lexer<'src> {
            type Item = #item;

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(clippy::inline_always)]
            fn next(&mut self) -> ::core::option::Option<Self::Item> {
                match LexStep::take::<false>(&mut self.driver, &mut self.state, self.input, 0, true) {
                    LexStep::Item(item) => ::core::option::Option::Some(item),
                    LexStep::NeedMore { .. } | LexStep::End => ::core::option::Option::None,
                }
            }
        }

        impl ::core::iter::FusedIterator for Lexer<'_> {}

        #allow
        #[allow(clippy::elidable_lifetime_names)]
        impl<'src> ::core::clone::Clone for Lexer<'src> #if_clone {
            fn clone(&self) -> Self {
                Self {
                    input: self.input,
                    driver: ::core::clone::Clone::clone(&self.driver),
                    state: ::core::clone::Clone::clone(&self.state),
                }
            }
        }

        impl ::core::fmt::Debug for Lexer<'_> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct("Lexer").field("offset", &self.driver.place.position).field("mode", &self.mode()).finish_non_exhaustive()
            }
        }

        #checkpoint
        #partial
    }
}

/// The constructors, and the access to the mode and the state, that both lexers have.
fn shared_methods(types: &Types, parameter: &TokenStream, fields: &TokenStream) -> TokenStream {
    let state = &types.state;
    let if_default = Types::only_if(types.user_state.as_ref(), &quote!(::core::default::Default));
    let initial = types
        .user_state
        .as_ref()
        .map_or_else(|| quote!(()), |_| quote!(::core::default::Default::default()));
    let comma = (!parameter.is_empty()).then(|| quote!(,));
    let access = types.user_state.is_some().then(|| {
        quote! {
            /// The actions' state.
            #[must_use]
            #[allow(clippy::ref_option, clippy::ref_option_ref, clippy::borrowed_box)]
            pub const fn state(&self) -> &#state {
                &self.state
            }

            /// The actions' state, to change it.
            pub const fn state_mut(&mut self) -> &mut #state {
                &mut self.state
            }

            /// The actions' state, by value.
            #[must_use]
            pub fn into_state(self) -> #state {
                self.state
            }
        }
    });
    quote! {
        /// Starts in the mode `INITIAL`.
        #[inline]
        #[must_use]
        #[allow(clippy::new_without_default, clippy::default_trait_access)]
        pub fn new(#parameter) -> Self #if_default {
            Self { #fields driver: __lexgen::driver(), state: #initial }
        }

        /// Starts in the mode `INITIAL`, with `state` for the actions.
        #[inline]
        #[must_use]
        pub fn with_state(#parameter #comma state: #state) -> Self {
            Self { #fields driver: __lexgen::driver(), state }
        }

        #access

        /// The mode in which the next token is matched.
        #[must_use]
        pub const fn mode(&self) -> LexMode {
            LexMode::numbered(self.driver.place.modes.current)
        }

        /// Switches to `mode`, as `-> begin(…)` does.
        pub fn begin(&mut self, mode: LexMode) {
            self.driver.begin(mode as u8);
        }
    }
}

fn checkpoint(allow: &TokenStream) -> TokenStream {
    quote! {
        /// An offset and a mode stack, from which a [`Lexer`] can resume.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #allow
        pub struct LexCheckpoint(__lexgen::Place);

        #allow
        impl LexCheckpoint {
            /// The number of bytes before the checkpoint.
            #[must_use]
            pub const fn offset(&self) -> usize {
                self.0.position
            }

            /// The mode in which the next token is matched.
            #[must_use]
            pub const fn mode(&self) -> LexMode {
                LexMode::numbered(self.0.modes.current)
            }

            /// The same modes at another offset, for text that an edit has moved.
            #[must_use]
            pub const fn with_offset(mut self, offset: usize) -> Self {
                self.0.position = offset;
                self
            }
        }
    }
}

fn partial_lexer(types: &Types) -> TokenStream {
    let Types { input, state, allow, .. } = types;
    let shared = shared_methods(types, &TokenStream::new(), &quote!(released: 0,));
    let bytes = types.bytes(&quote!(buffer));
    quote! {
        /// A lexer for input that comes in pieces. The caller owns the buffer.
        #allow
        pub struct PartialLexer {
            released: usize,
            driver: __lexgen::Driver,
            state: #state,
        }

        #allow
        impl PartialLexer {
            #shared

            /// Where the item under way starts in the whole input, in bytes.
            #[must_use]
            pub const fn offset(&self) -> usize {
                self.released.wrapping_add(self.driver.place.position - self.driver.place.kept)
            }

            /// The next item of `buffer`, which holds the input so far, less what
            /// [`LexStep::NeedMore`] said to drop. `is_last` says that no more will come. Spans
            /// count from the start of the whole input.
            ///
            /// # Panics
            ///
            /// May panic if `buffer` was changed in any other way.
            pub fn next<'src>(&mut self, buffer: &'src #input, is_last: bool) -> LexStep<'src> {
                match LexStep::take::<true>(&mut self.driver, &mut self.state, buffer, self.released, is_last) {
                    LexStep::NeedMore { .. } => {
                        let consumed = self.driver.release(&__lexgen::Rules, #bytes);
                        self.released = self.released.wrapping_add(consumed);
                        LexStep::NeedMore { consumed }
                    }
                    step => step,
                }
            }
        }

        impl ::core::fmt::Debug for PartialLexer {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct("PartialLexer").field("offset", &self.offset()).field("mode", &self.mode()).finish_non_exhaustive()
            }
        }
    }
}
