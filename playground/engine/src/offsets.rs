//! Offsets in bytes to JavaScript's, which count units of UTF-16, and back.

use std::ops::Range;

use serde_json::{Value, json};

/// For each byte and for the end, the units before its character.
pub struct Offsets(Vec<usize>);

impl Offsets {
    pub fn new(text: &str) -> Self {
        let (mut offsets, mut units) = (Vec::with_capacity(text.len() + 1), 0);
        for c in text.chars() {
            offsets.extend(std::iter::repeat_n(units, c.len_utf8()));
            units += c.len_utf16();
        }
        offsets.push(units);
        Offsets(offsets)
    }

    pub fn units(&self, offset: usize) -> usize {
        self.0[offset]
    }

    pub fn span(&self, span: &Range<usize>) -> Value {
        json!({"from": self.units(span.start), "to": self.units(span.end)})
    }

    /// The start of the character at a number of units.
    pub fn bytes(&self, units: &Value) -> Option<usize> {
        let units = usize::try_from(units.as_u64()?).ok()?;
        Some(self.0.partition_point(|&before| before < units).min(self.0.len() - 1))
    }
}
