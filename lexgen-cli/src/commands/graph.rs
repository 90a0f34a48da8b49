//! `lexgen graph`.

use std::path::PathBuf;

use clap::ValueEnum;
use lexgen_core::tools;

use super::picture::PictureFormat;
use crate::embedded::Choice;
use crate::files::Rules;
use crate::outcome::Outcome;

/// Draw the automaton of the rules, at any stage of its making
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen graph tokens.lex --format svg > tokens.svg")]
pub struct Arguments {
    /// The rule file, or a Rust file with a lexer
    rules: PathBuf,
    #[command(flatten)]
    choice: Choice,
    /// The stage to draw
    #[arg(long, value_enum, default_value_t)]
    stage: Stage,
    /// Draw only the rules of this name; `skip#2` is the second named `skip`
    #[arg(long)]
    rule: Option<String>,
    /// Draw only this mode
    #[arg(long)]
    mode: Option<String>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: PictureFormat,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Stage {
    /// An automaton for each rule, whose states are what remains of its pattern
    Derivatives,
    /// Those automata, joined by ε-transitions
    Union,
    /// The union made deterministic
    Subsets,
    /// The smallest automaton that accepts the same rules
    #[default]
    Minimal,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let stage = match self.stage {
            Stage::Derivatives => tools::Stage::Derivatives,
            Stage::Union => tools::Stage::Union,
            Stage::Subsets => tools::Stage::Subsets,
            Stage::Minimal => tools::Stage::Minimal,
        };
        let grammar = Rules::read(&self.rules)?.compile(&self.choice)?;
        self.format.print(&grammar.diagram(stage, self.rule.as_deref(), self.mode.as_deref())?)
    }
}
