//! The words of the rule language, by where they stand: for suggestions, and for editors.

#[cfg(feature = "editor")]
pub use super::{action::COMMANDS, attributes::OPTIONS};

pub const ITEM_WORDS: [&str; 4] = ["skip", "more", "let", "mode"];

pub const PATTERN_WORDS: [&str; 9] =
    ["any", "nocase", "until", "unicode", "regex", "eof", "unmatched", "word_start", "word_end"];
