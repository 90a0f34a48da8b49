//! The command line of lexgen, a lex-style lexer generator for Rust.

mod commands;
mod embedded;
mod files;
mod input;
mod outcome;
mod output;
mod render;

use std::panic::resume_unwind;
use std::process::ExitCode;
use std::thread::JoinHandle;

use clap::Parser;

use crate::commands::Command;
use crate::outcome::Failure;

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

fn spawn<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<JoinHandle<T>, Failure> {
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(work);
    thread.map_err(|error| Failure::new(format!("cannot start a thread: {error}")))
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let join = |worker: JoinHandle<_>| worker.join().unwrap_or_else(|panic| resume_unwind(panic));
    outcome::exit_code(spawn(move || command.run()).and_then(join))
}
