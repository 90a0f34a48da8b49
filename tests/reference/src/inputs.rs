//! Inputs made of texts that the rules match, or nearly match.

use crate::choices::Choices;
use crate::matcher::LONGEST_INPUT;
use crate::pattern::Pattern;
use crate::rules::{After, Before, RuleSet};

/// Lengths on both sides of the edges of vectors.
const EDGES: [usize; 16] = [7, 8, 13, 14, 15, 16, 17, 18, 31, 32, 33, 61, 62, 63, 64, 65];

impl RuleSet {
    /// An input of a few hundred characters at most. It is UTF-8 unless the rules are for bytes.
    pub fn input(&self, choices: &mut Choices<'_>) -> Vec<u8> {
        let length = choices.pick(&[0, 3, 10, 16, 30, 50, 64, 70, 100, 130, 200]);
        let mut writer = Writer::new(self, choices);
        if writer.choices.one_in(if self.options.bom.is_some() { 3 } else { 12 }) {
            writer.text.extend(self.alphabet.decode("\u{feff}".as_bytes()));
        }
        while writer.text.len() < length {
            writer.phrase();
        }
        let end = if writer.choices.one_in(4) { length } else { LONGEST_INPUT };
        writer.text.truncate(end);
        self.alphabet.encode(&writer.text)
    }

    /// A few characters that, when repeated, are likely to start attempts which fail.
    pub fn motif(&self, choices: &mut Choices<'_>) -> Vec<u8> {
        let mut writer = Writer::new(self, choices);
        for _ in 0..writer.choices.between(1, 2) {
            let start = writer.text.len();
            writer.token();
            writer.text.truncate(start + writer.choices.between(1, 3));
        }
        self.alphabet.encode(&writer.text)
    }
}

struct Writer<'a, 'c> {
    set: &'a RuleSet,
    choices: &'a mut Choices<'c>,
    characters: Vec<char>,
    text: Vec<char>,
}

impl<'a, 'c> Writer<'a, 'c> {
    fn new(set: &'a RuleSet, choices: &'a mut Choices<'c>) -> Self {
        Writer { set, choices, characters: set.alphabet.characters(), text: Vec::new() }
    }

    fn phrase(&mut self) {
        let start = self.text.len();
        self.token();
        let length = self.text.len() - start;
        let inside = start + self.choices.below(length.max(1));
        match self.choices.below(20) {
            _ if length == 0 => self.noise(),
            0 => self.noise(),
            1 => self.text.truncate(inside),
            2 => self.text.truncate(start + length - 1),
            3 => self.text[inside] = self.choices.pick(&self.characters),
            4 => self.text[inside] = self.choices.pick(&self.set.alphabet.cases(self.text[inside])),
            // The bit that tells the cases of a letter apart, on any ASCII character.
            5 if self.text[inside].is_ascii() => {
                self.text[inside] = char::from(self.text[inside] as u8 ^ 0x20)
            }
            6 => {
                // The start of a token again and again: attempts that fail after reading far.
                self.text.truncate(start + self.choices.between(1, 4));
                let motif = self.text[start..].to_vec();
                self.text.extend(motif.iter().cycle().take(self.choices.between(4, 90)));
            }
            7..13 => {
                self.text.extend(self.choices.pick(&[" ", " ", " ", "\n", "\r\n", "  "]).chars())
            }
            _ => {}
        }
    }

    fn noise(&mut self) {
        let source = if self.choices.one_in(2) {
            &self.characters[..]
        } else {
            &['\0', '\r', '\n', 'a', '_', 'é']
        };
        self.text.push(self.choices.pick(source));
    }

    fn token(&mut self) {
        let rule = &self.set.rules[self.choices.below(self.set.rules.len())];
        if matches!(rule.before, Some(Before::LineStart)) && self.choices.one_in(2) {
            self.text.push('\n');
        }
        rule.pattern.iter().chain(&rule.trailing).for_each(|pattern| self.sample(pattern, false));
        if matches!(rule.after, Some(After::LineEnd)) {
            self.text.extend(self.choices.pick(&["\n", "\r\n", "\r", ""]).chars());
        }
    }

    fn repetitions(&mut self) -> usize {
        if self.choices.one_in(5) { self.choices.pick(&EDGES) } else { self.choices.below(5) }
    }

    /// Writes a text that `pattern` is likely to match.
    fn sample(&mut self, pattern: &Pattern, nocase: bool) {
        if self.text.len() > LONGEST_INPUT {
            return;
        }
        match pattern {
            Pattern::Literal(text) => {
                let (varies, is_ascii) =
                    (nocase && !self.choices.one_in(4), !self.choices.one_in(3));
                for &c in text {
                    let other =
                        if varies { self.choices.pick(&self.set.alphabet.cases(c)) } else { c };
                    self.text.push(if is_ascii && !other.is_ascii() { c } else { other });
                }
            }
            Pattern::One(class) => {
                let (first, count) =
                    (self.choices.below(self.characters.len()), self.characters.len());
                let is_member = |c: &char| class.contains(*c, nocase, self.set.alphabet);
                // A stride that shares no factor with the count visits each character.
                let mut all = (0..count).map(|step| self.characters[(first + 37 * step) % count]);
                self.text.extend(all.find(is_member));
            }
            Pattern::Sequence(parts) => parts.iter().for_each(|part| self.sample(part, nocase)),
            Pattern::Union(parts) => {
                let index =
                    if self.choices.one_in(2) { self.choices.below(parts.len()) } else { 0 };
                self.sample(&parts[index], nocase);
            }
            Pattern::Repeat(inner, least, most) => {
                let extra =
                    if *most == Some(1) { self.choices.below(2) } else { self.repetitions() };
                (0..(least + extra).min(most.unwrap_or(usize::MAX)))
                    .for_each(|_| self.sample(inner, nocase));
            }
            Pattern::Until(end) => {
                for _ in 0..self.repetitions() {
                    match self.choices.below(12) {
                        0 => self.noise(),
                        1 => {
                            let start = self.text.len();
                            self.sample(end, nocase);
                            self.text.truncate(start + 1);
                        }
                        _ => self.text.push(self.choices.pick(&['a', 'b', ' '])),
                    }
                }
                self.sample(end, nocase);
            }
            Pattern::Complement(inner) => {
                self.sample(inner, nocase);
                self.noise();
            }
            Pattern::Unmatched => (0..self.repetitions()).for_each(|_| self.noise()),
            Pattern::NoCase(inner) => self.sample(inner, true),
            Pattern::Intersection(inner, _)
            | Pattern::Difference(inner, _)
            | Pattern::Regex(inner)
            | Pattern::Capture(_, inner)
            | Pattern::Fragment(inner) => self.sample(inner, nocase),
        }
    }
}
