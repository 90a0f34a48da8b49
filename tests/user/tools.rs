//! Runs the compiler's tools in a scratch folder.

use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Folder(TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    /// Runs `tool`, which must succeed, with the words of `arguments`. Returns what it printed.
    #[track_caller]
    pub fn run(&self, tool: impl AsRef<Path>, arguments: &str) -> String {
        let mut command = Command::new(tool.as_ref());
        command.args(arguments.split_whitespace());
        self.finish(command)
    }

    /// As [`Folder::run`], for a tool that compiles code with our macros in it.
    #[track_caller]
    pub fn run_with_macros(&self, tool: &str, arguments: &str) -> String {
        self.finish(self.with_macros(tool, arguments))
    }

    /// What rustc prints for code that it must refuse.
    pub fn errors_with_macros(&self, arguments: &str) -> String {
        let output = self.with_macros("rustc", arguments).output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        String::from_utf8(output.stderr).unwrap()
    }

    fn with_macros(&self, tool: &str, arguments: &str) -> Command {
        let mut command = Command::new(tool);
        command.args(arguments.split_whitespace());
        command.current_dir(self.0.path()).env("CARGO_MANIFEST_DIR", self.0.path());
        command.arg("--extern").arg(format!("lexgen_macro={}", macro_library().display()));
        command
    }

    #[track_caller]
    pub fn finish(&self, mut command: Command) -> String {
        let output = command.current_dir(self.0.path()).output().unwrap();
        let [stdout, stderr] =
            [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
        assert!(output.status.success(), "{command:?}\n{stdout}{stderr}");
        format!("{stdout}{stderr}")
    }
}

/// The latest build of `lexgen-macro`, which cargo has put beside this test.
fn macro_library() -> PathBuf {
    let test = std::env::current_exe().unwrap();
    let files = test.parent().unwrap().read_dir().unwrap().map(|entry| entry.unwrap().path());
    let is_macro = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.contains("lexgen_macro-") && name.ends_with(std::env::consts::DLL_SUFFIX)
    };
    files.filter(is_macro).max_by_key(|path| path.metadata().unwrap().modified().unwrap()).unwrap()
}
