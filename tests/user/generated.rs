//! The generated code is clean under every tool, with and without each feature of the rules.

use std::fmt::Write;

use crate::tools::Folder;

const LEXERS: [(&str, &str); 8] = [
    ("plain", include_str!("rules/plain.lex")),
    ("only_skip", include_str!("rules/only_skip.lex")),
    ("bytes", include_str!("rules/bytes.lex")),
    ("state", include_str!("rules/state.lex")),
    ("borrowed_state", include_str!("rules/borrowed_state.lex")),
    ("chosen", include_str!("rules/chosen.lex")),
    ("safe", include_str!("rules/safe.lex")),
    ("hostile", include_str!("rules/hostile.lex")),
];

const LIBRARY: &str = "--crate-type lib --emit metadata lib.rs";
const STRICT: &str = "-D warnings -D missing_docs -D missing_debug_implementations -D unreachable_pub -D rust_2018_idioms";
const PEDANTIC: &str = "-D clippy::pedantic";

fn generate(rules: &str) -> String {
    lexgen_core::compile(rules).unwrap().generate()
}

/// A folder with every lexer's file, and a `lib.rs` that holds what `declare` makes of each.
fn library(declare: impl Fn(&str, &str) -> String) -> Folder {
    let folder = Folder::new();
    let mut root = String::from("//! Lexers.\n#![no_std]\n");
    for (name, rules) in LEXERS {
        folder.write(&format!("{name}.rs"), &generate(rules));
        writeln!(root, "\n/// A lexer.\n{}", declare(name, rules)).unwrap();
    }
    folder.write("lib.rs", &root);
    folder
}

#[test]
#[ignore = "takes seconds"]
fn public_modules_of_a_library_are_clean() {
    let folder = library(|name, _| format!("pub mod {name};"));
    folder.run("clippy-driver", &format!("--edition 2024 {LIBRARY} {STRICT} {PEDANTIC}"));
    folder.run("rustdoc", "--edition 2024 -D warnings lib.rs");
    folder.run("rustfmt", "--edition 2024 --check lib.rs");
}

#[test]
#[ignore = "takes seconds"]
fn included_private_lexers_are_clean_though_unused() {
    let folder = library(|name, _| format!("mod {name} {{ include!(\"{name}.rs\"); }}"));
    folder.run("clippy-driver", &format!("--edition 2021 {LIBRARY} {STRICT} {PEDANTIC}"));
    folder.run("rustdoc", "--edition 2021 -D warnings --document-private-items lib.rs");
}

#[test]
fn the_macro_is_clean() {
    let folder =
        library(|name, rules| format!("pub mod {name} {{ lexgen_macro::lexer! {{ {rules} }} }}"));
    folder
        .run_with_macros("clippy-driver", &format!("--edition 2021 {LIBRARY} {STRICT} {PEDANTIC}"));
    folder.run_with_macros("rustdoc", "--edition 2024 -D warnings lib.rs");
}

