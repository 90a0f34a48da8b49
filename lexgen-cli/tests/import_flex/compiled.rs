//! The translations that are Rust actions, which only a compiled lexer runs.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::flex::FlexScanner;
use crate::imported::Imported;
use crate::random::Random;
use crate::{assert_same, output, parse_match};

const SCANNER: &str = r#"%{
enum { T1 = 1, T2, T3, T4, T5, END1 = -1 };
#define TWO 2
int caller;
%}
%x in_digits
%%
a[ab]+            { yyless(1); return T1; }
b[a-z]{2}         { yyless(yyleng - 1); return T2; }
[A-Z]+[^A-Z]      { yyless(yyleng - 1); return T3; }
"<"[^<]+          yyless(TWO);
[#;]+             { BEGIN(in_digits); yyless(yyleng - 2 + 1); return T4; }
[0-9]             { caller = YY_START; yy_push_state(in_digits); BEGIN(in_digits); yyless(0); }
<in_digits>[^ ]+  { caller = YY_START; BEGIN(INITIAL); return T4; }
<*>.|\n           return T5;
<in_digits><<EOF>> { BEGIN(INITIAL); return T1; }
<<EOF>>           return END1;
"#;

const MAIN: &str = r#"
fn main() {
    let input = std::fs::read("input").unwrap();
    for lexeme in Lexer::new(&input).map(Result::unwrap) {
        println!("{} {} {}", lexeme.token.name(), lexeme.span.start, lexeme.span.end);
    }
}
"#;

#[test]
#[ignore = "needs flex and cc"]
fn rust_actions_run_as_in_flex() {
    let (flex, imported) = (FlexScanner::whole(SCANNER), Imported::new(SCANNER.as_bytes()));
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("main.rs"), imported.generate() + MAIN).unwrap();
    output(Command::new("rustc").args(["--edition=2024", "main.rs"]).current_dir(&folder), &[0]);
    for seed in 0..20 {
        let input = Random::new(seed).ascii_input(400);
        fs::write(folder.path().join("input"), &input).unwrap();
        let tokens = output(Command::new(folder.path().join("main")).current_dir(&folder), &[0]);
        let actual: Vec<_> = tokens.lines().map(parse_match).collect();
        assert_same(&flex.run("INITIAL", &input, None), &actual, &input, &imported.to_string());
    }
}
