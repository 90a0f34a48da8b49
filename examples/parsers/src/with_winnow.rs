//! winnow takes a `TokenSlice` of lexemes, and says at which of them it failed.

use winnow::combinator::{alt, cut_err, eof, fail, opt, preceded, repeat_till, terminated};
use winnow::error::{ContextError, ErrMode};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

use crate::lexer::{Lexeme, Lexer, Token};
use crate::syntax::{Error, Setting, Value};

type Input<'tokens, 'src> = TokenSlice<'tokens, Lexeme<'src>>;
/// Its context says what was expected.
type Failure = ErrMode<ContextError<&'static str>>;

pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let lexemes: Vec<_> = Lexer::with_state(source, 0).collect::<Result<_, _>>()?;
    let mut settings = repeat_till(0.., setting, eof).map(|(settings, _)| settings);
    settings.parse(TokenSlice::new(&lexemes)).map_err(|error| {
        let end = lexemes.last().map_or(0, |lexeme| lexeme.span.end);
        // The offset counts lexemes, not bytes.
        let span = lexemes.get(error.offset()).map_or(end..end, |lexeme| lexeme.span.clone());
        let expected = error.inner().context().next().unwrap_or(&"something else");
        Error { span, message: format!("expected {expected}") }
    })
}

fn setting<'src>(input: &mut Input<'_, 'src>) -> Result<Setting<'src>, Failure> {
    let name = any.verify_map(|lexeme: &Lexeme<'src>| match lexeme.token {
        Token::Name(name) => Some(name),
        _ => None,
    });
    let equals = token(Token::Equals).context("EQUALS");
    let semicolon = token(Token::Semicolon).context("SEMICOLON");
    (terminated(name.context("NAME"), equals), terminated(value, semicolon)).parse_next(input)
}

fn value<'src>(input: &mut Input<'_, 'src>) -> Result<Value<'src>, Failure> {
    let scalar = any.verify_map(|lexeme: &Lexeme<'src>| match lexeme.token {
        Token::Number(number) => Some(Value::Number(number)),
        Token::String(text) => Some(Value::String(text)),
        _ => None,
    });
    let list = preceded(token(Token::Open), cut_err(rest_of_list)).map(Value::List);
    alt((scalar, list, fail.context("a value"))).parse_next(input)
}

fn rest_of_list<'src>(input: &mut Input<'_, 'src>) -> Result<Vec<Value<'src>>, Failure> {
    let mut items = Vec::new();
    while opt(token(Token::Close)).parse_next(input)?.is_none() {
        if !items.is_empty() {
            token(Token::Comma).context("COMMA or CLOSE").parse_next(input)?;
        }
        items.push(value(input)?);
    }
    Ok(items)
}

fn token<'tokens, 'src: 'tokens>(
    expected: Token<'src>,
) -> impl Parser<Input<'tokens, 'src>, (), Failure> {
    any.verify(move |lexeme: &Lexeme<'src>| lexeme.token == expected).void()
}
