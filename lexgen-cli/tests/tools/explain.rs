use std::io::{Seek, Write};

use crate::{run, run_with};

#[track_caller]
fn tells(rules: &str, text: &str, status: i32, expected: &str) {
    let output = run(&[rules], &["explain", "0.lex", text]).ends(status);
    assert!(output.contains(expected), "{output}");
}

#[test]
fn says_why_a_rule_wins_or_loses() {
    let words = "IF = \"if\"; ID = [a-z]+; M = '-' | \"-->\";";
    tells(words, "if", 0, "IF  matches \"if\" and wins as the earlier rule");
    tells(words, "ifs", 0, "IF  matches \"if\" and loses as the shorter");
    tells(words, "--a", 0, "expects '>' but finds 'a'\n    the lexer goes back from 1:3 to 1:2");
    tells(words, "?", 1, "no rule starts with '?' here; they start with [a-z '-']");
    tells(words, "", 0, "the text is empty");
}

#[test]
fn says_what_context_forbids() {
    let rules = "H = ^ '#'; E = 'e' $; N = '1' /! '.'; W = word_start 'w'; F = 'f' / '('; X = any;";
    tells(rules, "x#", 0, "H  would match \"#\", but only at the start of a line");
    tells(rules, "e\rx", 0, "but only at the end of a line");
    tells(rules, "1.", 0, "but not before '.'");
    tells(rules, "xw", 0, "but not after a word character");
    tells(rules, "f(", 0, "the trailing context \"(\" stays in the input");
}

#[test]
fn follows_modes_and_more() {
    let rules = "more '<' -> push(TAG); mode TAG { more [a-z]+; T = '>' -> pop; }";
    tells(rules, "<a>", 0, "the token is \"<a>\"\n    after pop the mode is INITIAL");
    tells(rules, "<a", 1, "1:1 error \"<a\" in mode TAG");
    let output = run(&[rules], &["explain", "0.lex", ">", "--mode", "TAG"]).ends(1);
    assert!(output.contains("`pop` has no mode to return to"), "{output}");
    run(&[rules], &["explain", "0.lex", ">", "--mode", "X"]).refuses("the modes are INITIAL, TAG");
}

#[test]
fn a_loop_is_not_told_of_in_every_round() {
    let rules = "A = 'a' -> again => leave; E = eof -> again => leave;";
    let output = run(&[rules], &["explain", "0.lex", "a"]).ends(1);
    assert_eq!(output.matches("has come back here too often").count(), 2);
    assert!(output.lines().count() < 40, "{output}");
}

#[test]
fn reads_any_bytes_from_standard_input() {
    let explain = |rules, text: &[u8]| {
        run_with(&[rules], &["explain", "0.lex", "-"], |command| {
            let mut file = tempfile::tempfile().unwrap();
            file.write_all(text).and_then(|()| file.rewind()).unwrap();
            command.stdin(file);
        })
    };
    assert!(explain("#![bytes] A = any;", b"\xff").ends(0).starts_with(r#"1:1 A b"\xff""#));
    explain("A = any;", b"a\xff").refuses("not valid UTF-8 at offset 1");
    explain("A = any;", &vec![b'a'; 70_000]).refuses("limit of 64 KiB");
}