#[test]
fn a_binary_runs_with_plain_rustc_and_hostile_text_stays_text() {
    let folder = library(|_, _| String::new());
    let main = r###"
        mod hostile;
        include!("plain.rs");

        fn main() {
            let input = concat!("*/ compile_error!(); /* \" {} \\", "\n// \r \0", r##""#"##, "\u{202e}s");
            for item in hostile::Lexer::new(input) {
                print!("{:?} ", item.unwrap().token);
            }
            print!("{:?}", Lexer::new("if").next().unwrap().unwrap().token);
        }"###;
    folder.write("main.rs", main);
    folder.run("rustc", "--edition 2021 -D warnings main.rs");
    assert_eq!(
        folder.run(folder.path("main"), ""),
        r#"A B C D Self_("{}\n    #[rustfmt::skip]\n/// */") If"#
    );
}

#[test]
fn a_token_of_many_variants_prints_as_if_derived() {
    let mut rules = String::from("WORD: &str = [a-z]+;");
    (0..600).for_each(|number| write!(rules, "KEY_{number} = \"#{number}\";").unwrap());
    let folder = Folder::new();
    folder.write("many.rs", &generate(&rules));
    let print = r#"print!("{:?} {:#?}", Token::Key599, Token::Word("a"))"#;
    folder.write("main.rs", &format!("include!(\"many.rs\"); fn main() {{ {print} }}"));
    folder.run("rustc", "--edition 2024 -D warnings main.rs");
    assert_eq!(folder.run(folder.path("main"), ""), "Key599 Word(\n    \"a\",\n)");
}

#[test]
fn safe_lexers_never_say_unsafe() {
    let folder = library(|name, _| format!("pub mod {name};"));
    for (name, rules) in LEXERS {
        let code = generate(&format!("#![safe] {rules}"));
        assert!(!code.to_lowercase().contains("unsafe"), "{name}");
        folder.write(&format!("{name}.rs"), &code);
    }
    folder.run("rustc", &format!("--edition 2024 {LIBRARY} -D warnings -F unsafe_code"));
}

#[test]
fn odd_rust_is_passed_on() {
    for (rules, kept) in [
        ("#![state(dyn Send + Sync)] A = 'a';", "Send"),
        ("A = 'a' => |_| { macro_rules! broken { unfit } };", "unfit"),
        ("A = 'a' => |_| { unsafe extern { safe fn foreign(); } };", "foreign"),
    ] {
        // Once among the rules at the top, and once as code.
        assert_eq!(generate(rules).matches(kept).count(), 2, "{rules}");
    }
}

#[test]
#[ignore = "takes seconds"]
fn lexers_share_one_runtime_file() {
    let folder = Folder::new();
    let mut root = String::from("//! Lexers.\n#![no_std]\n");
    for (name, rules) in LEXERS {
        let grammar = lexgen_core::compile(rules).unwrap();
        let runtime = if name == "safe" { "safe_runtime.rs" } else { "runtime.rs" };
        let earlier = std::fs::read_to_string(folder.path(runtime));
        assert!(earlier.is_err() || earlier.unwrap() == grammar.generate_runtime(), "{name}");
        folder.write(runtime, &grammar.generate_runtime());
        folder.write(&format!("{name}.rs"), &grammar.generate_beside(runtime));
        writeln!(root, "\n/// A lexer.\npub mod {name};").unwrap();
    }
    folder.write("lib.rs", &root);
    folder.run("clippy-driver", &format!("--edition 2021 {LIBRARY} {STRICT} {PEDANTIC}"));
    folder.run("rustfmt", "--edition 2024 --check lib.rs");
    assert!(!std::fs::read_to_string(folder.path("safe_runtime.rs")).unwrap().contains("unsafe"));

    let print = r#"for item in state::Lexer::new("7\n300") { print!("{:?} ", item.map(|it| it.token).map_err(|it| it.kind())) }"#;
    folder.write(
        "main.rs",
        &format!("mod state {{ include!(\"state.rs\"); }} fn main() {{ {print} }}"),
    );
    folder.run("rustc", "--edition 2024 -D warnings main.rs");
    assert_eq!(folder.run(folder.path("main"), ""), "Ok(Num(7)) Err(Action) ");
}

#[test]
fn a_file_shows_its_rules_and_only_the_runtime_that_they_use() {
    let rules = "/// A word.\nWORD: usize = [a-z]+ // Letters.\n  '`'? => |lex| {\n    // In bytes.\n    lex.text().len()\n};";
    let code = generate(rules);
    assert!(code.lines().nth(3).unwrap().ends_with("WORD: usize = [a-z]+ // Letters."));
    assert!(
        code.contains("/// A word.\n    ///\n    /// Matches `` [a-z]+ '`'? ``.\n    Word(usize),")
    );
    assert!(code.contains("|lex| {\n    // In bytes.\n    lex.text().len()\n}"));
    assert!(code.contains(r#", as after "a""#));
    for unused in ["Keywords", "DeadEnds", "Trie", "Compression", "Split", "Guards", "Command"] {
        assert!(
            !code.contains(&format!("pub struct {unused}"))
                && !code.contains(&format!("pub enum {unused}")),
            "{unused}"
        );
    }
}

#[test]
fn a_large_table_stands_once_in_a_binary() {
    let grammar = lexgen_core::compile("ID = unicode(XID_Start) unicode(XID_Continue)*;").unwrap();
    let folder = Folder::new();
    folder.write("lexer.rs", &grammar.generate());
    let user = |name| {
        format!(
            "mod {name} {{ #[inline(never)] pub fn count(text: &str) -> usize {{ crate::lexer::Lexer::new(text).count() }} }}"
        )
    };
    let main = "fn main() { let text = std::env::args().collect::<String>(); print!(\"{}\", a::count(&text) + b::count(&text)) }";
    folder.write("main.rs", &format!("mod lexer; {} {} {main}", user("a"), user("b")));
    folder.run("rustc", "--edition 2024 -C opt-level=1 -C codegen-units=16 main.rs");
    // The classes of U+00A0 to U+00BF: `ª`, `µ` and `º` start an identifier, and `·` continues one.
    let leaf = [
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 0, 2, 0, 0, 0,
        0, 0,
    ];
    let binary =
        std::fs::read(folder.path(&format!("main{}", std::env::consts::EXE_SUFFIX))).unwrap();
    assert_eq!(binary.windows(leaf.len()).filter(|bytes| *bytes == leaf).count(), 1);
}
