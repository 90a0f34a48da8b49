//! A cursor over a scanner's bytes.
//!
//! flex reads bytes, so patterns are never decoded. Only comments and C code become text.

use super::ImportError;

/// Drops a byte order mark, and makes every line end in a plain `\n`.
pub fn normalize(file: &[u8]) -> Vec<u8> {
    let file = file.strip_prefix(b"\xef\xbb\xbf").unwrap_or(file);
    let mut bytes = Vec::with_capacity(file.len() + 1);
    for line in file.split_inclusive(|&byte| byte == b'\n') {
        let line = line.strip_suffix(b"\n").unwrap_or(line);
        bytes.extend_from_slice(line.strip_suffix(b"\r").unwrap_or(line));
        bytes.push(b'\n');
    }
    bytes
}

/// Reads UTF-8, or else Latin-1.
pub fn decode(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    }
}

/// Escapes what could end a comment's line, steer a terminal or reorder the text on screen.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let steers = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if steers || (c.is_control() && c != '\t') {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// The beginning of `text` on one line, for a message.
pub fn excerpt(text: &str) -> String {
    const WIDTH: usize = 48;
    let start: String = text.trim_start().chars().take(64 * WIDTH).collect();
    let line = start.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(WIDTH) {
        Some((end, _)) => printable(&line[..end]) + "...",
        None => printable(&line),
    }
}

pub fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// The length of the name of a definition or start condition at the beginning of `bytes`.
pub fn name_length(bytes: impl Iterator<Item = u8>) -> usize {
    let continues = |byte: u8| byte.is_ascii_digit() || byte == b'-';
    bytes
        .enumerate()
        .take_while(|&(i, b)| b.is_ascii_alphabetic() || b == b'_' || (i > 0 && continues(b)))
        .count()
}

#[derive(Clone, Copy)]
pub struct Source<'a> {
    rest: &'a [u8],
    line: usize,
}

impl<'a> Source<'a> {
    pub fn new(bytes: &'a [u8], line: usize) -> Self {
        Self { rest: bytes, line }
    }

    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    pub fn line(&self) -> usize {
        self.line
    }

    pub fn peek(&self) -> Option<u8> {
        self.rest.first().copied()
    }

    pub fn at(&self, text: &str) -> bool {
        self.rest.starts_with(text.as_bytes())
    }

    /// Consumes `count` bytes, or all that are left.
    pub fn take(&mut self, count: usize) -> &'a [u8] {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.rest = rest;
        self.line += taken.iter().filter(|&&byte| byte == b'\n').count();
        taken
    }

    pub fn bump(&mut self) -> Option<u8> {
        self.take(1).first().copied()
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.take(text.len());
        }
        found
    }

    /// flex's own words, such as `<<EOF>>`, can be written in either case.
    pub fn eat_in_any_case(&mut self, word: &str) -> bool {
        let found =
            self.rest.get(..word.len()).is_some_and(|s| s.eq_ignore_ascii_case(word.as_bytes()));
        if found {
            self.take(word.len());
        }
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        self.take(self.rest.iter().take_while(|&&byte| wanted(byte)).count())
    }

    /// Consumes through the next `end`, and returns what came before it.
    pub fn take_until(&mut self, end: &str) -> Option<&'a [u8]> {
        let length = self.rest.windows(end.len()).position(|window| window == end.as_bytes())?;
        let taken = self.take(length);
        self.take(end.len());
        Some(taken)
    }

    /// Consumes the rest of the line, and returns it without its `\n`.
    pub fn take_line(&mut self) -> &'a [u8] {
        let line = self.take_while(|byte| byte != b'\n');
        self.bump();
        line
    }

    pub fn take_name(&mut self) -> Option<String> {
        let length = name_length(self.rest.iter().copied());
        (length > 0).then(|| decode(self.take(length)))
    }

    /// Whether there were any.
    pub fn skip_blanks(&mut self) -> bool {
        !self.take_while(is_blank).is_empty()
    }

    /// What was consumed after the cursor stood at `earlier`.
    pub fn since(&self, earlier: Self) -> &'a [u8] {
        &earlier.rest[..earlier.rest.len() - self.rest.len()]
    }

    pub fn error(&self, message: impl Into<String>) -> ImportError {
        ImportError::new(self.line, message)
    }

    /// An error that quotes what stands at the cursor.
    pub fn expected(&self, what: &str) -> ImportError {
        match excerpt(&decode({ *self }.take_line())).as_str() {
            "" => self.error(format!("expected {what} before the end of the line")),
            found => self.error(format!("expected {what}, found `{found}`")),
        }
    }
}
