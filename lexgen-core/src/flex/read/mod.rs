//! Reads the three sections of a scanner the way flex 2.6.4 does.

mod code;
mod declarations;
mod options;
mod rules;

use super::pattern::Definitions;
use super::scanner::{Conditions, Item, Place, Scanner};
use super::source::{Source, normalize};
use super::{ImportError, Note};
use crate::limits::RULES;

struct Reader<'a> {
    source: Source<'a>,
    scanner: Scanner,
    /// Where the cursor is.
    place: Place,
    notes: &'a mut Vec<Note>,
}

pub fn read(file: &[u8], notes: &mut Vec<Note>) -> Result<Scanner, ImportError> {
    if file.starts_with(b"\xff\xfe") || file.starts_with(b"\xfe\xff") {
        return Err(ImportError::new(1, "the file is in UTF-16; save it as UTF-8"));
    }
    let bytes = normalize(file);
    let scanner = Scanner {
        conditions: Conditions::new(),
        definitions: Definitions::default(),
        echoes: true,
        items: Vec::new(),
        code: Vec::new(),
        last_line: 0,
        epilogue: Vec::new(),
    };
    let mut reader =
        Reader { source: Source::new(&bytes, 1), scanner, place: Place::Declarations, notes };
    reader.sections().map_err(|error| match reader.source.peek() {
        // Past the last `\n` there is no line to blame.
        None => ImportError::new(error.line().min(reader.previous_line()), error.message()),
        Some(_) => error,
    })?;

    let mut scanner = reader.scanner;
    if !scanner.echoes && scanner.rules().next().is_none() {
        return Err(ImportError::new(scanner.last_line, "the scanner has no rules"));
    }
    // The default rule needs the last place.
    if let Some(rule) = scanner.rules().nth(RULES - 1) {
        return Err(ImportError::new(rule.line, format!("more than {} rules", RULES - 1)));
    }
    scanner.definitions.read_unused(notes);
    Ok(scanner)
}

impl Reader<'_> {
    fn sections(&mut self) -> Result<(), ImportError> {
        self.declarations()?;
        self.scanner.items.push(Item::Divider);
        self.place = Place::Prologue;
        self.rules()?;
        self.scanner.last_line = self.previous_line();
        self.place = Place::UserCode;
        self.user_code();
        Ok(())
    }

    /// The last line that was read to its end.
    fn previous_line(&self) -> usize {
        (self.source.line() - 1).max(1)
    }

    fn comment(&mut self, lines: impl IntoIterator<Item = String>) {
        self.scanner.items.extend(lines.into_iter().map(Item::Comment));
    }

    /// Consumes the line if it holds only white space.
    fn blank_line(&mut self) -> bool {
        let mut rest = self.source;
        rest.skip_blanks();
        let blank = rest.eat("\n");
        if blank {
            self.source = rest;
            self.scanner.items.push(Item::Blank);
        }
        blank
    }
}
