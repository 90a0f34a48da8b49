//! Rule sets as text, with no more parentheses than the order of the operators asks for.

use std::fmt;

use crate::action::Printed;
use crate::alphabet::Alphabet;
use crate::pattern::{Class, Pattern};
use crate::rules::{After, Before, Command, Effect, MODE_NAMES, Rule, RuleSet};

/// How tightly a form binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Union,
    Intersection,
    Sequence,
    Complement,
    Repeat,
    Atom,
}

impl fmt::Display for RuleSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_for_bytes() {
            writeln!(f, "#![bytes]")?;
        }
        if let Some(depth) = self.max_depth {
            writeln!(f, "#![max_depth({depth})]")?;
        }
        self.options.fmt(f)?;
        let mut printer = Printer { alphabet: self.alphabet, fragments: Vec::new() };
        let rules: Vec<String> = self.rules.iter().map(|rule| printer.rule(rule)).collect();
        for (number, fragment) in printer.fragments.iter().enumerate() {
            writeln!(f, "let part_{number} = {fragment};")?;
        }
        rules.iter().try_for_each(|rule| writeln!(f, "{rule}"))
    }
}

struct Printer {
    alphabet: Alphabet,
    fragments: Vec<String>,
}

impl Printer {
    fn rule(&mut self, rule: &Rule) -> String {
        let mut text = match &rule.effect {
            Effect::Token(name) if rule.shown_captures > 0 => format!("{name}: String = "),
            Effect::Token(name) => format!("{name} = "),
            Effect::Skip => "skip ".into(),
            Effect::More => "more ".into(),
        };
        text += match rule.before {
            Some(Before::LineStart) => "^ ",
            Some(Before::WordStart) => "word_start ",
            None => "",
        };
        text +=
            &rule.pattern.as_ref().map_or("eof".into(), |head| self.pattern(head, Level::Union));
        if let Some(trailing) = &rule.trailing {
            // `/ !` would be read as `/!`.
            let trailing = self.pattern(trailing, Level::Union);
            text += &if trailing.starts_with('!') {
                format!(" / ({trailing})")
            } else {
                format!(" / {trailing}")
            };
        }
        match &rule.after {
            Some(After::LineEnd) => text += " $",
            Some(After::WordEnd) => text += " word_end",
            Some(After::NotBefore(class)) => text += &format!(" /! {}", self.class(class)),
            None => {}
        }
        for (index, command) in rule.commands.iter().enumerate() {
            text += if index == 0 { " -> " } else { ", " };
            text += &match *command {
                Command::Push(mode) => format!("push({})", MODE_NAMES[mode]),
                Command::Pop => "pop".into(),
                Command::Begin(mode) => format!("begin({})", MODE_NAMES[mode]),
            };
        }
        if rule.gives_back {
            text += ", again";
        }
        if let Some(action) = &rule.action {
            text += &Printed { action, is_for_bytes: self.alphabet == Alphabet::Bytes }.to_string();
        }
        if rule.shown_captures > 0 {
            let input = if self.alphabet == Alphabet::Text { "str" } else { "[u8]" };
            let each = |show: &dyn Fn(usize) -> String| {
                (0..rule.shown_captures).map(show).collect::<String>()
            };
            let options = each(&|name| format!("Option::<&{input}>::from(c{name}), "));
            text += &format!(
                " => |_{}| super::shown(&[{options}])",
                each(&|name| format!(", c{name}"))
            );
        }
        let modes: Vec<_> = rule.modes.iter().map(|&mode| MODE_NAMES[mode]).collect();
        if rule.modes == [0] {
            text + ";"
        } else {
            format!("mode {} {{ {text}; }}", modes.join(", "))
        }
    }

