//! In the rules of these tests, `§` stands for the cursor.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::syntax::{RESERVED, words};
use crate::tools::Stage;
use crate::tools::samples::{config, options, rule, rule_file};
use crate::{Grammar, compile};

fn at_cursor(rules: &str) -> (Document, usize) {
    (Document::new(rules.replace('§', "")), rules.find('§').unwrap())
}

fn apply(text: &str, edits: &[Edit]) -> String {
    let mut text = text.to_string();
    assert!(edits.is_sorted_by(|first, second| first.span.end <= second.span.start));
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.clone(), &edit.text));
    text
}

fn renamed(rules: &str, name: &str) -> Result<String, String> {
    let (document, offset) = at_cursor(rules);
    Ok(apply(document.outline().text(), &document.outline().rename(offset, name)?))
}

fn hover(rules: &str) -> String {
    let (document, offset) = at_cursor(rules);
    document.hover(offset).map(|(_, text)| text).unwrap_or_default()
}

fn completions(rules: &str) -> Vec<String> {
    let (document, offset) = at_cursor(rules);
    document.outline().completions(offset).words.into_iter().map(|(_, word)| word).collect()
}

#[test]
fn each_piece_has_its_role() {
    let rules = "#![max_depth(3)] let d = [0-9]; // c\n\
        mode M { /// e\n N: u8 = d{2} | unicode(Lu) -> push(M) => |lex| f(LexMode::M, \"x\"); }";
    let outline = Outline::new(rules.into());
    let mark = |mark: &Mark| format!("{:?} {}", mark.role, &rules[mark.span.clone()]);
    assert_eq!(
        outline.marks().iter().map(mark).collect::<Vec<_>>().join(", "),
        "Option max_depth, Number 3, Keyword let, Fragment d, Class [0-9], Comment // c, \
         Keyword mode, Mode M, Comment /// e, Token N, Type u8, Fragment d, Number 2, Operator |, \
         Keyword unicode, Property Lu, Operator ->, Command push, Mode M, Operator =>, \
         ModeVariant M, Text \"x\""
    );
}

#[test]
fn a_new_word_yields_to_a_fragment_and_a_capture_is_none() {
    let role = |rules| {
        let (document, offset) = at_cursor(rules);
        document.outline().mark_at(offset).unwrap().role
    };
    assert_eq!(role("A = §unmatched;"), Role::Keyword);
    assert_eq!(role("let unmatched = 'a'; A = §unmatched;"), Role::Fragment);
    assert_eq!(role("let d = 'a'; A: u8 = 'x' §d @ d;"), Role::Capture);
    assert_eq!(role("A; B = 'b' -> pop, §again;"), Role::Command);
}

#[test]
fn every_reserved_word_is_known() {
    for word in RESERVED {
        assert!(words::ITEM_WORDS.contains(&word) || words::PATTERN_WORDS.contains(&word));
    }
}

#[test]
fn a_rename_finds_names_in_broken_rules_and_leaves_look_alikes() {
    let rules = "let d§ = 'd'; A = d | ) d; d = [d] \"d\" r#d => |d| d; mode d { B = (d } // d";
    let expected = "let e = 'd'; A = e | ) e; d = [d] \"d\" e => |d| d; mode d { B = (e } // d";
    assert_eq!(renamed(rules, "e").unwrap(), expected);
}

#[test]
fn a_mode_is_renamed_in_actions_too() {
    let rules = "mode IN_STR, B {} A = 'a' -> push(IN_STR) => |l| l.begin(LexMode::In§Str);";
    let expected = "mode NEW_ONE, B {} A = 'a' -> push(NEW_ONE) => |l| l.begin(LexMode::NewOne);";
    assert_eq!(renamed(rules, "NEW_ONE").unwrap(), expected);
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let (fragments, modes) = ("let §a = 'a'; let b = 'b';", "mode §A, IN_B {}");
    for (rules, name, reason) in [
        (fragments, "b", "clash with `b`"),
        (fragments, "r#any", "a word of the rule language"),
        (fragments, "x y", "not a name"),
        (fragments, "", "not a name"),
        (modes, "InB", "clash with `IN_B`"),
        (modes, "INITIAL", "clash with `INITIAL`"),
        ("mode §INITIAL {}", "X", "always `INITIAL`"),
        ("§A = 'a';", "X", "only a fragment or a mode"),
    ] {
        assert!(renamed(rules, name).unwrap_err().contains(reason), "{rules} to {name}");
    }
}

