//! Random rule sets, inputs for them, and the items that a lexer must yield.
//!
//! The lexer here tries every rule at every place, straight from the definitions of the operators.
//! It has no automaton, and shares no code with lexgen.

mod action;
mod alphabet;
mod arbitrary;
mod captures;
mod choices;
mod far_reaching;
mod inputs;
mod lexer;
mod matcher;
mod options;
mod pattern;
mod print;
mod realistic;
mod rules;

pub use action::Step;
pub use captures::shown_capture;
pub use choices::Choices;
pub use lexer::Item;
pub use rules::{Command, Effect, RuleSet};

/// The seeds of a test that has `cases` cases by default.
///
/// `LEXGEN_TEST_SCALE` (by default 0.5) multiplies their number, and `LEXGEN_TEST_SEED` is the first of them.
pub fn seeds(cases: u64) -> std::ops::Range<u64> {
    let setting = |name, default| match std::env::var(name) {
        Ok(value) => value.parse().unwrap_or_else(|_| panic!("{name} must be a number")),
        Err(_) => default,
    };
    let first = setting("LEXGEN_TEST_SEED", 0.0) as u64;
    first..first + (cases as f64 * setting("LEXGEN_TEST_SCALE", 0.5)).ceil() as u64
}
