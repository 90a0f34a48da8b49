//! Counts steps, to show that work is linear where going back to the last match would square it.

use lexgen_core::__private::Tuning;
use lexgen_core::Grammar;
use lexgen_reference::RuleSet;

use crate::compare::{compile, tuning};
use crate::interpreted::for_each_seed;
use crate::scratch::Program;

/// Rules, a text to repeat, and a text to end with.
const TRAPS: &[(&str, &str, &str)] = &[
    (r#"skip "/*" until("*/"); SLASH = '/'; STAR = '*'; skip ' '+;"#, "/* ", ""),
    ("A = 'a'; B = 'a'* 'b';", "a", ""),
    // Every character is an error.
    (r#"STRING = '"' ([^ '"' '\\'] | '\\' any)* '"';"#, "\\\"", ""),
    // The attempts fail before the end, in several states that never meet.
    ("A = 'a'; B = ('a'{7})+ 'b'; C = ('a'{5})+ 'c';", "a", "!a"),
    ("A = 'é'; B = ['é' '中']+ '!'; skip '中';", "é中", ""),
    // A word that is looked up as a keyword starts each attempt.
    (
        r#"IF = nocase("ask"); ID = [a-zA-Z]+; skip ' '+; LABEL = [a-z]+ (' ' [a-z]+)* ':';"#,
        "ask me ",
        "",
    ),
    // The attempts reach a match, but its context fails.
    ("A = 'a'; B = 'a'+ $; C = 'a'+ word_end; D = 'a'+ /! [ab];", "a", "b"),
    ("A = 'a'; B = 'a' / 'a'* 'b';", "a", ""),
    // Each token ends before the match from which the attempt went on.
    ("A = 'a' / 'a'{1,3}; B = 'a'* 'b';", "a", ""),
    // Only the peeks, which begin in `INITIAL`, make the attempts that fail.
    ("A = 'a' -> begin(M); B = ('a'{3})+ 'b'; mode M { A = 'a'; }", "a", ""),
    // Each attempt starts in another mode, or in another context, than the one before.
    (
        "more 'a' -> begin(M); B = 'a'+ 'b'; mode M { A = 'a' -> begin(INITIAL); C = 'a'+ 'c'; }",
        "a",
        "",
    ),
    (r"A = ^ any+ '!'; B = word_start any+ '?'; C = any;", "a b\n", ""),
    (r"#![bytes] A = b'\xff'; skip b'\xff' until(b'\0' b'\0');", "\u{ff}\0\u{ff}", ""),
    // The search for the end of unmatched text makes an attempt at each character.
    (r#"COMMENT = "/*" until("*/"); TEXT = unmatched;"#, "/* ", ""),
    ("A = 'é'+ '!'; B = '.'; skip unmatched;", "é", "."),
    (r#"#![error_span(attempt)] SLASH = '/'; COMMENT = ["/-"] '*' until("*/");"#, "/* ", "-* "),
    // No attempt fails, but a lexer that is given pieces could start the one token again each time.
    (r#"COMMENT = "/*" until("*/");"#, "/***a", "*/"),
    ("more [a-z]; WORD = '.'; LINE = [a-z]+ '\\r' $;", "a", "\r."),
];

/// The input at once, and in pieces of these sizes.
const PIECES: [usize; 3] = [usize::MAX, 1, 37];
const SHORT: usize = 600;
const GROWTH: usize = 4;

/// The short input and the long one.
fn inputs(motif: &[u8], end: &[u8]) -> [Vec<u8>; 2] {
    let count = SHORT / motif.len();
    [count, GROWTH * count].map(|count| [&motif.repeat(count), end].concat())
}

fn trap_inputs(grammar: &Grammar, motif: &str, end: &str) -> [Vec<u8>; 2] {
    let latin_1: Vec<u8> = motif.chars().map(|c| c as u8).collect();
    inputs(if grammar.is_for_bytes() { &latin_1 } else { motif.as_bytes() }, end.as_bytes())
}

/// Quadratic work would grow 16 times.
fn assert_linear([short, long]: [usize; 2], case: &str) {
    assert!(long <= (GROWTH + 1) * short + SHORT, "{short} steps grew to {long}: {case}");
}

fn steps(grammar: &Grammar, input: &[u8], piece: usize) -> usize {
    let mut tokenizer = grammar.tokenizer();
    // Left to themselves, the lanes would walk only the longer input.
    tokenizer.fix_window(100);
    for bytes in input.chunks(piece) {
        tokenizer.feed(bytes).unwrap();
        while piece != usize::MAX && tokenizer.next_item().is_some() {}
    }
    tokenizer.finish().unwrap();
    while tokenizer.next_item().is_some() {}
    tokenizer.steps()
}

#[test]
fn the_tokenizer_is_linear_on_known_traps() {
    for &(rules, motif, end) in TRAPS {
        for tuning in [Tuning::FAST, tuning(|| false)] {
            let grammar = compile(rules, tuning).unwrap();
            for piece in PIECES {
                let counts =
                    trap_inputs(&grammar, motif, end).map(|input| steps(&grammar, &input, piece));
                assert!(counts[1] > SHORT, "steps are not counted: {rules}");
                assert_linear(counts, &format!("{rules} in pieces of {piece}, {tuning:?}"));
            }
        }
    }
}

#[test]
fn the_tokenizer_is_linear_on_random_rules() {
    for_each_seed(120, |choices| {
        let set = if choices.one_in(4) {
            RuleSet::realistic(choices)
        } else {
            RuleSet::arbitrary(choices)
        };
        let rules = set.to_string();
        let Some(grammar) = compile(&rules, Tuning::FAST).filter(|_| !set.may_reread()) else {
            return;
        };
        for _ in 0..4 {
            let (motif, end, piece) =
                (set.motif(choices), set.motif(choices), choices.pick(&PIECES));
            if !motif.is_empty() {
                let counts = inputs(&motif, &end).map(|input| steps(&grammar, &input, piece));
                let (motif, end) = (motif.escape_ascii(), end.escape_ascii());
                assert_linear(
                    counts,
                    &format!("\"{motif}\" repeated, then \"{end}\", in pieces of {piece}\n{rules}"),
                );
            }
        }
    });
}

#[test]
fn remembering_many_failures_costs_little_more_than_going_back() {
    const LENGTH: usize = 1200;
    for period in [10, 150] {
        let rules = format!("A = 'a'; B = ('a'{{{period}}})+ 'b';");
        let steps = steps(&compile(&rules, Tuning::FAST).unwrap(), &[b'a'; LENGTH], usize::MAX);
        let going_back = LENGTH * LENGTH / 2;
        assert!(steps <= 3 * going_back && steps <= 20 * period * LENGTH, "{steps}: {rules}");
    }
}

/// Makes a generated lexer report its steps to the program.
fn with_counter(source: &str) -> String {
    let header = "Scanner for Rules {";
    assert_eq!(source.matches(header).count(), 1);
    source.replace(
        header,
        &format!("{header} fn count_steps(&self, steps: usize) {{ crate::count(steps) }}"),
    )
}

#[test]
#[ignore = "takes ten seconds"]
fn generated_code_is_linear_on_known_traps() {
    let mut program = Program::new();
    for &(rules, motif, end) in TRAPS {
        let grammar = compile(rules, Tuning::FAST).unwrap();
        let lexer = program.add_lexer(&with_counter(&grammar.generate()), grammar.is_for_bytes());
        for (number, input) in trap_inputs(&grammar, motif, end).iter().enumerate() {
            program.add_file(&format!("input_{lexer}_{number}"), input);
        }
    }
    let (output, status) = program.run(include_str!("programs/count.rs"));
    assert_eq!((status, output.lines().count()), (Ok(()), TRAPS.len()));
    for (line, (rules, ..)) in output.lines().zip(TRAPS) {
        let counts: Vec<usize> =
            line.split_whitespace().map(|count| count.parse().unwrap()).collect();
        let ways = [
            "at once",
            "by bytes",
            "in pieces",
            "by `fill`",
            "peeking",
            "peeking",
            "peeking",
            "twice",
        ];
        assert_eq!(counts.len(), 2 * ways.len());
        for (&counts, way) in counts.as_chunks().0.iter().zip(ways) {
            assert_linear(counts, &format!("{rules} {way}"));
            assert!(counts[1] > SHORT, "steps are not counted: {rules}");
        }
    }
}
