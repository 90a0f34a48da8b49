//! Random patterns and rule sets for the tests.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// Seeded. `LEXGEN_TOOLS_SEED` and `LEXGEN_TOOLS_FACTOR` give other and more cases.
pub fn config(cases: u32) -> ProptestConfig {
    let setting = |name| std::env::var(name).ok().and_then(|text| text.parse().ok()).unwrap_or(1);
    ProptestConfig {
        cases: cases * setting("LEXGEN_TOOLS_FACTOR"),
        rng_seed: RngSeed::Fixed(setting("LEXGEN_TOOLS_SEED").into()),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A pattern over `atoms`; with `is_extended`, also with `!`, `&`, `-` and `until`.
pub fn pattern(
    atoms: &'static [&'static str],
    depth: u32,
    is_extended: bool,
) -> BoxedStrategy<String> {
    let forms = [
        "A B", "A B", "A B", "A | B", "A | B", "A*", "A+", "A?", "A{2}", "A{1,3}", "A{2,}", "!A",
        "A & B", "A - B", "until(A)",
    ];
    let forms = forms[..forms.len() - if is_extended { 0 } else { 4 }].to_vec();
    let compound = move |inner: BoxedStrategy<String>| {
        (select(forms.clone()), inner.clone(), inner).prop_map(|(form, a, b)| {
            let fill = |c| match c {
                'A' => a.clone(),
                'B' => b.clone(),
                _ => c.into(),
            };
            format!("({})", form.chars().map(fill).collect::<String>())
        })
    };
    select(atoms).prop_map(String::from).prop_recursive(depth, 4 << depth, 2, compound).boxed()
}

/// A rule in parts: its modes, start, context before, pattern, context after and commands.
pub type Rule = [String; 6];

pub fn rule() -> impl Strategy<Value = Rule> {
    let one_of = |choices: &'static [&'static str]| select(choices).prop_map(String::from).boxed();
    let atoms = &["'a'", "'a'", "'b'", "'b'", "[ab]", r"'\n'", r"'\r'", "any"];
    let after = prop_oneof![
        8 => one_of(&[""]),
        2 => one_of(&["$", "word_end", "/! 'a'", r"/! ['\r' b]"]),
        3 => (pattern(atoms, 1, false), one_of(&["", "", "$", "/! 'b'"])).prop_map(|(tail, guard)| format!("/ {tail} {guard}")),
    ];
    [
        one_of(&["INITIAL", "INITIAL", "INITIAL, M, N", "INITIAL, M", "M", "N"]),
        one_of(&["X =", "X =", "Y =", "skip", "skip", "more"]),
        one_of(&["", "", "", "", "", "", "^", "word_start"]),
        prop_oneof![12 => pattern(atoms, 2, true), 2 => one_of(&["eof", "unmatched"])].boxed(),
        after.boxed(),
        one_of(&[
            "",
            "",
            "",
            "",
            "-> push(M)",
            "-> push(N)",
            "-> push(INITIAL)",
            "-> pop",
            "-> pop",
            "-> begin(M)",
            "-> pop, pop",
            "-> push(M), push(N)",
            "-> pop, push(N)",
        ]),
    ]
}

pub fn options() -> impl Strategy<Value = &'static str> {
    select(&["", "", "#![error_span(attempt)]", "#![bom(skip)]", "#![bom(keep)]"][..])
}

pub fn rule_file(rules: &[Rule], max_depth: usize) -> String {
    let line = |[modes, start, before, pattern, after, commands]: &Rule| match pattern.as_str() {
        "eof" => format!("mode {modes} {{ {} eof {commands}; }}\n", start.replace("more", "Z =")),
        "unmatched" => format!("mode {modes} {{ {start} unmatched {commands}; }}\n"),
        _ => format!("mode {modes} {{ {start} {before} {pattern} {after} {commands}; }}\n"),
    };
    format!(
        "#![max_depth({max_depth})]\nmode M, N {{}}\n{}",
        rules.iter().map(line).collect::<String>()
    )
}

/// Every text of up to `length` of `letters`, shortest first.
pub fn texts(letters: &str, length: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut done = 0;
    while let Some(text) = texts.get(done).filter(|text| text.chars().count() < length).cloned() {
        texts.extend(letters.chars().map(|letter| format!("{text}{letter}")));
        done += 1;
    }
    texts
}
