//! Finds where the pieces of 64 bytes start and end, all at once.
//!
//! A *piece* is a longest run of word bytes, or a single other byte. Most tokens are one piece. With
//! the ends of the pieces in a bit mask, the next token's bounds cost two bit counts and no branch
//! that depends on the text, where a scanner that goes byte by byte mispredicts at each word's end.

use super::run::{ByteSet, load};
use super::vector;

/// The sets of bytes that pieces are made of.
#[derive(Clone, Copy, Debug)]
pub struct BlockPlan {
    pub word: ByteSet,
    /// A second kind of run, which shares no byte with words.
    pub space: ByteSet,
    /// Runs of `space` are skipped, and so are no pieces.
    pub skips_space: bool,
}

/// What is known of the input from the lexer's position on, a bit for each byte.
#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    /// The bytes that are not skipped.
    pub solid: u64,
    /// The last byte of each piece that is known to be followed by another byte.
    pub ends: u64,
}

impl Block {
    #[inline(always)]
    pub fn read(plan: &BlockPlan, input: &[u8], position: usize) -> Block {
        let rest = input.get(position..).unwrap_or_default();
        let (bytes, known) = match rest.first_chunk() {
            Some(bytes) => (*bytes, 63),
            None => (padded(input, position), rest.len().saturating_sub(1)),
        };
        let (word, space) = (members(&plan.word, &bytes), members(&plan.space, &bytes));
        let solid = if plan.skips_space { !space } else { u64::MAX };
        let continued = (word & word >> 1) | (space & space >> 1);
        Block { solid, ends: !continued & solid & ((1 << known) - 1) }
    }

    /// Forgets the first `length` bytes.
    #[inline(always)]
    pub fn advance(&mut self, length: usize) {
        self.solid = self.solid.wrapping_shr(length as u32);
        self.ends = if length < 64 { self.ends >> length } else { 0 };
    }
}

#[inline(always)]
fn members(set: &ByteSet, bytes: &[u8; 64]) -> u64 {
    let chunks = bytes.as_chunks().0;
    u64::from(vector::members(set, &chunks[0]))
        | u64::from(vector::members(set, &chunks[1])) << 16
        | u64::from(vector::members(set, &chunks[2])) << 32
        | u64::from(vector::members(set, &chunks[3])) << 48
}

#[cold]
#[inline(never)]
fn padded(input: &[u8], position: usize) -> [u8; 64] {
    let mut bytes = [0; 64];
    for (chunk, position) in
        bytes.as_chunks_mut().0.iter_mut().zip((position..input.len()).step_by(16))
    {
        *chunk = load(input, position);
    }
    bytes
}
