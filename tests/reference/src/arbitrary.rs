//! Rule sets with every operator, over so few characters that the rules overlap.

use crate::alphabet::{Alphabet, PROPERTIES};
use crate::choices::Choices;
use crate::pattern::{Class, Pattern};
use crate::rules::{After, Before, Command, Effect, MODE_NAMES, Rule, RuleSet};

impl RuleSet {
    /// A few rules of any shape.
    pub fn arbitrary(choices: &mut Choices<'_>) -> RuleSet {
        let alphabet = if choices.one_in(4) { Alphabet::Bytes } else { Alphabet::Text };
        let palette = Palette::new(choices, alphabet);
        let mode_count = choices.pick(&[1, 1, 2, MODE_NAMES.len()]);
        let mut rules = Vec::new();
        for number in 0..mode_count + choices.below(5) {
            let effect = match choices.below(8) {
                6 => Effect::Skip,
                7 => Effect::More,
                _ => Effect::Token(format!("T{}", number % 5)),
            };
            let depth = choices.between(0, 3);
            let mut rule = Rule::new(effect, palette.pattern(choices, depth));
            if choices.one_in(3) {
                palette.add_context(choices, &mut rule);
            }
            rule.modes = (0..mode_count)
                .filter(|&mode| mode == number % mode_count || choices.one_in(2))
                .collect();
            if choices.one_in(if mode_count == 1 { 12 } else { 2 }) {
                rule.commands = commands(choices, mode_count);
            }
            rules.push(rule);
        }
        add_eof_rules(choices, &mut rules, mode_count);
        RuleSet {
            alphabet,
            max_depth: choices.one_in(2).then(|| choices.between(1, 3)),
            options: Default::default(),
            rules,
        }
        .with_options(choices)
    }
}

pub fn commands(choices: &mut Choices<'_>, mode_count: usize) -> Vec<Command> {
    let most = choices.pick(&[1, 1, 3]);
    choices.several(1, most, |choices| {
        let mode = choices.below(mode_count);
        choices.pick(&[Command::Push(mode), Command::Pop, Command::Begin(mode)])
    })
}

pub fn add_eof_rules(choices: &mut Choices<'_>, rules: &mut Vec<Rule>, mode_count: usize) {
    for mode in 0..mode_count {
        if choices.one_in(4) {
            let commands =
                if choices.one_in(4) { commands(choices, mode_count) } else { Vec::new() };
            let token = Rule::token(&format!("END{mode}"), Pattern::Literal(Vec::new()));
            rules.push(Rule { pattern: None, modes: vec![mode], commands, ..token });
        }
    }
}

/// The characters that patterns are made of.
pub struct Palette {
    pub alphabet: Alphabet,
    pub characters: Vec<char>,
}

impl Palette {
    fn new(choices: &mut Choices<'_>, alphabet: Alphabet) -> Palette {
        let telling: Vec<char> = match alphabet {
            Alphabet::Text => "cAsSkKſ\u{212a}éσ😀\u{feff}_0 \n\n\r\0".chars().collect(),
            Alphabet::Bytes => {
                "cAsK_0 \n\n\r\0\x7f\u{80}\u{c5}\u{bf}\u{e5}\u{ff}".chars().collect()
            }
        };
        let mut characters = choices.several(0, 4, |choices| {
            if choices.one_in(4) {
                choices.pick(&alphabet.characters())
            } else {
                choices.pick(&telling)
            }
        });
        characters.extend(['a', 'b']);
        Palette { alphabet, characters }
    }

    pub fn add_context(&self, choices: &mut Choices<'_>, rule: &mut Rule) {
        rule.before =
            choices.pick(&[None, None, None, Some(Before::LineStart), Some(Before::WordStart)]);
        if choices.one_in(3) {
            let depth = choices.between(0, 2);
            rule.trailing = Some(self.pattern(choices, depth));
        }
        rule.after = match choices.below(if rule.trailing.is_some() { 12 } else { 4 }) {
            0 => Some(After::LineEnd),
            1 => Some(After::WordEnd),
            2 => Some(After::NotBefore(self.class(choices))),
            _ => None,
        };
    }

    pub fn pattern(&self, choices: &mut Choices<'_>, depth: usize) -> Pattern {
        if depth == 0 {
            return self.leaf(choices);
        }
        let form = choices.below(18);
        let mut inner = || Box::new(self.pattern(choices, depth - 1));
        match form {
            0 => Pattern::Intersection(inner(), inner()),
            1 => Pattern::Difference(inner(), inner()),
            2 => Pattern::Complement(inner()),
            3 => Pattern::Until(inner()),
            4 => Pattern::Fragment(inner()),
            5 => Pattern::Regex(self.regular(choices, depth).into()),
            _ => compound(choices, |choices| {
                let depth = if choices.one_in(4) { 0 } else { depth - 1 };
                self.pattern(choices, depth)
            }),
        }
    }

    fn regular(&self, choices: &mut Choices<'_>, depth: usize) -> Pattern {
        match depth {
            0 => self.leaf(choices),
            _ => compound(choices, |choices| self.regular(choices, depth - 1)),
        }
    }

    fn leaf(&self, choices: &mut Choices<'_>) -> Pattern {
        if choices.one_in(2) {
            return Pattern::One(self.class(choices));
        }
        let length = choices.pick(&[1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 4, 0]);
        Pattern::Literal((0..length).map(|_| choices.pick(&self.characters)).collect())
    }

    fn class(&self, choices: &mut Choices<'_>) -> Class {
        match choices.below(24) {
            0 | 1 => Class::Dot,
            2 | 3 => Class::Any,
            4 if self.alphabet == Alphabet::Text => Class::Unicode(choices.pick(&PROPERTIES)),
            _ => Class::Ranges {
                negated: choices.one_in(4),
                ranges: choices.several(1, 3, |choices| {
                    let one = choices.pick(&self.characters);
                    let other =
                        if choices.one_in(3) { choices.pick(&self.characters) } else { one };
                    (one.min(other), one.max(other))
                }),
            },
        }
    }
}

/// One of the forms that a regex has too.
fn compound(
    choices: &mut Choices<'_>,
    mut part: impl FnMut(&mut Choices<'_>) -> Pattern,
) -> Pattern {
    match choices.below(12) {
        0..4 => Pattern::Sequence(choices.several(2, 3, part)),
        4 | 5 => Pattern::Union(choices.several(2, 3, part)),
        6 => part(choices).star(),
        7 => part(choices).plus(),
        8 => part(choices).plus().then(part(choices)),
        9 => part(choices).optional(),
        10 => Pattern::NoCase(part(choices).into()),
        _ => {
            let least = choices.below(4);
            let most = choices.pick(&[None, Some(least), Some(least + 1), Some(least + 2)]);
            Pattern::Repeat(part(choices).into(), least, most)
        }
    }
}
