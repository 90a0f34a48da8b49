//! Patterns, their alphabet, and the hash-consed terms that derivatives are taken of.

mod alphabet;
mod derive;
mod edge;
mod pattern;
mod range_set;
mod term;

pub use alphabet::{Alphabet, Class, Encoding};
pub use edge::{Edge, overlay, push_edge};
pub use pattern::{Capture, Pattern, Shape};
pub use range_set::RangeSet;
pub use term::{Node, Term, Terms};
