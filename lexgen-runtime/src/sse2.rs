//! Tests 16 bytes at once with SSE2, which every x86-64 processor has.

use core::arch::x86_64::*;

/// The bytes in a vector; the bits of a mask for each; and the mask of all.
pub const WIDTH: usize = 16;
pub const STRIDE: usize = 1;
pub const ALL: u64 = 0xffff;

/// The mask of the `bytes` that are in the ranges of `set`.
#[inline(always)]
pub fn in_ranges(set: &super::ByteSet, bytes: &[u8; 16]) -> u64 {
    // SAFETY: this module is compiled only where SSE2 is enabled, and the one access to memory is
    // an unaligned load of the 16 bytes that `bytes` refers to.
    unsafe {
        let plain = _mm_loadu_si128(bytes.as_ptr().cast());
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
            (inside, index) = (_mm_or_si128(inside, hit), index + 1);
        }
        u64::from(_mm_movemask_epi8(inside) as u32)
    }
}
