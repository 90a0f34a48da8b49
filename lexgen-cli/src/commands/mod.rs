//! One file for each command.

mod check;
mod completions;
mod generate;
mod import;
mod man;
mod tokenize;

use clap::{Subcommand, ValueEnum};

use crate::outcome::Outcome;

#[derive(Subcommand)]
pub enum Command {
    Generate(generate::Arguments),
    Tokenize(tokenize::Arguments),
    Check(check::Arguments),
    Import(import::Arguments),
    Completions(completions::Arguments),
    Man(man::Arguments),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Command::Generate(arguments) => arguments.run(),
            Command::Tokenize(arguments) => arguments.run(),
            Command::Check(arguments) => arguments.run(),
            Command::Import(arguments) => arguments.run(),
            Command::Completions(arguments) => arguments.run(),
            Command::Man(arguments) => arguments.run(),
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
}
