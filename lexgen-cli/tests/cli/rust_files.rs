//! Lexers inside Rust files: `lexer!`, and enums written for logos.

use crate::support::{Folder, Run};

const ENUM: &str = r##"//! A lexer.
use logos::Logos;

/// The tokens.
#[cfg_attr(feature = "lexer", derive(Debug, logos::Logos))]
#[logos(skip " +", extras = u8, subpattern digit = "[0-9]")]
pub(crate) enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[token("if", ignore(ascii_case))]
    If,
    #[regex("(?&digit)+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[regex(r#""[^"]*""#, unquote)]
    Text(String),
    #[cfg(not(feature = "lexer"))]
    #[token("if")]
    Absent,
    #[regex("#.*$")]
    Last,
}
"##;

const SEVERAL: &str = "mod a { lexgen_macro::lexer! { A = 'a'; B = 'a'; } }
macro_rules! unexpanded { () => { lexer! { $x } } }
fn b() { #[derive(Logos)] enum Token { #[token(\"b\")] B } }
#[derive(Logos)] enum Outer { #[token(\"c\")] C }";

fn run(source: &str, arguments: &[&str], input: &str) -> Run {
    Folder::with(&[("l.rs", source.as_bytes())]).run_with(arguments, input, &[])
}

fn kinds(run: &Run) -> Vec<String> {
    run.json().iter().map(|item| item["kind"].as_str().unwrap_or("error").into()).collect()
}

#[test]
fn each_tool_reads_an_enum() {
    let tokens = run(ENUM, &["tokenize", "l.rs", "--format", "json"], "IF iff 12 \"\" #x");
    assert_eq!(kinds(&tokens), ["If", "Word", "Number", "Text", "Last"]);
    assert!(run(ENUM, &["explain", "l.rs", "if"], "").stdout.contains("If"));
    assert!(run(ENUM, &["graph", "l.rs", "--rule", "Word"], "").stdout.starts_with("digraph"));
    assert_eq!(run(ENUM, &["check", "l.rs", "--deny-warnings"], "").status, 0);
    let changed = run(ENUM, &["diff", "-", "l.rs"], &ENUM.replace("a-z", "a-y"));
    assert!(changed.status == 1 && changed.stdout.starts_with("different on \"z\""), "{changed:?}");
}

#[test]
fn an_enum_is_imported_in_the_order_of_its_priorities() {
    let imported = run(ENUM, &["import", "l.rs"], "");
    insta::assert_snapshot!(format!("{}{}", imported.stdout, imported.stderr));
    assert_eq!(run(ENUM, &["diff", "-", "l.rs"], &imported.stdout).status, 0);
}

#[test]
fn one_of_several_lexers_is_chosen_by_name() {
    run(SEVERAL, &["check", "l.rs"], "").assert_fails(2, "one of a::Token, b::Token, Outer");
    run(SEVERAL, &["check", "l.rs", "--lexer", "Token"], "").assert_fails(2, "several lexers");
    run(SEVERAL, &["check", "l.rs", "--lexer", "c"], "").assert_fails(2, "no lexer `c`");
    for (name, kind) in [("a", "A"), ("b::Token", "B"), ("Outer", "C")] {
        let arguments = ["tokenize", "l.rs", "--lexer", name, "--format", "json"];
        assert_eq!(kinds(&run(SEVERAL, &arguments, &kind.to_lowercase())), [kind]);
    }
    let warned = run(SEVERAL, &["check", "l.rs", "--lexer", "a", "--deny-warnings"], "");
    warned.assert_fails(1, "l.rs:1:41");
    run(SEVERAL, &["import", "l.rs", "--lexer", "a"], "").assert_fails(2, "as it stands");
    run("fn main() {}", &["check", "l.rs"], "").assert_fails(2, "l.rs has no `lexer!`");
    assert_eq!(run("A = 'a';", &["check", "l.rs"], "").status, 0);
}

#[test]
fn mistakes_in_an_enum_are_shown_at_their_place() {
    let enums = [
        r#"enum T { #[regex("[a-f]+")] A, #[regex("[a-z]+")] B, #[token("00")] #[regex("00")] C }"#,
        r#"enum T { #[token("if", priority = 1)] A, #[regex("[a-z]+")] B, #[regex("'.*?'")] C }"#,
        r#"enum T { #[logos(allow(hidden_rule))] #[token("a")] A, #[regex(".", priority = 9)] B }"#,
        r#"enum T { #[regex("a(?!b)")] A, #[regex("a$b")] B, #[regex(r"c\b")] C, #[regex("^d")] D }"#,
        r#"enum T { #[regex(r"[a-]+(?-u:\b)")] A, #[regex("(?s:.)(?mR:$)")] B, #[lex(eof)] C }"#,
        r#"enum T { #[token("a", f, g)] A, #[token("b", || 1)] B, #[token = "c"] C, #[token()] D }"#,
        r#"enum T { #[token("a", ignore(space))] A, #[regex("(?-u:\\xff)")] B, #[token("c")] C {} }"#,
        r#"enum T { #[regex("((a{99999999}){99999999}){99999999}")] A, #[token("b", priority = -1)] B }"#,
        r#"#[logos(type U = u8, lifetime = 'b)] enum T<'a, V, const N: u8> {}"#,
        r#"#[logos(subpattern a = "(", subpattern a = "(?&b)", skip, error())] enum T<'a, 'b> {}"#,
    ];
    let report = |item| run(&format!("#[derive(Logos)]\n{item}"), &["check", "l.rs"], "").stderr;
    insta::assert_snapshot!(enums.map(report).concat());
}
