//! Any bytes as the decisions behind a rule set and its inputs: the scanner agrees with the
//! brute-force lexer, in one pass and in pieces.

#![no_main]

#[path = "../../tests/scanner/compare.rs"]
mod compare;

use lexgen_core::__private::Tuning;
use lexgen_reference::{Choices, RuleSet};

fn check(choices: &mut Choices<'_>) {
    let tuning =
        if choices.one_in(3) { compare::tuning(|| !choices.one_in(3)) } else { Tuning::FAST };
    let set = RuleSet::random(choices);
    let Some(subject) = compare::Subject::new(&set, tuning) else { return };
    for _ in 0..4 {
        subject.check(&set.input(choices), choices);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check(&mut Choices::from_bytes(bytes)));