#[test]
fn completion_follows_the_place() {
    let patterns = [&["a"][..], &words::PATTERN_WORDS].concat();
    assert_eq!(completions("let a = 'a'; let b = ('b' | x§; let c = 'c';"), patterns);
    assert_eq!(completions("A = 'a'; mode M { § }"), words::ITEM_WORDS);
    assert_eq!(completions("A = 'a' -> pop, p§"), words::COMMANDS);
    assert_eq!(completions("#![§"), words::OPTIONS);
    assert_eq!(completions("A = ('a'; mode M { B = 'b' -> push(§"), ["INITIAL", "M"]);
    assert_eq!(completions("A = 'a' => |l| l.push(LexMode::§); mode M {}"), ["Initial", "M"]);
    assert!(completions("A = unicode(Gr§);").contains(&"Greek".into()));
    assert!(completions("#[allow(§").contains(&"lexgen::hidden_rule".into()));
    assert!(completions("#![allow(lexgen::§)]").contains(&"hidden_rule".into()));
    for rules in ["// §", "/* §", "A = \"§\";", "A = [a§];", "let §", "A = 'a' => |lex| §"] {
        assert_eq!(completions(rules), [""; 0], "{rules}");
    }
}

#[test]
fn the_first_fix_puts_the_rules_right() {
    for (wrong, right) in [
        ("A = 'a'\nB = 'b';", "A = 'a';\nB = 'b';"),
        ("A = 'a', B = 'b';", "A = 'a'; B = 'b';"),
        ("skp ' ';", "skip ' ';"),
        ("let digit = [0-9]; A = digt;", "let digit = [0-9]; A = digit;"),
        ("let d = [0-9]; A = d{d};", "let d = [0-9]; A = d(d);"),
        ("#![byte] A = 'a';", "#![bytes] A = 'a';"),
        ("A = unicode(Greeek);", "A = unicode(Greek);"),
        ("A = [ \\t]+;", "A = [' ' '\\t']+;"),
        ("A = [z-a];", "A = [ 'a'-'z' ];"),
        ("A = 'a'{3,2};", "A = 'a'{2,3};"),
        ("A = +;", "A = '+';"),
        ("A = ['+', '-'];", "A = ['+' '-'];"),
        ("A = \"[0-9]+\";", "A = regex(\"[0-9]+\");"),
        ("A = 'a' -> push(M);", "A = 'a' -> push(M);\nmode M {\n}\n"),
        ("let a = 'a';\r\nA = 'a';\r\n", "A = 'a';\r\n"),
        ("  I = .+;\r\n  /// k\r\n  K = 'k';\r\n", "  /// k\r\n  K = 'k';\r\n  I = .+;\r\n"),
        ("I = .+; let k = 'k'; K = k | 'x'; L = k '\\n';", "I = .+; let k = 'k';  L = k '\\n';"),
    ] {
        let document = Document::new(wrong.into());
        let fixes = document.outline().fixes(&document.diagnostics()[0]);
        assert_eq!(apply(wrong, &fixes[0].edits), right);
        assert_eq!(compile(right).unwrap().warnings(), [], "{right}");
        for fix in fixes.iter().filter(|fix| fix.title.starts_with("Allow")) {
            assert_eq!(compile(&apply(wrong, &fix.edits)).unwrap().warnings(), [], "{wrong}");
        }
    }
}

#[test]
fn hover_tells_of_rules_fragments_and_modes() {
    assert_eq!(
        hover("K = \"ab\"; A = 'a'§ [bc]; X = 'x';"),
        "Shortest matches of A: \"ab\", \"ac\"\nK also matches \"ab\", and K wins"
    );
    assert_eq!(hover("skip ' '; sk§ip eof;"), "skip#2 fires at the end of the input.");
    assert_eq!(hover("let d = 'a'?; A = §d 'b';"), "let d = 'a'?;\nShortest matches: \"\", \"a\"");
    assert_eq!(hover("A = 'a' -> push(§M); mode M { B = 'b'; }"), "The rules of the mode M: B");
    assert_eq!(hover("A = 'a'; §B_C: u8;"), "This declares the variant BC.");
    assert_eq!(hover("§A = unmatched;"), "A takes the text at which no other rule matches.");
    let beside_an_error = "Shortest matches of B: \"b\"\nNo other rule matches the same text.\n\
        What has errors is left out.";
    assert_eq!(hover("A = 'a' x; §B = 'b';"), beside_an_error);
    assert_eq!(hover("§A = 'a' x; B = 'b';"), "");
}

