//! A syntax tree to a checked rule set: names resolved, fragments filled in, options applied.

mod check;
pub mod names;
mod options;
mod pasted;
mod patterns;
mod payload;
mod unicode;

use proc_macro2::{TokenStream, TokenTree};

pub use self::check::check;
pub use self::options::Options;
pub use self::payload::is_reference;
#[cfg(feature = "tools")]
pub use self::{
    patterns::Scope,
    unicode::{COMMON_PROPERTIES, property, word_characters},
};
use crate::diagnostic::{Lint, Span};
use crate::regex::{Pattern, RangeSet};
pub use crate::syntax::tree::{Action, Before, Command};

/// A rule's place in the file, which is also its priority: the lower wins a tie.
pub type RuleId = u16;
/// A mode's place in order of first appearance; `INITIAL` is 0.
pub type ModeId = u8;

#[derive(Debug, Default)]
pub struct RuleSet {
    pub options: Options,
    pub modes: Vec<Mode>,
    pub variants: Vec<Variant>,
    pub rules: Vec<Rule>,
}

#[derive(Debug)]
pub struct Mode {
    pub name: String,
    /// The name in UpperCamelCase.
    pub variant: String,
    pub span: Span,
    pub attributes: Vec<TokenStream>,
    pub allowed: Vec<Lint>,
    pub rules: Vec<RuleId>,
}

/// A variant of the generated `Token`.
#[derive(Debug)]
pub struct Variant {
    pub name: String,
    /// The name in UpperCamelCase.
    pub variant: String,
    pub span: Span,
    pub payload: Option<TokenStream>,
    pub attributes: Vec<TokenStream>,
}

#[derive(Debug)]
pub struct Rule {
    /// The token's name as written, or `skip` or `more`.
    pub name: String,
    pub span: Span,
    pub effect: Effect,
    /// `None` for an `eof` rule.
    pub matcher: Option<Matcher>,
    pub commands: Vec<Command<ModeId>>,
    pub action: Option<Action>,
    pub allowed: Vec<Lint>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The index of its variant.
    Token(usize),
    Skip,
    More,
}

/// A pattern with its context.
#[derive(Debug)]
pub struct Matcher {
    pub before: Option<Before>,
    pub head: Pattern,
    pub trailing: Option<Pattern>,
    pub guard: Option<Guard>,
}

/// A condition on what follows a match. The end of the input meets every one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Guard {
    LineEnd,
    NotBefore(RangeSet),
}

impl Matcher {
    pub fn has_context(&self) -> bool {
        self.before.is_some() || self.trailing.is_some() || self.guard.is_some()
    }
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

    /// Whether a command or an action may push a mode.
    pub fn may_push(&self) -> bool {
        let is_push = |command: &Command<ModeId>| matches!(command, Command::Push(_));
        self.rules.iter().any(|rule| rule.action.is_some() || rule.commands.iter().any(is_push))
    }

    /// The rule that fires when the input ends in `mode`.
    pub fn eof_rule(&self, mode: &Mode) -> Option<RuleId> {
        mode.rules.iter().copied().find(|&id| self.rule(id).matcher.is_none())
    }

    /// The characters that `word_start` and `word_end` count as part of a word.
    pub fn word_characters(&self) -> RangeSet {
        unicode::word_characters(self.options.encoding)
    }
}

/// Whether `code`, which stood between the brackets of `#[…]`, is the attribute `name`.
pub fn is_attribute(code: &TokenStream, name: &str) -> bool {
    matches!(code.clone().into_iter().next(), Some(TokenTree::Ident(first)) if first == name)
}
