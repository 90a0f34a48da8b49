//! Random rule sets through the `Tokenizer`.

use std::collections::BTreeMap;

use lexgen_core::__private::Tuning;
use lexgen_reference::{Choices, RuleSet, seeds};

use crate::compare::{Subject, compile, tokenize, tuning};

/// Runs `case` for each seed, and names those for which it panics.
pub fn for_each_seed(cases: u64, mut case: impl FnMut(&mut Choices<'_>)) {
    let fails = |&seed: &u64| {
        let run = std::panic::AssertUnwindSafe(|| case(&mut Choices::from_seed(seed)));
        std::panic::catch_unwind(run).is_err()
    };
    let failed: Vec<_> = seeds(cases).filter(fails).take(3).collect();
    assert!(failed.is_empty(), "failed with each LEXGEN_TEST_SEED of {failed:?}");
}

/// Checks rule sets with all fast paths, with none, and with some.
fn agree(cases: u64, make: fn(&mut Choices<'_>) -> RuleSet) {
    let mut refused = 0;
    for_each_seed(cases, |choices| {
        let set = make(choices);
        let other =
            if choices.one_in(3) { tuning(|| false) } else { tuning(|| !choices.one_in(3)) };
        for (tuning, inputs) in [(Tuning::FAST, 16), (other, 8)] {
            let Some(subject) = Subject::new(&set, tuning) else { return refused += 1 };
            for _ in 0..inputs {
                subject.check(&set.input(choices), choices);
            }
        }
    });
    assert!(refused <= 1 + seeds(cases).count() / 20, "{refused} rule sets were over a limit");
}

#[test]
fn arbitrary_rules_agree_with_the_reference() {
    agree(300, RuleSet::arbitrary);
}

#[test]
fn realistic_rules_agree_with_the_reference() {
    agree(150, RuleSet::realistic);
}

#[test]
fn captures_agree_with_the_reference() {
    agree(150, |choices| RuleSet::arbitrary(choices).with_captures(choices, false));
    agree(30, |choices| RuleSet::realistic(choices).with_captures(choices, false));
}

#[test]
fn far_reaching_rules_agree_with_the_reference() {
    agree(40, RuleSet::far_reaching);
}

/// Commands alone never reach the bound on returns, since such rules are refused.
#[test]
fn rules_that_give_back_agree_with_the_reference_and_never_loop() {
    let mut empty_tokens = 0;
    for_each_seed(300, |choices| {
        let set = RuleSet::arbitrary(choices).with_returns(choices);
        let Some(subject) = Subject::new(&set, Tuning::FAST) else { return };
        for _ in 0..8 {
            let input = set.input(choices);
            subject.check(&input, choices);
            let items = set.lex(&input);
            assert!(items.iter().all(|item| item.kind != "Loop"), "{set}");
            empty_tokens +=
                items.iter().filter(|it| it.span.is_empty() && it.span.end < input.len()).count();
        }
    });
    assert!(empty_tokens > 0 || seeds(300).count() == 1);
}

#[test]
fn actions_on_the_runtime_agree_with_the_reference() {
    for_each_seed(100, |choices| {
        let set = RuleSet::random(choices).with_returns(choices).with_actions(choices);
        let Some(grammar) = compile(&set.to_string(), Tuning::FAST) else { return };
        for _ in 0..4 {
            crate::acting::check(&set, &grammar, &set.input(choices), choices);
        }
    });
}

#[test]
fn a_cut_at_any_byte_changes_nothing() {
    for_each_seed(80, |choices| {
        let set = RuleSet::random(choices);
        let Some(subject) = Subject::new(&set, Tuning::FAST) else { return };
        let input = set.input(choices);
        let ways: Vec<_> = (0..=input.len()).map(|cut| vec![cut]).collect();
        subject.check_cuts(&input, &ways);
    });
}

/// `TRIPLES` fails far from the first `a`, and that is remembered. From the `b`, `WIDE` waits for
/// the second piece, so the front of the buffer is dropped. If the memory does not move with it, it
/// counts the letters wrongly, and stops the attempt from the next `a`, which must succeed.
#[test]
fn a_failed_attempt_keeps_its_place_when_input_is_dropped() {
    let rules = "TRIPLES = ([ab]{3})+ 'c'; WIDE = 'b' [ac]+ '!'; LETTER = [ab]; skip '-';";
    let grammar = compile(rules, Tuning::FAST).unwrap();
    for dropped in 0..6 {
        let input = format!("{}ab{}ca", "-".repeat(dropped), "a".repeat(150));
        let items = tokenize(&grammar, input.as_bytes(), &[input.len()]);
        let lengths: Vec<_> = items.iter().map(|(item, _)| item.span.len()).collect();
        assert_eq!(lengths, [1, 1, 151, 1], "after {dropped} bytes");
    }
}

/// Keeps the other tests honest: a fast path that no case gets is not tested.
#[test]
fn realistic_rules_often_get_each_fast_path() {
    const CASES: u64 = 60;
    let mut uses = BTreeMap::new();
    for seed in 0..CASES {
        let set = RuleSet::realistic(&mut Choices::from_seed(seed));
        let Some(subject) = Subject::new(&set, Tuning::FAST) else { continue };
        let paths = subject.grammar.summary().fast_paths;
        for path in
            paths.iter().filter(|path| path.mode.as_ref().is_none_or(|mode| mode == "INITIAL"))
        {
            *uses.entry(path.name).or_insert(0) += u64::from(path.is_used);
        }
    }
    println!("of {CASES} rule sets: {uses:?}");
    assert!(!uses.is_empty() && uses.values().all(|&count| count >= CASES / 5), "{uses:?}");
}
