//! Tokenizes, parses and evaluates an arithmetic expression.
//!
//! `cargo run --example arithmetic -- '(x + 2) * y' x=5 y=6`

mod lexer;
mod parser;

use std::collections::HashMap;
use std::ops::Range;
use std::process::ExitCode;

use lexer::{Lexeme, Lexer};
use parser::{Error, Expression};

/// The value of each identifier.
type Symbols<'a> = HashMap<&'a str, i64>;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (source, bindings) = match arguments.split_first() {
        Some((source, bindings)) => {
            (source.as_str(), bindings.iter().map(String::as_str).collect())
        }
        None => ("(x + 2) * y", vec!["x=5", "y=6"]),
    };
    let Some(symbols) = symbol_table(&bindings) else {
        eprintln!("usage: arithmetic EXPRESSION [NAME=INTEGER]...");
        return ExitCode::from(2);
    };
    for (kind, span) in Lexer::new(source).kinds() {
        println!(
            "{:<6} {:<4} {span:?}",
            kind.map_or("error", |kind| kind.name()),
            &source[span.clone()]
        );
    }
    let value = parser::parse(source).and_then(|expression| evaluate(&expression, &symbols));
    match &value {
        Ok(value) => println!("= {value}"),
        Err(error) => eprintln!("{}", with_caret(source, error)),
    }
    ExitCode::from(u8::from(value.is_err()))
}

fn symbol_table<'a>(bindings: &[&'a str]) -> Option<Symbols<'a>> {
    let entry = |binding: &&'a str| {
        let (name, value) = binding.split_once('=')?;
        Some((name, value.parse().ok()?))
    };
    bindings.iter().map(entry).collect()
}

fn evaluate(expression: &Expression<'_>, symbols: &Symbols<'_>) -> Result<i64, Error> {
    let too_large = |span: &Range<usize>| Error {
        message: "this does not fit in 64 bits".into(),
        span: span.clone(),
    };
    let fold = |operands: &[Expression<'_>], span, neutral, apply: fn(i64, i64) -> Option<i64>| {
        operands.iter().try_fold(neutral, |total, operand| {
            apply(total, evaluate(operand, symbols)?).ok_or_else(|| too_large(span))
        })
    };
    match expression {
        Expression::Number(number) => number.text.parse().map_err(|_| too_large(&number.span)),
        Expression::Variable(Lexeme { text, span, .. }) => {
            symbols.get(text).copied().ok_or_else(|| Error {
                message: format!("`{text}` has no value; add an argument such as `{text}=1`"),
                span: span.clone(),
            })
        }
        Expression::Sum(terms, span) => fold(terms, span, 0, i64::checked_add),
        Expression::Product(factors, span) => fold(factors, span, 1, i64::checked_mul),
    }
}

/// The message, and the line of `source` with carets under the error.
fn with_caret(source: &str, Error { message, span }: &Error) -> String {
    let line_start = source[..span.start].rfind('\n').map_or(0, |newline| newline + 1);
    let line = source[line_start..].lines().next().unwrap_or_default();
    let indent: String =
        source[line_start..span.start].chars().map(|c| if c == '\t' { c } else { ' ' }).collect();
    let width = source[span.clone()].chars().take_while(|&c| c != '\n').count();
    format!("error: {message}\n  {line}\n  {indent}{}", "^".repeat(width.max(1)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(source: &str) -> Result<i64, String> {
        let symbols = symbol_table(&["x=5", "y=-6"]).unwrap();
        let value = parser::parse(source).and_then(|expression| evaluate(&expression, &symbols));
        value.map_err(|error| with_caret(source, &error))
    }

    #[test]
    fn multiplies_before_adding() {
        assert_eq!(run("1 + 2 * 3"), Ok(7));
        assert_eq!(run("(x + 2) * y"), Ok(-42));
    }

    #[test]
    fn points_at_each_kind_of_error() {
        for (source, expected) in [
            ("1 $ 2", "error: unexpected character `$`\n  1 $ 2\n    ^"),
            ("1 +\n(2", "error: expected `)`\n  (2\n    ^"),
            ("1 22", "error: expected `+` or `*`\n  1 22\n    ^^"),
            ("zed", "error: `zed` has no value; add an argument such as `zed=1`\n  zed\n  ^^^"),
            (
                "x*2000000000000000000",
                "error: this does not fit in 64 bits\n  x*2000000000000000000\n  ^^^^^^^^^^^^^^^^^^^^^",
            ),
        ] {
            assert_eq!(run(source), Err(expected.into()));
        }
        assert!(run(&"(".repeat(100_000)).unwrap_err().starts_with("error: too many parentheses"));
    }
}
