//! HTML. logos has an enum for each mode, and `morph` to go from one to another.

use crate::{HtmlKind as Kind, Lexed};
use logos::{Lexer, Logos};

#[derive(Logos, Clone)]
#[logos(skip r"<!--([^-]|-[^-]|--+[^->])*--+>")]
enum Content<'src> {
    #[regex(r"[^<&]+")]
    Text(&'src str),
    #[regex(r"&#?[a-zA-Z0-9]+;")]
    Entity(&'src str),
    #[regex(r"[<&]")]
    Stray,
    #[regex(r"<![a-zA-Z][^>]*>")]
    Doctype,
    #[regex(r"<[a-zA-Z][a-zA-Z0-9\-_:]*")]
    OpenTag(&'src str),
    #[regex(r"</[a-zA-Z][a-zA-Z0-9\-_:]*")]
    CloseTag(&'src str),
}

#[derive(Logos, Clone)]
#[logos(skip r"[ \t\r\n]+")]
enum Tag<'src> {
    #[regex(r"[a-zA-Z][a-zA-Z0-9\-_:]*")]
    Attribute(&'src str),
    #[token("=")]
    Eq,
    #[regex(r"'[^']*'")]
    SingleQuoted(&'src str),
    #[token("\"")]
    Quote,
    #[regex(r"/?>")]
    End,
}

#[derive(Logos, Clone)]
enum Value<'src> {
    #[regex(r"[0-9]{1,9}", |lexer| lexer.slice().parse().ok(), priority = 3)]
    Number(u32),
    #[regex(r#"[^"]+"#)]
    Text(&'src str),
    #[token("\"")]
    Quote,
}

enum Mode<'src> {
    Content(Lexer<'src, Content<'src>>),
    Tag(Lexer<'src, Tag<'src>>),
    Value(Lexer<'src, Value<'src>>),
}

pub fn tokens(text: &str) -> impl Iterator<Item = Lexed> {
    Mode::Content(Content::lexer(text))
}

impl Iterator for Mode<'_> {
    type Item = Lexed;

    #[inline]
    fn next(&mut self) -> Option<Lexed> {
        Some(match self {
            Mode::Content(lexer) => {
                let (token, span) = (lexer.next()?, lexer.span());
                match token {
                    Ok(Content::Text(text)) => Kind::Text.with(span, text.len()),
                    Ok(Content::Entity(text)) => Kind::Entity.with(span, text.len()),
                    Ok(Content::Stray) => Kind::Stray.with(span, 0),
                    Ok(Content::Doctype) => Kind::Doctype.with(span, 0),
                    Ok(Content::OpenTag(text)) => {
                        *self = Mode::Tag(lexer.clone().morph());
                        Kind::OpenTag.with(span, text.len())
                    }
                    Ok(Content::CloseTag(text)) => {
                        *self = Mode::Tag(lexer.clone().morph());
                        Kind::CloseTag.with(span, text.len())
                    }
                    Err(()) => Lexed::error(span),
                }
            }
            Mode::Tag(lexer) => {
                let (token, span) = (lexer.next()?, lexer.span());
                match token {
                    Ok(Tag::Attribute(text)) => Kind::Attribute.with(span, text.len()),
                    Ok(Tag::Eq) => Kind::Eq.with(span, 0),
                    Ok(Tag::SingleQuoted(text)) => Kind::SingleQuoted.with(span, text.len()),
                    Ok(Tag::Quote) => {
                        *self = Mode::Value(lexer.clone().morph());
                        Kind::Quote.with(span, 0)
                    }
                    Ok(Tag::End) => {
                        *self = Mode::Content(lexer.clone().morph());
                        Kind::TagEnd.with(span, 0)
                    }
                    Err(()) => Lexed::error(span),
                }
            }
            Mode::Value(lexer) => {
                let (token, span) = (lexer.next()?, lexer.span());
                match token {
                    Ok(Value::Number(number)) => Kind::Number.with(span, number as usize),
                    Ok(Value::Text(text)) => Kind::Value.with(span, text.len()),
                    Ok(Value::Quote) => {
                        *self = Mode::Tag(lexer.clone().morph());
                        Kind::Quote.with(span, 0)
                    }
                    Err(()) => Lexed::error(span),
                }
            }
        })
    }
}
