//! `lexgen import`.

use std::io::Read;
use std::path::PathBuf;

use lexgen_core::__private::{EmbeddedLexer, RustFile};

use crate::embedded::Choice;
use crate::files::Rules;
use crate::outcome::{Failure, Outcome, Status};
use crate::{files, render};

/// Well past the size that the importer takes; it only stops an endless input.
const LONGEST_READ: u64 = 64 << 20;

/// Translate a lex or flex scanner, or a logos enum, and list what is left to port
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen import scanner.l -o tokens.lex")]
pub struct Arguments {
    /// The scanner, usually a `.l` file; or a Rust file
    scanner: PathBuf,
    #[command(flatten)]
    choice: Choice,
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
        if let Ok(text) = lexgen_core::read_rules(&scanner[..])
            && let Some(lexer) = self.choice.find(&RustFile::new(&text), &name)?
        {
            return self.port(&lexer, Rules { name, text: text.clone(), is_logos: true });
        }
        let import = lexgen_core::flex::import(&scanner).map_err(|error| {
            Failure::new(format!("{name}:{}: {}", error.line(), error.message()))
        })?;
        crate::output::write(self.output.as_deref(), import.rules(), &self.scanner)?;
        for note in import.notes() {
            render::note(&format!("{name}:{}: {}", note.line(), note.message()));
        }
        Ok(Status::Fine)
    }

    fn port(&self, lexer: &EmbeddedLexer<'_>, source: Rules) -> Outcome {
        if !lexer.is_logos() {
            return Err(Failure::new("the body of `lexer!` is a rule file as it stands"));
        }
        let (rules, notes) = lexer.port().map_err(|error| {
            render::diagnostics(&source, error.diagnostics());
            Failure::Reported
        })?;
        crate::output::write(self.output.as_deref(), &rules, &self.scanner)?;
        for (line, note) in notes {
            render::note(&format!("{}:{line}: {note}", source.name));
        }
        Ok(Status::Fine)
    }
}
