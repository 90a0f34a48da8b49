//! Makes the Rust blocks of the README and of `docs/` doctests.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../docs/generated-code.md")]
mod generated_code {}

#[cfg(doctest)]
#[doc = include_str!("../docs/parsers.md")]
mod parsers {}

#[cfg(doctest)]
#[doc = include_str!("../docs/coming-from-logos.md")]
mod coming_from_logos {}

#[cfg(doctest)]
#[doc = include_str!("../docs/coming-from-flex.md")]
mod coming_from_flex {}
