use serde_json::{Value, json};

use crate::run;

fn report(old: &str, new: &str, status: i32) -> Value {
    let output = run(&[old, new], &["diff", "0.lex", "1.lex", "--format", "json"]).ends(status);
    serde_json::from_str(&output).unwrap()
}

#[test]
fn equivalence_says_that_actions_are_not_compared() {
    let rules = ["A: u8 = 'a' => |_| 1;", "A: u8 = 'a' => |_| 2;"];
    assert!(
        run(&rules, &["diff", "0.lex", "1.lex"])
            .ends(0)
            .contains("actions and payloads are not compared")
    );
    assert_eq!(
        report(rules[0], rules[1], 0),
        json!({"equivalent": true, "actions_compared": false})
    );
}

#[test]
fn a_difference_comes_with_both_results() {
    let report = report("Q = '\"';", "skip '\"';", 1);
    assert_eq!((&report["equivalent"], &report["witness"]), (&json!(false), &json!("\"")));
    assert_eq!((&report["old"][0]["kind"], &report["new"]), (&json!("Q"), &json!([])));
}

#[test]
fn captures_are_compared_by_their_places() {
    let report = report("A = x @ 'a' 'b';", "A = 'a' x @ 'b';", 1);
    assert_eq!(
        (&report["witness"], &report["new"][0]["captures"]),
        (&json!("ab"), &json!({"x": "b"}))
    );
    let rules = ["A = x @ [ab] [ab];", "A = [ab] x @ [ab];"];
    assert!(run(&rules, &["diff", "0.lex", "1.lex"]).ends(1).contains("from another place"));
}

#[test]
fn a_witness_of_bytes_is_exact() {
    let rules = ["#![bytes] A = any;", r"#![bytes] A = [^ b'\xff']; B = any;"];
    assert_eq!(report(rules[0], rules[1], 1)["witness_bytes"], json!([255]));
    assert!(
        run(&rules, &["diff", "0.lex", "1.lex"]).ends(1).starts_with(r#"different on b"\xff""#)
    );
}

#[test]
fn no_answer_is_status_2() {
    let arguments = ["diff", "0.lex", "1.lex"];
    run(&["A = 'a';", "#![bytes] A = 'a';"], &arguments).refuses("cannot decide");
    run(&["A = 'a';", "A = ;"], &arguments).refuses("1.lex:1:5");
    run(&["A = 'a';"], &arguments).refuses("cannot read 1.lex");
    run(&[], &["diff", "-", "-"]).refuses("standard input");
}
