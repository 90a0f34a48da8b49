//! What can be told of a pattern's matches without an automaton.

use super::{ByteSet, Definitions, Pattern};

#[derive(Clone, Copy)]
pub struct Outline {
    /// The matches of one byte.
    pub single: ByteSet,
    /// The bytes that a match can begin with, end with, and hold.
    pub first: ByteSet,
    pub last: ByteSet,
    pub any: ByteSet,
    /// Bounds on the length of a match. `longest` saturates.
    pub shortest: u32,
    pub longest: u32,
}

impl Outline {
    const EMPTY_TEXT: Self = Self { shortest: 0, longest: 0, ..Self::one_of(ByteSet::EMPTY) };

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
            Pattern::Text { ref bytes, caseless } => {
                let other =
                    |byte: u8| (caseless && byte.is_ascii_alphabetic()).then_some(byte ^ 0x20);
                let cases =
                    |&byte: &u8| Self::one_of(ByteSet::of(other(byte).into_iter().chain([byte])));
                bytes.iter().map(cases).fold(Self::EMPTY_TEXT, Self::then)
            }
            Pattern::Class(set) => Self::one_of(set),
            Pattern::Fragment(id) => fragments[id],
            Pattern::Sequence(_) => parts.fold(Self::EMPTY_TEXT, Self::then),
            Pattern::Choice(_) => parts.reduce(Self::or).unwrap_or(Self::EMPTY_TEXT),
            Pattern::Repeat { ref body, min, max } => {
                let body = Self::of(body, fragments);
                Self {
                    single: if min > 1 { body.then(body).single } else { body.single },
                    shortest: body.shortest.saturating_mul(min),
                    longest: body.longest.saturating_mul(max.unwrap_or(u32::MAX)),
                    ..body
                }
            }
        }
    }

    pub fn is_optional(self) -> bool {
        self.shortest == 0
    }

    /// The length of every match but the empty one, if they have the same.
    pub fn length(self) -> Option<u32> {
        (self.shortest.max(1) == self.longest).then_some(self.longest)
    }

    const fn one_of(set: ByteSet) -> Self {
        Self { single: set, first: set, last: set, any: set, shortest: 1, longest: 1 }
    }

    fn or(self, other: Self) -> Self {
        Self {
            single: self.single | other.single,
            first: self.first | other.first,
            last: self.last | other.last,
            any: self.any | other.any,
            shortest: self.shortest.min(other.shortest),
            longest: self.longest.max(other.longest),
        }
    }

    fn then(self, next: Self) -> Self {
        let past = |skipped: Self, set| if skipped.is_optional() { set } else { ByteSet::EMPTY };
        Self {
            single: past(next, self.single) | past(self, next.single),
            first: self.first | past(self, next.first),
            last: next.last | past(next, self.last),
            any: self.any | next.any,
            shortest: self.shortest.saturating_add(next.shortest),
            longest: self.longest.saturating_add(next.longest),
        }
    }
}
