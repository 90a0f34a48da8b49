//! The automata of lexgen: a rule set to warnings and packed tables. It is internal, and may change
//! in any release; `lexgen-core` has the public API.
//!
//! Nothing here knows of Rust or of the rule language, so it compiles beside `syn`, and serves
//! every way to write rules. [`compile`] lists the passes.

#![allow(missing_docs, clippy::len_without_is_empty)]

pub mod analysis;
pub mod automata;
pub mod diagnostic;
pub mod limits;
pub mod regex;
pub mod rules;
pub mod sort;
pub mod stages;
pub mod tables;
pub mod unicode;

use diagnostic::Report;
use rules::RuleSet;
use stages::Stages;
use tables::{ScannerTables, Tuning};

/// Builds the automata of `set`, reports their warnings, and packs the scanner's tables. Returns
/// `None` if there is an error in `report`, old or new.
pub fn compile(
    set: &RuleSet,
    tuning: Tuning,
    report: &mut Report,
) -> Option<(Stages, ScannerTables)> {
    if report.has_errors() {
        return None;
    }
    let stages = Stages::new(set, report)?;
    report.keep(analysis::refuse_loops(set, &stages))?;
    analysis::warn(set, &stages, report);
    let scanner = report.keep(ScannerTables::new(set, &stages, tuning))?;
    if cfg!(debug_assertions) {
        assert_eq!(scanner.validate(), Ok(()), "lexgen built faulty tables");
    }
    Some((stages, scanner))
}
