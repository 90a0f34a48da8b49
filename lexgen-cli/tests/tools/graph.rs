use std::path::Path;

use crate::{Run, run, run_with};

const AWKWARD: &str = r#"Q = '"' | '\\' 'N' | '\n' '&' | "<b>";"#;

fn graph(rules: &str, options: &[&str]) -> Run {
    run(&[rules], &[&["graph", "0.lex"], options].concat())
}

/// The lines of text in a picture that Graphviz drew, sorted.
fn texts_of(svg: &str) -> Vec<String> {
    let entities = [
        ("&#39;", "'"),
        ("&#45;", "-"),
        ("&quot;", "\""),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&amp;", "&"),
    ];
    let text = |element: &str| {
        let text = element.split_once('>').unwrap().1.split_once("</text>").unwrap().0;
        entities.iter().fold(text.to_string(), |text, (entity, c)| text.replace(entity, c))
    };
    let mut texts: Vec<_> = svg.split("<text ").skip(1).map(text).collect();
    texts.retain(|text| text != " ");
    texts.sort();
    texts
}

#[test]
fn the_picture_in_the_docs_is_fresh() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let read = |path| std::fs::read_to_string(root.join(path)).unwrap().replace("\r\n", "\n");
    let lexer = read("examples/arithmetic/lexer.rs");
    let rules = lexer.split_once("lexer! {").unwrap().1.rsplit_once('}').unwrap().0;
    let dot = graph(rules, &[]).ends(0);
    assert!(
        dot == read("docs/images/arithmetic.dot"),
        "docs/images/arithmetic.dot should be:\n{dot}"
    );

    let labels = dot.split("label=\"").skip(1).map(|rest| {
        let rest = rest.replace(r"\\", "\u{1}").replace("\\\"", "\u{2}").replace(r"\n", "\n");
        rest.split_once('"').unwrap().0.replace('\u{1}', "\\").replace('\u{2}', "\"")
    });
    let mut lines: Vec<_> =
        labels.flat_map(|label| Vec::from_iter(label.lines().map(String::from))).collect();
    lines.retain(|line| line != " " && !line.is_empty());
    lines.sort();
    let remedy = "in docs/images, run `dot -Tsvg arithmetic.dot -o arithmetic.svg`";
    assert_eq!(texts_of(&read("docs/images/arithmetic.svg")), lines, "{remedy}");
}

#[test]
fn labels_stay_text() {
    let dot = graph(AWKWARD, &[]).ends(0);
    for label in [r#"'\"'"#, r"'\\\\'", r"'\\n'", "'&amp;'"] {
        assert!(dot.contains(label), "{label} in {dot}");
    }
    let mermaid = graph(AWKWARD, &["--format", "mermaid", "--stage", "derivatives"]).ends(0);
    for line in mermaid.replace("<br>", "").lines().skip(1) {
        let parts: Vec<_> = line.split('"').collect();
        assert!(parts.len() == 3 && !parts[1].contains(['<', '\\', '&', '|']), "{line}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_labels_as_text() {
    let texts = texts_of(&graph(AWKWARD, &["--format", "svg", "--stage", "derivatives"]).ends(0));
    for label in ["'\"'", r"'\\'", r"'\n'", "'&'", "\"b>\""] {
        assert!(texts.iter().any(|text| text == label), "{label} in {texts:?}");
    }
}

#[test]
fn svg_without_graphviz_says_so() {
    let arguments = ["graph", "0.lex", "--format", "svg"];
    run_with(&[AWKWARD], &arguments, |command| _ = command.env("PATH", ""))
        .refuses("needs Graphviz");
}

#[test]
fn edges_name_unicode_properties_and_bytes() {
    let table =
        graph("ID = unicode(XID_Start) unicode(XID_Continue)*;", &["--format", "table"]).ends(0);
    assert!(table.ends_with("1      ID       XID_Continue  1\n"), "{table}");
    let table = graph(r"#![bytes] A = [b'\x80'-b'\xbf'];", &["--format", "table"]).ends(0);
    assert!(table.contains(r"[b'\x80'-b'\xbf']"), "{table}");
}

#[test]
fn a_rule_or_a_mode_narrows_every_stage() {
    let rules = "ONE = 'a' -> begin(M); skip 'b'; END = eof; mode M { TWO = 'c'; skip 'd'; }";
    for stage in ["derivatives", "union", "subsets", "minimal"] {
        let letters = |filter: &[&str]| {
            let dot = graph(rules, &[&["--stage", stage], filter].concat()).ends(0);
            String::from_iter(('a'..='d').filter(|c| dot.contains(&format!("'{c}'"))))
        };
        assert_eq!(letters(&[]), "abcd");
        assert_eq!(letters(&["--mode", "M"]), "cd");
        assert_eq!(letters(&["--rule", "skip"]), "bd");
        assert_eq!(letters(&["--rule", "skip#2"]), "d");
    }
    graph(rules, &["--rule", "one"]).refuses("did you mean `ONE`?");
    graph(rules, &["--rule", "ONE", "--mode", "M"]).refuses("not in the mode");
    graph(rules, &["--rule", "END"]).refuses("`eof` rule");
    graph(rules, &["--mode", "N"]).refuses("unknown mode");
}

#[test]
fn a_large_picture_refuses() {
    graph("A = 'a'{1500};", &["--format", "svg"]).refuses("limit of 2000");
    graph("A = 'a'{10000};", &[]).refuses("limit of 10000 states");
}