    fn pattern(&mut self, pattern: &Pattern, least: Level) -> String {
        let mut join = |parts: &[Pattern], level, separator| {
            parts.iter().map(|part| self.pattern(part, level)).collect::<Vec<_>>().join(separator)
        };
        let (level, text) = match pattern {
            Pattern::Union(parts) => (Level::Union, join(parts, Level::Intersection, " | ")),
            // A group is one part, which takes the longest text before its own parts do.
            Pattern::Sequence(parts) if pattern.has_captures() => {
                (Level::Sequence, join(parts, Level::Complement, " "))
            }
            Pattern::Sequence(parts) => (Level::Sequence, join(parts, Level::Sequence, " ")),
            Pattern::Intersection(left, right) => self.binary(left, '&', right),
            Pattern::Difference(left, right) => self.binary(left, '-', right),
            Pattern::Complement(inner) => {
                (Level::Complement, format!("!{}", self.pattern(inner, Level::Repeat)))
            }
            Pattern::Repeat(inner, least, most) => {
                (Level::Repeat, self.pattern(inner, Level::Atom) + &count(*least, *most))
            }
            Pattern::NoCase(inner) => {
                (Level::Atom, format!("nocase({})", self.pattern(inner, Level::Union)))
            }
            Pattern::Until(inner) => {
                (Level::Atom, format!("until({})", self.pattern(inner, Level::Union)))
            }
            Pattern::Regex(inner) => (Level::Atom, format!("regex(r\"{}\")", self.regex(inner))),
            Pattern::Capture(name, inner) => {
                (Level::Complement, format!("c{name} @ {}", self.pattern(inner, Level::Complement)))
            }
            Pattern::Unmatched => (Level::Atom, "unmatched".into()),
            Pattern::Literal(text) => (Level::Atom, self.literal(text)),
            Pattern::One(class) => (Level::Atom, self.class(class)),
            Pattern::Fragment(inner) => {
                let definition = self.pattern(inner, Level::Union);
                self.fragments.push(definition);
                (Level::Atom, format!("part_{}", self.fragments.len() - 1))
            }
        };
        if level < least { format!("({text})") } else { text }
    }

    fn binary(&mut self, left: &Pattern, operator: char, right: &Pattern) -> (Level, String) {
        let left = self.pattern(left, Level::Intersection);
        (Level::Intersection, format!("{left} {operator} {}", self.pattern(right, Level::Sequence)))
    }

    fn literal(&self, text: &[char]) -> String {
        match (self.alphabet, text) {
            (Alphabet::Text, [c]) => format!("{c:?}"),
            (Alphabet::Text, _) => format!("{:?}", String::from_iter(text)),
            (Alphabet::Bytes, [c]) => format!("b'{}'", (*c as u8).escape_ascii()),
            (Alphabet::Bytes, _) => format!("b\"{}\"", self.alphabet.encode(text).escape_ascii()),
        }
    }

    fn class(&self, class: &Class) -> String {
        match class {
            Class::Dot => ".".into(),
            Class::Any => "any".into(),
            Class::Unicode((name, _)) => format!("unicode({name})"),
            Class::Ranges { negated, ranges } => {
                let range = |&(first, last): &(char, char)| {
                    let [from, to] = [first, last].map(|end| self.literal(&[end]));
                    if first == last { from } else { format!("{from}-{to}") }
                };
                let ranges: Vec<_> = ranges.iter().map(range).collect();
                format!("[{}{}]", if *negated { "^ " } else { "" }, ranges.join(" "))
            }
        }
    }

    fn regex(&self, pattern: &Pattern) -> String {
        let escape = |c: char| match u32::from(c) {
            _ if c.is_ascii_alphanumeric() => c.to_string(),
            value @ ..=0xff => format!(r"\x{value:02x}"),
            value => format!(r"\x{{{value:x}}}"),
        };
        let all = |parts: &[Pattern]| parts.iter().map(|part| self.regex(part)).collect::<Vec<_>>();
        match pattern {
            Pattern::Literal(text) => text.iter().copied().map(escape).collect(),
            Pattern::One(Class::Dot) => ".".into(),
            Pattern::One(Class::Any) => "(?s:.)".into(),
            Pattern::One(Class::Unicode((name, _))) => format!(r"\p{{{name}}}"),
            Pattern::One(Class::Ranges { negated, ranges }) => {
                let ranges = ranges.iter().map(|range| escape(range.0) + "-" + &escape(range.1));
                format!("[{}{}]", if *negated { "^" } else { "" }, ranges.collect::<String>())
            }
            Pattern::Sequence(parts) => all(parts).concat(),
            Pattern::Union(parts) => format!("({})", all(parts).join("|")),
            Pattern::Repeat(inner, least, most) => {
                format!("(?:{}){}", self.regex(inner), count(*least, *most))
            }
            Pattern::NoCase(inner) => format!("(?i:{})", self.regex(inner)),
            other => unreachable!("a regex cannot say {other:?}"),
        }
    }
}

fn count(least: usize, most: Option<usize>) -> String {
    match (least, most) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (_, None) => format!("{{{least},}}"),
        (_, Some(most)) if most == least => format!("{{{least}}}"),
        (_, Some(most)) => format!("{{{least},{most}}}"),
    }
}
