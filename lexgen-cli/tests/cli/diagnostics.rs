//! Every error and warning, as the command line shows it.
//!
//! Each paragraph of a file in `mistakes/` is a rule file. `INSTA_UPDATE=always` accepts new wording.

use std::fmt::Write;
use std::path::Path;

use crate::support::{Folder, lexgen};

fn paragraphs(text: &str) -> Vec<String> {
    text.replace("\r\n", "\n").trim_end().split("\n\n").map(String::from).collect()
}

fn messages(cases: &str, status: i32) -> String {
    let mut shown = String::new();
    for rules in paragraphs(cases) {
        let run = lexgen(&["check", "-", "--deny-warnings"], &rules);
        assert_eq!(run.status, status, "{rules}\n{}", run.stderr);
        write!(shown, "==== {}\n{}", rules.replace('\n', " ⏎ "), run.stderr).unwrap();
    }
    shown
}

#[test]
fn text_that_rust_cannot_split() {
    insta::assert_snapshot!("tokens", messages(include_str!("mistakes/tokens.txt"), 2));
}

#[test]
fn mistakes_in_patterns() {
    insta::assert_snapshot!("patterns", messages(include_str!("mistakes/patterns.txt"), 2));
}

#[test]
fn mistakes_in_items() {
    insta::assert_snapshot!("items", messages(include_str!("mistakes/items.txt"), 2));
}

#[test]
fn warnings() {
    insta::assert_snapshot!("warnings", messages(include_str!("mistakes/warnings.txt"), 1));
}

#[test]
fn each_warning_is_documented_and_can_be_allowed() {
    let manual = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/diagnostics.md");
    let manual = std::fs::read_to_string(manual).unwrap();
    for rules in paragraphs(include_str!("mistakes/warnings.txt")) {
        let grammar = lexgen_core::compile(&rules).unwrap();
        let [warning] = grammar.warnings() else { panic!("{rules}: {:?}", grammar.warnings()) };
        let lint = warning.lint().unwrap();
        assert!(manual.contains(&format!("`{lint}`")), "{lint}");
        let item = rules[..warning.span().start].rfind(';').map_or(0, |end| end + 1);
        let (before, after) = rules.split_at(item);
        for allowed in [
            format!("{before} #[allow(lexgen::{lint})] {after}"),
            format!("#![allow(lexgen::{lint})] {rules}"),
        ] {
            assert_eq!(lexgen_core::compile(&allowed).unwrap().warnings(), [], "{allowed}");
        }
    }
}

#[test]
fn correct_rules_get_no_warning() {
    for rules in paragraphs(include_str!("mistakes/correct.txt")) {
        assert_eq!(lexgen_core::compile(&rules).unwrap().warnings(), [], "{rules}");
    }
}

#[test]
fn the_projects_own_rule_files_get_no_warning() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let (mut pending, mut count) = (vec![root.join("benches"), root.join("examples")], 0);
    while let Some(path) = pending.pop() {
        if path.is_dir() && !path.ends_with("target") {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "lex") {
            let grammar = lexgen_core::compile(&std::fs::read_to_string(&path).unwrap()).unwrap();
            assert_eq!(grammar.warnings(), [], "{}", path.display());
            count += 1;
        }
    }
    assert!(count >= 10);
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let run = lexgen(&["check", "-"], "A = b;\n".repeat(1000));
    let errors: Vec<_> = run.stderr.lines().filter(|line| line.starts_with("error")).collect();
    assert_eq!(errors.len(), 101);
    assert_eq!(errors[100], "error: more than 100 errors; the rest are not shown");
}

#[test]
fn the_rules_cannot_send_commands_to_a_terminal() {
    let folder = Folder::with(&[("r.lex", b"A = unicode(\"\\x1b[2J\"); // \x1b[2J\nB = \x1b;")]);
    let run = folder.run_with(&["check", "r.lex"], "", &[("CLICOLOR_FORCE", "1")]);
    assert!(run.stderr.contains("\x1b[0m") && !run.stderr.contains("\x1b[2J"), "{}", run.stderr);
    assert!(!folder.run(&["check", "r.lex"]).stderr.contains('\x1b'));
}
