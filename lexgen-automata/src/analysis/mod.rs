//! What the automata prove: warnings for the user, and facts for the scanner's fast paths.
//!
//! The fast paths are read off the automata alone, never off a rule's name or spelling.

mod backing_up;
mod byte_view;
pub mod captures;
pub mod direct;
mod eof;
pub mod failures;
pub mod first;
mod greedy;
mod hidden;
pub mod keywords;
pub mod lanes;
mod literals;
mod loops;
mod modes;
pub mod plan;
pub mod runs;
mod splits;
pub mod unmatched;
mod warnings;

pub use byte_view::{ByteView, Bytes, Target};
pub use literals::{Letter, Word};
pub use loops::refuse_loops;
pub use warnings::warn;
