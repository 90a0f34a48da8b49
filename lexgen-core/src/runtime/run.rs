//! Skips the bytes that a state loops on, 16 at a time.

use super::vector;

/// The most ranges in a [`ByteSet`].
pub const MOST_RANGES: usize = 8;

/// A set of bytes in the form that the vector code tests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteSet {
    /// The set holds the bytes outside the ranges.
    pub negated: bool,
    /// This many ranges, the first ones, test the byte with bit 5 set: `a-z` then covers `A-Z`.
    pub folded: usize,
    pub count: usize,
    pub ranges: [(u8, u8); MOST_RANGES],
}

impl ByteSet {
    pub const fn new(negated: bool, folded: usize, given: &[(u8, u8)]) -> Self {
        let (mut ranges, mut count) = ([(0, 0); MOST_RANGES], 0);
        while count < given.len() {
            ranges[count] = given[count];
            count += 1;
        }
        ByteSet { negated, folded, count, ranges }
    }

    pub fn contains(&self, byte: u8) -> bool {
        let hits = |(index, &(first, last)): (usize, &(u8, u8))| {
            (first..=last).contains(&if index < self.folded { byte | 0x20 } else { byte })
        };
        self.ranges[..self.count].iter().enumerate().any(hits) != self.negated
    }
}

/// Text over which the automaton stays in one state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Run {
    /// Bytes of the set.
    While(ByteSet),
    /// Anything but this byte followed by one of the set: in a C comment, `*` and then `/`.
    UntilPair(u8, ByteSet),
}

impl Run {
    /// Where the run that starts at `position` ends. Most are short, so only the first two chunks
    /// are tested in line; `rest` must call [`Run::skip_rest`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(
        &self,
        input: &[u8],
        mut position: usize,
        rest: impl FnOnce(usize) -> usize,
    ) -> usize {
        if let Some(bytes) = chunk_at(input, position) {
            if let Some(length) = self.end_in(bytes) {
                return position + length;
            }
            position += 16;
            if let Some(bytes) = chunk_at(input, position) {
                if let Some(length) = self.end_in(bytes) {
                    return position + length;
                }
                position += 16;
            }
        }
        cold();
        rest(position)
    }

    /// Where the run at `position` ends, if that is in the first chunk of its token; or else where
    /// to look on from. These loads need not wait for the end of an earlier run, as those of a
    /// number's fraction otherwise would.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_near(&self, input: &[u8], start: usize, position: usize) -> Result<usize, usize> {
        let (Run::While(set), Some(chunk), offset @ ..16) =
            (self, chunk_at(input, start), position - start)
        else {
            return Err(position);
        };
        match vector::first_outside(set, chunk, offset) {
            Some(length) => Ok(position + length),
            None => Err(start + 16),
        }
    }

    /// As [`Run::skip`], with a loop.
    #[inline(always)]
    pub fn skip_rest(&self, input: &[u8], mut position: usize) -> usize {
        while let Some(bytes) = chunk_at(input, position) {
            match self.end_in(bytes) {
                Some(length) => return position + length,
                None => position += 16,
            }
        }
        let last = load_near_end(input, position);
        let length = self.end_between(&last.to_le_bytes(), &(last >> 8).to_le_bytes());
        let end = input.len().min(position + length.unwrap_or(16));
        match self {
            // The last byte may start a pair with input that is yet to come.
            Run::UntilPair(first, _) if input[position..].last() == Some(first) => {
                end.min(input.len() - 1)
            }
            _ => end,
        }
    }

    /// Where in the first 16 of `bytes` the run ends.
    #[inline(always)]
    fn end_in(&self, bytes: &[u8; 17]) -> Option<usize> {
        self.end_between(bytes.first_chunk()?, bytes.last_chunk()?)
    }

    /// Where in `chunk` the run ends. `next` has the byte after each.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_between(&self, chunk: &[u8; 16], next: &[u8; 16]) -> Option<usize> {
        match self {
            Run::While(set) => vector::first_outside(set, chunk, 0),
            Run::UntilPair(first, second) => vector::first_pair(*first, chunk, second, next),
        }
    }
}

/// The `N` bytes at `position`, if the input has them.
#[inline(always)]
pub fn chunk_at<const N: usize>(input: &[u8], position: usize) -> Option<&[u8; N]> {
    input.get(position..position.wrapping_add(N))?.first_chunk()
}

/// The 16 bytes at `position`, with zeros for those past the end.
#[inline(always)]
pub fn load(input: &[u8], position: usize) -> [u8; 16] {
    match chunk_at(input, position) {
        Some(bytes) => *bytes,
        None => {
            cold();
            load_near_end(input, position).to_le_bytes()
        }
    }
}

#[inline]
fn load_near_end(input: &[u8], position: usize) -> u128 {
    let rest = input.get(position..).unwrap_or_default();
    match input.last_chunk() {
        Some(last) if !rest.is_empty() => {
            u128::from_le_bytes(*last) >> (8 * 16_usize.saturating_sub(rest.len()))
        }
        _ => rest.iter().rfold(0, |bytes, &byte| bytes << 8 | u128::from(byte)),
    }
}

/// Marks a path as rare, which keeps it a branch: a select would lengthen every token's latency.
#[cold]
#[inline]
pub fn cold() {}
