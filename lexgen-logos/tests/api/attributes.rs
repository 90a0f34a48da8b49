//! `#[logos(…)]`, parameters, and the places in which an enum may stand.

use std::collections::HashMap;
use std::ops::Range;

use logos::source::Chunk;
use logos::{Logos, Source};

use crate::{items, spanned};

#[test]
fn type_parameters_stand_for_types() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type Text = &str, type Number = u8, skip " ")]
    #[logos(extras = HashMap<u8, u8>)]
    enum Token<Text, Number: Copy = u32> {
        #[regex("[a-z]+")]
        Word(Text),
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().ok())]
        Number(Number),
    }
    assert_eq!(items(&String::from("ab 7")[..]), [Ok(Token::Word("ab")), Ok(Token::Number(7))]);
}

#[test]
fn tokens_may_borrow_from_the_extras_and_outlive_the_input() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, extras = &'s [&'s str])]
    enum Outliving<'s> {
        #[regex("[01]", |lex| lex.extras[usize::from(lex.slice() == "1")])]
        Name(&'s str),
    }
    let token = Outliving::lexer_with_extras(&String::from("1"), &["off", "on"]).next();
    assert_eq!(token, Some(Ok(Outliving::Name("on"))));

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = 'input, extras = &'kept str)]
    enum Both<'kept, 'input: 'kept> {
        #[regex("[a-z]+", |lex| { lex.extras = lex.slice(); lex.slice() })]
        Store(&'input str),
        #[token("!", |lex| lex.extras)]
        Load(&'kept str),
    }
    assert_eq!(items("!a!"), [Ok(Both::Load("")), Ok(Both::Store("a")), Ok(Both::Load("a"))]);
}

#[test]
fn the_input_is_called_s_unless_it_is_named() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Vec<&'s str>, error(&'s str, |lex| lex.slice()))]
    enum Token {
        #[token("a", |lex| lex.extras.push(lex.slice()))]
        A,
    }
    assert_eq!(items("a?"), [Ok(Token::A), Err("?")]);
}

#[test]
fn byte_strings_ask_for_bytes_unless_the_enum_says_otherwise() {
    #[derive(Logos, Debug, PartialEq)]
    enum Old<'s> {
        #[token(b"a")]
        A(&'s [u8]),
    }
    assert_eq!(items(b"a\xff".as_slice()), [Ok(Old::A(b"a")), Err(())]);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(subpattern r#box = b"\xff")]
    enum Indirect {
        #[regex("(?& r#box )")]
        A,
    }
    assert_eq!(items(b"\xff".as_slice()), [Ok(Indirect::A)]);

    #[derive(Logos, Debug, PartialEq)]
    enum New<'s> {
        #[token(b"a")]
        A(&'s str),
    }
    assert_eq!(items("aé"), [Ok(New::A("a")), Err(())]);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false)]
    enum Mixed {
        #[regex(".", priority = 3)]
        Character,
        #[regex(b".")]
        Byte,
    }
    assert_eq!(
        spanned(b"\xc3\xa9\xc3".as_slice()),
        [(Ok(Mixed::Character), 0..2), (Ok(Mixed::Byte), 2..3)]
    );
}

struct Shout<'t, T: ?Sized, const LOUD: bool>(&'t T);

impl<T: Source + ?Sized> Source for Shout<'_, T, true> {
    type Slice<'a>
        = T::Slice<'a>
    where
        Self: 'a;

    fn len(&self) -> usize {
        self.0.len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.0.read(offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        self.0.slice(range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        self.0.is_boundary(index)
    }

    fn find_boundary(&self, index: usize) -> usize {
        self.0.find_boundary(index)
    }
}

#[test]
fn a_source_may_be_the_users_own() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = (Shout<'s, str, true>))]
    enum Token<'t> {
        #[regex("[a-zé]+")]
        Word(&'t str),
    }
    assert_eq!(spanned(&Shout("aé→")), [(Ok(Token::Word("aé")), 0..3), (Err(()), 3..6)]);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = String)]
    enum Owned {
        #[token("a")]
        A,
    }
    assert_eq!(items(&String::from("a")), [Ok(Owned::A)]);
    assert_eq!(("abc".read(1), "abc".read::<&[u8; 3]>(1)), (Some(b"bc"), None));
}

