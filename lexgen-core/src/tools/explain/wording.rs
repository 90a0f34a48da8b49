//! The words of an explanation.

use std::ops::Range;

use super::trial::{Text, Trial};
use crate::grammar::Grammar;
use crate::regex::{Encoding, RangeSet};
use crate::rules::{Before, Bom, Command, Effect, Guard, ModeId, Rule, RuleId};
use crate::tools::notation::{Notation, quoted, shorten};
use crate::tools::rule_facts::rule_labels;
use lexgen_runtime::Fault;

/// How many rules are listed for one place.
const MOST_RULES: usize = 8;
/// A longer text is quoted by this many characters of each end.
const QUOTED_ENDS: usize = 20;

pub struct Narrator<'a> {
    grammar: &'a Grammar,
    text: &'a Text,
    labels: Vec<String>,
    notation: Notation<'a>,
    /// The line and column of each position.
    locations: Vec<(usize, usize)>,
    report: String,
}

impl<'a> Narrator<'a> {
    pub fn new(grammar: &'a Grammar, text: &'a Text) -> Self {
        let mut locations = vec![(1, 1)];
        for (index, &character) in text.characters.iter().enumerate() {
            let (line, column) = locations[index];
            let width = usize::from(index >= text.mark_length);
            locations.push(if character == u32::from('\n') {
                (line + 1, 1)
            } else {
                (line, column + width)
            });
        }
        let labels = rule_labels(&grammar.checked.set).into_iter().map(shorten).collect();
        let notation = Notation::labels(&grammar.stages.alphabet);
        Narrator { grammar, text, labels, notation, locations, report: String::new() }
    }

    pub fn finish(self) -> String {
        if self.report.is_empty() {
            "the text is empty, and gives no token\n".into()
        } else {
            self.report
        }
    }

    /// What has been told since the last call.
    #[cfg(feature = "editor")]
    pub fn take(&mut self) -> String {
        std::mem::take(&mut self.report)
    }

    /// How much has been told.
    pub fn length(&self) -> usize {
        self.report.len()
    }

    /// Forgets what was told after that `length`.
    pub fn take_back(&mut self, length: usize) {
        self.report.truncate(length);
    }

    pub fn line(&mut self, line: &str) {
        self.report += &format!("    {line}\n");
    }

    /// Starts the account of a match of `rule`, or else of an error.
    pub fn heading(&mut self, span: Range<usize>, mode: ModeId, rule: Option<RuleId>) {
        let name = rule.map_or("error", |rule| self.label(rule));
        self.report += &format!("{} {name} {}", self.place(span.start), self.quote(span));
        if self.grammar.checked.set.modes.len() > 1 {
            self.report += &format!(" in mode {}", self.mode(mode));
        }
        self.report.push('\n');
    }

    pub fn mark(&mut self) {
        self.report += match self.grammar.checked.set.options.bom {
            Bom::Skip => "1:1 a byte-order mark is passed over, as `#![bom(skip)]` asks\n",
            _ => "1:1 a byte-order mark that no rule matches is passed over\n",
        };
    }

    /// No other rule matches in `stretch`. `trials` are of its start, and `next` matches at its end.
    pub fn unmatched(&mut self, trials: &[Trial], stretch: Range<usize>, next: Option<RuleId>) {
        self.rules(trials, stretch.start, |_| "");
        let end = next.map_or("the input ends".into(), |rule| {
            format!("{} does at {}", self.label(rule), self.place(stretch.end))
        });
        self.line(&format!("no other rule matches at any of these characters, and then {end}"));
    }

