// The tokens of a text that is being edited. Copy this file beside any lexer whose actions look only
// at their match and at what follows it, and keep no state.
//
// It rests on two promises. An item depends on no text from its `take_reach()` on, so the items
// that stop short of an edit stand. And equal checkpoints before equal text are followed by equal
// items, so the old items take over once the lexer comes to one of their checkpoints.

use std::ops::Range;

use super::{LexCheckpoint, LexKind, Lexer};

/// An item. It ends at its checkpoint, which is all that has to move with it.
#[derive(Clone, Copy)]
struct Entry {
    /// `None` for an error.
    kind: Option<LexKind>,
    length: usize,
    /// How far past its end the lexer read.
    lookahead: usize,
    end: LexCheckpoint,
}

impl Entry {
    /// Turns an offset from the start of the text into one from its end, and back.
    fn mirrored(self, text_length: usize) -> Entry {
        Entry { end: self.end.with_offset(text_length - self.end.offset()), ..self }
    }

    fn reach(&self) -> usize {
        self.end.offset() + self.lookahead
    }
}

/// A gap buffer: the items after the last edit count from the end, so no edit has to renumber them.
#[derive(Default)]
pub struct Tokens {
    /// Each with the furthest reach so far.
    before: Vec<(Entry, usize)>,
    /// Mirrored, and the last first.
    after: Vec<Entry>,
    text_length: usize,
}

impl Tokens {
    pub fn new(text: &str) -> Tokens {
        let mut tokens = Tokens::default();
        tokens.edit(text, 0..text.len());
        tokens
    }

    /// The kind of the item at `index`, or `None` for an error, and its span.
    pub fn get(&self, index: usize) -> Option<(Option<LexKind>, Range<usize>)> {
        let Entry { kind, length, end, .. } = match index.checked_sub(self.before.len()) {
            None => self.before[index].0,
            Some(index) => self.after.iter().nth_back(index)?.mirrored(self.text_length),
        };
        Some((kind, end.offset() - length..end.offset()))
    }

    /// Follows an edit, after which `text` is new only in `inserted`; that is empty for a deletion.
    /// Returns which items were lexed again.
    pub fn edit(&mut self, text: &str, inserted: Range<usize>) -> Range<usize> {
        self.move_gap(inserted.start);
        self.text_length = text.len();
        let (mut lexer, first) = (Lexer::new(text), self.before.len());
        if let Some((last, _)) = self.before.last() {
            assert!(lexer.resume(&last.end), "the text has changed before `inserted`");
        }
        while let Some(item) = lexer.next() {
            let (kind, length) = match item {
                Ok(lexeme) => (Some(LexKind::from(&lexeme.token)), lexeme.span.len()),
                Err(error) => (None, error.span().len()),
            };
            let end = lexer.checkpoint();
            let entry = Entry { kind, length, lookahead: lexer.take_reach() - end.offset(), end };
            self.push(entry);
            let mirrored = entry.mirrored(text.len()).end;
            while self.after.pop_if(|old| old.end.offset() > mirrored.offset()).is_some() {}
            let is_past_edit = end.offset() - end.kept() >= inserted.end;
            if is_past_edit && self.after.pop_if(|old| old.end == mirrored).is_some() {
                return first..self.before.len();
            }
        }
        self.after.clear();
        first..self.before.len()
    }

    /// Puts the gap before the first item that depends on the text from `offset` on.
    fn move_gap(&mut self, offset: usize) {
        let length = self.text_length;
        while let Some((entry, _)) = self.before.pop_if(|(_, furthest)| *furthest > offset) {
            self.after.push(entry.mirrored(length));
        }
        while let Some(entry) = self.after.pop_if(|it| it.mirrored(length).reach() <= offset) {
            self.push(entry.mirrored(length));
        }
    }

    fn push(&mut self, entry: Entry) {
        let furthest = self.before.last().map_or(0, |(_, furthest)| *furthest);
        self.before.push((entry, furthest.max(entry.reach())));
    }
}
