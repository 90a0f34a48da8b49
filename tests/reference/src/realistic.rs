//! Rule sets like those of real languages, which get the fast paths, and near misses of them.

use crate::alphabet::{ALPHABETIC, Alphabet};
use crate::arbitrary::{Palette, add_eof_rules, commands};
use crate::choices::Choices;
use crate::pattern::{Class, Pattern, literal, none_of, one_of};
use crate::rules::{Command, Effect, Rule, RuleSet};

impl RuleSet {
    /// Keywords, identifiers, white space, comments, strings, numbers and operators.
    pub fn realistic(choices: &mut Choices<'_>) -> RuleSet {
        let alphabet = if choices.one_in(5) { Alphabet::Bytes } else { Alphabet::Text };
        let mut rules = keywords(choices);
        let place = if choices.one_in(10) { choices.below(rules.len() + 1) } else { rules.len() };
        rules.splice(place..place, identifiers(choices, alphabet));
        let families = [white_space, comments, strings, numbers, operators];
        // A language of words alone gets the simplest form of each fast path.
        for family in &families[..if choices.one_in(5) { 1 } else { families.len() }] {
            if !choices.one_in(6) {
                let place = if choices.one_in(4) { 0 } else { rules.len() };
                rules.splice(place..place, family(choices));
            }
        }
        let mode_count = if choices.one_in(3) { 2 } else { 1 };
        if mode_count == 2 {
            add_second_mode(choices, alphabet, &mut rules);
        }
        let palette = Palette { alphabet, characters: "aeks_0 \n(*/\"é".chars().collect() };
        for _ in 0..choices.pick(&[0, 0, 1, 1, 2, 4]) {
            disturb(choices, &palette, &mut rules, mode_count);
        }
        if choices.one_in(6) {
            rules.push(Rule::token("OTHER", Pattern::One(Class::Any)));
        }
        add_eof_rules(choices, &mut rules, mode_count);
        RuleSet {
            alphabet,
            max_depth: choices.one_in(3).then(|| choices.between(1, 4)),
            options: Default::default(),
            rules,
        }
        .with_options(choices)
    }
}

/// Makes one change of a kind that a fast path must notice.
fn disturb(choices: &mut Choices<'_>, palette: &Palette, rules: &mut Vec<Rule>, mode_count: usize) {
    let index = choices.below(rules.len());
    match choices.below(7) {
        0 | 1 => palette.add_context(choices, &mut rules[index]),
        2 => rules[index].commands = commands(choices, mode_count),
        3 => rules[index].effect = choices.pick(&[Effect::Skip, Effect::More]),
        4 => rules.insert(index, Rule::token("ODD", palette.pattern(choices, 2))),
        _ => {
            let mut longer =
                Rule { effect: Effect::Token("LONGER".into()), ..rules[index].clone() };
            match choices.one_in(2) {
                true => palette.add_context(choices, &mut longer),
                false => {
                    longer.pattern =
                        longer.pattern.map(|head| head.then(palette.pattern(choices, 0)))
                }
            }
            rules.insert(index, longer);
        }
    }
}

