//! Reading rules, and the standard streams.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use lexgen_core::Grammar;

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

/// The text of a rule file.
pub struct Rules {
    pub name: String,
    pub text: String,
}

impl Rules {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let text =
            lexgen_core::read_rules(open(path)?).map_err(|error| cannot_read(path, error))?;
        Ok(Rules { name: name(path), text })
    }

    /// Compiles the rules, and prints their errors and warnings.
    pub fn compile(&self) -> Result<Grammar, Failure> {
        let result = lexgen_core::compile(&self.text);
        render::diagnostics(
            self,
            result.as_ref().map_or_else(lexgen_core::Error::diagnostics, Grammar::warnings),
        );
        result.map_err(|_| Failure::Reported)
    }
}

pub fn print(text: &str) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(text.as_bytes())?;
    Ok(output.flush()?)
}
