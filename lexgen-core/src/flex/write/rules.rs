//! Writes the rules, and reports what they leave to do.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::{Writer, names};
use crate::flex::action::{Action, Command, Outcome};
use crate::flex::pattern::{ByteSet, ShortMatches};
use crate::flex::scanner::{ConditionId, Rule, Scanner};
use crate::flex::source::excerpt;
use crate::flex::{Note, c_code};

/// A rule with an action, after any that share it through `|`.
pub struct Group<'a> {
    pub rules: Vec<&'a Rule>,
    /// The line of the last rule.
    pub line: usize,
    pub action: Action,
    code: &'a str,
    /// The token's name, if there is code to port.
    generated: OnceCell<String>,
}

pub fn groups(scanner: &Scanner) -> Vec<Group<'_>> {
    let (mut groups, mut rules) = (Vec::new(), Vec::new());
    for rule in scanner.rules() {
        rules.push(rule);
        if let Some(code) = &rule.action {
            let action = Action::read(code, &rules, &scanner.conditions);
            let rules = std::mem::take(&mut rules);
            groups.push(Group { rules, line: rule.line, action, code, generated: OnceCell::new() });
        }
    }
    groups
}

impl Writer<'_> {
    pub(super) fn rule(&mut self, rule: &Rule, group: &Group) {
        let head = match &group.action.outcome {
            Outcome::Skip => "skip".to_owned(),
            Outcome::More => "more".to_owned(),
            Outcome::Token(returned) => self.names.token(returned) + " =",
            Outcome::Code(returned) => {
                let hint = returned.as_ref().map_or_else(String::new, |r| names::describe(r) + "_");
                let generate = || self.names.generated(&format!("{hint}LINE_{}", group.line));
                format!("{} =", group.generated.get_or_init(generate))
            }
        };
        if std::ptr::eq(rule, group.rules[0]) {
            self.action_comment(group);
        }
        self.warn_of_differences(rule, &group.action);
        let pattern = rule.expression.as_ref().map_or("eof".into(), |expression| {
            expression.comments.iter().for_each(|line| self.page.comment(line));
            self.printer().expression(expression)
        });
        let text = format!("{head} {pattern}{};", self.commands(&group.action.commands));
        if rule.conditions.is_empty() {
            self.page.comment(&format!("Never used: {text}"));
            let message = "this `<<EOF>>` rule has no start condition left, and stays as a comment";
            self.notes.push(Note::new(rule.line, message));
        } else {
            self.page.rule(&rule.conditions, &text);
        }
    }

    fn action_comment(&mut self, group: &Group) {
        let Some(name) = group.generated.get() else {
            c_code::comments(group.code).iter().for_each(|line| self.page.comment(line));
            return;
        };
        for (i, line) in c_code::dedent(group.code.trim()).into_iter().enumerate() {
            self.page.comment(&format!("{}{line}", if i == 0 { "TODO: " } else { "" }));
        }
        let code = excerpt(group.code);
        let mut message = format!("the action `{code}` stays as a comment on {name}");
        if group.action.hides_commands {
            message += ", and so does its change of start condition";
        }
        self.notes.push(Note::new(group.line, message));
    }

    fn commands(&self, commands: &[Command]) -> String {
        let modes = self.names.modes();
        let spell = |command: &Command| match *command {
            Command::Begin(id) => format!("begin({})", modes[id]),
            Command::Push(id) => format!("push({})", modes[id]),
            Command::Pop => "pop".to_owned(),
        };
        let spelled: Vec<String> = commands.iter().map(spell).collect();
        if spelled.is_empty() { String::new() } else { format!(" -> {}", spelled.join(", ")) }
    }

    fn warn_of_differences(&mut self, rule: &Rule, action: &Action) {
        let message = match &rule.expression {
            None if !action.commands.is_empty() && !action.returns => {
                "flex can go on to the `<<EOF>>` rule of the new start condition; here only one \
                 `eof` rule fires"
            }
            Some(expression)
                if expression.context.is_some()
                    && ShortMatches::of(&expression.head, &self.short_matches).empty =>
            {
                "flex can match the empty text before this trailing context; here no token is empty"
            }
            _ => return,
        };
        self.notes.push(Note::new(rule.line, message));
    }

    /// Points to the first rule of each kind after which the end of the input is now an error.
    pub(super) fn warn_of_ends(&mut self, groups: &[Group]) {
        let eof_rules = self.scanner.rules().filter(|rule| rule.expression.is_none());
        let may_end: BTreeSet<_> = eof_rules.flat_map(|rule| &rule.conditions).collect();
        let is_open =
            |command: &Command| matches!(command, Command::Push(id) if !may_end.contains(id));
        if let Some(group) = groups.iter().find(|group| group.action.commands.iter().any(is_open)) {
            let message =
                "it is now an error if the input ends in a pushed mode with no `eof` rule";
            self.notes.push(Note::new(group.line, message));
        }
        if let Some(group) =
            groups.iter().find(|group| matches!(group.action.outcome, Outcome::More))
        {
            let message = "it is now an error if the input ends right after a `more` rule";
            self.notes.push(Note::new(group.line, message));
        }
    }

    /// Spells out the rule that flex puts last in every start condition, in those where the other
    /// rules leave it a byte to match.
    pub(super) fn default_rule(&mut self) {
        let scanner = self.scanner;
        let mut covered = vec![ByteSet::EMPTY; scanner.conditions.list().len()];
        for (rule, expression) in scanner.expressions() {
            if !expression.at_line_start && expression.context.is_none() {
                let single = ShortMatches::of(&expression.head, &self.short_matches).single;
                rule.conditions.iter().for_each(|&id| covered[id] = covered[id] | single);
            }
        }
        let modes: BTreeSet<ConditionId> =
            scanner.conditions.ids().filter(|&id| covered[id] != ByteSet::ALL).collect();
        if !scanner.echoes || modes.is_empty() {
            return;
        }
        let name = self.names.generated("DEFAULT_ECHO");
        self.page.comment("TODO: flex's default rule, which copies unmatched text to the output.");
        self.page.comment("Without this rule, such text is an error.");
        self.page.rule(&modes, &format!("{name} = any;"));
        let message =
            format!("flex's default rule, which echoes unmatched text, is the token {name}");
        self.notes.push(Note::new(scanner.last_line, message));
    }
}
