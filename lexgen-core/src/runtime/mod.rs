//! The scanner: tables and input to tokens.
//!
//! These files are ordinary Rust that needs only `core`. `Tokenizer` calls them with tables built
//! at run time; `emit` copies them into each generated lexer, where the tables are constants and
//! the optimiser removes whatever the rules do not use. So they name each other through `super`
//! alone, and must compile in the user's edition, 2021 or 2024.
//!
//! A token passes through at most three tiers, each slower and more general than the one before:
//!
//! 1. [`first`]: white space is skipped, and one table sorts the first byte;
//! 2. [`quick`]: the automaton forwards only, its first states written out in generated code;
//! 3. [`walk`]: the whole table walk, which goes back, tests context and waits for more input.
//!
//! The first two are inlined where the user calls `next`. When they give up, the third starts the
//! token afresh. Inlining is what turns the tables into constants; without optimisation it would
//! only multiply code, so the larger functions ask for it only where `debug_assertions` is off.

// The library alone uses neither actions nor checkpoints, and only one vector back end.
#![allow(dead_code)]
// Edition 2021 has no `let` chains.
#![allow(clippy::collapsible_if)]

pub mod action;
pub mod doomed;
pub mod driver;
pub mod fault;
pub mod first;
pub mod keywords;
pub mod location;
pub mod modes;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub mod neon;
pub mod program;
pub mod quick;
pub mod run;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod sse2;
pub mod tables;
#[cfg(test)]
mod tests;
pub mod trailing;
pub mod user_error;
pub mod walk;
pub mod words;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub use neon as vector;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use sse2 as vector;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
pub use words as vector;
