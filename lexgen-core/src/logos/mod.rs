//! Enums written for logos.
//!
//! [`item`] reads one, from a macro's tokens or a file's. [`lower`] makes it a rule set. Then
//! [`derive`] emits its scanner and its `impl`, or [`tools`] hands it to the command line.

mod arms;
mod assertions;
mod definition;
mod derive;
mod generics;
mod item;
mod lower;
mod patterns;
mod priority;
mod settings;
mod template;
mod ties;
pub mod tokens;
#[cfg(feature = "inspect")]
pub mod tools;
#[cfg(feature = "inspect")]
mod write;

pub use derive::derive_logos;
