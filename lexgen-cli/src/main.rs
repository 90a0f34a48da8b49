//! The command line of lexgen, a lex-style lexer generator for Rust.

mod commands;
mod embedded;
mod files;
mod input;
mod outcome;
mod output;
mod render;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;

/// A lex-style lexer generator for Rust.
#[derive(Parser)]
#[command(
    name = "lexgen",
    version,
    after_help = "\
A file named `-` is standard input.

Exit status: 0 fine; 1 the job ran and found something; 2 the job could not be done.

Example:
  lexgen generate tokens.lex -o src/lexer.rs"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

/// `syn` parses embedded Rust by recursion, and the main thread's stack is small on some systems.
const STACK_SIZE: usize = 64 << 20;

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let worker = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || command.run());
    outcome::exit_code(match worker.map(std::thread::JoinHandle::join) {
        Ok(Ok(outcome)) => outcome,
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(error) => Err(outcome::Failure::new(format!("cannot start a thread: {error}"))),
    })
}
