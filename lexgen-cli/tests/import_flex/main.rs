//! Compares imported rules with what flex makes of the same scanner.
//!
//! These tests need `flex` and `cc`, and so run only on request:
//!
//! ```text
//! cargo test -p lexgen-cli --test import_flex -- --ignored random
//! LEXGEN_FLEX_LIST=list.txt cargo test -p lexgen-cli --test import_flex -- --ignored --nocapture listed
//! ```
//!
//! `LEXGEN_FLEX_SEEDS=N` sets the number of random scanners. Each line of the list holds the path of
//! a scanner and the paths of its inputs, separated by tabs.

mod compiled;
mod flex;
mod imported;
mod random;
mod random_actions;

use std::collections::HashSet;
use std::ops::Range;
use std::process::Command;
use std::{env, fs};

use flex::FlexScanner;
use imported::{Imported, Numbered};
use random::{Actions, Random};

/// The name of a rule or token, and what it matched.
type Match = (String, Range<usize>);

#[test]
#[ignore = "needs flex and cc"]
fn random_patterns_match_as_in_flex() {
    for seed in seeds() {
        let mut random = Random::new(seed);
        let scanner = random.scanner(Actions::Any);
        let inputs = |bytes| vec![random.input(bytes)];
        compare_rules(scanner.as_bytes(), inputs, &format!("seed {seed}:\n{scanner}"));
    }
}

#[test]
#[ignore = "needs flex and cc"]
fn random_actions_run_as_in_flex() {
    for seed in seeds() {
        let mut random = Random::new(!seed);
        let scanner = random.scanner(Actions::Simple);
        let (flex, imported) = (FlexScanner::whole(&scanner), Imported::new(scanner.as_bytes()));
        assert!(imported.is_finished(), "seed {seed}:\n{scanner}\n{imported}");
        for _ in 0..4 {
            // Short inputs cannot fill the mode stack, which in flex has no limit.
            let input = random.ascii_input(60);
            let mut expected = flex.run("INITIAL", &input, None);
            let (actual, error) = imported.tokens(&input);
            let actual = number_characters(actual, &input);
            // As `import` announces, an end after `more` is an error even with an `eof` rule.
            if error.is_some_and(|error| error.contains("unfinished token")) {
                expected.pop_if(|(name, _)| name == "END1");
            }
            assert_same(
                &expected,
                &actual,
                &input,
                &format!("seed {seed}:\n{scanner}\n{imported}"),
            );
        }
    }
}

#[test]
#[ignore = "needs flex and cc"]
fn unusual_scanners_match_as_in_flex() {
    for scanner in [
        "%option reentrant extra-type=\"struct s *\" noyy_scan_buffer\n%%\na+ f(yyextra);\n",
        "%option c++ yyclass=\"A\" prefix=\"a\" fast\n%%\na+ return 1;\n",
        "%option lex-compat\n%%\na*/b\n^b\nb+\n",
        "%x str STR size a-b\n%%\n<str>a\n<STR>a+\n<size,a-b>b+\n<size><<eof>>\n",
        "%s S\n%%\nab REJECT;\n. return yytext[0];\n<<EOF>> if (YY_START == S) return E;\n",
        "%%\n(?x: [a-z] {-} [aeiou] /* c */ {+} [A] )+\n[X^](?#c){-}[X]\n",
        "%%\n\\X41\n[\\X4b]+\n\\xg\n\\541\n",
        "A ^b\n%%\n(?#c)^a\n(?#c){A}\n<INITIAL>(?#c)^X\n(?#c)\nX[\n",
        "%%\na %{ /* %} */\nb %}\n%{ /* %} */\nX\n%}\nab\n",
    ] {
        let input = b"aab b\nbb ^a\na X41 A Xc ^X\nX\0g abb".to_vec();
        compare_rules(scanner.as_bytes(), |_| vec![input], scanner);
    }
}

#[test]
#[ignore = "needs flex, cc and LEXGEN_FLEX_LIST"]
fn listed_scanners_match_as_in_flex() {
    let list = env::var_os("LEXGEN_FLEX_LIST").expect("LEXGEN_FLEX_LIST names a list of scanners");
    let list = fs::read_to_string(list).unwrap();
    assert!(!list.trim().is_empty(), "the list is empty");
    for line in list.lines() {
        let (path, inputs) = line.split_once('\t').expect("a scanner, a tab and an input");
        let read = |path: &str| fs::read(path).unwrap_or_else(|error| panic!("{path}: {error}"));
        let inputs = |_| inputs.split('\t').map(read).collect();
        println!("{path}: {}", compare_rules(&read(path), inputs, path));
    }
}

