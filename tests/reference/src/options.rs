//! What becomes of input that no rule matches: `unmatched`, and the options for errors and marks.

use std::fmt;

use crate::arbitrary::commands;
use crate::choices::Choices;
use crate::pattern::Pattern;
use crate::rules::{Effect, Rule, RuleSet};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub errors_cover_attempt: bool,
    pub bom: Option<Bom>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bom {
    Skip,
    Keep,
}

impl fmt::Display for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.errors_cover_attempt {
            writeln!(f, "#![error_span(attempt)]")?;
        }
        match self.bom {
            Some(Bom::Skip) => writeln!(f, "#![bom(skip)]"),
            Some(Bom::Keep) => writeln!(f, "#![bom(keep)]"),
            None => Ok(()),
        }
    }
}

impl RuleSet {
    /// Sets some options, and gives some modes an `unmatched` rule.
    pub(crate) fn with_options(mut self, choices: &mut Choices<'_>) -> RuleSet {
        let mut patterns = self.rules.iter().flat_map(|it| it.pattern.iter().chain(&it.trailing));
        self.options = Options {
            errors_cover_attempt: choices.one_in(3)
                && patterns.all(|it| it.has_no_dead_end(self.alphabet)),
            bom: choices.pick(&[None, None, None, Some(Bom::Skip), Some(Bom::Keep)]),
        };
        let mode_count = 1 + self.rules.iter().flat_map(|rule| &rule.modes).max().unwrap_or(&0);
        for mode in 0..mode_count {
            if choices.one_in(4) {
                let token = Effect::Token("TEXT".into());
                let effect = choices.pick(&[token.clone(), token, Effect::Skip, Effect::More]);
                let commands =
                    if choices.one_in(4) { commands(choices, mode_count) } else { Vec::new() };
                let rule =
                    Rule { modes: vec![mode], commands, ..Rule::new(effect, Pattern::Unmatched) };
                self.rules.insert(choices.below(self.rules.len() + 1), rule);
            }
        }
        self
    }

    /// A leading byte-order mark as the rules see it; `None` if they take it as any other text.
    pub(crate) fn mark(&self) -> Option<Vec<char>> {
        let is_ignored = self.options.bom.map_or(!self.is_for_bytes(), |bom| bom == Bom::Skip);
        is_ignored.then(|| self.alphabet.decode("\u{feff}".as_bytes()))
    }
}
