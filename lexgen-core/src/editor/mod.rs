//! What the language server and the playground know of rules that are being typed.
//!
//! An [`Outline`] needs only the tokens of the file, so it is quick, and survives any error. A
//! [`Document`] adds what needs the automata. Every position is an offset in bytes.

mod completion;
mod document;
mod fixes;
mod hover;
mod import;
mod names;
mod outline;
mod reader;
#[cfg(test)]
mod tests;

pub use self::completion::Completions;
pub use self::document::Document;
pub use self::fixes::{Edit, Fix};
pub use self::import::{Imported, import};
pub use self::outline::{Item, Mark, Outline, Role};
pub use crate::tools::single::{Account, Subject};

/// The labels by which [`crate::Grammar::diagram`] knows the rules that have an automaton.
pub fn drawable_rules(grammar: &crate::Grammar) -> Vec<String> {
    let labels = crate::tools::rule_labels(&grammar.checked.set).into_iter();
    labels.zip(&grammar.stages.rules).filter(|(_, rule)| rule.is_some()).map(|it| it.0).collect()
}
