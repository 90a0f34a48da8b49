//! Rules that would blow up are refused by name, and large ordinary ones work.

use std::fmt::Write;

use crate::support::{Folder, lexgen};

const MANY: usize = 100_000;

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn nested(open: &str, inside: &str, close: &str) -> String {
    format!("{}{inside}{}", open.repeat(MANY), close.repeat(MANY))
}

fn doubling(count: usize, operator: &str) -> String {
    let fragments = numbered(count, |n| format!("let f{} = f{n} {operator} f{n};", n + 1));
    format!("let f0 = [ab]; {fragments}")
}

fn character(number: usize) -> char {
    char::from_u32(0x2_0000 + number as u32).unwrap()
}

/// The one error of each case.
fn refusals(cases: &[(&str, String)]) -> String {
    let mut shown = String::new();
    for (name, rules) in cases {
        let run = lexgen(&["check", "-", "--format=json"], rules);
        assert_eq!(run.status, 2, "{name}: {}", run.stderr);
        let report = run.json().remove(0);
        let [error] = &report["diagnostics"].as_array().unwrap()[..] else {
            panic!("{name}: {report}")
        };
        writeln!(shown, "{name}: {}", error["message"].as_str().unwrap()).unwrap();
    }
    shown
}

#[test]
fn deep_nesting_is_refused() {
    let chain = numbered(300, |n| format!("let f{} = f{n};", n + 1));
    let cases = [
        ("parentheses", format!("A = {};", nested("(", "'a'", ")"))),
        ("unclosed", format!("A = {};", nested("(", "", ""))),
        ("in a regex", format!("A = regex(\"{}\");", nested("(", "a", ")"))),
        ("in an action", format!("A = 'a' => |_| {};", nested("(", "", ")"))),
        ("in a type", format!("A: {} = 'a';", nested("Vec<", "u8", ">"))),
        ("in an attribute", format!("#[doc = {}] A = 'a';", nested("-", "1", ""))),
        ("a sum", format!("A = 'a' => |_| {};", nested("1 +", "1", ""))),
        ("calls", format!("A = 'a' => |_| f{};", nested("", "", "()"))),
        ("closures", format!("A = 'a' => {};", nested("|_| ", "1", ""))),
        ("returns", format!("A = 'a' => |_| {};", nested("return ", "1", ""))),
        ("stars", format!("A = {};", nested("", "'a'", "*"))),
        ("complements", format!("A = {};", nested("!", "'a'", ""))),
        ("fragments", format!("let f0 = 'a'; {chain} A = f300;")),
    ];
    insta::assert_snapshot!("nesting", refusals(&cases));
}

#[test]
fn nesting_just_within_the_limit_works() {
    let deep = |open: &str, inside, close: &str, depth| {
        format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
    };
    let rules = format!(
        "A: {} = {} => |_| {};",
        deep("Vec<", "u8", ">", 95),
        deep("('a' ", "'a'", ")?", 95),
        deep("(", "vec![]", ")", 60)
    );
    assert_eq!(lexgen(&["generate", "-"], rules).status, 0);
}

#[test]
fn large_patterns_are_refused() {
    let cases = [
        ("a count", "A = 'a'{10001};".into()),
        ("a count past 64 bits", "A = 'a'{1,99999999999999999999999};".into()),
        ("a count in a regex", "A = regex(\"a{10001}\");".into()),
        ("nested counts", "A = (('a'{1000}){1000}){1000};".into()),
        ("doubling", format!("{} A = f100;", doubling(100, ""))),
        ("a literal", format!("A = \"{}\";", "a".repeat(1_000_001))),
        ("a name", format!("A = {};", "a".repeat(1001))),
        ("Unicode classes", format!("A = regex(r\"{}\");", r"\w".repeat(30_000))),
        ("folded classes", format!("A = regex(r\"(?i){}\");", r"\p{Any}".repeat(1000))),
        ("a doubled guard", format!("{} A = 'a' /! f18; B = 'b' /! f18;", doubling(18, "|"))),
    ];
    insta::assert_snapshot!("patterns_too_large", refusals(&cases));
}

