//! Reads a scanner's C or C++ as far as it bears on lexing. No header is opened.

mod expression;
mod locals;
mod macros;
mod program;
mod reach;
mod statement;
pub mod text;
mod variables;

pub use expression::{Expression, Operator};
pub use program::{Body, Program};
pub use reach::Reach;
pub use statement::{Node, Statement};

/// How deep statements, expressions and macros may nest. Deeper code is not understood.
const MAX_DEPTH: usize = 64;
