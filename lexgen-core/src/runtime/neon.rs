//! Tests 16 bytes at once with NEON.

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vmvnq_u8,
    vorrq_u8, vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

use super::run::ByteSet;

/// Lane `i` is all ones if `bytes[i]` is in `set`, and otherwise zero.
#[inline(always)]
fn lanes(set: &ByteSet, bytes: &[u8; 16]) -> uint8x16_t {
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
            inside = vorrq_u8(inside, hit);
            index += 1;
        }
        if set.negated { vmvnq_u8(inside) } else { inside }
    }
}

/// Four bits for each lane, which is the cheapest way out of the vector registers.
#[inline(always)]
fn nibbles(lanes: uint8x16_t) -> u64 {
    // SAFETY: NEON is enabled, and no memory is accessed.
    unsafe {
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(lanes))))
    }
}

/// How far from `offset`, which is below 16, the first byte is that is not in `set`.
#[inline(always)]
pub fn first_outside(set: &ByteSet, bytes: &[u8; 16], offset: usize) -> Option<usize> {
    lowest(!nibbles(lanes(set, bytes)) >> (4 * offset))
}

/// The first index at which `bytes` holds `first` and `next` one of `second`.
#[inline(always)]
pub fn first_pair(first: u8, bytes: &[u8; 16], second: &ByteSet, next: &[u8; 16]) -> Option<usize> {
    // SAFETY: NEON is enabled, and the load reads the 16 bytes that `bytes` refers to.
    let pairs = unsafe {
        vandq_u8(vceqq_u8(vld1q_u8(bytes.as_ptr()), vdupq_n_u8(first)), lanes(second, next))
    };
    lowest(nibbles(pairs))
}

#[inline(always)]
fn lowest(nibbles: u64) -> Option<usize> {
    if nibbles == 0 { None } else { Some(nibbles.trailing_zeros() as usize / 4) }
}
