//! Tests 16 bytes at once with SSE2, which every x86-64 processor has.

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
    _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
};

use super::run::ByteSet;

/// Bit `i` tells whether `bytes[i]` is in `set`.
#[inline(always)]
fn members(set: &ByteSet, bytes: &[u8; 16]) -> u32 {
    // SAFETY: this module is compiled only where SSE2 is enabled, and the one access to memory is
    // an unaligned load of the 16 bytes that `bytes` refers to.
    let inside = unsafe {
        let plain = _mm_loadu_si128(bytes.as_ptr().cast::<__m128i>());
        let folded = _mm_or_si128(plain, _mm_set1_epi8(0x20));
        let (mut inside, mut index) = (_mm_setzero_si128(), 0);
        while index < set.count {
            let (first, last) = set.ranges[index];
            let tested = if index < set.folded { folded } else { plain };
            let hit = if first == last {
                _mm_cmpeq_epi8(tested, _mm_set1_epi8(first as i8))
            } else {
                // Moves the range to the top of the signed bytes, where one comparison finds it.
                let moved = _mm_add_epi8(tested, _mm_set1_epi8(0x7f_u8.wrapping_sub(last) as i8));
                _mm_cmpgt_epi8(moved, _mm_set1_epi8(0x7e_u8.wrapping_sub(last - first) as i8))
            };
            inside = _mm_or_si128(inside, hit);
            index += 1;
        }
        _mm_movemask_epi8(inside) as u32
    };
    if set.negated { inside ^ 0xffff } else { inside }
}

/// How far from `offset`, which is below 16, the first byte is that is not in `set`.
#[inline(always)]
pub fn first_outside(set: &ByteSet, bytes: &[u8; 16], offset: usize) -> Option<usize> {
    lowest((members(set, bytes) ^ 0xffff) >> offset)
}

/// The first index at which `bytes` holds `first` and `next` one of `second`.
#[inline(always)]
pub fn first_pair(first: u8, bytes: &[u8; 16], second: &ByteSet, next: &[u8; 16]) -> Option<usize> {
    let firsts = members(&ByteSet::new(false, 0, &[(first, first)]), bytes);
    lowest(firsts & members(second, next))
}

#[inline(always)]
fn lowest(bits: u32) -> Option<usize> {
    if bits == 0 { None } else { Some(u64::from(bits).trailing_zeros() as usize) }
}
