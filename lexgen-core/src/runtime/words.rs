//! Tests 8 bytes at once with arithmetic on words, in safe Rust for any processor.

use super::run::ByteSet;

const ONES: u64 = u64::MAX / 0xff;
const TOPS: u64 = ONES * 0x80;

/// The top bit of each byte tells whether that byte of `word` is in `set`.
#[inline(always)]
fn tops(set: &ByteSet, word: u64) -> u64 {
    let (mut inside, mut index) = (0, 0);
    while index < set.count {
        let (first, last) = set.ranges[index];
        let tested = if index < set.folded { word | (ONES * 0x20) } else { word };
        inside |= at_least(tested, u64::from(first)) & !at_least(tested, u64::from(last) + 1);
        index += 1;
    }
    if set.negated { !inside & TOPS } else { inside & TOPS }
}

/// The top bit of each byte tells whether that byte is `bound` or more. Adding to the low seven
/// bits alone never carries into the next byte.
#[inline(always)]
fn at_least(word: u64, bound: u64) -> u64 {
    if bound <= 0x80 {
        ((word & !TOPS) + ONES * (0x80 - bound)) | word
    } else {
        ((word & !TOPS) + ONES * (0x100 - bound)) & word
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

/// Bit `i` tells whether `bytes[i]` is in `set`.
#[inline(always)]
pub fn members(set: &ByteSet, bytes: &[u8; 16]) -> u32 {
    // The product gathers the eight top bits in its highest byte.
    let gather = |tops: u64| (tops.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32;
    let [low, high] = halves(bytes);
    gather(tops(set, low)) | gather(tops(set, high)) << 8
}

/// The index of the first byte that is not in `set`.
#[inline(always)]
pub fn first_outside(set: &ByteSet, bytes: &[u8; 16]) -> Option<usize> {
    let [low, high] = halves(bytes);
    let high = tops(set, high) ^ TOPS;
    first_top(tops(set, low) ^ TOPS, high)
}

/// The first index at which `bytes` holds `first` and `next` one of `second`.
#[inline(always)]
pub fn first_pair(first: u8, bytes: &[u8; 16], second: &ByteSet, next: &[u8; 16]) -> Option<usize> {
    let (first, bytes, next) =
        (ByteSet::new(false, 0, &[(first, first)]), halves(bytes), halves(next));
    let high = tops(&first, bytes[1]) & tops(second, next[1]);
    first_top(tops(&first, bytes[0]) & tops(second, next[0]), high)
}
