//! Each form of callback, and each type that one may return.

use std::num::ParseIntError;

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

use crate::items;

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Default,
    At(usize),
    Number,
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Fault {
        Fault::Number
    }
}

#[derive(Logos, Debug, PartialEq)]
#[logos(error(Fault, callback = |lex| Fault::At(lex.span().start)), extras = usize)]
#[logos(skip("_", |lex| lex.extras += 1), skip("~", callback = |_| Err::<Skip, _>(Fault::Default)))]
enum Token {
    #[regex("a[0-9]", digit)]
    #[regex("b[0-9]", |lex| digit(lex).checked_sub(1))]
    #[regex("c[0-9]+", |lex| lex.slice()[1..].parse())]
    #[regex("d[0-9]", |lex| if digit(lex) == 0 { Filter::Skip } else { Filter::Emit(1) })]
    #[regex("e[0-9]", priority = 9, callback = self::sorted::<u8, 1>)]
    #[regex("f[0-9]", |lex: &mut Lexer<'s, Token>| { if digit(lex) == 0 { return 5 } 6 })]
    Number(u8),
    #[regex("g[0-9]", |lex| digit(lex) > 0)]
    #[token("h", |_| Skip)]
    #[token("i", logos::skip)]
    #[token("j", |_| Ok::<_, Fault>(Skip))]
    #[token("k", |_| Token::Number(1))]
    #[token("l", |_| Ok::<_, Fault>(Token::Number(2)))]
    #[token("m", |_| Filter::Emit(Token::Number(3)))]
    #[token("n", |_| FilterResult::<_, Fault>::Emit(Token::Number(4)))]
    #[token("o", |_| {})]
    #[token("p", |lex| lex.bump_unchecked(1); Skip, priority = 3)]
    #[token("q", |_| (Skip))]
    Unit,
}

fn digit(lex: &mut Lexer<Token>) -> u8 {
    lex.slice().as_bytes()[1] - b'0'
}

fn sorted<T: From<u8>, const N: u8>(lex: &mut Lexer<Token>) -> FilterResult<T, Fault> {
    match digit(lex) {
        0 => FilterResult::Skip,
        1 => FilterResult::Error(Fault::Default),
        _ => FilterResult::Emit(N.into()),
    }
}

#[test]
fn a_callback_makes_the_payload() {
    let number = |value| Ok(Token::Number(value));
    assert_eq!(items("a3b3b0"), [number(3), number(2), Err(Fault::At(4))]);
    assert_eq!(items("c12c300"), [number(12), Err(Fault::Number)]);
    assert_eq!(items("d0d5e0e1e2"), [number(1), Err(Fault::Default), number(1)]);
    assert_eq!(items("f0f1"), [number(5), number(6)]);
}

#[test]
fn without_a_payload_it_decides_skips_or_chooses() {
    assert_eq!(items("g1g0hijp?qo"), [Ok(Token::Unit), Err(Fault::At(2)), Ok(Token::Unit)]);
    assert_eq!(items("klmn"), [1, 2, 3, 4].map(|value| Ok(Token::Number(value))));
}

#[test]
fn skips_and_errors_have_callbacks() {
    let mut lexer = Token::lexer("__~?");
    assert_eq!((lexer.next(), lexer.span(), lexer.extras), (Some(Err(Fault::Default)), 2..3, 2));
    assert_eq!(lexer.next(), Some(Err(Fault::At(3))));
}

#[test]
fn many_skips_in_a_row_take_no_stack() {
    assert_eq!(items(&*"h_".repeat(100_000)), [] as [Result<Token, _>; 0]);
}

#[test]
fn a_callback_may_call_the_methods_of_its_users_traits() {
    trait Named {
        fn error() -> u8 {
            1
        }
        fn input() -> u8 {
            2
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Sum {
        #[token("a", |_| Sum::error() + Sum::input())]
        Of(u8),
    }
    impl Named for Sum {}
    assert_eq!(Sum::lexer("a").next(), Some(Ok(Sum::Of(3))));
}
