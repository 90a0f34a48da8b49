//! Writing results to files, so that a failed run leaves them as they were.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::files::{is_standard, print};
use crate::outcome::Failure;

/// Writes `text`, which was made from `source`, to `path` or else to standard output.
pub fn write(path: Option<&Path>, text: &str, source: &Path) -> Result<(), Failure> {
    Output::prepare(path, text, source)?.finish()
}

/// A result that is ready to take its place. Dropping it changes nothing.
pub struct Output<'a> {
    path: &'a Path,
    text: &'a str,
    destination: Destination,
}

enum Destination {
    Standard,
    /// A device or a pipe, which cannot be replaced.
    Stream,
    /// The file holds the text already.
    Unchanged,
    /// A finished copy, and the file that it is to replace in one step.
    Replaced(NamedTempFile, PathBuf),
}

impl<'a> Output<'a> {
    pub fn prepare(path: Option<&'a Path>, text: &'a str, source: &Path) -> Result<Self, Failure> {
        let path = path.unwrap_or(Path::new("-"));
        let destination = match fs::metadata(path) {
            _ if is_standard(path) => Destination::Standard,
            Ok(found) if found.is_dir() => {
                return Err(cannot_write(path, &io::ErrorKind::IsADirectory.into()));
            }
            Ok(found) if !found.is_file() => Destination::Stream,
            Ok(_) if is_same_file(path, source) => {
                return Err(Failure::new(format!(
                    "{} is the input, and is not overwritten",
                    path.display()
                )));
            }
            Ok(_) if fs::read(path).is_ok_and(|old| old == text.as_bytes()) => {
                Destination::Unchanged
            }
            _ => link_target(path)
                .and_then(|target| copy_beside(target, text))
                .map_err(|error| cannot_write(path, &error))?,
        };
        Ok(Output { path, text, destination })
    }

    pub fn finish(self) -> Result<(), Failure> {
        let result = match self.destination {
            Destination::Standard => return print(self.text),
            Destination::Stream => fs::write(self.path, self.text),
            Destination::Unchanged => Ok(()),
            Destination::Replaced(copy, target) => {
                copy.persist(target).map(drop).map_err(|error| error.error)
            }
        };
        result.map_err(|error| cannot_write(self.path, &error))
    }
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::new(format!("cannot write {}: {error}", path.display()))
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Where a file written to `path` would be. Only its folder need exist.
pub fn real_place(path: &Path) -> io::Result<PathBuf> {
    let target = link_target(path)?;
    Ok(folder_of(&target).canonicalize()?.join(target.file_name().unwrap_or_default()))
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

fn copy_beside(path: PathBuf, text: &str) -> io::Result<Destination> {
    let folder = folder_of(&path);
    fs::metadata(folder)?;
    // Created as any file is, since a temporary file's own permissions are private.
    let mut file = tempfile::Builder::new()
        .prefix(".lexgen")
        .make_in(folder, |path| File::create_new(path))?;
    file.write_all(text.as_bytes())?;
    if let Ok(old) = fs::metadata(&path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    Ok(Destination::Replaced(file, path))
}
