//! What matches, in the cases that lexer generators tend to get wrong.
//!
//! A line of `cases.jsonl` has `rules` and `input`, and either every `[kind, text]` as `tokens`, with
//! a null kind for an error and any captures third, or a word of the message as `refused`.

use serde_json::Value;

use crate::support::Folder;

#[test]
fn each_case_gives_its_tokens() {
    for line in include_str!("cases.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let [name, rules, input] =
            ["name", "rules", "input"].map(|key| case[key].as_str().unwrap());
        let run =
            Folder::with_rules(rules).run_with(&["tokenize", "r.lex", "--format=json"], input, &[]);
        if let Some(word) = case["refused"].as_str() {
            run.assert_fails(2, word);
            continue;
        }
        let items = run.json();
        let tokens: Value = items
            .iter()
            .map(|item| {
                Value::from_iter(
                    ["kind", "text", "captures"].iter().filter_map(|key| item.get(key).cloned()),
                )
            })
            .collect();
        assert_eq!(tokens, case["tokens"], "{name}");
        assert_eq!(
            run.status,
            i32::from(items.iter().any(|item| item["kind"].is_null())),
            "{name}"
        );
    }
}
