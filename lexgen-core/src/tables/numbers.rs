//! Lists of numbers, each as narrow as the largest allows.

use crate::runtime::tables::Numbers;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Packed {
    width: usize,
    bytes: Vec<u8>,
}

impl Packed {
    /// The bytes that each number takes if the largest is `largest`.
    pub fn width_for(largest: usize) -> usize {
        match largest {
            0..=0xff => 1,
            0x100..=0xffff => 2,
            _ => 4,
        }
    }

    pub fn new(numbers: &[u32]) -> Self {
        let width = Self::width_for(numbers.iter().copied().max().unwrap_or(0) as usize);
        let mut bytes = Vec::with_capacity(numbers.len() * width);
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes()[..width]);
        }
        Packed { width, bytes }
    }

    pub fn view(&self) -> Numbers<'_> {
        Numbers(self.width.max(1), &self.bytes)
    }
}

impl FromIterator<usize> for Packed {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        Self::new(&numbers.into_iter().map(|number| number as u32).collect::<Vec<_>>())
    }
}
