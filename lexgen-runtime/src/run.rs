//! Skips the bytes that a state loops on, a vector at a time.

use crate::byte_set::ByteSet;
use crate::long_run::skip_blocks;
use crate::text::{chunk_at, cold};
use crate::vector;

/// A vector, and the byte after it, which may end a pair.
const CHUNK: usize = vector::WIDTH + 1;

/// Text over which the automaton stays in one state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)] //# generator
pub enum Run {
    /// Bytes of the set.
    While(ByteSet),
    //# long_runs
    /// The same, where they are likely to be many.
    Long(ByteSet),
    //# pairs
    /// Anything but this byte followed by one of the set: in a C comment, `*` and then `/`.
    UntilPair(u8, ByteSet),
}

impl Run {
    /// Where the run that starts at `position` ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(&self, input: &[u8], mut position: usize) -> usize {
        //# long_runs
        if let Run::Long(set) = self {
            position = skip_blocks(set, input, position);
        }
        // Most runs end in this chunk. For a loop the constants would first be put into registers.
        if let Some(bytes) = chunk_at(input, position) {
            match self.length_in(bytes, 0) {
                Some(length) => return position + length,
                None => position += vector::WIDTH,
            }
        }
        while let Some(bytes) = chunk_at(input, position) {
            match self.length_in(bytes, 0) {
                Some(length) => return position + length,
                None => position += vector::WIDTH,
            }
        }
        cold();
        self.end_by_bytes(input, position, input.len())
    }

    /// The same without vectors, and no further than `limit`.
    #[inline(always)]
    pub fn end_by_bytes(&self, input: &[u8], mut at: usize, limit: usize) -> usize {
        match self {
            Run::While(set) => at = set.end(input, at, limit),
            //# long_runs
            Run::Long(set) => at = set.end(input, at, limit),
            //# pairs
            // The last byte may start a pair with input that is yet to come.
            Run::UntilPair(first, second) => {
                while at < limit && (input[at] != *first || at + 1 < input.len() && !second.contains(input[at + 1]))
                {
                    at += 1;
                }
            }
        }
        at
    }

    /// How far from `offset` the run ends, if that is before the last of `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn length_in(&self, bytes: &[u8; CHUNK], offset: usize) -> Option<usize> {
        let flip = |is_flipped| if is_flipped { vector::ALL } else { 0 };
        let ends = match self {
            Run::While(set) => vector::in_ranges(set, bytes.first_chunk()?) ^ flip(!set.negated),
            //# long_runs
            Run::Long(set) => vector::in_ranges(set, bytes.first_chunk()?) ^ flip(!set.negated),
            //# pairs
            Run::UntilPair(first, second) => {
                let first = ByteSet::new(false, 0, &[(*first, *first)]);
                let seconds = vector::in_ranges(second, bytes.last_chunk()?) ^ flip(second.negated);
                vector::in_ranges(&first, bytes.first_chunk()?) & seconds
            }
        } >> (vector::STRIDE * offset);
        if ends == 0 { None } else { Some(ends.trailing_zeros() as usize / vector::STRIDE) }
    }
}
