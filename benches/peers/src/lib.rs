//! The lexers that lexgen is measured against, and the consumers that all contenders share.
//!
//! Nothing here depends on lexgen, so a change to the generator does not rebuild it.

pub mod consume;
mod flex;
mod logos;

use std::ops::Range;

include!(concat!(env!("OUT_DIR"), "/tools.rs"));

/// The versions of the peers, and of the C compiler behind flex; `None` where one is missing.
pub const VERSIONS: [(&str, Option<&str>); 4] = [
    ("logos", Some("0.16.2")),
    ("re2rust", option_env!("RE2RUST_VERSION")),
    ("flex", option_env!("FLEX_VERSION")),
    ("C compiler", option_env!("CC_VERSION")),
];

/// Every peer's lexer for every grammar that it has.
pub fn contenders() -> Vec<Contender> {
    [logos::contenders(), tool_contenders()].concat()
}

/// What made a lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Engine {
    /// lexgen.
    Lexgen,
    /// lexgen with `#![safe]`.
    Safe,
    /// logos with its default features.
    Logos,
    /// re2c's Rust back end.
    Re2rust,
    /// `flex -Cf`.
    Flex,
    /// No lexer: a pass that adds up the bytes.
    Bare,
}

/// One lexer, with each consumer compiled around it.
#[derive(Clone, Copy)]
pub struct Contender {
    /// The stem of its rule file.
    pub grammar: &'static str,
    /// What made it.
    pub engine: Engine,
    /// Collects the tokens, to compare them.
    pub tokens: fn(&mut Text) -> Vec<Lexed>,
    /// Runs [`consume::sum`].
    pub sum: fn(&mut Text) -> usize,
    /// Runs [`consume::branch`].
    pub branch: fn(&mut Text) -> usize,
}

/// Makes a [`Contender`] from an iterator of [`Lexed`]. The consumers are instantiated in the
/// calling crate, where the optimiser sees them together with the lexer.
#[macro_export]
macro_rules! contender {
    ($grammar:expr, $engine:expr, |$text:ident| $tokens:expr) => {
        $crate::Contender {
            grammar: $grammar,
            engine: $engine,
            tokens: |$text| $tokens.collect(),
            sum: |$text| $crate::consume::sum($tokens),
            branch: |$text| $crate::consume::branch($tokens),
        }
    };
}

/// An input in the form that each contender wants, so that none is timed while copying it.
pub struct Text {
    text: String,
    /// The text and two NULs: re2c reads a sentinel, and flex needs two in a buffer it may write to.
    padded: Vec<u8>,
}

impl Text {
    /// Prepares `text`.
    pub fn new(text: String) -> Self {
        Self { padded: [text.as_bytes(), &[0, 0]].concat(), text }
    }

    /// The text itself.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The text and two NULs.
    #[inline]
    pub fn padded(&self) -> &[u8] {
        &self.padded
    }
}

/// A token in the form that all contenders share.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexed {
    /// The place of its name in the rule file, or [`Lexed::ERROR`].
    pub kind: u8,
    /// Its bytes.
    pub span: Range<usize>,
    /// The value of a number or the length of a text that it carries; otherwise 0.
    pub payload: usize,
}

impl Lexed {
    /// The kind of text that does not lex.
    pub const ERROR: u8 = u8::MAX;

    /// A token with no payload.
    #[inline]
    pub fn new(kind: u8, span: Range<usize>) -> Self {
        Self { kind, span, payload: 0 }
    }

    /// Text that does not lex.
    #[inline]
    #[cold]
    pub fn error(span: Range<usize>) -> Self {
        Self::new(Self::ERROR, span)
    }
}

/// The kinds of `html.lex`, whose tokens have payloads and so cannot be cast to a number.
#[expect(missing_docs, reason = "each is the rule of that name")]
#[derive(Clone, Copy)]
pub enum HtmlKind {
    Text,
    Entity,
    Stray,
    Doctype,
    OpenTag,
    CloseTag,
    Attribute,
    Eq,
    SingleQuoted,
    Quote,
    TagEnd,
    Number,
    Value,
}

impl HtmlKind {
    /// A token of this kind.
    #[inline]
    pub fn with(self, span: Range<usize>, payload: usize) -> Lexed {
        Lexed { kind: self as u8, span, payload }
    }
}