#[test]
fn large_automata_are_refused() {
    let pairs = numbered(12, |n| format!("R{n} = any* '{}' any* '!';", character(n)));
    let cases = [
        ("exponential", "A = [ab]* 'a' [ab]{40};".into()),
        ("only together", format!("#![max_states(1000)] {pairs}")),
        ("few but large states", format!("#![max_states(9000)] A = {};", "'a'? ".repeat(8000))),
    ];
    insta::assert_snapshot!("automata_too_large", refusals(&cases));
}

#[test]
fn large_files_are_refused() {
    let modes = numbered(255, |n| format!(", M{n}"));
    let cases = [
        ("symbols", format!("A = {};", ".".repeat(1_000_000))),
        ("rules", "A = any;".repeat(50_100)),
        ("modes", numbered(300, |n| format!("mode M{n} {{ A = 'a' -> push(M299); }}"))),
        ("rules in modes", format!("mode INITIAL{modes} {{ {} }}", "A = any;".repeat(400))),
        ("classes", format!("A = \"{}\";", String::from_iter((0..30_001).map(character)))),
    ];
    insta::assert_snapshot!("files_too_large", refusals(&cases));
    lexgen(&["check", "-"], " ".repeat((8 << 20) + 1)).assert_fails(2, "limit of 8 MiB");
}

/// Distinct words of `length` letters from `first` on.
fn keywords(first: char, letters: u64, length: u32) -> Vec<String> {
    let word = |number: u64| {
        let scattered = number * 2_654_435_761 % letters.pow(length);
        let digits = (0..length).map(|place| (scattered / letters.pow(place) % letters) as u32);
        digits.map(|digit| char::from_u32(u32::from(first) + digit).unwrap()).collect()
    };
    (0..10_000).map(word).collect()
}

fn assert_kinds(rules: &str, input: &str, expected: &[&str]) {
    let rules = format!("{rules} ID = unicode(XID_Start) unicode(XID_Continue)*; skip ' ';");
    let run =
        Folder::with_rules(&rules).run_with(&["tokenize", "r.lex", "--format=json"], input, &[]);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    assert_eq!(
        Vec::from_iter(run.json().iter().map(|item| item["kind"].as_str().unwrap())),
        expected
    );
}

#[test]
fn ten_thousand_keywords_work_in_any_case() {
    let words = keywords('a', 26, 6);
    let rules = numbered(words.len(), |n| format!("K{n} = nocase(\"{}\");", words[n]));
    let input = format!("{} {} {}é", words[0], words[9999].to_uppercase(), words[1]);
    assert_kinds(&rules, &input, &["K0", "K9999", "ID"]);
}

#[test]
fn ten_thousand_chinese_keywords_work_as_one_rule() {
    let words = keywords('一', 2000, 2);
    let rules = format!("K = \"{}\";", words.join("\" | \""));
    assert_kinds(&rules, &format!("{} {}x", words[9999], words[1]), &["K", "ID"]);
}

#[test]
fn a_scanner_of_a_thousand_rules_in_twenty_modes_works() {
    let words = keywords('a', 26, 8);
    let mode = |mode: usize| {
        let rules = numbered(50, |n| format!("R{n} = \"{}\" ' '* [0-9]+;", words[50 * mode + n]));
        format!(
            "skip \"#{mode}\" -> begin(M{mode}); mode M{mode} {{ {rules} skip ';' -> begin(INITIAL); }}"
        )
    };
    assert_kinds(&numbered(20, mode), &format!("#19{} 1;x", words[999]), &["R49", "ID"]);
}

#[test]
fn a_context_that_would_fill_the_stack_is_refused() {
    let message = "in `A`, the trailing context needs more states than the limit of 2000";
    lexgen(&["check", "-"], "A = 'a'+ / 'b'{1,2000};").assert_fails(2, message);
    assert_eq!(lexgen(&["check", "-"], "A = 'a'+ / 'b'{1,1999}; B = 'b' / 'c'{5000};").status, 0);
}

#[test]
fn keywords_that_differ_by_their_length_and_one_bit_are_hashed() {
    let others = numbered(20, |n| format!("K{n} = \"k{n}\";"));
    let rules = format!(r#"A = "bbcdefgh"; B = "abcdefghi"; {others} ID = [a-z0-9]+;"#);
    assert!(lexgen(&["check", "-"], rules).stdout.contains("22 found by hash"));
}
