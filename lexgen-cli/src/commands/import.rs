//! `lexgen import`.

use std::io::Read;
use std::path::PathBuf;

use crate::outcome::{Failure, Outcome, Status};
use crate::{files, render};

/// Well past the size that the importer takes; it only stops an endless input.
const LONGEST_READ: u64 = 64 << 20;

/// Translate a lex or flex scanner, and list what is left to port
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen import scanner.l -o tokens.lex")]
pub struct Arguments {
    /// The scanner, usually a `.l` file
    scanner: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let mut scanner = Vec::new();
        (files::open(&self.scanner)?.take(LONGEST_READ).read_to_end(&mut scanner))
            .map_err(|error| files::cannot_read(&self.scanner, error))?;
        let name = files::name(&self.scanner);
        let import = lexgen_core::flex::import(&scanner).map_err(|error| {
            Failure::new(format!("{name}:{}: {}", error.line(), error.message()))
        })?;
        crate::output::write(self.output.as_deref(), import.rules(), &self.scanner)?;
        for note in import.notes() {
            render::note(&format!("{name}:{}: {}", note.line(), note.message()));
        }
        Ok(Status::Fine)
    }
}
