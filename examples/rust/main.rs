//! Prints the tokens of Rust source: nested comments, raw strings, lifetimes and Unicode names.
//!
//! `cargo run --example rust -- src/lib.rs`

mod lexer;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::process::ExitCode;

use lexer::{Lexer, Token};

const SAMPLE: &str = r###"/* a /* nested */ comment */
fn größe<'a>() { ('a', 1..2, 1., r##"a "# b"##) }
"###;

fn main() -> io::Result<ExitCode> {
    let source = std::env::args_os().nth(1).map_or(Ok(SAMPLE.into()), std::fs::read_to_string)?;
    let mut output = io::BufWriter::new(io::stdout().lock());
    let mut status = ExitCode::SUCCESS;
    for (location, item) in Lexer::new(&source).located() {
        match item {
            Ok(lexeme) if lexeme.token == Token::Whitespace => {}
            Ok(lexeme) => {
                writeln!(output, "{location}\t{} {:?}", lexeme.token.name(), lexeme.text)?
            }
            Err(error) => {
                eprintln!("{location}: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    output.flush().map(|()| status)
}
