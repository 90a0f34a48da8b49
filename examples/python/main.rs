//! Prints the tokens of Python 3.11 source, with INDENT and DEDENT.
//!
//! `cargo run --example python -- examples/python/reference.py`

mod lexer;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::process::ExitCode;

use lexer::{Lexeme, Lexer};

const SAMPLE: &str = "def sign(x):\n    if x < 0:  # below\n        return -1\nprint(sign(2))\n";

fn main() -> io::Result<ExitCode> {
    let source = std::env::args_os().nth(1).map_or(Ok(SAMPLE.into()), std::fs::read_to_string)?;
    let mut output = io::BufWriter::new(io::stdout().lock());
    let mut status = ExitCode::SUCCESS;
    for item in Lexer::new(&source) {
        match item {
            Ok(Lexeme { token, text, span }) => writeln!(output, "{span:?}\t{token:?} {text:?}")?,
            Err(error) => {
                eprintln!("{:?}: {error}", error.span());
                status = ExitCode::FAILURE;
            }
        }
    }
    output.flush().map(|()| status)
}
