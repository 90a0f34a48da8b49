//! The scanner of lexgen: tables and input to tokens. It is internal, and may change in any release.
//!
//! A token passes through at most three tiers, each slower and more general than the one before:
//!
//! 1. [`first`]: white space is skipped, and one table sorts the first byte;
//! 2. [`quick`]: the automaton forwards only, its first states written out in generated code;
//! 3. [`walk`]: the whole table walk, which goes back, tests context and waits for more input.
//!
//! When the first two give up, the third starts the token afresh. [`tiers`] runs them, and
//! [`place`] and [`action`] say what a match then does.
//!
//! # These files are also text
//!
//! The tools call this crate with tables built at run time. The generator copies it into each
//! lexer, where inlining turns the tables into constants. Without optimisation inlining would only
//! multiply code, so the larger functions ask for it only where `debug_assertions` is off.
//!
//! The copy joins the files of [`sources`] into one module, and drops their `use crate::` lines. So:
//!
//! - names are unique in the whole crate, and each file uses only those listed before it;
//! - the code needs only `core`, and compiles in the editions 2021 and 2024;
//! - a line `//# name` says that the item, statement, field or arm after it serves only rules that
//!   use the feature `name`, and is left out for others. With all left in, the code is right for
//!   every rule set.

#![cfg_attr(not(test), no_std)]
#![cfg_attr(feature = "safe", forbid(unsafe_code))]
#![allow(missing_docs, clippy::collapsible_if, reason = "edition 2021 has no `let` chains")]

pub mod sources;
#[cfg(test)]
mod tests;

/// Lists the files for the generator, and makes their items one namespace, as they are in a copy.
macro_rules! files {
    ($($name:ident $(if $feature:literal)?,)*) => {
        const FILES: &[sources::Source] = &[$(sources::Source {
            name: stringify!($name),
            feature: concat!($($feature)?),
            text: include_str!(concat!(stringify!($name), ".rs")),
        }),*];
        $(pub use $name::*;)*
    };
}

pub mod action;
pub mod batch;
pub mod byte_set;
pub mod captures;
pub mod checkpoint;
pub mod commands;
pub mod compression;
pub mod context;
pub mod dead_ends;
pub mod driver;
pub mod facade;
pub mod fault;
pub mod first;
pub mod ids;
pub mod keywords;
pub mod lane_tables;
pub mod lanes;
pub mod location;
pub mod long_run;
pub mod longest;
pub mod modes;
pub mod numbers;
pub mod place;
pub mod quick;
pub mod reason;
pub mod returns;
pub mod run;
pub mod scanner;
pub mod tables;
pub mod text;
pub mod tiers;
pub mod trailing;
pub mod trie;
pub mod unmatched;
pub mod user_error;
pub mod walk;

files! {
    ids,
    numbers,
    text,
    byte_set if "runs",
    long_run if "long_runs",
    run if "runs",
    trie if "unicode_classes",
    compression if "compression",
    context,
    fault,
    modes,
    commands if "commands",
    lane_tables if "lanes",
    tables,
    keywords if "keywords",
    first,
    trailing if "trailing splits",
    captures if "captures",
    scanner,
    quick,
    walk,
    dead_ends if "dead_ends",
    unmatched if "unmatched",
    returns if "again",
    place,
    action if "actions",
    driver,
    longest,
    tiers,
    facade,
    batch,
    lanes if "lanes",
    checkpoint,
    location,
    reason if "parsed",
    user_error if "user_error",
}

#[cfg_attr(feature = "safe", path = "words.rs")]
#[cfg_attr(all(not(feature = "safe"), target_arch = "x86_64", target_feature = "sse2"), path = "sse2.rs")]
#[cfg_attr(
    all(not(feature = "safe"), target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
#[cfg_attr(
    not(any(
        feature = "safe",
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    )),
    path = "words.rs"
)]
mod vector;

#[cfg_attr(
    all(not(feature = "safe"), target_arch = "x86_64", target_feature = "sse2", not(miri)),
    path = "avx512.rs"
)]
#[cfg_attr(
    not(all(not(feature = "safe"), target_arch = "x86_64", target_feature = "sse2", not(miri))),
    path = "no_avx512.rs"
)]
pub mod wide_vector;
