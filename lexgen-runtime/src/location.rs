//! Lines and columns, at linear total cost.

use crate::tables::Tables;
use crate::text::{BYTE_ORDER_MARK, is_continuation};

#[derive(Clone, Copy, Debug)]
struct Mark {
    offset: usize,
    line: usize,
    column: usize,
}

/// Moves from one item to the next. That is back for a token with errors inside it, and after a peek.
#[derive(Clone, Copy, Debug)]
pub struct Locator {
    mark: Mark,
    /// The first place that can be asked for: after a leading byte-order mark and any dropped input.
    floor: Mark,
    is_text: bool,
    ignores_mark: bool,
}

impl Locator {
    pub fn new(&Tables { is_text, ignores_mark, .. }: &Tables<'_>) -> Self {
        let mark = Mark { offset: 0, line: 1, column: 1 };
        Locator { mark, floor: mark, is_text, ignores_mark }
    }

    /// The line and the column of `offset`.
    #[inline]
    pub fn locate(&mut self, input: &[u8], offset: usize) -> (usize, usize) {
        if self.ignores_mark && self.mark.offset == 0 && input.starts_with(BYTE_ORDER_MARK) {
            self.floor.offset = BYTE_ORDER_MARK.len();
            self.mark = self.floor;
        }
        let (Locator { mark, floor, is_text, .. }, offset) = (*self, offset.max(self.floor.offset));
        let width = |byte: &u8| usize::from(!is_text || !is_continuation(*byte));
        let Mark { mut line, mut column, .. } = mark;
        for byte in input.get(mark.offset..offset).unwrap_or_default() {
            line += usize::from(*byte == b'\n');
            column = if *byte == b'\n' { 1 } else { column + width(byte) };
        }
        if let Some(back @ [_, ..]) = input.get(offset..mark.offset) {
            line -= back.iter().filter(|byte| **byte == b'\n').count();
            column = if line == mark.line {
                column - back.iter().map(width).sum::<usize>()
            } else {
                let own_line = input[floor.offset..offset].iter().rev().take_while(|byte| **byte != b'\n');
                own_line.map(width).sum::<usize>() + if line == floor.line { floor.column } else { 1 }
            };
        }
        self.mark = Mark { offset, line, column };
        (line, column)
    }

    //# tokenizer std
    /// Passes the first `length` bytes of `input`, which are about to be dropped. That may be a long
    /// way, so it counts in a form that the compiler turns into vector code.
    pub fn release(&mut self, input: &[u8], length: usize) {
        fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
            let in_chunk = |chunk: &[u8]| chunk.iter().fold(0_u8, |sum, &byte| sum + u8::from(test(byte)));
            bytes.chunks(128).map(|chunk| usize::from(in_chunk(chunk))).sum()
        }
        // This takes any byte-order mark.
        self.locate(input, self.mark.offset);
        let is_ahead = self.mark.offset > length;
        let Mark { offset, mut line, mut column } = if is_ahead { self.floor } else { self.mark };
        let mut passed = input.get(offset..length).unwrap_or_default();
        let lines = count(passed, |byte| byte == b'\n');
        if lines > 0 {
            passed = passed.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
            (line, column) = (line + lines, 1);
        }
        column += count(passed, |byte| !self.is_text || !is_continuation(byte));
        self.floor = Mark { offset: offset.saturating_sub(length), line, column };
        self.mark = if is_ahead { Mark { offset: self.mark.offset - length, ..self.mark } } else { self.floor };
        self.ignores_mark &= length == 0;
    }
}
