//! Gathers the diagnostics of one run, and puts them in order.

use super::{Diagnostic, Severity};
use crate::limits;
use crate::sort;

/// Collects diagnostics, so that one run reports them all.
#[derive(Debug, Default)]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
    errors: usize,
}

impl Report {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        if diagnostic.severity() == Severity::Warning {
            return self.diagnostics.push(diagnostic);
        }
        self.errors += 1;
        if self.errors <= limits::ERRORS {
            self.diagnostics.push(diagnostic);
        } else if self.errors == limits::ERRORS + 1 {
            let message = format!("more than {} errors; the rest are not shown", limits::ERRORS);
            // Placed so that it sorts last.
            let last = self.diagnostics.iter().map(|earlier| earlier.place).max();
            self.diagnostics.push(Diagnostic::error(last.unwrap_or_default(), message));
        }
    }

    /// Records the error of `result`, if any.
    pub fn keep<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether further errors would be dropped, so that looking for them is wasted.
    pub fn is_full(&self) -> bool {
        self.errors > limits::ERRORS
    }

    /// The diagnostics in the order of the rules.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        sort::by_rank(&mut self.diagnostics, |diagnostic| diagnostic.place.start as u64);
        self.diagnostics.dedup();
        self.diagnostics
    }

    /// As [`Report::finish`], with lines and columns counted in `text`.
    pub fn finish_in(self, text: &str) -> Vec<Diagnostic> {
        let mut diagnostics = self.finish();
        let skipped = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        let (mut offset, mut line, mut column) = (skipped, 1, 1);
        for diagnostic in &mut diagnostics {
            let start = diagnostic.place.start.max(offset);
            for c in text.get(offset..start).unwrap_or_default().chars() {
                (line, column) = if c == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
            offset = start;
            (diagnostic.line, diagnostic.column) = (line, column);
        }
        diagnostics
    }
}
