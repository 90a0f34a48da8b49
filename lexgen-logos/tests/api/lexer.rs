//! The lexer's own methods.

use std::fmt::Debug;

use logos::{Lexer, Logos};

use crate::items;

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = u8, skip " +")]
enum Outer<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[token(".")]
    #[token("...")]
    Dots,
    #[token("<", list)]
    List(usize),
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = u8)]
enum Inner {
    #[regex("[^>]", |lex| lex.extras += 1)]
    Item,
    #[token(">")]
    Close,
}

fn list<'s>(lex: &mut Lexer<'s, Outer<'s>>) -> usize {
    let mut inner = lex.clone().morph::<Inner>();
    let count = inner.by_ref().take_while(|item| *item == Ok(Inner::Item)).count();
    *lex = inner.morph();
    count
}

#[test]
fn it_knows_its_place() {
    let mut lexer = Outer::lexer(" ab cé ");
    assert_eq!((lexer.span(), lexer.slice()), (0..0, ""));
    lexer.next();
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (1..3, "ab", " cé "));
    lexer.bump(4);
    assert_eq!((lexer.slice(), lexer.source()), ("ab cé", " ab cé "));
    assert_eq!((lexer.next(), lexer.span()), (None, 8..8));
    assert_eq!(format!("{lexer:?}"), r#"Lexer { source: " ab cé ", extras: 0, .. }"#);
}

#[test]
#[should_panic = "Invalid Lexer bump"]
fn it_cannot_be_bumped_into_a_character() {
    Outer::lexer("é").bump(1);
}

#[test]
fn a_callback_may_replace_the_lexer() {
    let mut lexer = Outer::lexer("<a b>c").spanned();
    assert_eq!((lexer.next(), lexer.extras), (Some((Ok(Outer::List(3)), 4..5)), 3));
    assert_eq!(lexer.clone().next(), Some((Ok(Outer::Word("c")), 5..6)));
    assert_eq!(lexer.remainder(), "c");
}

#[test]
fn morphing_keeps_the_span_and_may_change_the_extras() {
    let mut lexer = Outer::lexer_with_extras("ab>", 4);
    lexer.next();
    assert_eq!(lexer.clone().morph_default_extras::<Inner>().extras, 0);
    assert_eq!(lexer.clone().morph_with_extras::<Inner>(9).extras, 9);
    let mut inner = lexer.morph_map_extras::<Inner, _>(|count| count * 2);
    assert_eq!((inner.extras, inner.slice(), inner.next()), (8, "ab", Some(Ok(Inner::Close))));
}

#[test]
fn a_partial_lexer_stops_before_what_may_go_on() {
    for (input, count, rest) in
        [("a b", 1, "b"), ("a  ", 1, "  "), ("a ..", 1, ".."), ("...", 1, "")]
    {
        let mut lexer = Lexer::<Outer>::new_partial(input);
        assert_eq!((lexer.by_ref().count(), lexer.remainder()), (count, rest), "{input}");
        assert!(lexer.span().is_empty());
    }
}

#[test]
fn it_can_be_shared_and_implemented_by_hand() {
    #[derive(Debug, PartialEq)]
    struct Byte(u8);

    impl<'s> Logos<'s> for Byte {
        type Extras = ();
        type Source = [u8];
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            let byte = *lexer.remainder().first()?;
            lexer.bump(1);
            Some(Ok(Byte(byte)))
        }
    }
    fn is_shared(_: impl Send + Sync + Unpin + Clone + Debug) {}
    is_shared(Outer::lexer(""));
    assert_eq!(items(b"a".as_slice()), [Ok(Byte(b'a'))]);
}
