//! Tests 8 bytes at once with arithmetic on words, in safe Rust for any processor.

const ONES: u64 = u64::MAX / 0xff;

pub const WIDTH: usize = 8;
/// A mask is the top bit of each byte.
pub const STRIDE: usize = 8;
pub const ALL: u64 = ONES * 0x80;

#[inline(always)]
pub fn in_ranges(set: &super::ByteSet, bytes: &[u8; 8]) -> u64 {
    let word = u64::from_le_bytes(*bytes);
    // Indentation is the commonest long run of several ranges.
    if !set.negated && set.count > 1 && set.contains(b' ') && word == ONES * b' ' as u64 {
        return ALL;
    }
    // The hits among the bytes below 0x80, and among the others.
    let (mut low, mut high, mut index) = (0, 0, 0);
    while index < set.count {
        let (first, last) = set.ranges[index];
        let bits = if index < set.folded { word & !ALL | (ONES * 0x20) } else { word & !ALL };
        low |= if first < 0x80 { within(bits, first, last.min(0x7f)) } else { 0 };
        high |= if last >= 0x80 { within(bits, first.saturating_sub(0x80), last - 0x80) } else { 0 };
        index += 1;
    }
    ((low & !word) | (high & word)) & ALL
}

/// Tests for `first..=last`. All bytes have seven bits, so that no sum carries into the next.
#[inline(always)]
fn within(bits: u64, first: u8, last: u8) -> u64 {
    let at_least = |bits: u64, bound: u8| bits + ONES * u64::from(0x80 - bound);
    match (first, last) {
        (0, 0x7f) => ALL,
        (0, _) => !at_least(bits, last + 1),
        _ if first == last => !at_least(bits ^ (ONES * u64::from(first)), 1),
        _ => at_least(bits, first) & !at_least(bits, last + 1),
    }
}
