//! Neither the length of a token nor the number of skips in a row takes any stack.

use crate::scratch::Program;

/// The skip of `#` has a command, which keeps it from being merged with its neighbours.
const RULES: &str = r#"
    STRING = '"' [^ '"']* '"';
    PAIRS = "ab"+;
    skip '#' -> begin(INITIAL);
    more '+';
"#;

/// A text to start with, one to repeat, how often, one to end with, and the only token.
const INPUTS: [(&str, &str, usize, &str, &str); 4] = [
    ("\"", "0123456789", 10_000_000, "\"", "STRING 0..100000002"),
    ("", "#", 10_000_000, "ab", "PAIRS 10000000..10000002"),
    ("", "ab", 500_000, "", "PAIRS 0..1000000"),
    ("", "+", 500_000, "ab", "PAIRS 0..500002"),
];

const STACK: usize = 64 << 10;

#[test]
fn the_tokenizer_needs_little_stack() {
    let lex = || {
        let grammar = lexgen_core::compile(RULES).unwrap();
        for (start, motif, count, end, expected) in INPUTS {
            let mut tokenizer = grammar.tokenizer();
            for piece in [start, &motif.repeat(count), end] {
                tokenizer.feed(piece.as_bytes()).unwrap();
            }
            tokenizer.finish().unwrap();
            let item = tokenizer.next_item().unwrap();
            assert_eq!(format!("{} {:?}", item.kind().unwrap(), item.span()), expected);
            assert_eq!(tokenizer.next_item(), None);
        }
    };
    // A grammar cannot move between threads, so this stack must have room for the compiler too.
    std::thread::Builder::new().stack_size(4 * STACK).spawn(lex).unwrap().join().unwrap();
}

#[test]
fn generated_code_needs_little_stack() {
    let mut program = Program::new();
    program.add_lexer(&lexgen_core::compile(RULES).unwrap().generate(), false);
    let inputs = INPUTS.map(|(start, motif, count, end, _)| (start, motif, count, end));
    program.add_file("inputs.rs", format!("({STACK}, {inputs:?})"));
    let (output, status) = program.run(include_str!("programs/huge.rs"));
    assert_eq!(status, Ok(()));
    assert_eq!(output.lines().collect::<Vec<_>>(), INPUTS.map(|input| input.4));
}
