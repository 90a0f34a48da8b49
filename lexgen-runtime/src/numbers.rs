//! Lists of numbers, packed into byte strings, which compile far quicker than arrays.

use crate::ids::RuleId;

/// Little-endian numbers, each as narrow as the largest allows.
#[derive(Clone, Copy, Debug)] //# generator
pub enum Numbers<'a> {
    U8(&'a [u8]),
    U16(&'a [u8]),
    U32(&'a [u8]),
}

impl Numbers<'_> {
    #[inline(always)]
    pub const fn get(&self, index: usize) -> usize {
        match *self {
            Numbers::U8(bytes) => bytes[index] as usize,
            // `as_chunks` saves a check of the bounds, but is several calls without optimisation.
            Numbers::U16(bytes) if cfg!(debug_assertions) => {
                bytes[2 * index] as usize | (bytes[2 * index + 1] as usize) << 8
            }
            Numbers::U16(bytes) => u16::from_le_bytes(bytes.as_chunks().0[index]) as usize,
            Numbers::U32(bytes) => u32::from_le_bytes(bytes.as_chunks().0[index]) as usize,
        }
    }

    /// For a list with gaps, which hold the largest number of its width.
    #[inline(always)]
    pub fn optional(&self, index: usize) -> Option<usize> {
        match (self, self.get(index) as u32) {
            (Numbers::U8(_), 0xff) | (Numbers::U16(_), 0xffff) | (_, u32::MAX) => None,
            (_, number) => Some(number as usize),
        }
    }

    #[inline(always)]
    pub fn rule(&self, index: usize) -> Option<RuleId> {
        Some(RuleId(self.optional(index)? as u16))
    }
}
