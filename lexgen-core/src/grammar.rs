//! Compiled rules, and the pipeline that makes them.

use crate::diagnostic::{Diagnostic, Error, Report};
use crate::rules::{self, Checked, Splices};
use crate::stages::Stages;
use crate::syntax;
use crate::tables::{ScannerTables, Tuning};

/// A rule set that has been checked and compiled to tables.
#[derive(Debug)]
pub struct Grammar {
    pub(crate) checked: Checked,
    pub(crate) stages: Stages,
    pub(crate) scanner: ScannerTables,
    /// The text of the rule file.
    rules: String,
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
    let file = syntax::parse_text(text, &mut report);
    let built = build(&file, tuning, &mut report);
    Grammar::new(built, text, report)
}

/// What the passes make of a syntax tree; `None` after an error.
pub(crate) type Built = Option<(Checked, Stages, ScannerTables)>;

pub(crate) fn build(file: &syntax::tree::File, tuning: Tuning, report: &mut Report) -> Built {
    let checked = rules::check(file, &mut Splices::default(), report);
    let (stages, scanner) = lexgen_automata::compile(&checked.set, tuning, report)?;
    Some((checked, stages, scanner))
}

impl Grammar {
    pub(crate) fn new(built: Built, text: &str, report: Report) -> Result<Self, Error> {
        let diagnostics = report.finish_in(text);
        let Some((checked, stages, scanner)) = built else { return Err(Error(diagnostics)) };
        Ok(Grammar { checked, stages, scanner, rules: text.into(), warnings: diagnostics })
    }

    /// What is legal in the rules but probably a mistake, in their order.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

#[cfg(feature = "generate")]
impl Grammar {
    /// The lexer as Rust, for `mod` or `include!`. The same rules give the same bytes.
    pub fn generate(&self) -> String {
        self.files().alone()
    }

    /// As [`Grammar::generate`], with only what the rules decide. The lexer loads the text of
    /// [`Grammar::generate_runtime`] from the file at `runtime_path`, which is relative to its own.
    pub fn generate_beside(&self, runtime_path: &str) -> String {
        self.files().beside_runtime(runtime_path)
    }

    /// What all lexers share. It depends on the rules only through `#![safe]`.
    pub fn generate_runtime(&self) -> String {
        self.files().runtime()
    }

    fn files(&self) -> crate::emit::file::Lexer<'_> {
        crate::emit::file::Lexer {
            rules: &self.rules,
            checked: &self.checked,
            tables: &self.scanner,
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_grammar_can_be_shared_between_threads() {
        let grammar =
            std::thread::spawn(|| super::compile("A = 'a'; B = 'a';")).join().unwrap().unwrap();
        let count = std::thread::scope(|scope| scope.spawn(|| grammar.warnings().len()).join());
        assert_eq!(count.unwrap(), 1);
    }
}
