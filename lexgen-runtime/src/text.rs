//! The input, which is UTF-8 or bytes.

pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Whether `byte` of UTF-8 is part of a character, and not its first.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

/// Whether `position` is between two characters of `input`, or at an end.
#[inline]
pub fn is_boundary(input: &[u8], is_text: bool, position: usize) -> bool {
    input.get(position).map_or(position == input.len(), |&byte| !is_text || !is_continuation(byte))
}

//# streams start_context trailing splits
/// Where the character before `position` starts.
#[inline]
pub const fn step_back(input: &[u8], is_text: bool, position: usize) -> usize {
    let mut before = position.saturating_sub(1);
    while is_text && before > 0 && is_continuation(input[before]) {
        before -= 1;
    }
    before
}

/// The character at `position`, and its length in bytes.
#[inline]
pub fn character_at(input: &[u8], is_text: bool, position: usize) -> (u32, usize) {
    let first = input[position];
    let (true, length @ 2..) = (is_text, first.leading_ones() as usize) else {
        return (first.into(), 1);
    };
    let append = |bits: u32, byte: &u8| bits << 6 | u32::from(byte & 0x3f);
    let rest = &input[position + 1..position + length];
    (rest.iter().fold((first & 0x7f >> length).into(), append), length)
}

//# again
/// The length of the character at `position`; 0 at the end.
#[inline]
pub fn character_length(input: &[u8], is_text: bool, position: usize) -> usize {
    if position < input.len() { character_at(input, is_text, position).1 } else { 0 }
}

/// Marks a path as rare, which keeps it a branch: a select would lengthen every token's latency.
#[cold]
#[inline]
pub fn cold() {}

//# runs
/// The `N` bytes at `position`, if the input has them.
#[inline(always)]
pub fn chunk_at<const N: usize>(input: &[u8], position: usize) -> Option<&[u8; N]> {
    input.get(position..position.wrapping_add(N))?.first_chunk()
}

//# keywords
/// The at most 16 bytes from `position` to the end, and then zeros.
#[inline]
pub fn padded_end(input: &[u8], position: usize) -> u128 {
    let rest = input.get(position..).unwrap_or_default();
    match input.last_chunk() {
        Some(last) if !rest.is_empty() => u128::from_le_bytes(*last) >> (8 * 16_usize.saturating_sub(rest.len())),
        _ => rest.iter().rfold(0, |bytes, &byte| bytes << 8 | u128::from(byte)),
    }
}
