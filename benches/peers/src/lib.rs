//! The lexers that lexgen is measured against, and the callers that all contenders share.
//!
//! Nothing here depends on lexgen, so a change to the generator does not rebuild it.

pub mod callers;
mod flex;
mod logos;

use std::cell::{RefCell, RefMut};
use std::collections::BTreeMap;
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
    /// lexgen-logos, on the enums for logos.
    DropIn,
    /// logos with its default features.
    Logos,
    /// re2c's Rust back end.
    Re2rust,
    /// `flex -Cf`.
    Flex,
}

/// One lexer, with each caller compiled around it.
#[derive(Clone)]
pub struct Contender {
    /// The stem of its rule file.
    pub grammar: &'static str,
    /// What made it.
    pub engine: Engine,
    /// Collects the tokens, to compare them.
    pub tokens: fn(&Text) -> Vec<Lexed>,
    /// The callers that it is measured with.
    pub callers: BTreeMap<callers::Caller, callers::Call>,
}

/// An input in the form that each contender wants, so that none is timed while copying it.
pub struct Text {
    text: String,
    /// The text and two NULs: re2c reads a sentinel, and flex needs two in a buffer it may write to.
    padded: RefCell<Box<[u8]>>,
    columns: RefCell<Columns>,
}

/// Where bulk callers put the tokens. The room is kept, so that none is timed while it is mapped.
#[derive(Default, PartialEq)]
#[expect(missing_docs, reason = "each has an entry for each token")]
pub struct Columns {
    pub kinds: Vec<u8>,
    pub starts: Vec<usize>,
    pub ends: Vec<usize>,
}

impl Text {
    /// Prepares `text`.
    pub fn new(text: String) -> Self {
        let padded = RefCell::new([text.as_bytes(), &[0, 0]].concat().into());
        Self { text, padded, columns: RefCell::default() }
    }

    /// The text itself.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The text and two NULs.
    #[inline]
    pub fn padded(&self) -> RefMut<'_, [u8]> {
        RefMut::map(self.padded.borrow_mut(), |bytes| &mut **bytes)
    }

    /// Empties the columns, and has `fill` write to them. Returns the number of tokens.
    #[inline(always)]
    pub fn with_columns(&self, fill: impl FnOnce(&mut Columns)) -> usize {
        let mut columns = self.columns.take();
        columns.kinds.clear();
        columns.starts.clear();
        columns.ends.clear();
        fill(&mut columns);
        let count = columns.kinds.len();
        self.columns.replace(columns);
        count
    }

    /// What the last caller left in the columns.
    pub fn take_columns(&self) -> Columns {
        self.columns.take()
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

    /// The kind that a parser sees after the last token.
    pub const END: u8 = u8::MAX - 1;

    /// What the token adds to a caller's sum.
    #[inline(always)]
    pub fn weight(&self) -> usize {
        self.kind as usize + self.span.start + self.span.end + self.payload
    }

    /// A token with no payload.
    #[inline(always)]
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
