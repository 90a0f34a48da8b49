//! Lists of numbers, each as narrow as the largest allows.

use lexgen_runtime::{Numbers, RuleId};

/// The owner of the bytes of [`Numbers`].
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
        Self::of_width(
            numbers,
            Self::width_for(numbers.iter().copied().max().unwrap_or(0) as usize),
        )
    }

    /// A list for [`Numbers::optional`].
    pub fn with_gaps(entries: &[Option<usize>]) -> Self {
        let largest = entries.iter().flatten().copied().max().unwrap_or(0);
        let numbers: Vec<_> =
            entries.iter().map(|entry| entry.map_or(u32::MAX, |n| n as u32)).collect();
        Self::of_width(&numbers, Self::width_for(largest + 1))
    }

    /// A list for [`Numbers::rule`].
    pub fn of_rules(rules: &[Option<RuleId>]) -> Self {
        Self::with_gaps(&rules.iter().map(|rule| rule.map(usize::from)).collect::<Vec<_>>())
    }

    fn of_width(numbers: &[u32], width: usize) -> Self {
        let mut bytes = Vec::with_capacity(numbers.len() * width);
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes()[..width]);
        }
        Packed { width, bytes }
    }

    pub fn view(&self) -> Numbers<'_> {
        match self.width {
            0 | 1 => Numbers::U8(&self.bytes),
            2 => Numbers::U16(&self.bytes),
            _ => Numbers::U32(&self.bytes),
        }
    }

    /// How many numbers there are.
    pub fn len(&self) -> usize {
        self.bytes.len() / self.width.max(1)
    }

    /// How many bytes they take.
    pub fn size(&self) -> usize {
        self.bytes.len()
    }
}

impl FromIterator<usize> for Packed {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        let mut narrow = Vec::new();
        for number in numbers {
            narrow.push(number as u32);
        }
        Self::new(&narrow)
    }
}
