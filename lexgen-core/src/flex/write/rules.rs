//! Writes the rules, and reports what they leave to do.

use std::collections::BTreeSet;

use super::{Writer, actions, names};
use crate::flex::Note;
use crate::flex::action::{Action, Case, Command, Doubt, Group, Outcome, Returned, Translation};
use crate::flex::c::text;
use crate::flex::pattern::ByteSet;
use crate::flex::scanner::ConditionId;
use crate::flex::source::excerpt;

/// Under `return yytext[0];`, so many unprintable bytes get a token each. More share one.
const NAMED_BYTES: usize = 8;

impl Writer<'_> {
    pub(super) fn rule(&mut self, translation: &Translation, group: &Group) {
        let Translation { rule, outline, .. } = *translation;
        self.page.origin = rule.line;
        let cases = self.live_cases(translation);
        let doubts: BTreeSet<&Doubt> = cases
            .iter()
            .chain(&translation.reading)
            .flat_map(|(_, action)| &action.doubts)
            .collect();
        // A doubt about only some of the cases stands on those.
        let is_common =
            |doubt: &Doubt| cases.iter().all(|(_, action)| action.doubts.contains(doubt));
        for doubt in doubts.iter().filter(|doubt| is_common(doubt)) {
            self.page.comment(&format!("TODO: {doubt}."));
        }
        self.action_comment(translation, group, &doubts);
        for line in rule.expression.iter().flat_map(|expression| &expression.comments) {
            self.page.comment(line);
        }
        for (i, (case, action)) in cases.iter().enumerate() {
            if i > 0 && doubts.iter().any(|doubt| is_common(doubt)) {
                self.page.comment("TODO: as above.");
            } else if i > 0 && case.modes != cases[i - 1].0.modes {
                self.page.comment("C: as above.");
            }
            for doubt in action.doubts.iter().filter(|doubt| !is_common(doubt)) {
                self.page.comment(&format!("TODO: {doubt}."));
            }
            let pattern = self.printer().case(translation, *case);
            self.case(translation, *case, &pattern, action, group);
        }
        for (case, action) in &translation.reading {
            action.doubts.iter().for_each(|doubt| self.page.comment(&format!("TODO: {doubt}.")));
            let stays = if action.commands.is_empty() { "+" } else { "" };
            let pattern = self.printer().one_of(case.first) + stays;
            self.case(translation, *case, &pattern, action, group);
        }

        let (Some(expression), Some(outline)) = (&rule.expression, outline) else { return };
        if expression.context.is_some() && outline.is_optional() {
            let message = "flex can match the empty text before this trailing context; here no token is empty";
            self.notes.push(Note::new(rule.line, message));
        }
        if !expression.at_line_start && expression.context.is_none() {
            let takers =
                translation.cases.iter().filter(|(_, a)| !a.doubts.contains(&Doubt::Rejects));
            for (case, _) in takers {
                for id in case.conditions() {
                    self.covered[id] = self.covered[id] | (outline.single & case.first & case.last);
                }
            }
        }
    }

    /// The rule's cases, with one for each character under `return yytext[0];`. Those of a single
    /// character that earlier rules take are left out, as they would only draw warnings.
    fn live_cases(&self, translation: &Translation) -> Vec<(Case, Action)> {
        let is_single = translation.outline.is_some_and(|outline| outline.longest == 1)
            && translation.rule.expression.as_ref().is_some_and(|e| e.context.is_none());
        let mut cases = Vec::new();
        for (case, action) in &translation.cases {
            let mut first = case.first;
            if is_single {
                let taken = |all, id: ConditionId| all & self.covered[id];
                first =
                    first & case.last & !case.conditions().into_iter().fold(ByteSet::ALL, taken);
            }
            if action.outcome != Outcome::FirstCharacter {
                cases.extend((first != ByteSet::EMPTY).then(|| (*case, action.clone())));
                continue;
            }
            let mut rest = first & !ByteSet::of((b' '..=b'~').chain(*b"\t\n\r"));
            if rest.members().count() <= NAMED_BYTES {
                rest = ByteSet::EMPTY;
            }
            for byte in (first & !rest).members() {
                let outcome = Outcome::Token(Returned::Character(byte));
                let case = Case { first: ByteSet::of([byte]), ..*case };
                let mut action = Action { outcome, ..action.clone() };
                action.doubts.extend((byte == 0).then_some(Doubt::Ends));
                cases.push((case, action));
            }
            if rest != ByteSet::EMPTY {
                // Coming after the named characters, this rule need not leave them out.
                let is_last = translation.cases.last().is_some_and(|(last, _)| last == case);
                let is_plain = translation.cases.iter().all(|(other, its_action)| {
                    other.modes == case.modes && its_action.outcome != Outcome::Rejected
                });
                let case = if is_last && is_plain { translation.whole } else { *case };
                cases.push((case, action.clone()));
            }
        }
        if cases.is_empty() { translation.cases.clone() } else { cases }
    }

    fn case(
        &mut self,
        translation: &Translation,
        case: Case,
        pattern: &str,
        action: &Action,
        group: &Group,
    ) {
        let rule = translation.rule;
        let head = match &action.outcome {
            Outcome::Skip | Outcome::End | Outcome::Rejected => "skip".to_owned(),
            Outcome::More => "more".to_owned(),
            Outcome::Token(returned) => self.names.token(returned) + " =",
            Outcome::FirstCharacter => {
                let name = self.names.generated("OTHER_CHARACTER");
                let message = format!("the characters that have no name share the token {name}");
                self.notes.push(Note::new(rule.line, message));
                name + " ="
            }
            Outcome::Unknown(returned) => {
                let hint = returned.as_ref().map_or_else(String::new, |r| names::describe(r) + "_");
                self.names.generated(&format!("{hint}LINE_{}", group.line)) + " ="
            }
        };
        let may_loop = self.may_loop.contains(&rule.line);
        let effects = actions::spell(action, translation.outline, &self.names, may_loop);
        let text = format!("{head} {pattern}{effects};");
        if may_loop && actions::gives_back(action) {
            self.page.comment("TODO: make sure that this rule cannot loop.");
            let message =
                "TODO: this rule could loop, so it calls `lex.again()` in place of `-> again`";
            self.notes.push(Note::new(rule.line, message));
        }
        if rule.conditions.is_empty() {
            self.page.comment(&format!("Never used: {text}"));
            let message = "this `<<EOF>>` rule has no start condition left, and stays as a comment";
            self.notes.push(Note::new(rule.line, message));
        } else if action.outcome == Outcome::Rejected {
            self.page.comment(&format!("Left out, as it always rejects: {text}"));
        } else {
            self.page.rule(&case.conditions(), &text);
        }
    }

    /// Shows the C code, unless the rule says all that it does.
    fn action_comment(
        &mut self,
        translation: &Translation,
        group: &Group,
        doubts: &BTreeSet<&Doubt>,
    ) {
        let shows_code = |rule: &Translation| match &rule.cases[..] {
            [(_, action)] => {
                rule.has_leftover
                    || !action.doubts.is_empty()
                    || action.outcome == Outcome::FirstCharacter
            }
            _ => true,
        };
        if !std::ptr::eq(translation, &group.rules[0]) {
            if shows_code(translation) {
                self.page.comment("C: as above.");
            }
        } else if group.rules.iter().any(shows_code) {
            for (i, line) in text::dedent(group.code.trim()).into_iter().enumerate() {
                self.page.comment(&format!("{}{line}", if i == 0 { "C: " } else { "" }));
            }
        } else {
            text::comments(group.code).iter().for_each(|line| self.page.comment(line));
        }

        let stays = || format!("the action `{}` stays as a comment", excerpt(group.code));
        if !doubts.is_empty() {
            let reasons: Vec<String> = doubts.iter().map(ToString::to_string).collect();
            let message = format!("TODO: {} ({})", reasons.join(". Also, "), stays());
            self.notes.push(Note::new(translation.rule.line, message));
        } else if translation.has_leftover {
            let message = format!("{}, for what it does besides lexing", stays());
            self.notes.push(Note::new(translation.rule.line, message));
        }
    }

    /// Points to the first rule of each kind after which the end of the input is now an error.
    pub(super) fn warn_of_ends(&mut self, groups: &[Group]) {
        let eof_rules = self.scanner.rules().filter(|rule| rule.expression.is_none());
        let may_end: BTreeSet<_> = eof_rules.flat_map(|rule| &rule.conditions).collect();
        let own = self.scanner.conditions.ids();
        let is_open = |command: &Command| matches!(command, Command::Push(id) if own.contains(id) && !may_end.contains(id));
        let mut warn = |applies: &dyn Fn(&Action) -> bool, message| {
            let first = groups.iter().find(|group| group.actions().any(applies));
            self.notes.extend(first.map(|group| Note::new(group.line, message)));
        };
        warn(
            &|action| action.commands.iter().any(is_open),
            "it is now an error if the input ends in a pushed mode with no `eof` rule",
        );
        warn(
            &|action| action.outcome == Outcome::More,
            "it is now an error if the input ends right after a `more` rule",
        );
    }

    /// Spells out the rule that flex puts last in every start condition, in those where the other
    /// rules leave it a byte to match.
    pub(super) fn default_rule(&mut self) {
        let scanner = self.scanner;
        self.page.origin = scanner.last_line;
        let modes: BTreeSet<ConditionId> =
            scanner.conditions.ids().filter(|&id| self.covered[id] != ByteSet::ALL).collect();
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
