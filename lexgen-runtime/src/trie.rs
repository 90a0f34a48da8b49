//! The classes of the characters of several bytes.

use crate::numbers::Numbers;

/// A trie that takes six bits at a time, as UTF-8 does. The first 16 chunks of its middle level are
/// in order, so only characters of four bytes need the top one.
#[derive(Clone, Copy, Debug)] //# generator
pub struct Trie<'a> {
    pub top: Numbers<'a>,
    pub middle: Numbers<'a>,
    pub leaves: Numbers<'a>,
}

impl Trie<'_> {
    /// The class of the character at `position`, and its length in bytes.
    #[inline(always)]
    pub const fn class_at(&self, input: &[u8], position: usize) -> (usize, usize) {
        let first = input[position] as usize;
        let (index, last, length) = if first < 0xe0 {
            (first & 0x1f, low_bits(input[position + 1]), 2)
        } else if first < 0xf0 {
            ((first & 0x0f) << 6 | low_bits(input[position + 1]), low_bits(input[position + 2]), 3)
        } else {
            (
                self.top.get((first & 0x07) << 6 | low_bits(input[position + 1])) << 6
                    | low_bits(input[position + 2]),
                low_bits(input[position + 3]),
                4,
            )
        };
        (self.leaves.get(self.middle.get(index) << 6 | last), length)
    }
}

#[inline(always)]
const fn low_bits(continuation: u8) -> usize {
    continuation as usize & 0x3f
}
