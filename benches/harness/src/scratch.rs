//! Folders and throwaway crates under `target/bench-scratch`, and the commands run in them.

use crate::root;
use anyhow::{Context, Result, ensure};
use std::{env, fs, path::PathBuf, process::Command};

pub struct Scratch(PathBuf);

impl Scratch {
    pub fn open(name: &str) -> Result<Self> {
        let folder = root().join("target/bench-scratch").join(name);
        fs::create_dir_all(folder.join("src"))?;
        Ok(Self(folder))
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.join(file)
    }

    pub fn write(&self, file: &str, text: &str) -> Result<()> {
        let path = self.path(file);
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))
    }

    /// Makes this a crate outside the workspace, held to the workspace's versions of everything.
    pub fn package(&self, dependency: &str) -> Result<()> {
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n\n[workspace]\n\n\
             [dependencies]\n{dependency}\n\n\
             [profile.release]\nlto = true\ncodegen-units = 1\n"
        );
        self.write("Cargo.toml", &manifest)?;
        fs::copy(root().join("benches/Cargo.lock"), self.path("Cargo.lock"))?;
        Ok(())
    }

    pub fn cargo(&self, subcommand: &str) -> Command {
        let mut command = cargo(subcommand);
        // No shared target folder and no compiler cache: they would make a cold build warm.
        command.current_dir(&self.0).env("CARGO_TARGET_DIR", self.path("target"));
        command.env("RUSTC_WRAPPER", "");
        command
    }
}

pub fn cargo(subcommand: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.arg(subcommand).arg("--quiet");
    command
}

/// The standard output of a command that must succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{}", errors.trim_end());
    Ok(String::from_utf8(output.stdout)?)
}
