//! One version of a rule file, compiled when that is first needed.

use std::sync::OnceLock;

use super::Outline;
use crate::diagnostic::{Diagnostic, Error, Report};
use crate::grammar::{Grammar, compile};
use crate::rules::{self, Splices};
use crate::syntax;
use crate::tables::Tuning;

/// A rule file with all that is known of it. Threads may share it.
#[derive(Debug)]
pub struct Document {
    outline: Outline,
    compiled: OnceLock<Result<Grammar, Error>>,
    salvaged: OnceLock<Option<Grammar>>,
}

impl Document {
    /// Reads the outline, and leaves the compiling for later.
    pub fn new(text: String) -> Self {
        Document {
            outline: Outline::new(text),
            compiled: OnceLock::new(),
            salvaged: OnceLock::new(),
        }
    }

    /// What needs no compiling.
    pub fn outline(&self) -> &Outline {
        &self.outline
    }

    /// `None` if the rules have an error.
    pub fn grammar(&self) -> Option<&Grammar> {
        self.compiled().as_ref().ok()
    }

    /// The errors and warnings.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.compiled().as_ref().map_or_else(Error::diagnostics, Grammar::warnings)
    }

    /// The grammar, less whatever has errors.
    pub(super) fn sound_part(&self) -> Option<&Grammar> {
        let salvaged = || self.salvaged.get_or_init(|| salvage(self.outline.text())).as_ref();
        self.grammar().or_else(salvaged)
    }

    fn compiled(&self) -> &Result<Grammar, Error> {
        self.compiled.get_or_init(|| compile(self.outline.text()))
    }
}

/// Compiles what the parser and the checks leave of rules with errors.
pub(super) fn salvage(text: &str) -> Option<Grammar> {
    let (mut errors, mut report) = (Report::default(), Report::default());
    let file = syntax::parse_text(text, &mut errors);
    let checked = rules::check(&file, &mut Splices::default(), &mut errors);
    let (stages, tables) = lexgen_automata::compile(&checked.set, Tuning::FAST, &mut report)?;
    Grammar::new(Some((checked, stages, tables)), text, report).ok()
}
