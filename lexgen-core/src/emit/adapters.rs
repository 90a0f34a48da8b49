//! The iterators behind `.located()` and `.triples()`.

use proc_macro2::TokenStream;
use quote::quote;

use super::types::Types;

pub fn items(types: &Types) -> TokenStream {
    let Types { token, item, allow, .. } = types;
    let if_clone = Types::only_if(types.user_state.as_ref(), &quote!(::core::clone::Clone));
    let bytes = types.bytes(&quote!(self.lexer.input));
    let access = quote! {
        /// The lexer inside, for its mode and its state.
        #[must_use]
        pub const fn get_ref(&self) -> &Lexer<'src> {
            &self.lexer
        }

        /// The lexer inside, to go on without this adapter.
        #[must_use]
        pub fn into_inner(self) -> Lexer<'src> {
            self.lexer
        }
    };
    quote! {
        /// A line and a column, both from 1. Lines end at `\n`, and columns count characters.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #allow
        pub struct LexLocation {
            /// The line, from 1.
            pub line: usize,
            /// The column, from 1.
            pub column: usize,
        }

        impl ::core::fmt::Display for LexLocation {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::write!(f, "{}:{}", self.line, self.column)
            }
        }

        /// The iterator of [`Lexer::located`].
        #[derive(Debug)]
        #allow
        pub struct LexLocated<'src> {
            lexer: Lexer<'src>,
            locator: __lexgen::location::Locator,
        }

        #allow
        impl<'src> LexLocated<'src> {
            #access
        }

        impl<'src> ::core::iter::Iterator for LexLocated<'src> {
            type Item = (LexLocation, #item);

            #[inline]
            fn next(&mut self) -> ::core::option::Option<Self::Item> {
                let item = ::core::iter::Iterator::next(&mut self.lexer)?;
                let start = item.as_ref().map_or_else(|error| error.span.start, |lexeme| lexeme.span.start);
                let (line, column) = self.locator.locate(#bytes, 0, start);
                ::core::option::Option::Some((LexLocation { line, column }, item))
            }
        }

        #allow
        #[allow(clippy::elidable_lifetime_names)]
        impl<'src> ::core::clone::Clone for LexLocated<'src> #if_clone {
            fn clone(&self) -> Self {
                Self { lexer: ::core::clone::Clone::clone(&self.lexer), locator: self.locator }
            }
        }

        impl ::core::iter::FusedIterator for LexLocated<'_> {}

        /// The iterator of [`Lexer::triples`].
        #[derive(Debug)]
        #allow
        pub struct LexTriples<'src> {
            lexer: Lexer<'src>,
        }

        #allow
        impl<'src> LexTriples<'src> {
            #access
        }

        #[allow(clippy::elidable_lifetime_names)]
        impl<'src> ::core::iter::Iterator for LexTriples<'src> {
            type Item = ::core::result::Result<(usize, #token, usize), LexError>;

            #[inline]
            fn next(&mut self) -> ::core::option::Option<Self::Item> {
                let item = ::core::iter::Iterator::next(&mut self.lexer)?;
                ::core::option::Option::Some(item.map(|lexeme| (lexeme.span.start, lexeme.token, lexeme.span.end)))
            }
        }

        #allow
        #[allow(clippy::elidable_lifetime_names)]
        impl<'src> ::core::clone::Clone for LexTriples<'src> #if_clone {
            fn clone(&self) -> Self {
                Self { lexer: ::core::clone::Clone::clone(&self.lexer) }
            }
        }

        impl ::core::iter::FusedIterator for LexTriples<'_> {}
    }
}
