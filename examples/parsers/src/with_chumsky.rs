//! chumsky takes a slice of tokens, each paired with its span.

use chumsky::input::ValueInput;
use chumsky::prelude::*;

use crate::lexer::{Lexer, Token};
use crate::syntax::{Error, Setting, Value};

pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let tokens: Vec<(Token, SimpleSpan)> = Lexer::with_state(source, 0)
        .map(|item| item.map(|lexeme| (lexeme.token, lexeme.span.into())))
        .collect::<Result<_, _>>()?;
    let end = tokens.last().map_or(0, |(_, span)| span.end);
    let input = tokens[..].split_token_span((end..end).into());
    settings().parse(input).into_result().map_err(|errors| {
        // Without recovery there is exactly one.
        let error = errors[0].clone().map_token(|token| token.name());
        Error { span: error.span().into_range(), message: error.to_string() }
    })
}

fn settings<'tokens, 'src: 'tokens, I>()
-> impl Parser<'tokens, I, Vec<Setting<'src>>, extra::Err<Rich<'tokens, Token<'src>>>>
where
    I: ValueInput<'tokens, Token = Token<'src>, Span = SimpleSpan>,
{
    let value = recursive(|value| {
        let scalar = select! {
            Token::Number(number) => Value::Number(number),
            Token::String(text) => Value::String(text),
        };
        let items = value.separated_by(just(Token::Comma)).collect().map(Value::List);
        scalar.or(items.delimited_by(just(Token::Open), just(Token::Close))).labelled("a value")
    });
    select! { Token::Name(name) => name }
        .labelled("NAME")
        .then_ignore(just(Token::Equals))
        .then(value)
        .then_ignore(just(Token::Semicolon))
        .repeated()
        .collect()
}
