//! What a rule file may hold, `lexer!` reads too, and with the same meaning.
//!
//! Rule files have a tokenizer of their own. Classes show any difference from rustc's, since they
//! are read from the spelling of their tokens.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::tools::Folder;

/// The pieces that Rust's lexical rules turn on. U+2126 is the ohm sign, which rustc normalises.
const PIECES: [&str; 36] = [
    "0", "1", "9", "a", "b", "c", "e", "E", "f", "o", "r", "x", "_", ".", "-", "+", "#", "^", "$",
    "/", "*", "!", "<", "(", ")", " ", "\t", "'", "\"", "\\", "é", "\u{2126}", "'a'", "\"z\"",
    "0x", "1e",
];

/// Every class of one or two pieces, and a fixed sample of longer ones.
fn classes() -> BTreeSet<String> {
    let mut state = 1_u64;
    let mut piece = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        PIECES[(state >> 33) as usize % PIECES.len()]
    };
    let long: Vec<String> = (0..3000).map(|n| (0..3 + n % 4).map(|_| piece()).collect()).collect();
    let pairs =
        PIECES.iter().flat_map(|a| PIECES.iter().chain(&[""]).map(move |b| format!("{a}{b}")));
    pairs.chain(long).map(|inside| format!("[{inside}]")).collect()
}

const OTHER_PATTERNS: [&str; 6] = [
    "'a' //! inner\n | 'b'",
    "'a' /*! inner */ | /* a /* nested */ comment */ 'b' //// plain\n",
    "\"a\\\n    \" | r#\"\"\"#",
    r#"b'\x61' | br"b" | '\u{e_9}'"#,
    "'a'{0_1} \u{2028} | \u{85} 'b'",
    "regex(r\"[a#]\") - nocase('A')",
];

#[test]
fn the_macro_reads_what_a_file_may_hold() {
    // A rule with a wrong name stops the compilation before the costly stages.
    let is_accepted = |pattern: &String| {
        let refusal = lexgen_core::compile(&format!("B = b; A = {pattern};")).unwrap_err();
        refusal.diagnostics().iter().filter(|found| found.lint().is_none()).count() == 1
    };
    let accepted = classes().into_iter().filter(is_accepted);
    let patterns: Vec<_> = accepted.chain(OTHER_PATTERNS.map(String::from)).collect();
    assert!(patterns.len() > 1000);

    let characters: BTreeSet<char> =
        (' '..='~').chain(['\t', 'é', '\u{2126}', '\u{3a9}']).collect();
    let characters: String = characters.into_iter().collect();
    let mut rules = String::from("#![allow(lexgen::not_a_range, lexgen::empty_rule)]\n");
    for (number, pattern) in patterns.iter().enumerate() {
        writeln!(rules, "MATCH = \"{number}:\" ({pattern});").unwrap();
    }
    let folder = Folder::new();
    folder.write("rules.lex", &rules);
    let main = format!(
        r#"
        mod inline {{ lexgen_macro::lexer! {{ {rules} }} }}
        mod file {{ lexgen_macro::include_lexer!("rules.lex"); }}

        fn main() {{
            let mut matches = 0;
            for (number, pattern) in {patterns:?}.iter().enumerate() {{
                for c in {characters:?}.chars() {{
                    let text = format!("{{number}}:{{c}}");
                    let inline = inline::Lexer::new(&text).next().unwrap().is_ok();
                    assert_eq!(inline, file::Lexer::new(&text).next().unwrap().is_ok(), "{{pattern}} on {{c:?}}");
                    matches += usize::from(inline);
                }}
            }}
            print!("{{matches}}");
        }}"#
    );
    folder.write("main.rs", &main);
    folder.run_with_macros("rustc", "--edition 2024 main.rs");
    let matches: usize = folder.run(folder.path("main"), "").parse().unwrap();
    assert!(matches > patterns.len());
}
