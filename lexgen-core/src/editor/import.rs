//! Pasted source of another lexer generator, whichever it is.

use crate::flex;
use crate::rust_file::{EmbeddedLexer, RustFile};

/// A translated lexer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Imported {
    /// The name of the enum; empty for a flex scanner.
    pub name: String,
    /// The rule file.
    pub rules: String,
    /// What is left to port, each with its line.
    pub notes: Vec<String>,
}

/// Translates a flex scanner, or each enum of a Rust file that derives `Logos`.
///
/// # Errors
///
/// Why it could not be done, with the line.
pub fn import(source: &str) -> Result<Vec<Imported>, String> {
    let file = RustFile::new(source);
    let enums: Vec<_> = file.lexers().into_iter().filter(EmbeddedLexer::is_logos).collect();
    if !enums.is_empty() {
        return enums.iter().map(port).collect();
    }
    if !source.contains("%%") {
        return Err("this has no `%%` of a flex scanner, and no enum that derives `Logos`".into());
    }
    let import = flex::import(source.as_bytes()).map_err(|error| error.to_string())?;
    let notes = import.notes().iter().map(ToString::to_string).collect();
    Ok(vec![Imported { name: String::new(), rules: import.rules().into(), notes }])
}

fn port(lexer: &EmbeddedLexer<'_>) -> Result<Imported, String> {
    let (rules, notes) = lexer.port().map_err(|error| error.to_string())?;
    let notes = notes.iter().map(|(line, note)| format!("line {line}: {note}")).collect();
    Ok(Imported { name: lexer.name(), rules, notes })
}
