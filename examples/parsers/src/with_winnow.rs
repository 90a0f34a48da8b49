//! winnow takes a `TokenSlice` of kinds and spans, and says at which of them it failed.

use std::ops::Range;

use winnow::combinator::{alt, cut_err, eof, fail, opt, preceded, repeat_till, terminated};
use winnow::error::{ContextError, ErrMode};
use winnow::prelude::*;
use winnow::stream::{Stateful, TokenSlice};
use winnow::token::any;

use crate::lexer::LexKind;
use crate::syntax::{Error, Setting, Value};
use crate::tokens::{scalar, tokens};

type Spanned = (LexKind, Range<usize>);
/// Its state is the source, which has the tokens' texts.
type Input<'tokens, 'src> = Stateful<TokenSlice<'tokens, Spanned>, &'src str>;
/// Its context says what was expected.
type Failure = ErrMode<ContextError<&'static str>>;

pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let tokens: Vec<Spanned> = tokens(source)?;
    let mut settings = repeat_till(0.., setting, eof).map(|(settings, _)| settings);
    settings.parse(Stateful { input: TokenSlice::new(&tokens), state: source }).map_err(|error| {
        let end = tokens.last().map_or(0, |(_, span)| span.end);
        // The offset counts tokens, not bytes.
        let span = tokens.get(error.offset()).map_or(end..end, |(_, span)| span.clone());
        let expected = error.inner().context().next().unwrap_or(&"something else");
        Error { span, message: format!("expected {expected}") }
    })
}

fn setting<'src>(input: &mut Input<'_, 'src>) -> Result<Setting<'src>, Failure> {
    let source = input.state;
    let name = token(LexKind::Name).map(|span| &source[span]);
    let equals = token(LexKind::Equals).context("EQUALS");
    let semicolon = token(LexKind::Semicolon).context("SEMICOLON");
    (terminated(name.context("NAME"), equals), terminated(value, semicolon)).parse_next(input)
}

fn value<'src>(input: &mut Input<'_, 'src>) -> Result<Value<'src>, Failure> {
    let source = input.state;
    let scalar = any.verify_map(|(kind, span): &Spanned| scalar(*kind, &source[span.clone()]));
    let list = preceded(token(LexKind::Open), cut_err(rest_of_list)).map(Value::List);
    alt((scalar, list, fail.context("a value"))).parse_next(input)
}

fn rest_of_list<'src>(input: &mut Input<'_, 'src>) -> Result<Vec<Value<'src>>, Failure> {
    let mut items = Vec::new();
    while opt(token(LexKind::Close)).parse_next(input)?.is_none() {
        if !items.is_empty() {
            token(LexKind::Comma).context("COMMA or CLOSE").parse_next(input)?;
        }
        items.push(value(input)?);
    }
    Ok(items)
}

fn token<'tokens, 'src>(
    expected: LexKind,
) -> impl Parser<Input<'tokens, 'src>, Range<usize>, Failure> {
    any.verify_map(move |(kind, span): &Spanned| (*kind == expected).then(|| span.clone()))
}
