//! Finds real text in pinned crates and in the toolchain's documentation.

use crate::scratch::{Scratch, output};
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::{fs, process::Command};
use walkdir::WalkDir;

/// The folder of a crate's sources, which cargo downloads but does not build.
pub fn package(name: &str, version: &str) -> Result<PathBuf> {
    let scratch = Scratch::open(&format!("fetch-{name}-{version}"))?;
    let remembered = scratch.path("location");
    if let Ok(folder) = fs::read_to_string(&remembered).map(PathBuf::from)
        && folder.is_dir()
    {
        return Ok(folder);
    }
    eprintln!("fetching {name} {version}");
    scratch
        .package(&format!("{name} = {{ version = \"={version}\", default-features = false }}"))?;
    scratch.write("src/main.rs", "")?;
    let metadata = output(scratch.cargo("metadata").arg("--format-version=1"))?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let folder = packages
        .find(|package| package["name"] == name && package["version"] == version)
        .and_then(|package| Path::new(package["manifest_path"].as_str()?).parent()?.to_str())
        .with_context(|| format!("cargo does not list {name} {version}"))?;
    fs::write(remembered, folder)?;
    Ok(folder.into())
}

/// The HTML of the toolchain's `rust-docs` component.
pub fn rust_docs() -> Result<PathBuf> {
    let sysroot = output(Command::new("rustc").arg("--print=sysroot"))?;
    let html = Path::new(sysroot.trim()).join("share/doc/rust/html");
    ensure!(html.is_dir(), "the toolchain has no rust-docs component");
    Ok(html)
}

/// A file's text. Bytes that are not UTF-8 become U+FFFD.
pub fn read(path: &Path) -> Result<String> {
    let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// The files of `folder`, down to `depth`, whose names pass `wanted`: in order, each with a newline.
pub fn gather(folder: &Path, depth: usize, wanted: impl Fn(&str) -> bool) -> Result<String> {
    let mut text = String::new();
    for entry in WalkDir::new(folder).max_depth(depth).sort_by_file_name() {
        let entry = entry?;
        if entry.file_type().is_file() && entry.file_name().to_str().is_some_and(&wanted) {
            text += &read(entry.path())?;
            text.push('\n');
        }
    }
    ensure!(!text.is_empty(), "no matching file in {}", folder.display());
    Ok(text)
}

/// Every file under `folder` whose name has this ending.
pub fn all(folder: &Path, ending: &str) -> Result<String> {
    gather(folder, usize::MAX, |name| name.ends_with(ending))
}