/// Each path leads from a start along edges, and that of a match ends in an accepting state.
fn check_paths(grammar: &Grammar, account: &Account) {
    for stage in [Stage::Derivatives, Stage::Union, Stage::Subsets, Stage::Minimal] {
        let (diagram, paths) = account.paths(grammar, stage, None, None).unwrap();
        let dot = diagram.to_dot();
        for path in &paths {
            assert!(dot.contains(&format!(" -> s{};", path[0].0)), "{stage:?} {path:?}\n{dot}");
            for pair in path.windows(2) {
                assert!(dot.contains(&format!("s{} -> s{} ", pair[0].0, pair[1].0)));
            }
        }
        if let [path] = &paths[..]
            && account.report.contains(" wins as ")
            && !account.report.contains(" error ")
        {
            let last = format!("  s{} [", path[path.len() - 1].0);
            assert!(
                dot.lines().any(|line| line.starts_with(&last) && line.contains("peripheries"))
            );
        }
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn an_account_is_a_part_of_the_whole_explanation(
        options in options(),
        rules in prop::collection::vec(rule(), 1..7),
        text in prop::collection::vec(select(&['a', 'a', 'b', 'b', '\n', '\r', 'é', '\u{feff}']), 0..10),
    ) {
        let grammar = compile(&format!("{options} {}", rule_file(&rules, 2))).unwrap();
        let text = String::from_iter(text);
        let whole = grammar.explain(text.as_bytes(), "INITIAL").unwrap().to_string();
        let mut tokenizer = grammar.tokenizer();
        tokenizer.feed(text.as_bytes()).and_then(|()| tokenizer.finish()).unwrap();
        let spans: Vec<_> = std::iter::from_fn(|| Some(tokenizer.next_item()?.span())).collect();
        let account = |subject| Account::new(&grammar, &text, subject).unwrap();
        for (index, span) in spans.iter().enumerate() {
            let account = account(Subject::Item(index)).unwrap();
            prop_assert_eq!((account.item, &account.span), (Some(index), span));
            prop_assert!(account.report.split("… and ").next().is_some_and(|told| whole.contains(told)));
            // Drawing is slow.
            if index == spans.len() / 2 {
                check_paths(&grammar, &account);
            }
        }
        prop_assert!(account(Subject::Item(spans.len())).is_none());
        for (offset, _) in text.char_indices() {
            let account = account(Subject::Offset(offset)).unwrap();
            prop_assert_eq!(account.item, spans.iter().position(|span| span.contains(&offset)));
            prop_assert!(account.span.contains(&offset) && !account.report.is_empty());
        }
    }

    #[test]
    fn any_text_gets_answers(pieces in prop::collection::vec(select(PIECES), 0..25)) {
        let text = pieces.concat();
        let document = Document::new(text.clone());
        let outline = document.outline();
        prop_assert!(outline.marks().is_sorted_by(|a, b| a.span.end <= b.span.start));
        prop_assert!(outline.marks().iter().all(|mark| !text[mark.span.clone()].is_empty()));
        for fix in document.diagnostics().iter().flat_map(|found| outline.fixes(found)) {
            prop_assert_ne!(&apply(&text, &fix.edits), &text);
        }
        for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
            prop_assert_eq!(outline.completions(offset).span.end, offset);
            prop_assert!(document.hover(offset).is_none_or(|(span, _)| text.get(span).is_some()));
            prop_assert!(outline.rename(offset, "z").ok().is_none_or(|edits| !edits.is_empty()));
        }
    }
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "A = ", "A = 'a';", "B = d+ -> push(M);", "let d = [0-9];", "let ", "mode M {", "mode ", "skip ",
    "d", "M", " ", ";", ";", "\n", "\r\n", "{", "}", "(", ")", "[", "]", "'", "\"", "'😀'", "é", "#", "#![",
    ":", ",", "|", "@", "->", "=>", "/*", "*/", "//", "///", "\\", "unicode(", "eof", "LexMode::", "\u{feff}",
];
