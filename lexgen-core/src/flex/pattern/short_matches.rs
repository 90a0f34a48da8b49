//! Which texts of no byte or one byte a pattern matches.

use super::{ByteSet, Definitions, Pattern};

#[derive(Clone, Copy)]
pub struct ShortMatches {
    pub empty: bool,
    pub single: ByteSet,
}

impl ShortMatches {
    const NOTHING: Self = Self { empty: false, single: ByteSet::EMPTY };
    const EMPTY_TEXT: Self = Self { empty: true, single: ByteSet::EMPTY };

    /// The answer for each fragment, as [`Self::of`] takes them.
    pub fn of_fragments(definitions: &Definitions) -> Vec<Self> {
        let mut known = Vec::new();
        for fragment in definitions.fragments() {
            known.push(Self::of(&fragment.pattern, &known));
        }
        known
    }

    pub fn of(pattern: &Pattern, fragments: &[Self]) -> Self {
        let parts = pattern.parts().iter().map(|part| Self::of(part, fragments));
        match *pattern {
            Pattern::Text { ref bytes, caseless } => match bytes[..] {
                [] => Self::EMPTY_TEXT,
                [letter] if caseless => Self::one_of(ByteSet::of([letter, letter ^ 0x20])),
                [byte] => Self::one_of(ByteSet::of([byte])),
                _ => Self::NOTHING,
            },
            Pattern::Class(set) => Self::one_of(set),
            Pattern::Fragment(id) => fragments[id],
            Pattern::Sequence(_) => parts.fold(Self::EMPTY_TEXT, Self::then),
            Pattern::Choice(_) => parts.fold(Self::NOTHING, Self::or),
            Pattern::Repeat { ref body, min, .. } => match (Self::of(body, fragments), min) {
                (body, 0) => body.or(Self::EMPTY_TEXT),
                (body, 1) => body,
                (body, _) => body.then(body),
            },
        }
    }

    fn one_of(single: ByteSet) -> Self {
        Self { empty: false, single }
    }

    fn or(self, other: Self) -> Self {
        Self { empty: self.empty || other.empty, single: self.single | other.single }
    }

    fn then(self, next: Self) -> Self {
        let beside = |a: Self, b: Self| if b.empty { a.single } else { ByteSet::EMPTY };
        Self { empty: self.empty && next.empty, single: beside(self, next) | beside(next, self) }
    }
}
