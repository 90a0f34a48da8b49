//! Cargo rebuilds a lexer when its rule file changes.

use std::path::Path;
use std::process::Command;

use crate::tools::Folder;

const MAIN: &str = r#"
mod included { lexgen_macro::include_lexer!("included.lex"); }
mod built { include!(concat!(env!("OUT_DIR"), "/built.rs")); }

fn main() {
    let included = included::Lexer::new("a").next().unwrap().unwrap().token;
    println!("{included:?} {:?}", built::Lexer::new("a").next().unwrap().unwrap().token);
}"#;

const BUILD: &str = r#"
fn main() -> Result<(), lexgen_core::BuildError> {
    lexgen_core::build("built.lex")
}"#;

const CARELESS_BUILD: &str = r#"
fn main() {
    let _ = lexgen_core::build("built.lex");
    let _ = lexgen_core::build("other/built.lex");
}"#;

#[test]
#[ignore = "builds a crate with its dependencies"]
fn a_changed_rule_file_is_read_again() {
    let (root, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")), Folder::new());
    let (core, macros) = (root.join("lexgen-core"), root.join("lexgen-macro"));
    let manifest = format!(
        "[workspace]\n[package]\nname = 'rebuilt'\nedition = '2021'\n\
         [[bin]]\nname = 'rebuilt'\npath = 'main.rs'\n\
         [dependencies]\nlexgen-macro.path = {macros:?}\n\
         [build-dependencies]\nlexgen-core.path = {core:?}\n"
    );
    std::fs::copy(root.join("Cargo.lock"), folder.path("Cargo.lock")).unwrap();
    std::fs::create_dir(folder.path("other")).unwrap();
    for (name, text) in [("Cargo.toml", manifest.as_str()), ("main.rs", MAIN), ("build.rs", BUILD)]
    {
        folder.write(name, text);
    }
    for name in ["included.lex", "built.lex", "other/built.lex"] {
        folder.write(name, "OLD = 'a';");
    }
    let cargo = || {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--offline", "--target-dir"]);
        cargo.arg(Path::new(env!("CARGO_TARGET_TMPDIR")).join("rebuilt"));
        cargo
    };
    let run = || folder.finish(cargo());
    assert!(run().starts_with("Old Old\n"));
    assert!(!run().contains("Compiling"));
    folder.write("included.lex", "NEW = 'a';");
    assert!(run().starts_with("New Old\n"));
    folder.write("built.lex", "NEW = 'a';\nHIDDEN = 'a';");
    let printed = run();
    assert!(printed.starts_with("New New\n"));
    assert!(printed.contains("built.lex:2:1: warning: `HIDDEN` can never win"), "{printed}");

    folder.write("build.rs", CARELESS_BUILD);
    let output = cargo().current_dir(folder.path("")).output().unwrap();
    let printed = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success() && printed.contains("would both become"), "{printed}");
}