    /// `trials` are in the order of their rank, and the first has won `token`.
    pub fn contest(&mut self, trials: &[Trial], token: Range<usize>) {
        let (winner, start) = (&trials[0], token.start);
        let verdict = |trial: &Trial| match trials.get(1).and_then(|second| second.matched) {
            _ if trial.matched < winner.matched => "loses as the shorter",
            _ if trial.rule != winner.rule => "loses as the later rule",
            None => "wins as the only match",
            second if second == winner.matched => "wins as the earlier rule",
            Some(_) => "wins as the longer",
        };
        self.rules(trials, start, verdict);
        if let Some(whole) = winner.matched.filter(|&whole| whole > token.end) {
            self.line(&format!(
                "the trailing context {} stays in the input",
                self.quote(token.end..whole)
            ));
        }
        let reach = trials.iter().filter(|trial| trial.is_admitted).map(|trial| trial.reach).max();
        if let Some(reach) = reach.filter(|&reach| Some(reach) > winner.matched) {
            self.line(&format!(
                "the lexer goes back from {} to {}",
                self.place(reach),
                self.place(token.end)
            ));
        }
    }

    /// A line for each capture that took part in the match of `rule`.
    pub fn captures(&mut self, rule: RuleId, own: Range<usize>) {
        let bytes = self.bytes(own);
        for (name, range) in self.grammar.captures(rule, &bytes, 0..bytes.len()) {
            let text = shorten(self.encoding().quote(&bytes[range]));
            self.line(&format!("`{name}` captures {text}"));
        }
    }

    /// No rule has matched at `start`.
    pub fn failure(&mut self, trials: &[Trial], start: usize) {
        self.rules(trials, start, |_| "");
        if !trials.iter().any(|trial| trial.is_admitted && trial.reach > start) {
            let expected = self.expected(trials.iter().filter(|trial| trial.is_admitted));
            let found = self.found(start);
            self.line(&match expected {
                Some(expected) => {
                    format!("no rule starts with {found} here; they start with {expected}")
                }
                None => "no rule can start here".into(),
            });
        }
    }

    /// A line for each rule that read something.
    fn rules(&mut self, trials: &[Trial], start: usize, verdict: impl Fn(&Trial) -> &'static str) {
        let has_begun = |trial: &&Trial| {
            trial.reach > start && (trial.is_admitted || trial.forbidden.is_some())
        };
        let begun: Vec<_> = trials.iter().filter(has_begun).collect();
        let (shown, others) = begun.split_at(begun.len().min(MOST_RULES));
        let width =
            shown.iter().map(|trial| self.label(trial.rule).chars().count()).max().unwrap_or(0);
        for trial in shown {
            let mut clauses = Vec::new();
            if let Some(end) = trial.matched {
                clauses.push(format!("matches {} and {}", self.quote(start..end), verdict(trial)));
            }
            if let Some(end) = trial.forbidden {
                clauses.push(format!(
                    "would match {}, but {}",
                    self.quote(start..end),
                    self.objection(trial, end)
                ));
            }
            let is_unfinished =
                trial.is_admitted && Some(trial.reach) > trial.matched.max(trial.forbidden);
            if let Some(expected) = is_unfinished.then(|| self.expected([*trial])).flatten() {
                let (read, found) = (self.quote(start..trial.reach), self.found(trial.reach));
                clauses.push(format!("reads {read}, then expects {expected} but finds {found}"));
            }
            self.line(&format!("{:width$}  {}", self.label(trial.rule), clauses.join("; ")));
        }
        if !others.is_empty() {
            self.line(&format!("and {} more, none of which wins", others.len()));
        }
    }

    /// Why the context of a rule forbids its match up to `end`.
    fn objection(&self, trial: &Trial, end: usize) -> String {
        match self
            .grammar
            .checked
            .set
            .rule(trial.rule)
            .matcher
            .as_ref()
            .map(|rule| (rule.before, &rule.guard))
        {
            Some((Some(Before::LineStart), _)) if !trial.is_admitted => {
                "only at the start of a line".into()
            }
            _ if !trial.is_admitted => "not after a word character".into(),
            Some((_, Some(Guard::LineEnd))) => "only at the end of a line".into(),
            _ => format!("not before {}", self.found(end)),
        }
    }

