//! Offsets in bytes to the protocol's lines and characters, and back.

use std::ops;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

/// What [`Position::character`] counts.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub enum Encoding {
    #[serde(rename = "utf-8")]
    Utf8,
    #[default]
    #[serde(rename = "utf-16")]
    Utf16,
    #[serde(rename = "utf-32")]
    Utf32,
}

/// An index of one text.
pub struct Lines {
    /// Each line, without its `\n`, `\r\n` or `\r`.
    lines: Vec<ops::Range<usize>>,
    /// The start of each character and the end of the text: the offset, and the units before it.
    /// Only those beside a character that is not ASCII are listed, since between them both go up by one.
    anchors: Vec<(usize, usize)>,
}

impl Lines {
    pub fn new(text: &str, encoding: Encoding) -> Self {
        let (mut lines, mut anchors, mut start, mut units) = (Vec::new(), vec![(0, 0)], 0, 0);
        for (offset, c) in text.char_indices() {
            let width = match encoding {
                Encoding::Utf8 => c.len_utf8(),
                Encoding::Utf16 => c.len_utf16(),
                Encoding::Utf32 => 1,
            };
            if !c.is_ascii() {
                anchors.extend([(offset, units), (offset + c.len_utf8(), units + width)]);
            } else if matches!(c, '\n' | '\r') && offset >= start {
                lines.push(start..offset);
                start = offset + if text[offset..].starts_with("\r\n") { 2 } else { 1 };
            }
            units += width;
        }
        lines.push(start..text.len());
        Lines { lines, anchors }
    }

    fn units_before(&self, offset: usize) -> usize {
        let (anchor, units) = self.anchors[self.anchors.partition_point(|it| it.0 <= offset) - 1];
        units + offset - anchor
    }

    fn line_of(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.start <= offset) - 1
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_of(offset);
        let ops::Range { start, end } = self.lines[line];
        Position { line, character: self.units_before(offset.min(end)) - self.units_before(start) }
    }

    pub fn range(&self, span: &ops::Range<usize>) -> Range {
        Range { start: self.position(span.start), end: self.position(span.end) }
    }

    /// The part of `span` on each of its lines, where that is not empty.
    pub fn ranges_by_line(&self, span: &ops::Range<usize>) -> impl Iterator<Item = Range> {
        let lines = &self.lines[self.line_of(span.start)..=self.line_of(span.end)];
        let parts = lines.iter().map(|line| line.start.max(span.start)..line.end.min(span.end));
        parts.filter(|part| !part.is_empty()).map(|part| self.range(&part))
    }

    /// A position past the end of its line, or within a character, goes back to the nearest offset.
    pub fn offset(&self, position: Position) -> usize {
        let Some(line) = self.lines.get(position.line) else {
            return self.lines[self.lines.len() - 1].end;
        };
        let wanted = self.units_before(line.start).saturating_add(position.character);
        let wanted = wanted.min(self.units_before(line.end));
        let index = self.anchors.partition_point(|anchor| anchor.1 <= wanted) - 1;
        let (anchor, units) = self.anchors[index];
        // Odd anchors stand before a wide character, and even ones before ASCII.
        if index % 2 == 1 { anchor } else { anchor + wanted - units }
    }

    pub fn span(&self, range: Range) -> ops::Range<usize> {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        start.min(end)..start.max(end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_counting_from_the_start_on_every_short_text() {
        let pieces = ["a", "é", "😀", "\n", "\r"];
        type Count = fn(&str) -> usize;
        let counts: [(_, Count); 3] = [
            (Encoding::Utf8, str::len),
            (Encoding::Utf16, |text| text.encode_utf16().count()),
            (Encoding::Utf32, |text| text.chars().count()),
        ];
        for (number, (encoding, count)) in (0..625).flat_map(|n| counts.map(|count| (n, count))) {
            let text = [1, 5, 25, 125].map(|place| pieces[number / place % 5]).concat();
            let lines = Lines::new(&text, encoding);
            for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
                if text[..offset].ends_with('\r') && text[offset..].starts_with('\n') {
                    continue;
                }
                let before = text[..offset].replace("\r\n", "\n").replace('\r', "\n");
                let character = count(before.rsplit('\n').next().unwrap());
                let position = Position { line: before.matches('\n').count(), character };
                assert_eq!(lines.position(offset), position, "{text:?}");
                assert_eq!(lines.offset(position), offset, "{text:?}");
                let next = lines.offset(Position { character: character + 1, ..position });
                assert!(text.is_char_boundary(next) && !text[offset..next].contains(['\r', '\n']));
            }
        }
    }
}