fn keywords(choices: &mut Choices<'_>) -> Vec<Rule> {
    let letters = choices.pick(&[
        "aeks",
        "abef",
        "abcdefghijklmnopqrstuvwxyz",
        "aeAEsK_",
        "aks_0é",
        "ab-@`\0",
    ]);
    let letters: Vec<char> = letters.chars().collect();
    let longest = choices.pick(&[4, 8, 8, 9, 16, 16, 17, 40]);
    let nocase_in_four = choices.pick(&[0, 0, 0, 2, 4, 4]);
    let mut words: Vec<Vec<char>> = Vec::new();
    let mut word = |choices: &mut Choices<'_>| {
        // Words that share their start, or differ in case alone, are hard to tell apart.
        let mut word =
            if !words.is_empty() && choices.one_in(3) { choices.pick(&words) } else { Vec::new() };
        if choices.one_in(8) {
            word.iter_mut().for_each(char::make_ascii_uppercase);
        }
        let length = choices.pick(&[1, 2, 2, 3, 3, 4, 5, 7, 8, 15, 16, 32, 33, longest, longest]);
        word.resize_with(length.min(longest), || choices.pick(&letters));
        words.push(word.clone());
        let word = Pattern::Literal(word);
        if choices.below(4) < nocase_in_four { Pattern::NoCase(word.into()) } else { word }
    };
    let count = choices.pick(&[0, 1, 2, 3, 4, 6, 6, 9, 12, 40]);
    let rule = |number| {
        let pattern = match choices.below(16) {
            0 => word(choices).or(word(choices)),
            1 => word(choices).then(one_of("s0-2").optional()),
            2 => one_of("aA").then(word(choices)),
            _ => word(choices),
        };
        Rule::token(&format!("KEY{number}"), pattern)
    };
    (0..count).map(rule).collect()
}

fn identifiers(choices: &mut Choices<'_>, alphabet: Alphabet) -> Vec<Rule> {
    let word = |first, rest| one_of(first).then(one_of(rest).star());
    let pattern = match choices.below(12) {
        0 => one_of("a-z").plus(),
        1 => word("a-zA-Z", "a-zA-Z0-9_-"),
        2 => none_of(" \t\r\n()\",;").plus(),
        3 => word("a-zA-Z_\u{80}-\u{ff}", "a-zA-Z0-9_\u{80}-\u{ff}"),
        4 if alphabet == Alphabet::Text => {
            let letter = Pattern::One(Class::Unicode(ALPHABETIC)).or(literal("_"));
            letter.clone().then(letter.or(one_of("0-9")).star())
        }
        5 => Pattern::NoCase(word("a-z_", "a-z0-9_").into()),
        6 => word("a-zA-Z_", "a-zA-Z0-9_").then(one_of("?!'").optional()),
        7 => {
            let rule = |name, first| Rule::token(name, word(first, "a-zA-Z0-9_"));
            return vec![rule("ID", "a-z_"), rule("TYPE", "A-Z")];
        }
        // More ranges than a vector test has.
        8 => one_of("a-zA-Z0-9_!#%')+/<>@`|~\0\x02\x04\x06").plus(),
        _ => word("a-zA-Z_", "a-zA-Z0-9_"),
    };
    vec![Rule::token("ID", pattern)]
}

fn white_space(choices: &mut Choices<'_>) -> Vec<Rule> {
    let members = choices.pick(&[" \t\r\n", " \t\r\n", " \n", " ", " \t", "\0- ", " \n\u{a0}"]);
    let pattern = match choices.below(8) {
        0 => one_of(members),
        1 => one_of(members).star(),
        2 => one_of(members).or(literal("\\\n")).plus(),
        _ => one_of(members).plus(),
    };
    let mut rules = vec![Rule::new(skip_or(choices, "SPACE"), pattern)];
    if choices.one_in(4) {
        let newline = literal("\r").optional().then(literal("\n"));
        rules.push(Rule::token(
            "NEWLINE",
            choices.pick(&[newline, literal("\n").then(literal(" ").star())]),
        ));
    }
    rules
}

fn skip_or(choices: &mut Choices<'_>, name: &str) -> Effect {
    if choices.one_in(3) { Effect::Token(name.into()) } else { Effect::Skip }
}

fn comments(choices: &mut Choices<'_>) -> Vec<Rule> {
    let brackets = [
        ("/*", "*/"),
        ("/*", "*/"),
        ("(*", "*)"),
        ("<!--", "-->"),
        ("{", "}"),
        ("%%", "%%"),
        ("<", "é>"),
        ("#|", "|\0"),
    ];
    let (open, close) = choices.pick(&brackets);
    let close = match choices.below(8) {
        0 => literal(close).or(literal("*\n")),
        1 => Pattern::NoCase(literal("</s").into()),
        _ => literal(close),
    };
    let block = literal(open).then(Pattern::Until(close.into()));
    let line =
        literal(choices.pick(&["//", "#", "--", "as "])).then(Pattern::One(Class::Dot).star());
    vec![Rule::new(skip_or(choices, "BLOCK"), block), Rule::new(skip_or(choices, "LINE"), line)]
}