struct Copying(Vec<u8>);

impl AsRef<[u8]> for Copying {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl Source for Copying {
    type Slice<'a> = Vec<u8>;

    fn len(&self) -> usize {
        self.0.len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.0.read(offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Vec<u8>> {
        self.0.get(range).map(Vec::from)
    }

    fn is_boundary(&self, index: usize) -> bool {
        self.0.is_boundary(index)
    }
}

#[test]
fn the_slices_of_a_source_may_be_owned() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = Copying)]
    enum Token {
        #[regex("[a-z]+")]
        Word(Vec<u8>),
    }
    assert_eq!(items(&Copying(b"ab?".into())), [Ok(Token::Word(b"ab".into())), Err(())]);
}

mod elsewhere {
    pub use logos as library;

    #[derive(library::Logos, Debug, PartialEq)]
    #[logos(crate = library, export_dir = "unused")]
    pub enum Near {
        #[token("a")]
        A,
    }

    #[derive(library::Logos, Debug, PartialEq)]
    #[logos(crate = super::elsewhere::library)]
    pub enum Far {
        #[token("a")]
        A,
    }
}

macro_rules! keywords {
    ($name:ident: $($(#[$attribute:meta])* $variant:ident = $text:literal $(=> $callback:expr)?),*) => {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = $crate::attributes::elsewhere::library)]
        enum $name {
            $($(#[$attribute])* #[token($text $(, $callback)?)] $variant),*
        }
    };
}

#[test]
fn the_library_may_have_any_path_and_a_macro_may_write_the_enum() {
    keywords!(Made: If = "if", #[token("or")] Else = "else" => |lex| lex.span().start > 0);
    assert_eq!(items("elseifor"), [Err(()), Ok(Made::If), Ok(Made::Else)]);
    assert_eq!(items("a"), [Ok(elsewhere::Near::A)]);
    assert_eq!(items("a"), [Ok(elsewhere::Far::A)]);
}

mod crowded {
    pub use self::Token::*;

    /// Its variants hide the prelude's names.
    #[derive(logos::Logos, Debug, PartialEq)]
    #[repr(u16)]
    pub enum Token {
        #[token("a")]
        Some = 1 << 3,
        #[token("b", |_| ())]
        None,
        #[cfg_attr(all(), token("c"))]
        Result,
        #[cfg(any())]
        #[token("d")]
        Absent,
        #[token("e")]
        Error,
        #[token("f")]
        #[allow(non_camel_case_types)]
        r#type,
        Ok,
    }
}

#[test]
fn variants_may_have_any_name_and_be_switched_off() {
    let expected = [Ok(crowded::Some), Ok(crowded::None), Ok(crowded::Result), Err(())];
    assert_eq!(items("abcd"), expected);
    assert_eq!(items("ef"), [Ok(crowded::Error), Ok(crowded::r#type)]);
    assert_eq!(crowded::Ok as u16, 13);
}

#[test]
fn an_enum_with_no_pattern_yields_errors() {
    #[derive(Logos, Debug, PartialEq)]
    enum Nothing {}
    assert_eq!(spanned::<Nothing>("aé"), [(Err(()), 0..1), (Err(()), 1..3)]);
}

#[test]
fn variants_may_be_named_as_the_associated_types() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token<'s> {
        #[token("a")]
        Source(&'s str),
        #[token("b")]
        Scanner,
        #[token("c")]
        Extras,
    }
    assert_eq!(items("abc"), [Token::Source("a"), Token::Scanner, Token::Extras].map(Ok));
}

#[test]
fn a_list_in_parentheses_needs_no_comma_after_it() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip(" ") error(u8, |_| 7) skip("_"), skip("-"))]
    enum Token {
        #[regex("[a-z]")]
        Letter,
        #[token("x", ignore(case) priority = 3)]
        X,
    }
    assert_eq!(items("a x_-?"), [Ok(Token::Letter), Ok(Token::X), Err(7)]);
}
