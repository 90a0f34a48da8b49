//! Tests 8 bytes at once with arithmetic on words, in safe Rust for any processor.

const ONES: u64 = u64::MAX / 0xff;
const TOPS: u64 = ONES * 0x80;

/// A mask is the top bit of each byte.
pub const STRIDE: usize = 8;
pub const ALL: u128 = u128::MAX / 0xff * 0x80;

#[inline(always)]
pub fn in_ranges(set: &super::ByteSet, bytes: &[u8; 16]) -> u128 {
    let both = u128::from_le_bytes(*bytes);
    u128::from(tops(set, (both >> 64) as u64)) << 64 | u128::from(tops(set, both as u64))
}

#[inline(always)]
fn tops(set: &super::ByteSet, word: u64) -> u64 {
    // The hits among the bytes below 0x80, and among the others.
    let (mut low, mut high, mut index) = (0, 0, 0);
    while index < set.count {
        let (first, last) = set.ranges[index];
        let bits = if index < set.folded { word & !TOPS | (ONES * 0x20) } else { word & !TOPS };
        low |= if first < 0x80 { within(bits, first, last.min(0x7f)) } else { 0 };
        high |= if last >= 0x80 { within(bits, first.saturating_sub(0x80), last - 0x80) } else { 0 };
        index += 1;
    }
    ((low & !word) | (high & word)) & TOPS
}

/// Tests for `first..=last`. All bytes have seven bits, so that no sum carries into the next.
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
