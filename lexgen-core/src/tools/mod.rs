//! Drawing, explaining and comparing rules, and questions about single patterns.
//!
//! For rules, start from [`Grammar::diagram`](crate::Grammar::diagram),
//! [`Grammar::explain`](crate::Grammar::explain) and
//! [`Grammar::difference`](crate::Grammar::difference); for a pattern, from [`Language`].
//!
//! ```
//! use lexgen_core::compile;
//!
//! let old = compile("IF = \"if\"; ID = [a-z]+;")?;
//! let new = compile("ID = [a-z]+; IF = \"if\";")?;
//! assert_eq!(old.difference(&new)?.unwrap().text(), b"if");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The layout and wording of pictures and reports may improve between releases.

mod diagram;
mod diff;
mod explain;
mod language;
mod notation;
mod overlaps;
mod refusal;
mod rule_facts;
#[cfg(test)]
pub(crate) mod samples;

pub use diagram::{Diagram, Stage};
pub use diff::Difference;
pub use explain::Explanation;
pub use language::{Construction, Facts, Language, Method, Step, pattern_of_grammar};
pub use notation::Syntax;
pub use overlaps::Overlap;
pub use refusal::Refusal;
#[cfg(feature = "editor")]
pub(crate) use {explain::single, language::shortest_matches, rule_facts::rule_labels};
