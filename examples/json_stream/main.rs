//! Checks a JSON document of any length on standard input, in bounded memory, and counts its parts.
//!
//! `echo '{"a": [1, "b"]}' | cargo run --example json_stream`

mod lexer;
mod parser;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::process::ExitCode;

use parser::{Container, Event};

fn main() -> ExitCode {
    let mut counts = BTreeMap::<&str, u64>::new();
    let outcome = parser::parse(std::io::stdin().lock(), |event| {
        let part = match event {
            Event::Close => return,
            Event::Open(Container::Array) => "arrays",
            Event::Open(Container::Object) => "objects",
            Event::Key(_) => "keys",
            Event::Null => "nulls",
            Event::Bool(_) => "booleans",
            Event::Number(_) => "numbers",
            Event::String(_) => "strings",
        };
        *counts.entry(part).or_default() += 1;
    });
    match &outcome {
        Ok(()) => counts.iter().for_each(|(part, count)| println!("{part}: {count}")),
        Err(error) => eprintln!("error: {error}"),
    }
    ExitCode::from(u8::from(outcome.is_err()))
}
