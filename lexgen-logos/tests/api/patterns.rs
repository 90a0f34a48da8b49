//! What patterns match, who wins, and how far errors reach.

use logos::Logos;

use crate::{items, spanned};

#[test]
fn the_priority_decides_and_not_the_order() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ", subpattern digit = "[0-9]", subpattern pair = "(?&digit)(?&digit)")]
    enum Token {
        #[regex("[a-z0-9_]+")]
        Word,
        #[token("if")]
        If,
        #[regex("(?&pair)+")]
        Pairs,
        #[regex("[a-c]+", priority = 3)]
        Abc,
        // A tie with `Word`, but for logos 0.13.
        #[token("_")]
        Blank,
        #[token("x", ignore(ascii_case))]
        #[regex("y", ignore(ascii_case))]
        Axis,
    }
    use Token::*;
    assert_eq!(items("if iff 12 123 ab _"), [If, Word, Pairs, Word, Abc, Blank].map(Ok));
    assert_eq!(items("x y"), [Axis, Axis].map(Ok));
}

#[test]
fn ascii_case_leaves_other_letters_alone() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("ké", ignore(case))]
        Folded,
        #[token("sé", ignore(ascii_case))]
        #[regex("[x-zü]+", ignore(ascii_case))]
        Ascii,
    }
    assert_eq!(items("\u{212a}ÉSéXü"), [Token::Folded, Token::Ascii, Token::Ascii].map(Ok));
    for input in ["sÉ", "ſé", "Ü"] {
        assert_eq!(Token::lexer(input).next(), Some(Err(())), "{input}");
    }
}

#[test]
fn an_error_covers_what_was_read() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex(r#""[^"\n]*""#)]
        #[token("aé")]
        Text,
    }
    let errors = |input| spanned::<Token>(input).into_iter().map(|it| it.1).collect::<Vec<_>>();
    assert_eq!(errors("\"ab\n"), [0..3, 3..4]);
    assert_eq!(errors("a→"), [0..1, 1..4]);
    // `è` has the first byte of `é`.
    assert_eq!(errors("aè?"), [0..3, 3..4]);
    assert_eq!(spanned("\u{feff}aé"), [(Err(()), 0..3), (Ok(Token::Text), 3..6)]);
}

#[test]
fn a_regex_may_look_ahead_at_its_end() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("#.*(\n|$)")]
        Comment,
        #[regex(r"if(?-u:\b)")]
        If,
        #[regex("!(?m:$)", priority = 3)]
        Last,
        #[regex("[a-z!\n]")]
        Other,
    }
    use Token::*;
    assert_eq!(spanned("#a\n#b"), [(Ok(Comment), 0..3), (Ok(Comment), 3..5)]);
    assert_eq!(items("ifif!!\n!"), [Other, Other, If, Other, Last, Other, Last].map(Ok));
}

#[test]
fn lex_takes_the_rule_language() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip "[ \n]")]
    enum Token<'s> {
        #[lex("/*" until("*/"))]
        Comment(&'s str),
        #[lex(^ '#', priority = 5)]
        Directive,
        #[lex([0-9]+ / "..", |lex| lex.slice().len())]
        From(usize),
        #[regex("[#.]")]
        Mark,
    }
    use Token::*;
    assert_eq!(items("/*a*/ /***/"), [Comment("/*a*/"), Comment("/***/")].map(Ok));
    assert_eq!(items("##\n#12.."), [Directive, Mark, Directive, From(2), Mark, Mark].map(Ok));
}
