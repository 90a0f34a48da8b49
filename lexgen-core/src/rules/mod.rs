//! A syntax tree to a checked rule set: names resolved, fragments filled in, options applied.

mod check;
mod declarations;
pub mod names;
mod options;
pub mod pasted;
mod patterns;
mod payloads;
mod rust;

pub use lexgen_automata::rules::*;
pub use lexgen_automata::unicode;

pub use self::check::check;
pub use self::declarations::{
    ActionCode, Attribute, Captures, Declarations, Field, Payload, Variant,
};
#[cfg(feature = "logos")]
pub use self::options::lints;
pub use self::patterns::Scope;
pub use self::rust::Splices;

/// Rules as the automata need them, and the Rust that they declare.
#[derive(Debug)]
pub struct Checked {
    pub set: RuleSet,
    pub declarations: Declarations,
}
