//! The compiler behind lexgen, a lex-style lexer generator for Rust.
//!
//! Most users want `lexer!` from `lexgen-macro`, or the `lexgen` command. This crate is for build
//! scripts and tools.
//!
//! ```
//! let grammar = lexgen_core::compile("ID = [a-z]+; IF = \"if\";")?;
//! assert_eq!(grammar.warnings()[0].lint(), Some("hidden_rule"));
//! # Ok::<(), lexgen_core::Error>(())
//! ```
//!
//! | Feature | Adds |
//! |---|---|
//! | `generate` (default) | `Grammar::generate` and `build`: the lexer as a source file |
//! | `import` | `flex::import`: a flex scanner as a rule file |
//! | `inspect` | `Grammar::tokenizer` and `Grammar::summary`: run and measure rules at once |
//! | `tools` | The module `tools`: draw, explain and compare rules, and question patterns |

#![warn(unnameable_types, missing_debug_implementations)]
// Facts that only the optional features read stay in their structs, to keep those free of `cfg`.
#![cfg_attr(
    not(all(feature = "generate", feature = "macros", feature = "tools")),
    allow(dead_code, unused_imports)
)]

#[cfg(feature = "generate")]
mod build_script;
mod diagnostic;
#[cfg(feature = "editor")]
mod editor;
mod emit;
#[cfg(feature = "macros")]
mod expand;
#[cfg(feature = "import")]
pub mod flex;
mod grammar;
#[cfg(feature = "inspect")]
mod inspect;
#[cfg(feature = "logos")]
mod logos;
mod rules;
#[cfg(all(feature = "logos", feature = "inspect"))]
mod rust_file;
mod source;
mod suggest;
mod syntax;
#[cfg(feature = "tools")]
pub mod tools;

use lexgen_automata::{automata, limits, regex, stages, tables};

#[cfg(feature = "generate")]
pub use build_script::{BuildError, build};
pub use diagnostic::{Diagnostic, Error, Severity};
pub use grammar::{Grammar, compile};
#[cfg(feature = "inspect")]
pub use inspect::{FastPath, InvalidUtf8, Item, Summary, Tokenizer};
pub use source::read_rules;

/// Not part of the API: for the macros and the command of the same version, and for this project's tests.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "macros")]
    pub use crate::expand::{include_lexer, lexer};
    #[cfg(feature = "logos")]
    pub use crate::logos::derive_logos;
    #[cfg(all(feature = "logos", feature = "inspect"))]
    pub use crate::rust_file::{EmbeddedLexer, RustFile};
    /// For the language server and the playground.
    #[cfg(feature = "editor")]
    pub mod editor {
        pub use crate::editor::*;
    }
    #[cfg(feature = "internals")]
    pub use crate::{grammar::compile_tuned, inspect::interpreter::Interpreter, tables::Tuning};
    #[cfg(feature = "internals")]
    pub use lexgen_runtime::wide_vector::is_available as has_lanes;
}
