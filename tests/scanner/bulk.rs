//! `fill` on inputs that are too long for the brute-force lexer, against `next`, which the other
//! tests compare with it. They also compare `fill` itself, in small windows.

use lexgen_core::__private::{Tuning, has_lanes};
use lexgen_core::Grammar;
use lexgen_reference::{Choices, RuleSet};

use crate::compare::{compile, difference};
use crate::interpreted::for_each_seed;
use crate::scratch::Program;

/// Lexes `input` with windows of a fixed size, if one is given. Also returns the steps taken.
fn lex(grammar: &Grammar, input: &[u8], window: Option<usize>) -> (Vec<String>, usize) {
    let (mut tokenizer, mut items) = (grammar.tokenizer(), Vec::new());
    window.into_iter().for_each(|size| tokenizer.fix_window(size));
    tokenizer.feed(input).and_then(|()| tokenizer.finish()).unwrap();
    while let Some(item) = tokenizer.next_item() {
        items.push(format!("{:?} {:?}", item.kind(), item.span()));
    }
    (items, tokenizer.steps())
}

/// Prints past the test's capture, so that a pass never hides that the lanes did not run.
#[test]
fn says_whether_this_processor_runs_the_lanes() {
    if !has_lanes() {
        let note =
            b"note: this processor lacks AVX-512 VBMI2, so `fill` is tested without its lanes\n";
        return std::io::Write::write_all(&mut std::io::stderr(), note).unwrap();
    }
    // A window counts a step for each byte, and the scanner would count more.
    let (grammar, input) =
        (compile("A = 'a' 'b'?; skip ',';", Tuning::FAST).unwrap(), "ab,a,".repeat(4000));
    let [pulled, walked] = [Some(0), None].map(|window| lex(&grammar, input.as_bytes(), window));
    assert!(pulled.0 == walked.0 && pulled.1 != walked.1, "the lanes were not used");
}

#[test]
fn long_inputs_give_the_items_of_next() {
    for_each_seed(24, |choices| {
        let set = RuleSet::random(choices);
        let Some(grammar) = compile(&set.to_string(), Tuning::FAST).filter(|_| !set.may_reread())
        else {
            return;
        };
        let pieces = choices.several(10, 10, |choices| set.input(choices));
        let input = choices.several(150, 300, |choices| choices.pick(&pieces)).concat();
        let (expected, steps) = lex(&grammar, &input, Some(0));
        for window in [None, Some(choices.between(1000, 20_000))] {
            let (found, more_steps) = lex(&grammar, &input, window);
            assert_eq!(difference(&expected, &found), None, "in windows of {window:?}\n{set}");
            assert!(
                window.is_some() || more_steps <= 2 * steps + 4 * input.len(),
                "{more_steps} steps\n{set}"
            );
        }
    });
}

#[test]
fn the_lanes_end_no_line_inside_a_crlf() {
    let grammar = compile("LINE = '#' .* $; skip any;", Tuning::FAST).unwrap();
    assert_eq!(
        lex(&grammar, b"  #a\r\n#b\n", Some(100)).0,
        [r#"Ok("LINE") 2..4"#, r#"Ok("LINE") 6..8"#]
    );
}

/// With no white space each event is a token, and the copies fill a batch to its last place.
#[test]
fn dense_tokens_fill_a_batch_to_any_length() {
    let grammar = compile("A = 'a'; B = 'b' 'b'?; skip ' ';", Tuning::FAST).unwrap();
    for gaps in 0..8 {
        let input = "a ".repeat(2 + gaps) + &"ab".repeat(2500);
        let [pulled, walked] =
            [0, 20_000].map(|size| lex(&grammar, input.as_bytes(), Some(size)).0);
        assert_eq!(difference(&pulled, &walked), None, "after {gaps} gaps");
    }
}

/// The lanes' number for "ask the scanner" is that of a rule here.
#[test]
#[ignore = "takes seconds"]
fn an_error_is_no_token_among_very_many_rules() {
    let others: String = (0..33_000).map(|rule| format!("X = \"{rule}\";")).collect();
    let rules = format!("A = 'a'; GO = '!' -> begin(M); mode M {{ {others} }}");
    let (grammar, input) = (lexgen_core::compile(&rules).unwrap(), "aa?".repeat(100));
    let [pulled, walked] = [0, 100].map(|size| lex(&grammar, input.as_bytes(), Some(size)).0);
    assert_eq!(difference(&pulled, &walked), None);
}

/// The kinds of the first 255 rules are looked up by vector, in two halves.
const KEYWORDS: usize = 300;

const LANGUAGE: &str = r#"
    IF = nocase("ask"); TRUE: bool = "true"; NOTE = "note" => |lex| lex.extend_while(|c| c != '\n');
    WORD: &str = unicode(XID_Start) unicode(XID_Continue)*;
    BYTE: u8 = [0-9]+; REAL = [0-9]+ '.' [0-9]+; DOT = '.'; SLASH = '/'; STAR = '*';
    STRING = '"' ([^ '"' '\\'] | '\\' any)* '"';
    HASH = ^ '#'; LAST = ';' $;
    skip [" \r\n"]+; skip "/*" until("*/");
    more '<' -> push(RAW);
    mode RAW { more [^ '>']; RAW = '>' -> pop; }
"#;

/// Mostly plain tokens, so that the lanes stay in use, among all that makes the scanner take over.
fn text(choices: &mut Choices<'_>) -> String {
    let rare = [
        "aſK", "true", "note a\n", "300", "1.x", "\n#", " #", ";\r\n", ";\r", "<a \" b>", "?",
        "/*", "\"",
    ];
    let rarity = choices.pick(&[10, 100, 3000]);
    let token = |choices: &mut Choices<'_>| match choices.below(400) {
        _ if choices.one_in(rarity) => choices.pick(&rare).into(),
        0 => format!("/*{}*/", "a \"* 1.".repeat(choices.pick(&[1, 50, 3000]))),
        1 => format!("\"{}\"", "é \\\" /* ".repeat(choices.pick(&[1, 50, 3000]))),
        2..40 => format!("k{} ", choices.below(KEYWORDS + 10)),
        _ => choices
            .pick(&["Ask ", "word ", "é中 ", "12 ", "1.5 ", ".", "* ", "\"a b\"", "\n"])
            .to_string(),
    };
    choices.several(4000, 8000, token).concat().chars().take(40_000).collect()
}

#[test]
fn compiled_lexers_fill_as_they_pull() {
    let mut program = Program::new();
    let keywords: String =
        (0..KEYWORDS).map(|rule| format!("K{} = \"k{rule}\";", rule % 7)).collect();
    let rules = LANGUAGE.replace("WORD:", &(keywords + "WORD:"));
    program.add_lexer(&lexgen_core::compile(&rules).unwrap().generate(), false);
    let mut count = 0;
    for_each_seed(12, |choices| {
        program.add_file(&format!("input_{count}"), text(choices));
        count += 1;
    });
    let (output, status) = program.run(include_str!("programs/bulk.rs"));
    assert_eq!((status, output.lines().count()), (Ok(()), count));
}
