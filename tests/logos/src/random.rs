//! Seeded enums and inputs, over so few characters that the patterns overlap and often match.

use fastrand::Rng;

/// `é` and `è` share their first byte, and so do `→` and the spaces of `\s`.
const CHARACTERS: &str = "aaabbbcA00  \n\r_éèÉ→😀";
const CLASSES: &[&str] = &[
    "[a-c]",
    "[ab]",
    "[^a]",
    "[^ \\n]",
    ".",
    "(?s:.)",
    "[0-9]",
    "[a-cé]",
    "[ \\n]",
    "[à-ü]",
    "\\s",
    "\\d",
    "(?i:a)",
    "(?&part)",
    "[a-c_0]",
    "(?-u:\\w)",
];
const COUNTS: &[&str] = &["*", "+", "+", "?", "{2}", "{1,3}", "{2,}", "*?", "+?"];
const ENDINGS: &[&str] =
    &["$", "(?m:$)", "(\\n|$)", "[ab](?-u:\\b)", "(?-u:\\b{end})", " (?-u:\\B)", "a(?mR:$)"];
const CALLBACKS: &[&str] = &[
    "logos::skip",
    "|_| Skip",
    "|lex| lex.span().len() % 2 == 0",
    "|lex| lex.extras += 1",
    "|lex| if lex.span().start % 3 == 0 { Filter::Skip } else { Filter::Emit(()) }",
    "|lex| if lex.span().end % 3 == 0 { Err(7_usize) } else { Ok(()) }",
    "|lex| { let end = lex.span().end + 2; if logos::Source::is_boundary(lex.source(), end) { lex.bump(2) } }",
];

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn chance(rng: &mut Rng, one_in: u8) -> bool {
    rng.u8(..one_in) == 0
}

fn word(rng: &mut Rng, longest: usize) -> String {
    let characters: Vec<_> = CHARACTERS.chars().collect();
    (0..rng.usize(1..=longest)).map(|_| characters[rng.usize(..characters.len())]).collect()
}

fn regex(rng: &mut Rng, depth: u8) -> String {
    match rng.u8(..if depth == 0 { 2 } else { 7 }) {
        0 => word(rng, 2),
        1 => pick(rng, CLASSES).into(),
        2 => format!("({}|{})", regex(rng, depth - 1), regex(rng, depth - 1)),
        3 | 4 => format!("({}){}", regex(rng, depth - 1), pick(rng, COUNTS)),
        _ => regex(rng, depth - 1) + &regex(rng, depth - 1),
    }
}

fn literal(rng: &mut Rng, text: &str, is_for_bytes: bool) -> String {
    if is_for_bytes && chance(rng, 2) {
        format!("b\"{}\"", text.as_bytes().escape_ascii())
    } else {
        format!("{text:?}")
    }
}

fn attribute(rng: &mut Rng, is_for_bytes: bool, priorities: Priorities) -> String {
    let (name, pattern) = match rng.u8(..9) {
        0..3 => ("token", word(rng, 4)),
        3 => ("regex", regex(rng, 1) + pick(rng, ENDINGS)),
        4 => ("regex", format!("{0}[^{0}]*{0}", pick(rng, &["a", "_", "é"]))),
        _ => ("regex", regex(rng, 3)),
    };
    let mut arguments = vec![literal(rng, &pattern, is_for_bytes)];
    arguments.extend(chance(rng, 4).then(|| pick(rng, CALLBACKS).into()));
    let has_priority = priorities == Priorities::All || chance(rng, 3);
    arguments.extend(has_priority.then(|| format!("priority = {}", rng.u8(..12))));
    arguments.extend((name == "regex").then(|| "allow_greedy = true".into()));
    arguments.extend(chance(rng, 6).then(|| "ignore(case)".into()));
    format!("#[{name}({})]", arguments.join(", "))
}

/// Which patterns have their priority written out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Priorities {
    Some,
    All,
}

/// An enum named `Token`, without its `derive`. logos refuses some.
pub fn token_enum(seed: u64, priorities: Priorities) -> String {
    let rng = &mut Rng::with_seed(seed);
    let is_for_bytes = chance(rng, 4);
    let part = regex(rng, 1).replace("(?&part)", "c");
    let error = pick(rng, &["error = usize", "error(usize, |lex| lex.span().len())"]);
    let mut text = format!(
        "#[logos(utf8 = {}, extras = usize, subpattern part = {part:?}, {error})]\n",
        !is_for_bytes
    );
    let has_skips = priorities == Priorities::Some;
    if has_skips {
        text += pick(rng, &["", "#[logos(skip \" +\")]", "#[logos(skip \"[ \\n]\")]"]);
    }
    if has_skips && chance(rng, 4) {
        let callback = pick(rng, &["", "|lex| lex.extras += 100,"]);
        text += &format!("#[logos(skip({:?}, {callback} allow_greedy = true))]", regex(rng, 2));
    }
    text += "\npub enum Token {\n";
    for variant in 0..rng.u8(1..7) {
        for _ in 0..rng.u8(1..3) {
            text += &attribute(rng, is_for_bytes, priorities);
        }
        text += &format!(" V{variant},\n");
    }
    // Names make the words above keywords, which the scanner finds by other means.
    text += pick(rng, &["}", "#[regex(\"[a-cA_é][a-cA0_é]*\", priority = 1)] Name }"]);
    text
}

/// A text; or with `is_for_bytes`, one that may be cut and damaged anywhere.
pub fn input(rng: &mut Rng, is_for_bytes: bool) -> Vec<u8> {
    let mut text = String::new();
    for _ in 0..rng.u8(..8) {
        let repeats = if chance(rng, 6) { rng.usize(..40) } else { 1 };
        text += &word(rng, 3).repeat(repeats);
    }
    let mut bytes = text.into_bytes();
    if is_for_bytes {
        bytes.retain(|_| !chance(rng, 16));
    }
    bytes
}
