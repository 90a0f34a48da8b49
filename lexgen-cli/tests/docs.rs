//! Runs the examples of the README and of `docs/`. Their Rust blocks are doctests of the root package.
//!
//! - A block marked `file=NAME` is written to that file, in a scratch folder for its page.
//!   On a Rust block the mark stands in parentheses, which rustdoc takes for a comment.
//! - A `lex` block must pass `lexgen check`.
//! - In a `console` block, each `$` line is run by `sh`, and must print the lines after it.
//!
//! With `LEXGEN_BLESS=1`, the pages are rewritten with the real output.

#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.chain([root().join("README.md"), root().join("CONTRIBUTING.md")]).collect()
}

/// Whether `command` succeeded, and its standard output followed by its standard error.
fn shell(command: &str, folder: &Path) -> (bool, String) {
    let binaries = Path::new(env!("CARGO_BIN_EXE_lexgen")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    let output = shell
        .args(["-c", command])
        .current_dir(folder)
        .env("PATH", path)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// What the block with this first line should hold.
fn run_block(info: &str, body: &str, folder: &Path) -> String {
    let file = info.split_once("file=").map(|(_, name)| name.trim_end_matches(')'));
    fs::write(folder.join(file.unwrap_or("block")), body).unwrap();
    match info.split(' ').next() {
        Some("console") => {
            let commands = body.lines().filter_map(|line| line.strip_prefix("$ "));
            let run = |command| format!("$ {command}\n{}\n", shell(command, folder).1.trim_end());
            return commands.map(|command| run(command).trim_end().to_string() + "\n").collect();
        }
        Some("lex") => {
            let (passed, output) =
                shell(&format!("lexgen check {}", file.unwrap_or("block")), folder);
            assert!(passed, "{body}\n{output}");
        }
        _ => {}
    }
    body.into()
}

#[test]
fn examples_print_what_the_pages_say() {
    for page in pages() {
        let (text, folder) = (fs::read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        let (mut lines, mut real) = (text.split_inclusive('\n'), String::new());
        while let Some(line) = lines.next() {
            real += line;
            if let Some(info) = line.strip_prefix("```") {
                let body: String =
                    lines.by_ref().take_while(|line| line.trim_end() != "```").collect();
                real += &(run_block(info.trim(), &body, folder.path()) + "```\n");
            }
        }
        if std::env::var_os("LEXGEN_BLESS").is_some() {
            fs::write(&page, real).unwrap();
            continue;
        }
        let trimmed = |text: &str| {
            text.lines()
                .filter(|line| !line.is_empty())
                .map(|line| line.trim_end().to_string())
                .collect::<Vec<_>>()
        };
        let (written, real) = (trimmed(&text), trimmed(&real));
        written
            .iter()
            .zip(&real)
            .for_each(|(written, real)| assert_eq!(written, real, "in {}", page.display()));
        assert_eq!(written.len(), real.len(), "in {}", page.display());
    }
}

#[test]
fn pages_with_rust_are_doctests() {
    let doctests = fs::read_to_string(root().join("src/lib.rs")).unwrap();
    for page in pages().iter().filter(|page| fs::read_to_string(page).unwrap().contains("```rust"))
    {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(doctests.contains(&format!("/{name}\"")), "add {name} to src/lib.rs");
    }
}

#[test]
fn links_lead_to_files() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.is_empty() && !target.contains("://")) {
            assert!(page.with_file_name(target).exists(), "{} links to {target}", page.display());
        }
    }
}
