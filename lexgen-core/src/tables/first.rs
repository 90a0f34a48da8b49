//! Packs the first tier of one mode.

use super::numbers::Packed;
use crate::analysis::direct::Direct;
use crate::analysis::first::{self, FirstByte};
use crate::runtime::first::{FIRST_RULE, FirstBytes, GAP};

#[derive(Debug)]
pub struct FirstTable {
    gap: Option<u8>,
    entries: Packed,
    /// How many bytes are a token by themselves.
    pub token_count: usize,
}

impl FirstTable {
    pub fn new(first: &first::FirstBytes, direct: &Direct) -> Self {
        let entry = |byte: &FirstByte| match *byte {
            FirstByte::Gap => GAP,
            FirstByte::Token(rule) => FIRST_RULE + usize::from(rule),
            FirstByte::To(state) => direct.arm(state),
            FirstByte::Other => 0,
        };
        let token_count =
            first.bytes.iter().filter(|byte| matches!(byte, FirstByte::Token(_))).count();
        FirstTable { gap: first.gap, entries: first.bytes.iter().map(entry).collect(), token_count }
    }

    pub fn view(&self) -> FirstBytes<'_> {
        FirstBytes { gap: self.gap, entries: self.entries.view() }
    }
}
