//! Rule sets.

use crate::action::Action;
use crate::alphabet::Alphabet;
use crate::choices::Choices;
use crate::options::Options;
use crate::pattern::{Class, Pattern};

pub const MODE_NAMES: [&str; 3] = ["INITIAL", "SECOND", "THIRD"];

/// A rule set. It displays as the text of a rule file.
#[derive(Clone, Debug)]
pub struct RuleSet {
    pub(crate) alphabet: Alphabet,
    pub(crate) max_depth: Option<usize>,
    pub(crate) options: Options,
    pub(crate) rules: Vec<Rule>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub effect: Effect,
    pub modes: Vec<usize>,
    pub before: Option<Before>,
    /// `None` for `eof`.
    pub pattern: Option<Pattern>,
    pub trailing: Option<Pattern>,
    pub after: Option<After>,
    pub commands: Vec<Command>,
    /// It says `-> again`.
    pub gives_back: bool,
    pub action: Option<Action>,
    /// How many captures an action makes the payload of.
    pub shown_captures: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Effect {
    Token(String),
    Skip,
    More,
}

#[derive(Clone, Copy, Debug)]
pub enum Before {
    LineStart,
    WordStart,
}

#[derive(Clone, Debug)]
pub enum After {
    LineEnd,
    WordEnd,
    NotBefore(Class),
}

#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Command {
    Push(usize),
    Pop,
    Begin(usize),
}

impl Rule {
    /// A rule of the mode `INITIAL`, with no context and no commands.
    pub fn new(effect: Effect, pattern: Pattern) -> Rule {
        let (modes, pattern) = (vec![0], Some(pattern));
        Rule {
            effect,
            modes,
            before: None,
            pattern,
            trailing: None,
            after: None,
            commands: Vec::new(),
            gives_back: false,
            action: None,
            shown_captures: 0,
        }
    }

    pub fn is_unmatched(&self) -> bool {
        matches!(self.pattern, Some(Pattern::Unmatched))
    }

    pub fn token(name: &str, pattern: Pattern) -> Rule {
        Rule::new(Effect::Token(name.into()), pattern)
    }
}

impl RuleSet {
    /// A rule set of any of the kinds.
    pub fn random(choices: &mut Choices<'_>) -> RuleSet {
        match choices.below(8) {
            0..5 => RuleSet::realistic(choices),
            5 | 6 => RuleSet::arbitrary(choices),
            _ => RuleSet::far_reaching(choices),
        }
    }

    /// In order of priority.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Whether the rules say `#![bytes]`.
    pub fn is_for_bytes(&self) -> bool {
        self.alphabet == Alphabet::Bytes
    }

    /// Whether a trailing context, or a match that is given back or only looked for, may have any length, which excuses a
    /// lexer from linear time.
    pub fn may_reread(&self) -> bool {
        let parts = self.rules.iter().flat_map(|rule| {
            [rule.trailing.as_ref(), rule.pattern.as_ref().filter(|_| rule.gives_back)]
        });
        let leaves_match = |rule: &Rule| rule.is_unmatched() && !rule.commands.is_empty();
        parts.flatten().any(Pattern::may_be_endless) || self.rules.iter().any(leaves_match)
    }

    /// Lets some rules say `-> again`, after commands that often lead elsewhere.
    pub fn with_returns(mut self, choices: &mut Choices<'_>) -> RuleSet {
        for rule in &mut self.rules {
            rule.gives_back = !rule.commands.is_empty() && choices.one_in(3);
        }
        self
    }
}
