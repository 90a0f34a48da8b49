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
    fn advance(&mut self, input: &[u8], target: usize, (is_text, ignores_mark): (bool, bool)) {
        if ignores_mark && self.offset == 0 && target > 0 && input.starts_with(BYTE_ORDER_MARK) {
            self.offset = BYTE_ORDER_MARK.len();
        }
        for &byte in input.get(self.offset..target).unwrap_or_default() {
            let is_character = !is_text || !is_continuation(byte);
            self.line += usize::from(byte == b'\n');
            self.column = if byte == b'\n' { 1 } else { self.column + usize::from(is_character) };
        }
        self.offset = self.offset.max(target);
    }

    //# tokenizer std
    /// As `advance`, by counts that the compiler turns into vector code, for a long way.
    fn leap(&mut self, input: &[u8], target: usize, encoding: (bool, bool)) {
        fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
            let in_chunk = |chunk: &[u8]| chunk.iter().fold(0_u8, |sum, &byte| sum + u8::from(test(byte)));
            bytes.chunks(128).map(|chunk| usize::from(in_chunk(chunk))).sum()
        }
        // The first step takes any byte-order mark.
        self.advance(input, target.min(self.offset + 1), encoding);
        let mut passed = input.get(self.offset..target).unwrap_or_default();
        let lines = count(passed, |byte| byte == b'\n');
        if lines > 0 {
            passed = passed.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
            (self.line, self.column) = (self.line + lines, 1);
        }
        self.column += count(passed, |byte| !encoding.0 || !is_continuation(byte));
        self.offset = self.offset.max(target);
    }
}

/// Items start in ascending order, except that a token built by `more` starts before the errors
/// inside it. A second mark serves those tokens, so that neither mark ever goes back.
#[derive(Clone, Copy, Debug)]
pub struct Locator {
    marks: [Mark; 2],
    /// Whether the input is text, and whether a byte-order mark at offset 0 takes no column.
    encoding: (bool, bool),
}

impl Locator {
    pub fn new(tables: &Tables<'_>) -> Self {
        Locator {
            marks: [Mark { offset: 0, line: 1, column: 1 }; 2],
            encoding: (tables.is_text, tables.ignores_mark),
        }
    }

    /// The line and the column of `offset`.
    #[inline]
    pub fn locate(&mut self, input: &[u8], offset: usize) -> (usize, usize) {
        let mark = &mut self.marks[usize::from(offset < self.marks[0].offset)];
        mark.advance(input, offset, self.encoding);
        (mark.line, mark.column)
    }

    //# tokenizer std
    /// Passes the first `length` bytes of `input`, which are about to be dropped.
    pub fn release(&mut self, input: &[u8], length: usize) {
        if self.marks[0].offset <= length {
            self.marks[0].leap(input, length, self.encoding);
            self.marks[1] = self.marks[0];
        } else if self.marks[1].offset < length {
            self.marks[1].leap(input, length, self.encoding);
        }
        self.marks.iter_mut().for_each(|mark| mark.offset -= length);
        self.encoding.1 &= length == 0;
    }
}
