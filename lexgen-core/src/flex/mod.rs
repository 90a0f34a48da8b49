//! Translates a lex or flex scanner into a rule file.
//!
//! Patterns, their order and their start conditions carry over exactly. So do actions that only
//! return a token or change the start condition. Everything else is listed in [`Import::notes`].
//!
//! ```
//! let scanner = b"%option nodefault\nDIGIT [0-9]\n%%\n{DIGIT}+  return NUM;\n";
//! let import = lexgen_core::flex::import(scanner)?;
//! assert!(import.rules().contains("let DIGIT = [0-9];"));
//! assert!(import.rules().contains("NUM = DIGIT+;"));
//! assert!(import.notes().is_empty());
//! # Ok::<(), lexgen_core::flex::ImportError>(())
//! ```

mod action;
mod alphabet;
mod c_code;
mod pattern;
mod read;
mod scanner;
mod source;
mod write;

use std::fmt;

use crate::limits;

/// Translates the contents of a `.l` file, in UTF-8 or Latin-1, with LF or CRLF line ends.
///
/// # Errors
///
/// Fails at the first place where the scanner is malformed, or goes past a limit of the rule
/// language.
pub fn import(scanner: &[u8]) -> Result<Import, ImportError> {
    let too_large = |line, what| {
        ImportError::new(
            line,
            format!("{what} larger than the limit of {} MiB", limits::FILE_SIZE >> 20),
        )
    };
    if scanner.len() > limits::FILE_SIZE {
        return Err(too_large(1, "the scanner is"));
    }
    let mut notes = Vec::new();
    let scanner = read::read(scanner, &mut notes)?;
    let rules = write::write(&scanner, &mut notes);
    if rules.len() > limits::FILE_SIZE {
        return Err(too_large(scanner.last_line, "the rule file would be"));
    }
    notes.sort_by_key(Note::line);
    notes.dedup();
    Ok(Import { rules, notes })
}

/// A translated scanner.
#[derive(Debug, Clone)]
pub struct Import {
    rules: String,
    notes: Vec<Note>,
}

impl Import {
    /// The text of the rule file. It can also be pasted into `lexer!`.
    pub fn rules(&self) -> &str {
        &self.rules
    }

    /// What is left to port by hand or behaves differently now, in the scanner's order.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// A part of the scanner that needs a person's attention.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Note {
    line: usize,
    message: String,
}

impl Note {
    fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }

    /// The line of the scanner, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// One line of text, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

/// Why a scanner could not be translated.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ImportError(Note);

impl ImportError {
    fn new(line: usize, message: impl Into<String>) -> Self {
        Self(Note::new(line, message))
    }

    /// The line of the scanner, from 1.
    pub fn line(&self) -> usize {
        self.0.line()
    }

    /// One line of text, without the place.
    pub fn message(&self) -> &str {
        self.0.message()
    }
}

impl fmt::Display for ImportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for ImportError {}
