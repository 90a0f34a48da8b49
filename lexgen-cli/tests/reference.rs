//! `lexgen tokenize` against the brute-force lexer, on random rules and inputs.

use std::fs;
use std::process::Command;

use lexgen_reference::{Choices, Item, RuleSet, seeds};
use serde_json::Value;

fn item(line: &str, input: &[u8]) -> Item {
    let object: Value = serde_json::from_str(line).unwrap();
    let number = |key: &str| object[key].as_u64().unwrap() as usize;
    let span = number("start")..number("end");
    assert_eq!(object["text"].as_str().unwrap(), String::from_utf8_lossy(&input[span.clone()]));
    let kind = object["kind"]
        .as_str()
        .unwrap_or_else(|| Item::kind_of_error(object["error"].as_str().unwrap()));
    Item { kind: kind.into(), span, line: number("line"), column: number("column") }
}

#[test]
fn tokenize_agrees_with_the_reference() {
    let folder = tempfile::tempdir().unwrap();
    for seed in seeds(40) {
        let choices = &mut Choices::from_seed(seed);
        let set = RuleSet::random(choices);
        let input = set.input(choices);
        fs::write(folder.path().join("rules.lex"), set.to_string()).unwrap();
        fs::write(folder.path().join("input"), &input).unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_lexgen"))
            .args(["tokenize", "rules.lex", "input", "--format", "json"])
            .current_dir(&folder)
            .output()
            .unwrap();

        let (printed, said) =
            (String::from_utf8(output.stdout).unwrap(), String::from_utf8_lossy(&output.stderr));
        let case = format!("seed: {seed}\ninput: b\"{}\"\n{set}{said}", input.escape_ascii());
        let found: Vec<_> = printed.lines().map(|line| item(line, &input)).collect();
        assert_eq!(found, set.lex(&input), "{case}");
        assert_eq!(output.status.code(), Some(printed.contains("\"kind\":null").into()), "{case}");
    }
}
