//! `lexgen explain`.

use std::ffi::OsString;
use std::io::Read;
use std::path::{Path, PathBuf};

use lexgen_core::tools::Explanation;

use crate::embedded::Choice;
use crate::files::{self, Rules};
use crate::outcome::{Failure, Outcome, Status};

/// Tell why a text lexes as it does
#[derive(clap::Args)]
#[command(after_help = "\
Exit status: 0 the text lexes; 1 it has errors; 2 it could not be explained.

Example:
  lexgen explain tokens.lex 'if x1 = 2.'")]
pub struct Arguments {
    /// The rule file, or a Rust file with a lexer
    rules: PathBuf,
    #[command(flatten)]
    choice: Choice,
    /// The text itself, or `-` to read it from standard input
    #[arg(allow_hyphen_values = true)]
    text: OsString,
    /// The mode to start in
    #[arg(long, default_value = "INITIAL")]
    mode: String,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let source = Path::new(&self.text);
        // Compared as text, since as a path `-/` equals `-`.
        let is_piped = self.text == "-";
        if is_piped && files::is_standard(&self.rules) {
            return Err(Failure::new("the rules and the text cannot both be standard input"));
        }
        let grammar = Rules::read(&self.rules)?.compile(&self.choice)?;
        let mut text = Vec::new();
        if is_piped {
            let mut input = files::open(source)?.take(Explanation::LONGEST_TEXT as u64 + 1);
            input.read_to_end(&mut text).map_err(|error| files::cannot_read(source, error))?;
        } else {
            text = self.text.into_encoded_bytes();
        }
        let explanation = grammar.explain(&text, &self.mode)?;
        files::print(&explanation.to_string())?;
        Ok(Status::found_if(explanation.has_errors()))
    }
}
