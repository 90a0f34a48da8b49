//! What the automata prove: warnings for the user, and facts for the scanner's fast paths.
//!
//! The fast paths are read off the automata alone, never off a rule's name or spelling.

mod byte_view;
pub mod direct;
mod greedy;
pub mod keywords;
mod literals;
mod modes;
pub mod pieces;
pub mod plan;
pub mod runs;
mod warnings;

pub use byte_view::{ByteView, Bytes};
pub use literals::Word;
pub use warnings::warn;
