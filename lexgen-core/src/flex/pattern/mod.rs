//! flex's patterns, as trees over bytes.

mod byte_set;
mod class;
mod definitions;
mod input;
mod outline;
mod parse;

pub use byte_set::ByteSet;
pub use definitions::{Definitions, Flags};
pub use outline::Outline;
pub use parse::parse_expression;

/// An index into [`Definitions::fragments`].
pub type FragmentId = usize;

/// The whole pattern of a rule.
pub struct Expression {
    pub at_line_start: bool,
    pub head: Pattern,
    /// What follows `/`. A final `$` is `/\n`.
    pub context: Option<Pattern>,
    /// The lines of the comments inside the pattern.
    pub comments: Vec<String>,
}

impl Expression {
    pub fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        std::iter::once(&self.head).chain(&self.context)
    }
}

#[derive(Clone, PartialEq, Eq)]
pub enum Pattern {
    /// `caseless` is set only if there is a letter among the bytes.
    Text {
        bytes: Vec<u8>,
        caseless: bool,
    },
    Class(ByteSet),
    Fragment(FragmentId),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat {
        body: Box<Pattern>,
        min: u32,
        max: Option<u32>,
    },
}

impl Pattern {
    pub fn text(bytes: Vec<u8>, caseless: bool) -> Self {
        let caseless = caseless && bytes.iter().any(u8::is_ascii_alphabetic);
        Self::Text { bytes, caseless }
    }

    /// The direct parts. A fragment has none.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat { body, .. } => std::slice::from_ref(body),
            Self::Text { .. } | Self::Class(_) | Self::Fragment(_) => &[],
        }
    }

    /// The fragments that this pattern names itself.
    pub fn fragments(&self) -> Vec<FragmentId> {
        match self {
            Self::Fragment(id) => vec![*id],
            _ => self.parts().iter().flat_map(Self::fragments).collect(),
        }
    }
}
