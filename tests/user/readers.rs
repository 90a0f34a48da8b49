//! Lexers with `#![std]`, and with lifetimes in their state, are clean alone and beside a runtime file.

use crate::tools::Folder;

#[test]
fn readers_are_clean_and_run() {
    let folder = Folder::new();
    let mut root = String::from("//! Lexers.\n");
    for (name, rules) in [
        ("text", include_str!("rules/reader.lex")),
        ("bytes", include_str!("rules/byte_reader.lex")),
    ] {
        let grammar = lexgen_core::compile(rules).unwrap();
        folder.write(&format!("{name}.rs"), &grammar.generate());
        folder.write(&format!("shared_{name}.rs"), &grammar.generate_beside("runtime.rs"));
        folder.write("runtime.rs", &grammar.generate_runtime());
        root += &format!("/// Alone.\npub mod {name};\n/// Beside.\npub mod shared_{name};\n");
    }
    folder.write("lib.rs", &root);
    let strict = "-D warnings -D missing_docs -D missing_debug_implementations -D rust_2018_idioms -D clippy::pedantic";
    folder.run(
        "clippy-driver",
        &format!("--edition 2021 --crate-type lib --emit metadata lib.rs {strict}"),
    );

    let print =
        r#"print!("{:?}", shared_text::LexReader::with_state(&b"a"[..], (&mut [], "b")).next())"#;
    folder.write("main.rs", &format!("mod shared_text; fn main() {{ {print} }}"));
    folder.run("rustc", "--edition 2024 -D warnings main.rs");
    assert_eq!(folder.run(folder.path("main"), ""), r#"Some(Ok((0, Name("b"), 1)))"#);
}
