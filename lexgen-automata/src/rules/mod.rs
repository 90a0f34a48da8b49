//! A checked rule set, however it was written: no names to resolve, and no Rust.

mod builder;

pub use lexgen_runtime::{Command, ModeId, RuleId};

pub use self::builder::RuleSetBuilder;
use crate::diagnostic::{Lint, Span};
use crate::regex::{Encoding, Pattern, RangeSet};
use crate::{limits, unicode};

#[derive(Debug, Default)]
pub struct RuleSet {
    pub options: Options,
    pub modes: Vec<Mode>,
    /// In order of priority.
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub encoding: Encoding,
    /// The generated code may not use `unsafe`.
    pub safe: bool,
    pub max_depth: usize,
    pub max_states: usize,
    pub error_span: ErrorSpan,
    pub bom: Bom,
}

/// What an error covers where no rule matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ErrorSpan {
    #[default]
    Character,
    /// All that the failed attempt read, and at least one character.
    Attempt,
}

/// What becomes of a leading byte-order mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Bom {
    /// In text, it is passed over if no rule matches it.
    #[default]
    Unmatched,
    Skip,
    Keep,
}

impl Options {
    /// Whether a leading mark takes no column, and is never an error.
    pub fn ignores_mark(&self) -> bool {
        self.bom == Bom::Skip || self.bom == Bom::Unmatched && self.encoding == Encoding::Text
    }
}

impl Default for Options {
    fn default() -> Self {
        Options {
            encoding: Encoding::Text,
            safe: false,
            max_depth: limits::DEFAULT_DEPTH,
            max_states: limits::DEFAULT_STATES,
            error_span: ErrorSpan::Character,
            bom: Bom::Unmatched,
        }
    }
}

#[derive(Debug)]
pub struct Mode {
    pub name: String,
    pub span: Span,
    pub allowed: Vec<Lint>,
    /// Ascending.
    pub rules: Vec<RuleId>,
}

#[derive(Debug)]
pub struct Rule {
    /// The token's name as written, or `skip` or `more`.
    pub name: String,
    pub span: Span,
    pub effect: Effect,
    /// `None` for an `eof` rule.
    pub matcher: Option<Matcher>,
    pub commands: Vec<Command>,
    pub action: Option<Action>,
    pub allowed: Vec<Lint>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The number of its kind of token, which several rules may share.
    Token(usize),
    Skip,
    More,
}

/// What is known of the code that runs after a match.
#[derive(Clone, Copy, Debug)]
pub struct Action {
    pub may_enter_modes: bool,
    /// It may change the mode in any way, or call `again` or `skip`.
    pub may_steer: bool,
}

/// A pattern with its context.
#[derive(Debug)]
pub struct Matcher {
    pub before: Option<Before>,
    pub head: Pattern,
    pub trailing: Option<Pattern>,
    pub guard: Option<Guard>,
    /// It takes the text at which no other rule matches. Its own pattern matches nothing.
    pub is_unmatched: bool,
}

/// What must hold before a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Before {
    LineStart,
    WordStart,
}

/// A condition on what follows a match. The end of the input meets every one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Guard {
    LineEnd,
    NotBefore(RangeSet),
}

impl From<Pattern> for Matcher {
    fn from(head: Pattern) -> Self {
        Matcher { before: None, head, trailing: None, guard: None, is_unmatched: false }
    }
}

impl Matcher {
    pub fn has_context(&self) -> bool {
        self.before.is_some() || self.trailing.is_some() || self.guard.is_some()
    }
}

impl Rule {
    /// A rule with no commands and no action.
    pub fn new(name: impl Into<String>, span: Span, effect: Effect, matcher: Matcher) -> Self {
        let (name, matcher) = (name.into(), Some(matcher));
        Rule {
            name,
            span,
            effect,
            matcher,
            commands: Vec::new(),
            action: None,
            allowed: Vec::new(),
        }
    }

    pub fn is_unmatched(&self) -> bool {
        self.matcher.as_ref().is_some_and(|matcher| matcher.is_unmatched)
    }

    /// Whether it says `-> again`.
    pub fn gives_back(&self) -> bool {
        self.commands.last() == Some(&Command::Again)
    }

    /// Whether it says `-> again`, or its action may.
    pub fn may_give_back(&self) -> bool {
        self.gives_back() || self.action.is_some_and(|action| action.may_steer)
    }
}

/// Every number of a rule, to zip with a list that has an entry for each.
pub fn rule_ids() -> impl Iterator<Item = RuleId> {
    (0..u16::MAX).map(RuleId)
}

impl RuleSet {
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[usize::from(id)]
    }

    pub fn matchers(&self) -> impl Iterator<Item = &Matcher> {
        self.rules.iter().filter_map(|rule| rule.matcher.as_ref())
    }

    pub fn has_actions(&self) -> bool {
        self.rules.iter().any(|rule| rule.action.is_some())
    }

    /// How many modes a command or an action may push.
    pub fn stack_size(&self) -> usize {
        let is_push = |command: &Command| matches!(command, Command::Push(_));
        let may_push = |rule: &Rule| rule.action.is_some() || rule.commands.iter().any(is_push);
        if self.rules.iter().any(may_push) { self.options.max_depth } else { 0 }
    }

    /// The rule that fires when the input ends in `mode`.
    pub fn eof_rule(&self, mode: &Mode) -> Option<RuleId> {
        mode.rules.iter().copied().find(|&id| self.rule(id).matcher.is_none())
    }

    /// The rule that takes the text at which no other rule of `mode` matches.
    pub fn unmatched_rule(&self, mode: &Mode) -> Option<RuleId> {
        mode.rules.iter().copied().find(|&id| self.rule(id).is_unmatched())
    }

    /// The characters that `word_start` and `word_end` count as part of a word.
    pub fn word_characters(&self) -> RangeSet {
        unicode::word_characters(self.options.encoding)
    }
}
