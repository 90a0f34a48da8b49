//! Reading rules, and the standard streams.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use lexgen_core::__private::RustFile;
use lexgen_core::{Error, Grammar};

use crate::embedded::Choice;
use crate::outcome::Failure;
use crate::render;

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// How messages name `path`.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "<stdin>".into() } else { path.display().to_string() }
}

pub fn cannot_read(path: &Path, error: impl std::fmt::Display) -> Failure {
    Failure::new(format!("cannot read {}: {error}", name(path)))
}

pub fn open(path: &Path) -> Result<Box<dyn Read>, Failure> {
    if is_standard(path) {
        return Ok(Box::new(io::stdin().lock()));
    }
    Ok(Box::new(File::open(path).map_err(|error| cannot_read(path, error))?))
}

/// The text of a rule file, or of a Rust file with a lexer.
pub struct Rules {
    pub name: String,
    pub text: String,
    /// The lexer has turned out to be an enum that derives `Logos`.
    pub is_logos: bool,
}

impl Rules {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let text =
            lexgen_core::read_rules(open(path)?).map_err(|error| cannot_read(path, error))?;
        Ok(Rules { name: name(path), text, is_logos: false })
    }

    /// Compiles the rules or the chosen lexer, and prints the errors and warnings.
    pub fn compile(&mut self, choice: &Choice) -> Result<Grammar, Failure> {
        let result = self.compile_quietly(choice)?;
        self.report(result)
    }

    /// The text decides what a file is, since standard input has no name.
    pub fn compile_quietly(&mut self, choice: &Choice) -> Result<Result<Grammar, Error>, Failure> {
        let as_rules = lexgen_core::compile(&self.text);
        if as_rules.is_ok() {
            return Ok(as_rules);
        }
        let file = RustFile::new(&self.text);
        let Some(lexer) = choice.find(&file, &self.name)? else { return Ok(as_rules) };
        self.is_logos = lexer.is_logos();
        Ok(lexer.compile())
    }

    /// Prints the errors and warnings of `result`.
    pub fn report(&self, result: Result<Grammar, Error>) -> Result<Grammar, Failure> {
        render::diagnostics(
            self,
            result.as_ref().map_or_else(Error::diagnostics, Grammar::warnings),
        );
        result.map_err(|_| Failure::Reported)
    }
}

pub fn print(text: &str) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(text.as_bytes())?;
    Ok(output.flush()?)
}
