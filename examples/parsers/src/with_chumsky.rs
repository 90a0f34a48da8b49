//! chumsky takes a slice of kinds, each paired with its span.

use chumsky::input::ValueInput;
use chumsky::prelude::*;

use crate::lexer::LexKind;
use crate::syntax::{Error, Setting, Value};
use crate::tokens::{scalar, tokens};

pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let tokens = tokens::<SimpleSpan>(source)?;
    let end = tokens.last().map_or(0, |(_, span)| span.end);
    let input = tokens[..].split_token_span((end..end).into());
    settings(source).parse(input).into_result().map_err(|errors| {
        // Without recovery there is exactly one.
        let error = errors[0].clone().map_token(|kind| kind.name());
        Error { span: error.span().into_range(), message: error.to_string() }
    })
}

fn settings<'tokens, 'src: 'tokens, I>(
    source: &'src str,
) -> impl Parser<'tokens, I, Vec<Setting<'src>>, extra::Err<Rich<'tokens, LexKind>>>
where
    I: ValueInput<'tokens, Token = LexKind, Span = SimpleSpan>,
{
    let value = recursive(|value| {
        let scalar =
            one_of([LexKind::Number, LexKind::String]).try_map(move |kind, span: SimpleSpan| {
                scalar(kind, &source[span.into_range()]).ok_or(Rich::custom(span, "not a value"))
            });
        let items = value.separated_by(just(LexKind::Comma)).collect().map(Value::List);
        scalar.or(items.delimited_by(just(LexKind::Open), just(LexKind::Close))).labelled("a value")
    });
    just(LexKind::Name)
        .to_span()
        .map(move |span: SimpleSpan| &source[span.into_range()])
        .labelled("NAME")
        .then_ignore(just(LexKind::Equals))
        .then(value)
        .then_ignore(just(LexKind::Semicolon))
        .repeated()
        .collect()
}
