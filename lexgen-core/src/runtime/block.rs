//! Finds where the pieces of 64 bytes start and end, all at once.
//!
//! A *piece* is a longest run of word bytes, or a single other byte. Most tokens are one piece. With
//! the ends of the pieces in a bit mask, the next token's bounds cost two bit counts and no branch
//! that depends on the text, where a scanner that goes byte by byte mispredicts at each word's end.

use super::run::ByteSet;
use super::vector;

/// A block and the bytes after it, so that no load for one of its pieces needs a bounds check.
pub type Window = [u8; 80];

/// The sets of bytes that pieces are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BlockShape {
    pub word: ByteSet,
    /// A second kind of run, which shares no byte with words.
    pub space: ByteSet,
    /// Runs of `space` are skipped, and so are no pieces.
    pub skips_space: bool,
}

/// What is known of the 64 bytes at `base`, a bit for each. The bits of lexed bytes are clear.
#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    pub base: usize,
    /// The bytes that are not skipped.
    pub solid: u64,
    /// The last byte of each piece that is known to end.
    pub ends: u64,
}

impl Block {
    #[inline(always)]
    pub fn read(shape: &BlockShape, window: &Window, base: usize) -> Block {
        let (word, space) = (members(&shape.word, window), members(&shape.space, window));
        let solid = if shape.skips_space { !space } else { u64::MAX };
        let continued = (word & word >> 1) | (space & space >> 1) | 1 << 63;
        Block { base, solid, ends: !continued & solid }
    }

    /// The bounds of the first piece, from `base`. There must be one.
    #[inline(always)]
    pub fn first(&self) -> (usize, usize) {
        let lowest = |bits: u64| (bits | 1 << 63).trailing_zeros() as usize;
        (lowest(self.solid), lowest(self.ends) + 1)
    }

    #[inline(always)]
    pub fn pass_first(&mut self) {
        self.keep(self.ends ^ self.ends.wrapping_neg());
    }

    #[inline(always)]
    pub fn pass_to(&mut self, position: usize) {
        let length = position - self.base;
        self.keep(if length < 64 { u64::MAX << length } else { 0 });
    }

    #[inline(always)]
    fn keep(&mut self, mask: u64) {
        (self.solid, self.ends) = (self.solid & mask, self.ends & mask);
    }
}

#[inline(always)]
fn members(set: &ByteSet, window: &Window) -> u64 {
    let chunks = window.as_chunks().0;
    u64::from(vector::members(set, &chunks[0]))
        | u64::from(vector::members(set, &chunks[1])) << 16
        | u64::from(vector::members(set, &chunks[2])) << 32
        | u64::from(vector::members(set, &chunks[3])) << 48
}
