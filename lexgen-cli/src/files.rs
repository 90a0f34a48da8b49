//! Reading rules and writing results.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use lexgen_core::Grammar;

use crate::outcome::Failure;
use crate::render;

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// How messages name `path`.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "<stdin>".into() } else { path.display().to_string() }
}

pub fn cannot_read(path: &Path, error: impl std::fmt::Display) -> Failure {
    Failure::new(format!("cannot read {}: {error}", name(path)))
}

pub fn open(path: &Path) -> Result<Box<dyn Read>, Failure> {
    if is_standard(path) {
        return Ok(Box::new(io::stdin().lock()));
    }
    Ok(Box::new(File::open(path).map_err(|error| cannot_read(path, error))?))
}

/// The text of a rule file.
pub struct Rules {
    pub name: String,
    pub text: String,
}

impl Rules {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let text =
            lexgen_core::read_rules(open(path)?).map_err(|error| cannot_read(path, error))?;
        Ok(Rules { name: name(path), text })
    }

    /// Compiles the rules, and prints their errors and warnings.
    pub fn compile(&self) -> Result<Grammar, Failure> {
        let result = lexgen_core::compile(&self.text);
        render::diagnostics(
            self,
            result.as_ref().map_or_else(lexgen_core::Error::diagnostics, Grammar::warnings),
        );
        result.map_err(|_| Failure::Reported)
    }
}

pub fn print(text: &str) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(text.as_bytes())?;
    Ok(output.flush()?)
}

/// Writes `text`, which was made from `source`, to `path` or else to standard output.
///
/// The file is replaced in one step, and left alone if it holds `text` already.
pub fn write_output(path: Option<&Path>, text: &str, source: &Path) -> Result<(), Failure> {
    let Some(path) = path.filter(|path| !is_standard(path)) else { return print(text) };
    let is_regular = fs::metadata(path).map(|metadata| metadata.is_file());
    if matches!(is_regular, Ok(true)) && is_same_file(path, source) {
        return Err(Failure::new(format!(
            "{} is the input, and is not overwritten",
            path.display()
        )));
    }
    let result = match is_regular {
        // A device or a pipe cannot be replaced.
        Ok(false) => fs::write(path, text),
        Ok(true) if fs::read(path).is_ok_and(|old| old == text.as_bytes()) => Ok(()),
        _ => link_target(path).and_then(|target| replace(&target, text)),
    };
    result.map_err(|error| Failure::new(format!("cannot write {}: {error}", path.display())))
}

/// The end of a chain of symbolic links, which need not exist yet.
fn link_target(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// Sees through links, and through a redirection of standard input.
fn is_same_file(path: &Path, source: &Path) -> bool {
    let source = if is_standard(source) {
        same_file::Handle::stdin()
    } else {
        same_file::Handle::from_path(source)
    };
    source
        .is_ok_and(|source| same_file::Handle::from_path(path).is_ok_and(|output| output == source))
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::metadata(folder)?;
    // Created as any file is, since a temporary file's own permissions are private.
    let mut file = tempfile::Builder::new()
        .prefix(".lexgen")
        .make_in(folder, |path| File::create_new(path))?;
    file.write_all(text.as_bytes())?;
    if let Ok(old) = fs::metadata(path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}
