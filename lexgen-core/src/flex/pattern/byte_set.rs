//! A set of bytes.

use std::ops::{BitAnd, BitOr, Not, RangeInclusive};

/// One bit for each byte: ASCII in the first half, the rest in the second.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    pub const EMPTY: Self = Self([0, 0]);
    pub const ALL: Self = Self([u128::MAX, u128::MAX]);

    pub fn of(bytes: impl IntoIterator<Item = u8>) -> Self {
        let mut set = Self::EMPTY;
        for byte in bytes {
            set.0[usize::from(byte / 128)] |= 1 << (byte % 128);
        }
        set
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte / 128)] & (1 << (byte % 128)) != 0
    }

    pub fn members(self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(move |&byte| self.contains(byte))
    }

    /// The longest runs of members, in ascending order.
    pub fn ranges(self) -> Vec<RangeInclusive<u8>> {
        let members: Vec<u8> = self.members().collect();
        members.chunk_by(|a, b| b - a == 1).map(|run| run[0]..=run[run.len() - 1]).collect()
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0.map(Not::not))
    }
}
