//! Lines and columns, at linear total cost.

use crate::tables::Tables;
use crate::text::{BYTE_ORDER_MARK, is_continuation};

#[derive(Clone, Copy, Debug)]
struct Mark {
    offset: usize,
    line: usize,
    column: usize,
}

impl Mark {
    /// `input` starts at the offset `base`.
    fn advance(&mut self, input: &[u8], base: usize, target: usize, (is_text, ignores_mark): (bool, bool)) {
        if ignores_mark && self.offset == 0 && target > 0 && input.starts_with(BYTE_ORDER_MARK) {
            self.offset = BYTE_ORDER_MARK.len();
        }
        for &byte in input.get(self.offset - base..target - base).unwrap_or_default() {
            let is_character = !is_text || !is_continuation(byte);
            self.line += usize::from(byte == b'\n');
            self.column = if byte == b'\n' { 1 } else { self.column + usize::from(is_character) };
        }
        self.offset = self.offset.max(target);
    }
}

/// Items start in ascending order, except that a token built by `more` starts before the errors
/// inside it. A second mark serves those tokens, so that neither mark ever goes back.
#[derive(Clone, Copy, Debug)]
pub struct Locator {
    marks: [Mark; 2],
    encoding: (bool, bool),
}

impl Locator {
    pub fn new(tables: &Tables<'_>) -> Self {
        Locator {
            marks: [Mark { offset: 0, line: 1, column: 1 }; 2],
            encoding: (tables.is_text, tables.ignores_mark),
        }
    }

    /// The line and the column of `offset`. `input` starts at the offset `base`.
    #[inline]
    pub fn locate(&mut self, input: &[u8], base: usize, offset: usize) -> (usize, usize) {
        let mark = &mut self.marks[usize::from(offset < self.marks[0].offset)];
        mark.advance(input, base, offset, self.encoding);
        (mark.line, mark.column)
    }

    //# tokenizer
    /// Passes the input before `offset`, which is about to be dropped.
    pub fn release(&mut self, input: &[u8], base: usize, offset: usize) {
        if self.marks[0].offset <= offset {
            self.marks[1] = self.marks[0];
        }
        for mark in self.marks.iter_mut().filter(|mark| mark.offset < offset) {
            mark.advance(input, base, offset, self.encoding);
        }
    }
}
