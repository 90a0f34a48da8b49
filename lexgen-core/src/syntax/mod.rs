//! Tokens to a syntax tree with spans.
//!
//! A macro's body and a rule file both become [`token::Token`]s, and one parser reads those. The
//! parser goes on after an error, and keeps what it can of a broken rule, so that the macro can
//! still declare its variant.

mod action;
mod attributes;
mod class;
mod cursor;
pub mod doubts;
mod from_macro;
mod from_text;
mod items;
mod leaves;
mod literal;
mod pattern;
mod respell;
mod rust;
mod token;
pub mod tree;
pub mod words;

use proc_macro2::TokenStream;

use crate::diagnostic::Report;
pub use from_macro::SpanTable;
pub use pattern::{count_too_large, lazy_repetition};
pub use token::too_deep;
#[cfg(feature = "logos")]
pub use {
    cursor::{Cursor, Parsed},
    from_macro::convert,
    from_text::tokenize,
    items::parse as parse_items,
    literal::read as read_literal,
    pattern::trigger,
    token::{Kind, Token},
};
#[cfg(feature = "editor")]
pub use {items::type_length, leaves::gap};

/// The words that cannot name a fragment.
pub const RESERVED: [&str; 12] = [
    "any",
    "eof",
    "let",
    "mode",
    "more",
    "nocase",
    "regex",
    "skip",
    "unicode",
    "until",
    "word_end",
    "word_start",
];

/// Parses a rule file.
pub fn parse_text(text: &str, report: &mut Report) -> tree::File {
    let tokens = from_text::tokenize(text, report);
    items::parse(&tokens, text, report)
}

/// Parses one pattern with no context. Returns `None` after an error.
#[cfg(feature = "tools")]
pub fn parse_pattern(text: &str, report: &mut Report) -> Option<tree::Pattern> {
    let tokens = from_text::tokenize(text, report);
    if report.has_errors() {
        return None;
    }
    let input = cursor::Cursor::new(&tokens, crate::diagnostic::Span::default());
    report.keep(input.whole("the end of the pattern", pattern::plain))
}

/// Parses the body of a macro. The table turns the tree's spans back into the compiler's.
pub fn parse_macro(body: TokenStream, report: &mut Report) -> (tree::File, SpanTable) {
    let (tokens, spans) = from_macro::convert(body, report);
    (items::parse(&tokens, "", report), spans)
}

/// How the counts of a repetition are written.
#[cfg(any(feature = "import", feature = "logos", feature = "tools"))]
pub fn repetition_operator(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}
