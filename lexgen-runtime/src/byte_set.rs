//! Sets of bytes in the form that the vector code tests.

#[derive(Clone, Copy, Debug, PartialEq, Eq)] //# generator
pub struct ByteSet {
    /// The set holds the bytes outside the ranges.
    pub negated: bool,
    /// This many ranges, the first ones, test the byte with bit 5 set: `a-z` then covers `A-Z`.
    pub folded: usize,
    pub count: usize,
    pub ranges: [(u8, u8); ByteSet::MOST_RANGES],
    /// A bit for each byte.
    members: [u64; 4],
}

impl ByteSet {
    pub const MOST_RANGES: usize = 8;

    #[inline(always)]
    pub const fn new(negated: bool, folded: usize, given: &[(u8, u8)]) -> Self {
        let mut ranges = [(0, 0); Self::MOST_RANGES];
        ranges.split_at_mut(given.len()).0.copy_from_slice(given);
        let (mut members, mut index) = ([0; 4], 0);
        while index < 4 * given.len() {
            let ((first, last), word) = (given[index / 4], index % 4);
            let bits = bits_below(last as usize + 1, word) & !bits_below(first as usize, word);
            // The bytes with bit 5 set are the upper half of each word.
            members[word] |= if index / 4 < folded { bits >> 32 << 32 | bits >> 32 } else { bits };
            index += 1;
        }
        ByteSet { negated, folded, count: given.len(), ranges, members }
    }

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        (self.members[(byte >> 6) as usize] >> (byte & 63) & 1 != 0) != self.negated
    }

    /// The first position from `at` whose byte is not in the set, or `limit`.
    #[inline(always)]
    pub fn end(&self, input: &[u8], mut at: usize, limit: usize) -> usize {
        while at < limit && self.contains(input[at]) {
            at += 1;
        }
        at
    }
}

/// The word numbered `word` of the set of the bytes below `bound`.
#[inline(always)]
const fn bits_below(bound: usize, word: usize) -> u64 {
    !u64::MAX.unbounded_shl(bound.saturating_sub(64 * word) as u32)
}
