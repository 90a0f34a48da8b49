//! Random rule sets as compiled code: in one pass, in pieces, from checkpoints, and with the input
//! next to pages that cannot be read.

use lexgen_core::__private::Tuning;
use lexgen_reference::{Choices, RuleSet, seeds};

use crate::compare::{compile, difference, tuning};
use crate::scratch::Program;

const INPUTS: usize = 40;
const LEXERS_IN_A_PROGRAM: usize = 24;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Plain,
    Safe,
    WithActions,
    WithCaptures,
}

struct Case {
    description: String,
    expected: Vec<String>,
}

fn add_lexer(program: &mut Program, seed: u64, kind: Kind) -> Vec<Case> {
    let choices = &mut Choices::from_seed(seed);
    let set = RuleSet::random(choices);
    let set = match kind {
        Kind::WithActions => set.with_actions(choices),
        Kind::WithCaptures => set.with_captures(choices, true),
        Kind::Plain | Kind::Safe => set,
    };
    let options = if kind == Kind::Safe { "#![safe]\n" } else { "" };
    let tuning = if choices.one_in(4) { tuning(|| !choices.one_in(3)) } else { Tuning::FAST };
    let rules = format!("{options}{set}");
    let Some(grammar) = compile(&rules, tuning) else { return Vec::new() };
    let lexer = program.add_lexer(&grammar.generate(), set.is_for_bytes());
    let case = |number| {
        let input = set.input(choices);
        program.add_file(&format!("input_{lexer}_{number}"), &input);
        Case {
            description: format!(
                "seed: {seed}\ninput: b\"{}\"\n{tuning:?}\n{rules}",
                input.escape_ascii()
            ),
            expected: set.lex(&input).iter().map(ToString::to_string).collect(),
        }
    };
    (0..INPUTS).map(case).collect()
}

fn agree(seeds: impl Iterator<Item = u64>, kind: Kind) {
    for seeds in seeds.collect::<Vec<_>>().chunks(LEXERS_IN_A_PROGRAM) {
        let mut program = Program::new();
        program.has_debug_assertions = matches!(kind, Kind::WithActions | Kind::WithCaptures);
        let cases: Vec<_> =
            seeds.iter().flat_map(|&seed| add_lexer(&mut program, seed, kind)).collect();
        let (output, status) = program.run(include_str!("programs/agree.rs"));
        let mut lines = output.lines();
        for Case { description, expected } in &cases {
            let Some(line) = lines.next() else { panic!("{}\n{description}", status.unwrap_err()) };
            let found: Vec<_> = line.split_terminator(';').map(String::from).collect();
            if let Some(fault) = difference(expected, &found) {
                panic!("{fault}\n{description}");
            }
        }
        assert_eq!((status, lines.next()), (Ok(()), None));
    }
}

#[test]
fn generated_code_agrees_with_the_reference() {
    agree(seeds(20), Kind::Plain);
}

#[test]
fn safe_generated_code_agrees_with_the_reference() {
    agree(seeds(8), Kind::Safe);
}

#[test]
fn actions_agree_with_the_reference() {
    agree(seeds(16).map(|seed| seed + 1000), Kind::WithActions);
}

#[test]
fn generated_captures_agree_with_the_reference() {
    agree(seeds(6).map(|seed| seed + 2000), Kind::WithCaptures);
}
