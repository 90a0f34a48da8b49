//! One file for each command.

mod check;
mod completions;
mod diff;
mod explain;
mod generate;
mod graph;
mod import;
mod lsp;
mod man;
mod overlaps;
mod picture;
mod regex;
mod tokenize;

use clap::{Subcommand, ValueEnum};

use crate::outcome::Outcome;

#[derive(Subcommand)]
pub enum Command {
    Generate(generate::Arguments),
    Tokenize(tokenize::Arguments),
    Check(check::Arguments),
    Import(import::Arguments),
    Graph(graph::Arguments),
    Explain(explain::Arguments),
    Diff(diff::Arguments),
    Regex(regex::Arguments),
    Lsp(lsp::Arguments),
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
            Command::Graph(arguments) => arguments.run(),
            Command::Explain(arguments) => arguments.run(),
            Command::Diff(arguments) => arguments.run(),
            Command::Regex(arguments) => arguments.run(),
            Command::Lsp(arguments) => arguments.run(),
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
