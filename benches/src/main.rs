//! The benchmark of lexgen: `cargo run --release --manifest-path benches/Cargo.toml -- --help`.
//!
//! This crate holds only lexgen's own lexers, so that a change to the generator rebuilds little.

use lexgen_bench_peers::{Contender, Engine, Lexed, contender};
use std::process::ExitCode;

/// A lexer whose tokens have no payloads.
macro_rules! plain {
    ($grammar:literal, $engine:ident, $module:ident) => {
        contender!($grammar, Engine::$engine, |text| {
            $module::Lexer::new(text.as_str()).map(|item| match item {
                Ok(lexeme) => Lexed::new(lexeme.token as u8, lexeme.span),
                Err(error) => Lexed::error(error.span()),
            })
        })
    };
}

#[allow(unused_macros, reason = "LEXGEN_BENCH_LEXERS may leave HTML out")]
macro_rules! html {
    ($grammar:literal, $engine:ident, $module:ident) => {
        contender!($grammar, Engine::$engine, |text| {
            use lexgen_bench_peers::HtmlKind as Kind;
            use $module::{Lexeme, Lexer, Token};
            Lexer::new(text.as_str()).map(|item| match item {
                Ok(Lexeme { token, span, .. }) => match token {
                    Token::Text(text) => Kind::Text.with(span, text.len()),
                    Token::Entity(text) => Kind::Entity.with(span, text.len()),
                    Token::Stray => Kind::Stray.with(span, 0),
                    Token::Doctype => Kind::Doctype.with(span, 0),
                    Token::OpenTag(text) => Kind::OpenTag.with(span, text.len()),
                    Token::CloseTag(text) => Kind::CloseTag.with(span, text.len()),
                    Token::Attribute(text) => Kind::Attribute.with(span, text.len()),
                    Token::Eq => Kind::Eq.with(span, 0),
                    Token::SingleQuoted(text) => Kind::SingleQuoted.with(span, text.len()),
                    Token::Quote => Kind::Quote.with(span, 0),
                    Token::TagEnd => Kind::TagEnd.with(span, 0),
                    Token::Number(number) => Kind::Number.with(span, number as usize),
                    Token::Value(text) => Kind::Value.with(span, text.len()),
                },
                Err(error) => Lexed::error(error.span()),
            })
        })
    };
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

fn main() -> ExitCode {
    lexgen_bench_harness::main(lexers())
}
