//! The decision against known answers, and against running both scanners on every short text.

use proptest::prelude::*;

use super::precision::Precision;
use super::{STEPS, items};
use crate::compile;
use crate::tools::samples::{Rule, config, options, rule, rule_file, texts};
use lexgen_runtime::BLAME_LENGTH;

/// Also checks that the order of the two does not matter.
fn witness(old: &str, new: &str) -> Option<String> {
    let [old, new] = [old, new].map(|rules| compile(rules).unwrap());
    let [there, back] = [old.difference(&new), new.difference(&old)]
        .map(|found| found.unwrap().map(|found| String::from_utf8(found.text).unwrap()));
    assert_eq!(there.as_ref().map(String::len), back.as_ref().map(String::len));
    there
}

const NESTED: &str = "O = '{' -> push(INITIAL); C = '}' -> pop; T = '`' -> push(T); W = [a-z]+;
    mode T { T = '`' -> pop; O = \"${\" -> push(INITIAL); S = [^ \"`$\"]+; }";

#[test]
fn rules_that_are_written_differently_are_equivalent() {
    for (old, new) in [
        ("N = [0-9]+; N = \"0x\" [0-9]+;", "N = \"0x\"? [0-9]+;"),
        ("A = 'a'; B = 'b';", "B = 'b'; A = 'a';"),
        ("W = [a-z]+; skip ' ';", "W = [a-z]+; skip ' '+;"),
        ("W = [a-z]+; IF = \"if\";", "W = [a-z]+;"),
        ("IF = \"if\"; W = [a-z]+;", "W = [a-z]+ - \"if\"; IF = \"if\";"),
        ("IF = \"if\" /! [a-z]; W = [a-z]+;", "IF = \"if\"; W = [a-z]+;"),
        ("F = [a-z]+ / '('; W = [a-z]+; P = '(';", "W = [a-z]+; F = [a-z]+ / '('; P = '(';"),
        ("A = 'a' / [bc]; X = any;", "A = 'a' / 'b'; A = 'a' / 'c'; X = any;"),
        ("A = ^ 'a'; A = 'a';", "A = 'a';"),
        (
            "A = 'a'; E = eof;",
            "A = 'a' -> begin(M); mode M { A = 'a'; } mode INITIAL, M { E = eof; }",
        ),
        (
            "A = \"ab\"; X = any;",
            "more 'a' / 'b' -> begin(M); X = any; mode M { A = 'b' -> begin(INITIAL); }",
        ),
        ("A = 'a';", "A = 'a' -> push(INITIAL), pop;"),
        (
            "Q = 'q' -> push(M); mode M { Q = 'q' -> pop; E = eof; }",
            "Q = 'q' -> begin(M); mode M { Q = 'q' -> begin(INITIAL); E = eof; }",
        ),
        (
            "#![max_depth(1)] Q = 'q' -> push(M); mode M { Q = 'q' -> pop; }",
            "mode Z {} mode Y { Q = 'q' -> pop; } Q = 'q' -> push(Y);",
        ),
        // No letter can follow a word, so the rule for one in `M` never fires.
        (
            "W = [a-z]+ -> begin(M); mode M { X = [a-z]; O = [^a-z] -> begin(INITIAL); }",
            "W = [a-z]+ -> begin(M); mode M { O = [^a-z] -> begin(INITIAL); }",
        ),
        ("#![bom(keep)] A = 'a'; T = unmatched;", "A = 'a'; T = [^a]+;"),
        ("A = 'a'+; B = [bc];", "#![error_span(attempt)] #![bom(skip)] A = 'a'+; B = [bc];"),
        ("#![bytes] A = [^a];", r"#![bytes] A = [b'\x00'-b'\xff'] - 'a';"),
    ] {
        assert_eq!(witness(old, new), None, "{old} against {new}");
    }
}

#[test]
fn a_difference_has_a_shortest_witness() {
    for (old, new, expected) in [
        ("IF = \"if\"; W = [a-z]+;", "W = [a-z]+; IF = \"if\";", "if"),
        ("A = 'a';", "A = 'a'+;", "aa"),
        ("A = 'a'; E = eof;", "A = 'a';", ""),
        ("A = 'a'; more 'b';", "A = 'a'; skip 'b';", "b"),
        ("A = 'a'; more 'b' / 'a';", "A = 'a'; skip 'b' / 'a';", "ba"),
        ("A = ^ 'a'; X = [^a];", "A = 'a'; X = [^a];", "aa"),
        ("A = 'a' $; X = any;", r"A = 'a' /! [^ '\n']; X = any;", "a\r\n"),
        ("A = 'a'+ / 'a'; X = any;", "A = 'a' / 'a'+; X = any;", "aaa"),
        ("A = 'a';", r"A = 'a'; skip '\u{feff}';", "a\u{feff}"),
        ("A = \"ab\"; T = unmatched;", "#![bom(skip)] A = \"ab\"; T = [^a]+ | 'a';", "aa"),
        ("A = \"abc\";", "#![error_span(attempt)] A = \"abc\";", "ab"),
        ("A = 'a';", "#![bom(keep)] A = 'a';", "\u{feff}"),
        // Both give an error, of different kinds.
        ("A = 'a';", "A = 'a' | \"bc\";", "b"),
    ] {
        assert_eq!(witness(old, new).as_deref(), Some(expected), "{old} against {new}");
    }
}

#[test]
fn the_kind_of_an_error_rests_on_as_many_characters_as_in_the_runtime() {
    let pair = |count: u8| {
        let rules = format!("X = [^a]; A = 'a' 'b'{{{count}}} \"cd\";");
        let guarded = format!("{rules} B = 'a' 'b'{{{count}}} /! any;");
        let text = format!("a{}x", "b".repeat(count.into()));
        let [plain, guarded] =
            [rules, guarded].map(|rules| items(&compile(&rules).unwrap(), text.as_bytes()));
        plain == guarded
    };
    assert_eq!([pair(BLAME_LENGTH - 1), pair(BLAME_LENGTH)], [false, true]);
}

#[test]
fn deep_stacks_are_decided_without_listing_them() {
    let deepest = format!("#![max_depth(65535)] {NESTED}");
    assert_eq!(witness(&deepest, &deepest.replace("(T)", "(U)").replace("mode T", "mode U")), None);
    let found = witness(NESTED, &format!("#![max_depth(65)] {NESTED}"));
    assert_eq!(found.map(|text| text.len()), Some(65));
}

#[test]
fn what_cannot_be_decided_is_refused() {
    let (text, bytes) = (compile(NESTED).unwrap(), compile("#![bytes] A = 'a';").unwrap());
    assert!(text.difference(&bytes).unwrap_err().to_string().contains("#![bytes]"));
    let starved = text.difference_by(&text, &Precision::COARSEST_FIRST, 100);
    assert!(starved.unwrap_err().to_string().contains("limit"));
}

/// A small edit, which often leaves the lexer as it was or changes it only deep down.
fn edited(mut rules: Vec<Rule>, place: usize, edit: usize, other: Rule) -> Vec<Rule> {
    let place = place % rules.len();
    match edit {
        0..6 => rules[place][edit].clone_from(&other[edit]),
        6 => rules.swap(0, place),
        7 => rules.insert(place, other),
        _ => {}
    }
    rules
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn agrees_with_running_every_short_text(
        rules in prop::collection::vec(rule(), 2..7),
        (place, edit, other) in (0..60_usize, 0..9_usize, rule()),
        depth in 1..4_usize,
        options in [options(), options()],
    ) {
        let files = [rule_file(&rules, depth), rule_file(&edited(rules, place, edit, other), depth + edit / 8)];
        let files = [format!("{} {}", options[0], files[0]), format!("{} {}", options[edit / 8], files[1])];
        let [old, new] = files.each_ref().map(|file| compile(file).unwrap());
        let differs = |text: &[u8]| items(&old, text) != items(&new, text);
        let length = |text: &[u8]| str::from_utf8(text).unwrap().chars().count();
        let found = old.difference_by(&new, &Precision::COARSEST_FIRST, STEPS / 100);
        prop_assume!(!found.as_ref().is_err_and(|refusal| refusal.to_string().contains("limit")));
        let found = found.unwrap().map(|found| found.text);
        prop_assert!(found.as_deref().is_none_or(differs));
        let shortest = found.as_deref().map(length);
        let candidates = [texts("ab\n\r-c\u{feff}", 2), texts("ab\n\r-", 4), texts("ab", 7)].concat();
        for text in candidates.iter().map(String::as_bytes) {
            let is_shorter = shortest.is_none_or(|shortest| length(text) < shortest);
            prop_assert!(!(is_shorter && differs(text)), "missed {text:?} in {files:?}");
        }
        // The exact search alone must say the same, where it is small enough to finish soon.
        match old.difference_by(&new, &[Precision::EXACT], STEPS / 400) {
            Ok(exact) => prop_assert_eq!(exact.map(|found| length(&found.text)), shortest),
            Err(refusal) => prop_assert!(refusal.to_string().contains("limit"), "{refusal}: {files:?}"),
        }
    }
}