fn seeds() -> Range<u64> {
    0..env::var("LEXGEN_FLEX_SEEDS").map_or(40, |count| count.parse().expect("a number"))
}

/// Runs both sides from every start condition, with each action replaced by printing the rule and
/// the length. `inputs` is told whether the rules take bytes. Returns what was covered.
fn compare_rules(scanner: &[u8], inputs: impl FnOnce(bool) -> Vec<Vec<u8>>, name: &str) -> String {
    let (flex, numbered) = (FlexScanner::without_actions(scanner), Numbered::new(scanner));
    let imported = &numbered.imported;
    let mut seen = HashSet::new();
    let mut count = 0;
    for input in inputs(imported.takes_bytes()) {
        for condition in flex.conditions() {
            let mut actual = numbered.matches(condition, &input);
            let mut expected = flex.run(condition, &input, Some(&actual));
            if !imported.takes_bytes() {
                expected = join_characters(expected, &input);
            }
            // As `import` announces, flex can match the empty text before a trailing context.
            let empty: HashSet<_> = expected
                .extract_if(.., |(name, _)| name == "EMPTY")
                .map(|(_, span)| span)
                .collect();
            actual.retain(|(_, span)| !empty.contains(span));
            assert_same(&expected, &actual, &input, &format!("{name}\n{imported}\nin {condition}"));
            count += actual.len();
            seen.extend(actual.into_iter().map(|(rule, _)| rule));
        }
    }
    let (conditions, rules) = (flex.conditions().len(), seen.len());
    format!("{conditions} start conditions, {count} matches of {rules} rules agree")
}

/// Reads `NAME START END`.
fn parse_match(line: &str) -> Match {
    match line.split(' ').collect::<Vec<_>>()[..] {
        [name, start, end] => {
            (name.to_owned(), start.parse().expect(line)..end.parse().expect(line))
        }
        _ => panic!("unexpected output: {line}"),
    }
}

/// The first section of a scanner, and the rest.
fn sections(scanner: &[u8]) -> (&[u8], &[u8]) {
    let lines = scanner.split_inclusive(|&byte| byte == b'\n');
    scanner.split_at(lines.take_while(|line| !line.starts_with(b"%%")).map(<[u8]>::len).sum())
}

/// Names the tokens of `return yytext[0];` as the driver does, by their numbers.
fn number_characters(mut tokens: Vec<Match>, input: &[u8]) -> Vec<Match> {
    for (name, span) in &mut tokens {
        if !matches!(name.as_bytes(), b"END1" | [b'T', b'0'..=b'9']) {
            *name = format!("T{}", input[span.start]);
        }
    }
    tokens
}

/// The one difference that `import` announces: a rule that takes any single byte in flex takes the
/// whole character.
fn join_characters(matches: Vec<Match>, input: &[u8]) -> Vec<Match> {
    let mut joined: Vec<Match> = Vec::new();
    for (rule, span) in matches {
        let continues = matches!(input[span.clone()], [0x80..=0xbf]);
        match joined.last_mut() {
            Some((last_rule, last))
                if continues && *last_rule == rule && input[last.start] >= 0xc0 =>
            {
                last.end = span.end;
            }
            _ => joined.push((rule, span)),
        }
    }
    joined
}

fn assert_same(flex: &[Match], imported: &[Match], input: &[u8], context: &str) {
    let length = flex.len().max(imported.len());
    let Some(i) = (0..length).find(|&i| flex.get(i) != imported.get(i)) else { return };
    let (flex, imported) = (flex.get(i), imported.get(i));
    let start = flex.or(imported).map_or(0, |(_, span)| span.start);
    let text = input[start..input.len().min(start + 60)].escape_ascii();
    panic!("{context}\nat \"{text}\": flex has {flex:?}, the imported rules have {imported:?}");
}

/// Standard output, provided that the exit status is among `statuses`.
fn output(command: &mut Command, statuses: &[i32]) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let is_fine = output.status.code().is_some_and(|code| statuses.contains(&code));
    assert!(is_fine, "{command:?}: {}\n{}", output.status, String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
