//! Skips a run that is likely to be long, such as unmatched text, 128 bytes at a time.

use crate::byte_set::ByteSet;
use crate::text::chunk_at;
use crate::vector;

/// Passes bytes of `set` from `position`: all of them, or else all but fewer than 128.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_blocks(set: &ByteSet, input: &[u8], mut position: usize) -> usize {
    let Some(first) = chunk_at::<64>(input, position) else { return position };
    if is_inside(set, first) {
        // Loads that cross a cache line take twice as long.
        position += 64 - input[position..].as_ptr().addr() % 64;
        for block in input[position..].as_chunks::<128>().0 {
            if !is_inside(set, block) {
                break;
            }
            position += 128;
        }
    }
    // One mask for four vectors saves the mispredicted exit from a loop over them.
    while let (1, Some(block)) = (vector::STRIDE, chunk_at::<64>(input, position)) {
        let mut inside = 0;
        for (index, chunk) in block.as_chunks().0.iter().enumerate() {
            inside |= vector::in_ranges(set, chunk) << (vector::WIDTH * index);
        }
        match if set.negated { inside } else { !inside } {
            0 => position += 64,
            ends => return position + ends.trailing_zeros() as usize,
        }
    }
    position
}

/// No single mask is used again, so the optimiser joins the vectors first and takes one mask of all.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_inside<const N: usize>(set: &ByteSet, block: &[u8; N]) -> bool {
    let mut ends = 0;
    for chunk in block.as_chunks().0 {
        ends |= vector::in_ranges(set, chunk) ^ if set.negated { 0 } else { vector::ALL };
    }
    ends == 0
}
