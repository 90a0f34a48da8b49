//! Actions, as short programs that can be both run here and printed as Rust.

use std::fmt;

use crate::choices::Choices;
use crate::rules::{Command, MODE_NAMES, RuleSet};

/// The steps of an action, and when it fails.
#[derive(Clone, Debug)]
pub struct Action {
    pub steps: Vec<Step>,
    /// It fails if the length of its text in bytes is then a multiple of this.
    pub fails_at_multiples_of: Option<usize>,
}

/// Lengths are in bytes, so that some fall inside a character.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Step {
    Extend(usize),
    ExtendWhileNot(char),
    ExtendThrough(String),
    Truncate(usize),
    Skip,
    /// Skips the match if this character follows it.
    SkipBefore(char),
    /// Skips the match if the number of bytes after it is odd.
    SkipIfRestIsOdd,
    Obey(Command),
    /// Gives the match back, and switches to this mode, if the current one is an earlier one.
    AgainIn(usize),
}

impl RuleSet {
    /// Gives some of the rules actions, which the tokenizer does not run.
    pub fn with_actions(mut self, choices: &mut Choices<'_>) -> RuleSet {
        let mode_count = 1 + self.rules.iter().flat_map(|rule| &rule.modes).max().unwrap_or(&0);
        let odds = choices.pick(&[1, 2, 4]);
        for rule in &mut self.rules {
            rule.action = choices.one_in(odds).then(|| Action {
                steps: choices.several(0, 2, |choices| Step::random(choices, mode_count)),
                fails_at_multiples_of: choices.one_in(4).then(|| choices.between(1, 3)),
            });
        }
        self
    }
}

impl Step {
    fn random(choices: &mut Choices<'_>, mode_count: usize) -> Step {
        let (character, mode) = (choices.pick(&['a', 'b', ' ', '\n']), choices.below(mode_count));
        match choices.below(13) {
            0 | 1 => Step::Extend(choices.below(4)),
            2 => Step::ExtendWhileNot(character),
            3 => Step::ExtendThrough(choices.pick(&["", " ", "a", "ab", "\r\n"]).into()),
            4..7 => Step::Truncate(choices.below(5)),
            7 => choices.pick(&[Step::Skip, Step::SkipIfRestIsOdd]),
            8 => Step::SkipBefore(character),
            9 => Step::AgainIn(mode),
            _ => {
                Step::Obey(choices.pick(&[Command::Push(mode), Command::Pop, Command::Begin(mode)]))
            }
        }
    }
}

/// An action as it follows a rule's commands.
pub struct Printed<'a> {
    pub action: &'a Action,
    pub is_for_bytes: bool,
}

impl fmt::Display for Printed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let prefix = if self.is_for_bytes { "b" } else { "" };
        let mode = |mode: usize| {
            format!("LexMode::{}{}", &MODE_NAMES[mode][..1], MODE_NAMES[mode][1..].to_lowercase())
        };
        let arrow = if self.action.fails_at_multiples_of.is_some() { "=>?" } else { "=>" };
        write!(f, " {arrow} |lex| {{ let _ = &lex;")?;
        for step in &self.action.steps {
            match step {
                Step::Extend(length) => write!(f, " let _ = lex.extend({length});"),
                Step::ExtendWhileNot(c) => {
                    write!(f, " lex.extend_while(|next| next != {prefix}{c:?});")
                }
                Step::ExtendThrough(text) => {
                    write!(f, " let _ = lex.extend_through({prefix}{text:?});")
                }
                Step::Truncate(length) => write!(f, " let _ = lex.truncate({length});"),
                Step::Skip => write!(f, " lex.skip();"),
                Step::SkipBefore(c) => {
                    write!(f, " if lex.peek() == Some({prefix}{c:?}) {{ lex.skip(); }}")
                }
                Step::SkipIfRestIsOdd => {
                    write!(f, " if lex.rest().len() % 2 == 1 {{ lex.skip(); }}")
                }
                Step::Obey(Command::Push(next)) => write!(f, " lex.push({});", mode(*next)),
                Step::AgainIn(next) => {
                    let next = mode(*next);
                    write!(
                        f,
                        " if (lex.mode() as u8) < {next} as u8 {{ lex.again(); lex.begin({next}); }}"
                    )
                }
                Step::Obey(Command::Pop) => write!(f, " lex.pop();"),
                Step::Obey(Command::Begin(next)) => write!(f, " lex.begin({});", mode(*next)),
            }?;
        }
        if let Some(divisor) = self.action.fails_at_multiples_of {
            write!(f, " if lex.text().len() % {divisor} == 0 {{ Err(()) }} else {{ Ok(()) }}")?;
        }
        f.write_str(" }")
    }
}