    /// What a rule does besides matching. `whole` is the match with text that `more` had kept.
    pub fn effects(&mut self, rule: &Rule, mode: ModeId, whole: Option<Range<usize>>) {
        let whole = whole.map(|whole| self.quote(whole));
        match (rule.effect, whole) {
            (Effect::Token(_), Some(whole)) => {
                self.line(&format!("with what `more` kept, the token is {whole}"))
            }
            (Effect::Skip, Some(whole)) => {
                self.line(&format!("with what `more` kept, {whole} is skipped"))
            }
            _ => {}
        }
        let command = |command: &Command<ModeId>| match *command {
            Command::Push(mode) => format!("push({})", self.mode(mode)),
            Command::Begin(mode) => format!("begin({})", self.mode(mode)),
            Command::Pop => "pop".into(),
            Command::Again => "again".into(),
        };
        let commands: Vec<_> = rule.commands.iter().take(MOST_RULES).map(command).collect();
        if !commands.is_empty() {
            let rest = if commands.len() < rule.commands.len() { ", …" } else { "" };
            self.line(&format!(
                "after {}{rest} the mode is {}",
                commands.join(", "),
                self.mode(mode)
            ));
        }
        if rule.gives_back() {
            self.line("the match is given back, and lexed again");
        }
        if rule.action.is_some() {
            self.line("its action is not run");
        }
    }

    pub fn fault(&mut self, fault: Fault, span: Range<usize>) {
        let (text, limit) = (self.quote(span), self.grammar.checked.set.options.max_depth);
        self.line(&match fault {
            Fault::EmptyStack => format!("`pop` has no mode to return to, so {text} is an error"),
            Fault::FullStack => {
                format!("`push` goes past the `max_depth` of {limit}, so {text} is an error")
            }
            Fault::Loop => format!("`again` has come back here too often, so {text} is an error"),
            Fault::EndAfterMore(_) => "the input ends with this text kept by `more`".into(),
            _ => "the input ends in this pushed mode, which has no `eof` rule".into(),
        });
    }

    /// The characters with which any of `trials` could go on.
    fn expected<'t>(&mut self, trials: impl IntoIterator<Item = &'t Trial>) -> Option<String> {
        let stages = &self.grammar.stages;
        let row = |trial: &Trial| Some(stages.rule(trial.rule)?.whole.dfa.edges(trial.state));
        let classes: RangeSet = trials
            .into_iter()
            .filter_map(row)
            .flatten()
            .map(|edge| (edge.first, edge.last))
            .collect();
        (!classes.is_empty()).then(|| self.notation.classes(&classes))
    }

    fn found(&self, position: usize) -> String {
        let character = self.text.characters.get(position);
        character.map_or("the end of the input".into(), |&c| quoted(c, self.encoding()))
    }

    fn quote(&self, span: Range<usize>) -> String {
        if span.len() > 3 * QUOTED_ENDS {
            let (first, last) =
                (span.start..span.start + QUOTED_ENDS, span.end - QUOTED_ENDS..span.end);
            return format!("{}…{}", self.quote(first), self.quote(last));
        }
        self.encoding().quote(&self.bytes(span))
    }

    fn bytes(&self, span: Range<usize>) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.text.characters[span].iter().for_each(|&c| self.encoding().encode(c, &mut bytes));
        bytes
    }

    fn place(&self, position: usize) -> String {
        let (line, column) = self.locations[position];
        format!("{line}:{column}")
    }

    fn label(&self, rule: RuleId) -> &str {
        &self.labels[usize::from(rule)]
    }

    fn mode(&self, mode: ModeId) -> String {
        shorten(self.grammar.checked.set.modes[usize::from(mode)].name.chars().take(100).collect())
    }

    fn encoding(&self) -> Encoding {
        self.grammar.checked.set.options.encoding
    }
}
