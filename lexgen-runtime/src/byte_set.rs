//! Sets of bytes in the form that the vector code tests.

#[derive(Clone, Copy, Debug, PartialEq, Eq)] //# generator
pub struct ByteSet {
    /// The set holds the bytes outside the ranges.
    pub negated: bool,
    /// This many ranges, the first ones, test the byte with bit 5 set: `a-z` then covers `A-Z`.
    pub folded: usize,
    pub count: usize,
    pub ranges: [(u8, u8); ByteSet::MOST_RANGES],
}

impl ByteSet {
    pub const MOST_RANGES: usize = 8;

    #[inline(always)]
    pub const fn new(negated: bool, folded: usize, given: &[(u8, u8)]) -> Self {
        let mut ranges = [(0, 0); Self::MOST_RANGES];
        ranges.split_at_mut(given.len()).0.copy_from_slice(given);
        ByteSet { negated, folded, count: given.len(), ranges }
    }

    //# generator
    pub fn contains(&self, byte: u8) -> bool {
        let hits = |(index, &(first, last)): (usize, &(u8, u8))| {
            (first..=last).contains(&if index < self.folded { byte | 0x20 } else { byte })
        };
        self.ranges[..self.count].iter().enumerate().any(hits) != self.negated
    }
}
