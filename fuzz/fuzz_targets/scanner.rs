//! Any bytes as the decisions behind a rule set and its inputs: the scanner agrees with the
//! brute-force lexer, in one pass and in pieces, with actions and without.

#![no_main]

#[path = "../../tests/scanner/acting.rs"]
mod acting;
#[path = "../../tests/scanner/compare.rs"]
mod compare;

use lexgen_core::__private::Tuning;
use lexgen_reference::{Choices, RuleSet};

fn check(choices: &mut Choices<'_>) {
    let tuning =
        if choices.one_in(3) { compare::tuning(|| !choices.one_in(3)) } else { Tuning::FAST };
    let (has_returns, has_actions) = (choices.one_in(3), choices.one_in(2));
    let set = RuleSet::random(choices);
    let has_captures = !has_returns && !has_actions && choices.one_in(2);
    let set = if has_captures { set.with_captures(choices, false) } else { set };
    let set = if has_returns { set.with_returns(choices) } else { set };
    let set = if has_actions { set.with_actions(choices) } else { set };
    let Some(subject) = compare::Subject::new(&set, tuning) else { return };
    for _ in 0..4 {
        let input = set.input(choices);
        if has_actions {
            acting::check(&set, &subject.grammar, &input, choices);
        } else {
            subject.check(&input, choices);
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check(&mut Choices::from_bytes(bytes)));
