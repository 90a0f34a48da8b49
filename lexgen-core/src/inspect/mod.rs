//! Running and measuring rules without compiling them.

mod captures;
mod interpreter;
mod summary;
mod tokenizer;

pub use summary::{FastPath, Summary};
pub use tokenizer::{InvalidUtf8, Item, Tokenizer};
