//! Lexes strings that hold code that holds strings, with the mode stack and no Rust at all.
//!
//! `cargo run --example interpolation -- '"a ${ f("b $c") } d"'`

#[cfg(test)]
mod tests;

use std::process::ExitCode;

lexgen_macro::include_lexer!("examples/interpolation/interpolation.lex");

const SAMPLE: &str = r#""Dear $name, you owe ${ sum({ 1 }, "${ tax }%") }\n""#;

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or(SAMPLE.into());
    let mut depth = 0;
    for (location, item) in Lexer::new(&source).located() {
        match item {
            Ok(Lexeme { token, text, .. }) => {
                depth -= usize::from(matches!(token, Token::StringEnd | Token::CloseBrace));
                println!("{}{} {text:?}", "  ".repeat(depth), token.name());
                let opens = [Token::StringStart, Token::CodeStart, Token::OpenBrace];
                depth += usize::from(opens.contains(&token));
            }
            Err(error) => {
                eprintln!("{location}: {error}");
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}
