//! The decision against known answers, and against running both scanners on every short text.

use proptest::prelude::*;

use proptest::sample::select;

use super::precision::Precision;
use super::{STEPS, items};
use crate::compile;
use crate::tools::samples::{Rule, config, options, pattern, rule, rule_file, texts};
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

/// One character closes every level, however many there are.
const UNWINDING: &str = "X = [^ '(']; mode INITIAL, M { O = '(' -> push(M); }
    mode M { skip any -> pop, again; C = eof -> pop, again; }";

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
        (
            "N = [0-9]+; X = any;",
            "skip [0-9] -> push(N), again; X = any; mode N { N = [0-9]+ -> pop; }",
        ),
        // One yields a token where the other only keeps its text, and yields it by `again`.
        (
            "A = 'a' / any; X = any;",
            "more 'a' / any -> push(M); X = any; mode M { A = any -> pop, again; }",
        ),
        ("E = eof;", "skip eof -> begin(M), again; mode M { E = eof; }"),
        (UNWINDING, &UNWINDING.replace("skip any ->", "skip unmatched ->")),
        ("P = k @ [ab]+ '=' v @ [ab]*;", "P = k @ ([ab]* [ab]) ('=' v @ [ab]+ | '=' v @ \"\");"),
        ("P = x @ 'a'+ y @ 'a'+;", "P = x @ 'a'+ y @ 'a';"),
        ("P = x @ 'a' | y @ [ab];", "P = y @ 'b'; P = x @ 'a';"),
        (
            "P = 'a' x @ 'b';",
            "more 'a' / 'b' -> push(M); P = \"ab\"; mode M { P = x @ 'b' -> pop; }",
        ),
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
        (UNWINDING, &UNWINDING.replace("skip any", "C = any"), "(a"),
        (UNWINDING, &UNWINDING.replace("eof -> pop, again", "eof"), "(("),
        ("A = 'a' -> pop, again;", "A = 'a'+ -> pop, again;", "aa"),
        ("P = x @ 'a'+;", "P = 'a'+;", "a"),
        ("P = x @ 'a'+;", "P = y @ 'a'+;", "a"),
        ("P = x @ 'a'+ 'a'*;", "P = x @ 'a'{1,3} 'a'*;", "aaaa"),
        ("P = x @ [ab] [ab];", "P = [ab] x @ [ab];", "aa"),
        ("P = 'a' x @ 'b'?;", "P = 'a' (x @ 'b')?;", "a"),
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
    let steered = compile("A = 'a' -> again => leave;").unwrap();
    assert!(steered.difference(&steered).unwrap_err().to_string().contains("no action run"));
}

/// Ways to capture in the patterns `A`, `B` and `C`. Most match the same texts as some other.
const CAPTURING: [&str; 10] = [
    "x @ A B C",
    "A x @ B C",
    "(A x @ B) C",
    "x @ (A B) C",
    "x @ A (B y @ C)",
    "x @ (A y @ B) C",
    "A (x @ B)? C",
    "A x @ B? C",
    "(x @ A | B) C",
    "(B | x @ A) C",
];

fn parts() -> impl Strategy<Value = [String; 3]> + Clone {
    let part = pattern(&["'a'", "'b'", "[ab]", "('a'*)", "([ab]+)"], 1, true);
    [part.clone(), part.clone(), part]
}

fn capturing(form: &str, [a, b, c]: &[String; 3]) -> String {
    format!("({})", form.replace('A', a).replace('B', b).replace('C', c))
}

/// Of a third of the rules, the match is given back or has captures.
fn rich_rule() -> impl Strategy<Value = Rule> {
    (rule(), 0..6, select(&CAPTURING), parts()).prop_map(|(mut rule, kind, form, parts)| {
        match kind {
            0 if rule[5].is_empty() => rule[5] = "-> begin(N), again".into(),
            0 => rule[5] += ", again",
            1 => rule[3] = capturing(form, &parts),
            _ => {}
        }
        rule
    })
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

/// Checks the answer for `files` by running them on `candidates`.
fn check(files: &[String; 2], candidates: &[String]) -> Result<(), TestCaseError> {
    let [old, new] = match files.each_ref().map(|file| compile(file)) {
        [Ok(old), Ok(new)] => [old, new],
        [Err(error), _] | [_, Err(error)] => {
            // They would loop, or give captures back.
            prop_assert!(error.to_string().contains("`again`"), "{error}");
            return Ok(());
        }
    };
    let differs = |text: &[u8]| items(&old, text) != items(&new, text);
    let length = |text: &[u8]| str::from_utf8(text).unwrap().chars().count();
    let found = old.difference_by(&new, &Precision::COARSEST_FIRST, STEPS / 100);
    prop_assume!(!found.as_ref().is_err_and(|refusal| refusal.to_string().contains("limit")));
    prop_assert!(found.is_ok(), "{found:?}: {files:?}");
    let found = found.unwrap().map(|found| found.text);
    prop_assert!(found.as_deref().is_none_or(differs));
    let shortest = found.as_deref().map(length);
    for text in candidates.iter().map(String::as_bytes) {
        let is_shorter = shortest.is_none_or(|shortest| length(text) < shortest);
        prop_assert!(!(is_shorter && differs(text)), "missed {text:?} in {files:?}");
    }
    // The exact search alone must say the same, where it is small enough to finish soon.
    match old.difference_by(&new, &[Precision::EXACT], STEPS / 400) {
        Ok(exact) => prop_assert_eq!(exact.map(|found| length(&found.text)), shortest),
        Err(refusal) => prop_assert!(refusal.to_string().contains("limit"), "{refusal}: {files:?}"),
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(50))]

    #[test]
    fn agrees_with_running_every_short_text(
        rules in prop::collection::vec(rich_rule(), 2..7),
        (place, edit, other) in (0..60_usize, 0..9_usize, rich_rule()),
        depth in 1..4_usize,
        options in [options(), options()],
    ) {
        let files = [rule_file(&rules, depth), rule_file(&edited(rules, place, edit, other), depth + edit / 8)];
        let files = [format!("{} {}", options[0], files[0]), format!("{} {}", options[edit / 8], files[1])];
        check(&files, &[texts("ab\n\r-c\u{feff}", 2), texts("ab\n\r-", 4), texts("ab", 7)].concat())?;
    }

    #[test]
    fn agrees_with_running_where_captures_move(forms in [select(&CAPTURING), select(&CAPTURING)], parts in parts()) {
        check(&forms.map(|form| format!("X = {}; skip any;", capturing(form, &parts))), &texts("ab", 6))?;
    }
}
