//! `lexgen generate`.

use std::io::ErrorKind;
use std::path::PathBuf;

use crate::files::{self, Rules};
use crate::outcome::{Failure, Outcome, Status};
use crate::render;

/// Write the lexer as a Rust file, for `mod` or `include!`
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen generate tokens.lex -o src/lexer.rs")]
pub struct Arguments {
    /// The rule file
    rules: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write nothing; exit with status 1 if FILE is missing or stale
    #[arg(long, requires = "output")]
    check: bool,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        if self.check && self.output.as_deref().is_some_and(files::is_standard) {
            return Err(Failure::new("`--check` compares a file, and `-o -` names none"));
        }
        let code = Rules::read(&self.rules)?.compile()?.generate();
        let Some(path) = self.output.as_ref().filter(|_| self.check) else {
            return files::write_output(self.output.as_deref(), &code, &self.rules)
                .map(|()| Status::Fine);
        };
        let problem = match std::fs::read(path) {
            // Git may have checked the file out with other line ends.
            Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == code => {
                return Ok(Status::Fine);
            }
            Ok(_) => "stale",
            Err(error) if error.kind() == ErrorKind::NotFound => "missing",
            Err(error) => return Err(files::cannot_read(path, error)),
        };
        render::error(&format!(
            "{} is {problem}; run this command without `--check` to write it",
            path.display()
        ));
        Ok(Status::Found)
    }
}
