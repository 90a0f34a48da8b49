//! The text of a pattern, into which definitions can be spliced as flex does it.

use super::definitions::{Definition, Dialect, Flags};
use crate::flex::c::text;
use crate::flex::source::{Source, decode, name_length};
use crate::flex::{ImportError, Note};
use crate::limits::REPETITION;

pub struct Input<'a> {
    source: Source<'a>,
    /// Spliced text that comes before `source`, last byte first.
    pending: Vec<u8>,
    /// The names of the spliced definitions, each with the length of `pending` beneath it.
    splices: Vec<(String, usize)>,
    /// The line of the first character above 0x7F.
    pub high_byte_line: Option<usize>,
    /// The lines of the comments so far.
    pub comments: Vec<String>,
    pub notes: Vec<Note>,
}

impl<'a> Input<'a> {
    pub fn new(source: Source<'a>) -> Self {
        let (pending, splices, comments, notes) = Default::default();
        Self { source, pending, splices, high_byte_line: None, comments, notes }
    }

    /// What is left of the file, once the spliced text is used up.
    pub fn finish(&self) -> Option<Source<'a>> {
        self.pending.is_empty().then_some(self.source)
    }

    pub fn line(&self) -> usize {
        self.source.line()
    }

    pub fn ahead(&self) -> impl Iterator<Item = u8> {
        self.pending.iter().rev().chain(self.source.rest()).copied()
    }

    pub fn peek(&self, distance: usize) -> Option<u8> {
        self.ahead().nth(distance)
    }

    pub fn is_space(&self, distance: usize) -> bool {
        matches!(self.peek(distance), Some(b' ' | b'\t' | b'\n'))
    }

    pub fn at(&self, text: &str) -> bool {
        self.ahead().take(text.len()).eq(text.bytes())
    }

    pub fn bump(&mut self) -> Option<u8> {
        // A splice stays on record until a byte beyond it is read, so that a definition that ends
        // with its own name is caught.
        while self.splices.last().is_some_and(|&(_, beneath)| self.pending.len() <= beneath) {
            self.splices.pop();
        }
        self.pending.pop().or_else(|| self.source.bump())
    }

    pub fn take(&mut self, count: usize) -> Vec<u8> {
        (0..count).map_while(|_| self.bump()).collect()
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.take(text.len());
        }
        found
    }

    /// Consumes through the next `end`, and returns what came before it.
    fn take_until(&mut self, end: &str) -> Option<Vec<u8>> {
        let mut taken = Vec::new();
        while !self.eat(end) {
            taken.push(self.bump()?);
        }
        Some(taken)
    }

    /// Consumes a number of at most `most` digits. One too large for the type saturates.
    fn number(&mut self, radix: u32, most: usize) -> Option<u32> {
        let digit = |byte| char::from(byte).to_digit(radix);
        let digits: Vec<u32> = self.ahead().take(most).map_while(digit).collect();
        self.take(digits.len());
        digits.into_iter().reduce(|value, digit| value.saturating_mul(radix).saturating_add(digit))
    }

    /// Consumes `{NAME}`.
    pub fn reference(&mut self) -> Option<String> {
        let length = self.at("{").then(|| name_length(self.ahead().skip(1)))?;
        (length > 0 && self.peek(length + 1) == Some(b'}'))
            .then(|| decode(&self.take(length + 2)[1..=length]))
    }

    /// Consumes one character, which may be an escape. `None` at the end of the line.
    pub fn character(&mut self) -> Option<u8> {
        let character = self.unescape();
        if character.is_some_and(|byte| !byte.is_ascii()) {
            self.high_byte_line.get_or_insert(self.source.line());
        }
        character
    }

    fn unescape(&mut self) -> Option<u8> {
        let on_line = |byte: Option<u8>| byte.filter(|&byte| byte != b'\n');
        let first = on_line(self.peek(0))?;
        self.bump();
        let Some(escaped) = on_line(self.peek(0)).filter(|_| first == b'\\') else {
            return Some(first);
        };
        if let Some(value) = self.number(8, 3) {
            let [byte, excess, ..] = value.to_le_bytes();
            if excess != 0 {
                self.note(format!("flex reads `\\{value:o}` as `\\{byte:o}`"));
            }
            return Some(byte);
        }
        self.bump();
        Some(match escaped {
            b'x' => self.number(16, 2).map(|value| value.to_le_bytes()[0]).unwrap_or_else(|| {
                self.note("flex reads `\\x` with no digit after it as `\\0`");
                0
            }),
            b'X' if self.number(16, 2).is_some() => {
                self.note("flex reads `\\X` as `X`, and drops the digits after it");
                b'X'
            }
            b'a' => 0x07,
            b'b' => 0x08,
            b't' => b'\t',
            b'n' => b'\n',
            b'v' => 0x0b,
            b'f' => 0x0c,
            b'r' => b'\r',
            other => other,
        })
    }

    /// Consumes the rest of a string after its opening quote.
    pub fn string(&mut self) -> Result<Vec<u8>, ImportError> {
        let mut bytes = Vec::new();
        while !self.eat("\"") {
            let byte = self.character();
            bytes.push(byte.ok_or_else(|| self.error("this string has no closing `\"`"))?);
        }
        Ok(bytes)
    }

    /// Consumes the `is-x:` of `(?is-x:`, and applies it to `flags`.
    pub fn flags(&mut self, mut flags: Flags) -> Result<Flags, ImportError> {
        let mut on = true;
        while !self.eat(":") {
            match self.peek(0).map(|byte| byte.to_ascii_lowercase()) {
                Some(b'i') => flags.caseless = on,
                Some(b's') => flags.dot_all = on,
                Some(b'x') => flags.extended = on,
                Some(b'-') if on => on = false,
                _ => return Err(self.error("expected `i`, `s`, `x`, `-` or `:` after `(?`")),
            }
            self.bump();
        }
        Ok(flags)
    }

    /// Passes over `(?#…)`, and over the white space and C comments of `(?x:…)`. Says whether there
    /// was a comment.
    pub fn skip_comments(&mut self, flags: Flags, dialect: Dialect) -> Result<bool, ImportError> {
        let mut skipped = false;
        loop {
            let line = self.line();
            let end = if flags.extended && self.is_space(0) {
                self.bump();
                continue;
            } else if flags.extended && self.eat("/*") {
                "*/"
            } else if !dialect.is_posix() && self.eat("(?#") {
                ")"
            } else {
                return Ok(skipped);
            };
            skipped = true;
            let unclosed =
                || ImportError::new(line, format!("this comment has no closing `{end}`"));
            let comment = decode(&self.take_until(end).ok_or_else(unclosed)?);
            self.comments.extend(text::dedent(&comment).into_iter().map(str::to_owned));
        }
    }

    pub fn at_repetition(&self) -> bool {
        matches!(
            (self.peek(0), self.peek(1)),
            (Some(b'*' | b'+' | b'?'), _) | (Some(b'{'), Some(b'0'..=b'9'))
        )
    }

    /// Consumes a repetition operator, and returns its least and greatest count.
    pub fn repetition(&mut self) -> Result<(u32, Option<u32>), ImportError> {
        match self.bump() {
            Some(b'*') => return Ok((0, None)),
            Some(b'+') => return Ok((1, None)),
            Some(b'?') => return Ok((0, Some(1))),
            _ => {}
        }
        let min = self.number(10, usize::MAX).unwrap_or(0);
        let max = if self.eat(",") { self.number(10, usize::MAX) } else { Some(min) };
        let largest = max.unwrap_or(min);
        if !self.eat("}") {
            Err(self.error("expected a count of the form `{2}`, `{2,}` or `{2,5}`"))
        } else if largest < min {
            Err(self.error("the counts of this repetition are in the wrong order"))
        } else if !(1..=REPETITION).contains(&largest) {
            Err(self.error(format!("a repetition's last count must be from 1 to {REPETITION}")))
        } else {
            Ok((min, max))
        }
    }

    pub fn splice_depth(&self) -> usize {
        self.splices.len()
    }

    pub fn is_splicing(&self, name: &str) -> bool {
        self.splices.iter().any(|(spliced, _)| spliced == name)
    }

    pub fn splice(&mut self, definition: &Definition) {
        self.splices.push((definition.name.clone(), self.pending.len()));
        self.pending.extend(definition.text.iter().rev());
    }

    pub fn note(&mut self, message: impl Into<String>) {
        self.notes.push(Note::new(self.line(), message));
    }

    pub fn error(&self, message: impl Into<String>) -> ImportError {
        match self.splices.last() {
            Some((name, _)) => self.source.error(format!("in `{{{name}}}`: {}", message.into())),
            None => self.source.error(message),
        }
    }
}