fn strings(choices: &mut Choices<'_>) -> Vec<Rule> {
    choices.several(1, 2, |choices| {
        let quote = choices.pick(&["\"", "\"", "'"]);
        let escape = literal("\\").then(Pattern::One(Class::Any));
        let inside = match choices.below(5) {
            0 => none_of(quote),
            1 => none_of(quote).or(literal(&quote.repeat(2))),
            2 => none_of(&format!("{quote}\\\0-\x1f")).or(escape),
            _ => none_of(&format!("{quote}\\\n")).or(escape),
        };
        let open = if choices.one_in(4) {
            one_of("abL").optional().then(literal(quote))
        } else {
            literal(quote)
        };
        Rule::token("STRING", open.then(inside.star()).then(literal(quote)))
    })
}

fn numbers(choices: &mut Choices<'_>) -> Vec<Rule> {
    let digits = || one_of("0-9").plus();
    let exponent = one_of("eE").then(one_of("+-").optional()).then(digits());
    let mut rules = vec![
        Rule::token("INTEGER", digits()),
        Rule::token("FLOAT", digits().then(literal(".")).then(digits()).then(exponent.optional())),
        Rule::token("HEX", literal("0x").then(one_of("0-9a-fA-F_").plus())),
        Rule::token(
            "COLOUR",
            literal("#").then(Pattern::Repeat(one_of("0-9a-f").into(), 3, Some(20))),
        ),
    ];
    rules.truncate(choices.between(1, 4));
    rules
}

fn operators(choices: &mut Choices<'_>) -> Vec<Rule> {
    let all = "( ) , ; + - * / < = . : @ \\ \0 é ++ -> == <= << <<= ... :: /= ** <!";
    let chosen = all.split(' ').enumerate().filter(|_| choices.one_in(2));
    chosen.map(|(number, text)| Rule::token(&format!("OP{number}"), literal(text))).collect()
}

fn add_second_mode(choices: &mut Choices<'_>, alphabet: Alphabet, rules: &mut Vec<Rule>) {
    let inner = |effect, pattern, commands: &[Command]| Rule {
        modes: vec![1],
        commands: commands.to_vec(),
        ..Rule::new(effect, pattern)
    };
    let token = |name: &str| Effect::Token(name.into());
    let opening = if choices.one_in(3) {
        // Other words and other white space, so that nothing read ahead holds after a switch.
        let own = [white_space(choices), identifiers(choices, alphabet)].concat();
        rules.extend(own.into_iter().map(|rule| Rule { modes: vec![1], ..rule }));
        rules.push(inner(token("CLOSE"), literal(";"), &[Command::Pop]));
        inner(token("OPEN"), literal(","), &[Command::Push(1)])
    } else if choices.one_in(2) {
        // The same language again, with fewer rules.
        for rule in rules.iter_mut() {
            rule.modes = choices.pick(&[&[0, 1][..], &[0, 1], &[0, 1], &[0], &[1]]).to_vec();
        }
        rules.insert(
            0,
            inner(token("CLOSE"), literal(choices.pick(&["]", "ease"])), &[Command::Pop]),
        );
        inner(token("OPEN"), literal(choices.pick(&["[", "be"])), &[Command::Push(1)])
    } else {
        let body = choices.pick(&[Effect::More, Effect::More, Effect::Skip, token("TEXT")]);
        rules.extend([
            inner(body.clone(), none_of("[]\\").plus(), &[]),
            inner(body.clone(), literal("\\").then(one_of("]n")), &[]),
            inner(token("CLOSE"), literal("]"), &[Command::Pop]),
        ]);
        inner(body, literal("["), &[Command::Push(1)])
    };
    rules.insert(0, Rule { modes: vec![0, 1], ..opening });
}
