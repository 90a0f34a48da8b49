//! Compiles generated lexers with one plain `rustc` call, and runs them.

use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

pub struct Program {
    folder: TempDir,
    /// The module of each lexer, with the type of its input.
    lexers: Vec<String>,
    /// Lexers take a few shorter ways where this is on, since they take it for a debug build.
    pub has_debug_assertions: bool,
}

fn words(variable: &str) -> Vec<String> {
    env::var(variable).unwrap_or_default().split_whitespace().map(String::from).collect()
}

impl Program {
    pub fn new() -> Self {
        Program {
            folder: TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap(),
            lexers: Vec::new(),
            has_debug_assertions: true,
        }
    }

    /// Adds a file to the folder in which the program runs.
    pub fn add_file(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.folder.path().join(name), contents).unwrap();
    }

    /// Adds a lexer, and returns its index in the program's `LEXERS`.
    pub fn add_lexer(&mut self, source: &str, is_for_bytes: bool) -> usize {
        let index = self.lexers.len();
        self.add_file(&format!("lexer_{index}.rs"), source);
        self.lexers.push(format!("lexer_{index}: {}", if is_for_bytes { "[u8]" } else { "str" }));
        index
    }

    /// `main` is one of the files in `programs/`.
    pub fn build(&self, main: &str, flags: &[&str]) {
        self.add_file("lexers.rs", include_str!("programs/lexers.rs"));
        let relexer = include_str!("../../examples/relex/tokens.rs");
        // Some lexers have no tokens.
        self.add_file(
            "tokens.rs",
            relexer
                .replace("&str", "&Input")
                .replace("\nimpl", "\n#[allow(unreachable_code)]\nimpl"),
        );
        self.add_file("list.rs", format!("lexers!({});", self.lexers.join(", ")));
        self.add_file("main.rs", main);
        let built = Command::new(env::var_os("LEXGEN_TEST_RUSTC").unwrap_or("rustc".into()))
            .args(["--edition=2021", "-Dwarnings", "-o"])
            .args(["program", "main.rs"].map(|name| self.folder.path().join(name)))
            .args([
                "-Coverflow-checks=on",
                &format!("-Cdebug-assertions={}", self.has_debug_assertions),
            ])
            .args(flags)
            .args(words("LEXGEN_TEST_RUSTFLAGS"))
            .output()
            .expect("rustc can be run");
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    }

    /// What the program prints. If it fails, also what it said.
    pub fn run(&self, main: &str) -> (String, Result<(), String>) {
        self.build(main, &[]);
        let mut command = words("LEXGEN_TEST_RUNNER");
        command.push(self.folder.path().join("program").display().to_string());
        let ran = Command::new(&command[0])
            .args(&command[1..])
            .current_dir(&self.folder)
            .output()
            .expect("the program can be run");
        let complaint = format!("{}\n{}", ran.status, String::from_utf8_lossy(&ran.stderr));
        (
            String::from_utf8(ran.stdout).unwrap(),
            if ran.status.success() { Ok(()) } else { Err(complaint) },
        )
    }
}
