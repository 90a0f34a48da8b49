//! Compiled rules, and the pipeline that makes them.

use crate::diagnostic::{Diagnostic, Error, Report};
use crate::rules::{self, RuleSet};
use crate::stages::Stages;
use crate::tables::{Scanner, Tuning};
use crate::{analysis, syntax};

/// A rule set that has been checked and compiled to tables.
#[derive(Debug)]
pub struct Grammar {
    pub(crate) set: RuleSet,
    pub(crate) stages: Stages,
    pub(crate) scanner: Scanner,
    warnings: Vec<Diagnostic>,
}

/// Compiles the text of a rule file.
///
/// # Errors
///
/// Every mistake in the rules, or the limit that they exceed.
pub fn compile(rules: &str) -> Result<Grammar, Error> {
    compile_tuned(rules, Tuning::FAST)
}

/// As [`compile`], with only the fast paths of `tuning`.
///
/// # Errors
///
/// As [`compile`].
pub fn compile_tuned(text: &str, tuning: Tuning) -> Result<Grammar, Error> {
    let mut report = Report::default();
    let set = rules::check(&syntax::parse_text(text, &mut report), &mut report);
    let built = build(&set, tuning, &mut report);
    let diagnostics = report.finish_in(text);
    match built {
        Some((stages, scanner)) => Ok(Grammar { set, stages, scanner, warnings: diagnostics }),
        None => Err(Error(diagnostics)),
    }
}

/// The stages after parsing and checking. Returns `None` if there is an error, old or new.
pub(crate) fn build(
    set: &RuleSet,
    tuning: Tuning,
    report: &mut Report,
) -> Option<(Stages, Scanner)> {
    if report.has_errors() {
        return None;
    }
    let stages = Stages::new(set, report)?;
    analysis::warn(set, &stages, report);
    let scanner = report.keep(Scanner::new(set, &stages, tuning))?;
    Some((stages, scanner))
}

impl Grammar {
    /// What is legal in the rules but probably a mistake, in their order.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The lexer as formatted Rust, for `mod` or `include!`. The same rules give the same bytes.
    #[cfg(feature = "generate")]
    pub fn generate(&self) -> String {
        crate::emit::file(&self.set, &self.scanner)
    }
}
