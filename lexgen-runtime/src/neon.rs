//! Tests 16 bytes at once with NEON.

use core::arch::aarch64::*;

pub const WIDTH: usize = 16;
/// Four bits for each byte are the cheapest way out of the vector registers.
pub const STRIDE: usize = 4;
pub const ALL: u64 = u64::MAX;

#[inline(always)]
pub fn in_ranges(set: &super::ByteSet, bytes: &[u8; 16]) -> u64 {
    // SAFETY: this module is compiled only where NEON is enabled, and the one access to memory is
    // a load of the 16 bytes that `bytes` refers to.
    unsafe {
        let plain = vld1q_u8(bytes.as_ptr());
        let folded = vorrq_u8(plain, vdupq_n_u8(0x20));
        let (mut inside, mut index) = (vdupq_n_u8(0), 0);
        while index < set.count {
            let (first, last) = set.ranges[index];
            let tested = if index < set.folded { folded } else { plain };
            let hit = vcleq_u8(vsubq_u8(tested, vdupq_n_u8(first)), vdupq_n_u8(last - first));
            (inside, index) = (vorrq_u8(inside, hit), index + 1);
        }
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(inside))))
    }
}
