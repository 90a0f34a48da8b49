//! Parses the same settings with LALRPOP, chumsky and winnow, all fed by one generated lexer.
//!
//! `cargo run --manifest-path examples/parsers/Cargo.toml -- 'ports = [80, 443];'`

mod lexer {
    include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
}
mod syntax;
#[cfg(test)]
mod tests;
mod tokens;
mod with_chumsky;
mod with_lalrpop;
mod with_winnow;

use std::process::ExitCode;

type Parse = fn(&str) -> Result<Vec<syntax::Setting<'_>>, syntax::Error>;

const PARSERS: [(&str, Parse); 3] = [
    ("LALRPOP", with_lalrpop::parse),
    ("chumsky", with_chumsky::parse),
    ("winnow", with_winnow::parse),
];

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or(r#"host = "a"; ports = [80, 443];"#.into());
    let mut status = ExitCode::SUCCESS;
    for (name, parse) in PARSERS {
        match parse(&source) {
            Ok(settings) => println!("{name}: {settings:?}"),
            Err(error) => {
                eprintln!("{name}: {}", error.render(&source));
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
