//! The syntax tree: rules as written, with no name resolved.

pub use lexgen_automata::rules::{Before, Bom, Command, ErrorSpan};
use proc_macro2::TokenStream;

use crate::diagnostic::{Diagnostic, Span};

#[derive(Debug, Default)]
pub struct File {
    pub options: Vec<Setting>,
    pub items: Vec<Item>,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// Embedded Rust.
#[derive(Clone, Debug)]
pub struct Code {
    pub tokens: TokenStream,
    /// As it stands in a rule file; `None` in a macro.
    pub text: Option<String>,
}

/// A `#![…]` line.
#[derive(Debug)]
pub struct Setting {
    pub name: Name,
    pub value: SettingValue,
}

#[derive(Debug)]
pub enum SettingValue {
    Bytes,
    Safe,
    Std,
    State(Code),
    Error(Code),
    Derive(Vec<Code>),
    MaxDepth(usize),
    MaxStates(usize),
    Allow(Vec<Name>),
    ErrorSpan(ErrorSpan),
    Bom(Bom),
    Token(Name),
    TokenAttributes(Vec<Code>),
    Visibility(Code),
}

#[derive(Debug)]
pub struct Item {
    /// What stood between the brackets of each `#[…]`, doc comments included.
    pub attributes: Vec<(Span, Code)>,
    /// The names in `#[allow(lexgen::…)]`.
    pub allowed: Vec<Name>,
    pub kind: ItemKind,
}

#[derive(Debug)]
pub enum ItemKind {
    Fragment { name: Name, pattern: Pattern },
    Mode { names: Vec<Name>, items: Vec<Item> },
    Rule(Box<Rule>),
}

#[derive(Debug)]
pub struct Rule {
    /// The token's name, or the word `skip` or `more`.
    pub name: Name,
    pub role: Role,
    pub payload: Option<(Span, Code)>,
    /// `None` after an error.
    pub trigger: Option<Trigger>,
    /// The trigger on one line, for documentation.
    pub spelling: String,
    pub commands: Vec<Command<Name>>,
    pub action: Option<Action>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Token,
    Skip,
    More,
}

#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "nearly every rule is the large one")]
pub enum Trigger {
    /// The item only declares its variant.
    Nothing,
    Eof,
    Text {
        before: Option<Before>,
        head: Pattern,
        trailing: Option<Pattern>,
        after: Option<After>,
    },
}

/// What must hold after a match.
#[derive(Debug)]
pub enum After {
    LineEnd,
    WordEnd,
    NotBefore(Pattern),
}

#[derive(Clone, Debug)]
pub struct Action {
    pub code: Code,
    /// Written with `=>?`.
    pub fallible: bool,
}

#[derive(Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
    pub depth: usize,
}

#[derive(Debug)]
pub enum PatternKind {
    Literal(Vec<Unit>),
    Class(Class),
    Dot,
    Any,
    Unicode(String),
    Regex(String),
    Fragment(String),
    NoCase(Box<Pattern>),
    Until(Box<Pattern>),
    Repeat {
        inner: Box<Pattern>,
        min: u32,
        max: Option<u32>,
    },
    Not(Box<Pattern>),
    Capture(Name, Box<Pattern>),
    Sequence(Vec<Pattern>),
    /// Also a difference: `p - q` is `p & !q`.
    Intersection(Vec<Pattern>),
    Union(Vec<Pattern>),
    /// Stands for a pattern whose error has been reported.
    Invalid,
}

impl PatternKind {
    pub fn parts(&self) -> &[Pattern] {
        match self {
            PatternKind::NoCase(inner)
            | PatternKind::Until(inner)
            | PatternKind::Not(inner)
            | PatternKind::Capture(_, inner)
            | PatternKind::Repeat { inner, .. } => std::slice::from_ref(inner),
            PatternKind::Sequence(parts)
            | PatternKind::Intersection(parts)
            | PatternKind::Union(parts) => parts,
            _ => &[],
        }
    }
}

/// One element of quoted text. What it matches depends on `#![bytes]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Char(char),
    Byte(u8),
}

impl Unit {
    pub fn value(self) -> u32 {
        match self {
            Unit::Char(c) => c.into(),
            Unit::Byte(byte) => byte.into(),
        }
    }
}

#[derive(Debug)]
pub struct Class {
    pub negated: bool,
    pub ranges: Vec<(Unit, Unit)>,
    /// The bare words, in case one was meant as a fragment.
    pub words: Vec<Name>,
    /// A legal spelling that was probably meant otherwise.
    pub doubt: Option<Box<Diagnostic>>,
}
