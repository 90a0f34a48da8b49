//! Makes the Rust blocks of the README and of `docs/` doctests.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../docs/generated-code.md")]
mod generated_code {}
