//! Tests 8 bytes at once with arithmetic on words, in safe Rust for any processor.

use super::run::ByteSet;

const ONES: u64 = u64::MAX / 0xff;
const TOPS: u64 = ONES * 0x80;

/// The top bit of each byte tells whether that byte of `word` is in `set`.
#[inline(always)]
fn tops(set: &ByteSet, word: u64) -> u64 {
    // The hits among the bytes below 0x80, and among the others.
    let (mut low, mut high, mut index) = (0, 0, 0);
    while index < set.count {
        let (first, last) = set.ranges[index];
        let bits = if index < set.folded { word & !TOPS | (ONES * 0x20) } else { word & !TOPS };
        if first < 0x80 {
            low |= within(bits, first, if last < 0x80 { last } else { 0x7f });
        }
        if last >= 0x80 {
            high |= within(bits, first.saturating_sub(0x80), last - 0x80);
        }
        index += 1;
    }
    let inside = (low & !word) | (high & word);
    if set.negated { !inside & TOPS } else { inside & TOPS }
}

/// The top bit of each byte tells whether it is in `first..=last`. All have seven bits, so that
/// no sum carries into the next byte.
#[inline(always)]
fn within(bits: u64, first: u8, last: u8) -> u64 {
    let at_least = |bits: u64, bound: u8| bits + ONES * u64::from(0x80 - bound);
    match (first, last) {
        (0, 0x7f) => TOPS,
        (0, _) => !at_least(bits, last + 1),
        _ if first == last => !at_least(bits ^ (ONES * u64::from(first)), 1),
        _ => at_least(bits, first) & !at_least(bits, last + 1),
    }
}

#[inline(always)]
fn halves(bytes: &[u8; 16]) -> [u64; 2] {
    let both = u128::from_le_bytes(*bytes);
    [both as u64, (both >> 64) as u64]
}

/// The index of the first byte whose top bit is set.
#[inline(always)]
fn first_top(low: u64, high: u64) -> Option<usize> {
    match (low, high) {
        (0, 0) => None,
        (0, _) => Some(8 + high.trailing_zeros() as usize / 8),
        _ => Some(low.trailing_zeros() as usize / 8),
    }
}

/// How far from `offset`, which is below 16, the first byte is that is not in `set`.
#[inline(always)]
pub fn first_outside(set: &ByteSet, bytes: &[u8; 16], offset: usize) -> Option<usize> {
    let [low, high] = halves(bytes);
    let outside = (u128::from(tops(set, high) ^ TOPS) << 64 | u128::from(tops(set, low) ^ TOPS))
        >> (8 * offset);
    first_top(outside as u64, (outside >> 64) as u64)
}

/// The first index at which `bytes` holds `first` and `next` one of `second`.
#[inline(always)]
pub fn first_pair(first: u8, bytes: &[u8; 16], second: &ByteSet, next: &[u8; 16]) -> Option<usize> {
    let (first, bytes, next) =
        (ByteSet::new(false, 0, &[(first, first)]), halves(bytes), halves(next));
    let high = tops(&first, bytes[1]) & tops(second, next[1]);
    first_top(tops(&first, bytes[0]) & tops(second, next[0]), high)
}
