//! Running and measuring rules without compiling them.

mod captures;
#[allow(missing_docs, reason = "only the tests see it")]
pub mod interpreter;
mod summary;
mod tokenizer;

pub use summary::{FastPath, Summary};
pub use tokenizer::{InvalidUtf8, Item, Tokenizer};
