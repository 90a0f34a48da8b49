use crate::{Run, run};

fn regex(arguments: &[&str]) -> Run {
    run(&[], &[&["regex"], arguments].concat())
}

#[test]
fn comparisons_end_with_their_verdict() {
    assert_eq!(regex(&["equal", "'a'+", "'a' 'a'*"]).ends(0), "equal\n");
    assert_eq!(
        regex(&["equal", "\"aa\"", "'é'"]).ends(1),
        "different: only the second matches \"é\"\n"
    );
    assert_eq!(regex(&["subset", "'a'+", "'a'*"]).ends(0), "subset\n");
    assert_eq!(
        regex(&["subset", "'a'*", "'a'+"]).ends(1),
        "not a subset: only the first matches \"\"\n"
    );
}

#[test]
fn bytes_are_another_alphabet() {
    assert_eq!(regex(&["equal", "--bytes", "'é'", r#"b"\xc3\xa9""#]).ends(0), "equal\n");
    assert!(regex(&["info", "--bytes", r"b'\xff'"]).ends(0).contains(r#"examples: b"\xff""#));
    assert_eq!(regex(&["derive", "--bytes", "\"éa\"", "é"]).ends(0), "'a'\n");
    assert_eq!(
        regex(&["plain", "--bytes", r"b'\xff'+", "--syntax", "regex"]).ends(0),
        "(?-u)\\xFF+\n"
    );
}

#[test]
fn the_empty_language_has_every_answer() {
    let empty = "'a'+ & 'b'+";
    let info = "language: empty\nmatches the empty text: no\nminimal states: 0\n";
    assert_eq!(regex(&["info", empty]).ends(0), info);
    assert_eq!(regex(&["derive", "'a'* 'b' & 'a'* 'c'", "a"]).ends(0), "!any*\n");
    assert_eq!(regex(&["plain", empty, "--syntax", "regex"]).ends(0), "[^\\s\\S]\n");
    let table = regex(&["graph", empty, "--steps", "complete", "--format", "table"]).ends(0);
    assert_eq!(table, "start: 0\nstate  on   to\n0      any  0\n");
}

#[test]
fn a_finite_language_lists_its_words() {
    let info = regex(&["info", "[ab] 'c'?"]).ends(0);
    assert!(
        info.starts_with("language: finite") && info.ends_with("\"a\", \"b\", \"ac\", \"bc\"\n"),
        "{info}"
    );
}

#[test]
fn mistakes_are_named_with_their_place() {
    regex(&["equal", "'a'", "'a' |"]).refuses("<second>:1:5");
    regex(&["info", ""]).refuses("expected a pattern");
    regex(&["info", "'a'; B = 'b'"]).refuses("the end of the pattern");
    regex(&["info", "'a' / 'b'"]).refuses("context");
    regex(&["graph", "!'a'", "--construction", "glushkov"]).refuses("only Brzozowski's");
    for (grammar, cause) in [
        ("S = S 'a' | 'b';", "may only end an alternative"),
        ("S = 'a' T;", "`T` has no production"),
        ("skip 'a';", "not a production"),
        ("", "no productions"),
    ] {
        run(&[grammar], &["regex", "grammar", "--from", "0.lex"]).refuses(cause);
    }
}

#[test]
fn what_grows_too_large_refuses() {
    regex(&["plain", "[ab]* 'a' [ab]{6}"]).refuses("limit");
    regex(&["plain", "'a'{3000}"]).refuses("limit of 2000");
    regex(&["graph", "('a'{1000}){100}", "--construction", "thompson"]).refuses("limit of 50000");
    regex(&["info", &format!("{}'a'{}", "(".repeat(500), ")".repeat(500))]).refuses("limit");
}
