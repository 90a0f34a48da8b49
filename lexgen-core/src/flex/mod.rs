//! Translates a lex or flex scanner into a rule file.
//!
//! Patterns, their order and their start conditions carry over exactly. So does what an action does
//! to the tokens, wherever that is certain. Everything else is listed in [`Import::notes`].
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
mod c;
mod pattern;
mod read;
mod scanner;
mod source;
mod write;

use std::collections::BTreeSet;
use std::fmt;

use self::action::{Group, Keep};
use self::c::{Program, Reach};
use self::scanner::{Place, Scanner};
use crate::{Severity, limits};

/// Translates the contents of a `.l` file, in UTF-8 or Latin-1, with LF or CRLF line ends.
///
/// # Errors
///
/// Fails at the first place where the scanner is malformed, or goes past a limit of the rule
/// language. Rules that are returned have been compiled.
pub fn import(scanner: &[u8]) -> Result<Import, ImportError> {
    if scanner.len() > limits::FILE_SIZE {
        return Err(too_large(1, "the scanner is"));
    }
    let mut notes = Vec::new();
    let scanner = read::read(scanner, &mut notes)?;
    let program = Program::new(&scanner);
    note_outside_effects(&scanner, &program, &mut notes);
    let rules = write_valid(&scanner, &action::translate(&scanner, &program), &mut notes)?;
    notes.sort_by_key(Note::line);
    notes.dedup();
    Ok(Import { rules, notes })
}

fn too_large(line: usize, what: &str) -> ImportError {
    let message = format!("{what} larger than the limit of {} MiB", limits::FILE_SIZE >> 20);
    ImportError::new(line, message)
}

/// Only the compiler can tell whether rules are within its limits, and whether `again` could loop.
fn write_valid(
    scanner: &Scanner,
    groups: &[Group],
    notes: &mut Vec<Note>,
) -> Result<String, ImportError> {
    let giving_back: BTreeSet<usize> = (groups.iter().flat_map(|group| &group.rules))
        .filter(|rule| rule.cases.iter().any(|(_, action)| action.keep == Some(Keep::Nothing)))
        .map(|rule| rule.rule.line)
        .collect();
    let (mut may_loop, mut attempts) = (BTreeSet::new(), 0);
    loop {
        let mut new_notes = Vec::new();
        let file = write::write(scanner, groups, &may_loop, &mut new_notes);
        if file.text.len() > limits::FILE_SIZE {
            return Err(too_large(scanner.last_line, "the rule file would be"));
        }
        let refusal = crate::compile(&file.text).err();
        let diagnostics = refusal.iter().flat_map(|refusal| refusal.diagnostics());
        let errors: Vec<_> = (diagnostics.filter(|found| found.severity() == Severity::Error))
            .map(|error| (file.origin(error.span().start), error.message()))
            .collect();
        let Some(&(line, message)) = errors.first() else {
            notes.append(&mut new_notes);
            return Ok(file.text);
        };
        let before = may_loop.len();
        may_loop
            .extend(errors.iter().map(|&(line, _)| line).filter(|line| giving_back.contains(line)));
        attempts += 1;
        if may_loop.len() == before {
            return Err(ImportError::new(
                line,
                format!("lexgen cannot take these rules: {message}"),
            ));
        } else if attempts == MAX_ATTEMPTS {
            may_loop.clone_from(&giving_back);
        }
    }
}

/// After so many refusals, no rule gets the command `again`.
const MAX_ATTEMPTS: usize = 4;

/// Reports the code outside the actions that bears on the tokens.
fn note_outside_effects(scanner: &Scanner, program: &Program, notes: &mut Vec<Note>) {
    let mut note = |line, message: &str| notes.push(Note::new(line, format!("TODO: {message}")));
    for block in scanner.code.iter().filter(|block| block.place == Place::Prologue) {
        if program.reach_of(&block.code).without(Reach::STOPS).has(Reach::STEERS) {
            note(
                block.line,
                "this code runs before each token, and can change it or the start condition",
            );
        }
    }
    for (hook, effect, message) in [
        ("YY_USER_INIT", Reach::SETS_MODE, "sets the first start condition; call `lexer.begin`"),
        ("YY_USER_ACTION", Reach::READS_MODE, "reads the start condition before any command"),
    ] {
        if program.reach_of(hook).has(effect) {
            let block = scanner.code.iter().find(|block| block.code.contains(hook));
            note(block.map_or(1, |block| block.line), &format!("{hook} {message}"));
        }
    }
    for (name, line) in program.outside_mode_changes() {
        note(line, &format!("`{name}` sets the start condition from outside; call `lexer.begin`"));
    }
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
