//! Generating a lexer from `build.rs`.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::{compile, source};

/// Why [`build`] failed. Its `Debug` is its `Display`, so that `main` can return it.
pub struct BuildError(String);

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for BuildError {}

/// Generates a lexer from a build script: `src/tokens.lex` becomes `tokens.rs` in `OUT_DIR`.
///
/// Cargo is told to run the script again when the rules change, and is given their warnings.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), lexgen_core::BuildError> {
///     lexgen_core::build("src/tokens.lex")
/// }
/// ```
///
/// The crate then says `include!(concat!(env!("OUT_DIR"), "/tokens.rs"));`.
///
/// # Errors
///
/// The mistakes in the rules, each with its line and column, or a file that cannot be read or
/// written. Cargo is given them too, so the build fails even if the result is dropped.
pub fn build(rules: impl AsRef<Path>) -> Result<(), BuildError> {
    generate_into_out_dir(rules.as_ref()).inspect_err(|error| {
        // So that a script which drops the result does not build with the last good lexer.
        error.0.trim_start().lines().for_each(|line| println!("cargo::error={line}"));
    })
}

fn generate_into_out_dir(path: &Path) -> Result<(), BuildError> {
    println!("cargo::rerun-if-changed={}", path.display());
    let folder = std::env::var_os("OUT_DIR")
        .ok_or_else(|| BuildError("OUT_DIR is not set: call this from build.rs".into()))?;
    let grammar = compile(&source::read_file(path).map_err(BuildError)?).map_err(|error| {
        BuildError(
            error
                .diagnostics()
                .iter()
                .map(|diagnostic| format!("\n{}:{diagnostic}", path.display()))
                .collect(),
        )
    })?;
    for warning in grammar.warnings() {
        for line in format!("{}:{warning}", path.display()).lines() {
            println!("cargo::warning={line}");
        }
    }
    let output =
        PathBuf::from(folder).join(path.file_name().unwrap_or_default()).with_extension("rs");
    claim(&output, path)?;
    let code = grammar.generate();
    if std::fs::read(&output).is_ok_and(|old| old == code.as_bytes()) {
        return Ok(());
    }
    std::fs::write(&output, code)
        .map_err(|error| BuildError(format!("cannot write {}: {error}", output.display())))
}

/// Refuses `b/tokens.lex` after `a/tokens.lex`, whose lexer it would replace.
fn claim(output: &Path, rules: &Path) -> Result<(), BuildError> {
    static SOURCES: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut sources = SOURCES.lock().unwrap_or_else(PoisonError::into_inner);
    let first = sources.entry(output.into()).or_insert_with(|| rules.into());
    if first.canonicalize().ok() == rules.canonicalize().ok() {
        return Ok(());
    }
    let [first, rules, output] = [first.as_path(), rules, output].map(Path::display);
    Err(BuildError(format!("{first} and {rules} would both become {output}; rename one")))
}
