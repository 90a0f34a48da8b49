//! Translates the actions of a whole scanner, and finds what they mean to each other.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::run::{Flow, Run, Text};
use super::{Action, Case, Command, Doubt, Keep, Outcome, Returned};
use crate::flex::c::{Body, Program, Reach, text};
use crate::flex::pattern::{ByteSet, Outline};
use crate::flex::scanner::{ConditionId, Place, Rule, Scanner};

/// The steps that one rule may take, and that all may take together.
const RULE_FUEL: usize = 200_000;
const SCANNER_FUEL: usize = 4_000_000;

/// A rule with an action, after any that share it through `|`.
pub struct Group<'a> {
    pub code: &'a str,
    /// The line of the last rule.
    pub line: usize,
    pub rules: Vec<Translation<'a>>,
}

pub struct Translation<'a> {
    pub rule: &'a Rule,
    /// Of the pattern without its context. `None` for `<<EOF>>`.
    pub outline: Option<Outline>,
    /// All the rule's matches, and the parts of them that have different actions.
    pub whole: Case,
    pub cases: Vec<(Case, Action)>,
    /// The rules of the modes that stand for the action's calls of `input`. Each takes one of the
    /// bytes in [`Case::first`].
    pub reading: Vec<(Case, Action)>,
    /// Whether the action does more than decide tokens.
    pub has_leftover: bool,
}

impl Translation<'_> {
    /// Whether running the action twice on two pieces of text is the same as once on both.
    pub fn only_moves_on(&self) -> bool {
        let moves_on = |(_, action): &(Case, Action)| {
            matches!(action.outcome, Outcome::Skip | Outcome::More)
                && action.commands.is_empty()
                && action.doubts.is_empty()
        };
        !self.has_leftover && self.cases.iter().all(moves_on) && !self.cuts()
    }

    pub fn reading_modes(&self) -> usize {
        self.reading.chunk_by(|(a, _), (b, _)| a.modes == b.modes).count()
    }

    /// Whether `input` could stop inside a character.
    pub fn reads_bytes(&self) -> bool {
        let wide = || self.reading.iter().filter(|(case, _)| case.first.contains(0x80));
        let takes_the_rest =
            |modes| wide().any(|(case, action)| case.modes == modes && action.commands.is_empty());
        !self.reading.is_empty()
            && (self.whole.last.contains(0x80)
                || wide().any(|(case, action)| {
                    action.doubts.is_empty() && !takes_the_rest(destinations(*case, action))
                }))
    }

    /// Whether the action gives back a part of the match, counted in bytes.
    pub fn cuts(&self) -> bool {
        self.cases
            .iter()
            .any(|(_, action)| matches!(action.keep, Some(Keep::First(_) | Keep::AllBut(_))))
    }
}

impl Group<'_> {
    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        let cases = self.rules.iter().flat_map(|rule| rule.cases.iter().chain(&rule.reading));
        cases.map(|(_, action)| action)
    }
}

struct Translator<'a> {
    scanner: &'a Scanner,
    program: &'a Program<'a>,
    outlines: Vec<Outline>,
    /// The start conditions in which `yytext` can begin with text that `yymore` kept.
    after_more: ByteSet,
    /// The first number that no mode has.
    next_mode: ConditionId,
    fuel: usize,
}

pub fn translate<'a>(scanner: &'a Scanner, program: &'a Program<'a>) -> Vec<Group<'a>> {
    let (mut sources, mut rules) = (Vec::new(), Vec::new());
    for rule in scanner.rules() {
        rules.push(rule);
        if let Some(code) = &rule.action {
            sources.push((code.as_str(), rule.line, std::mem::take(&mut rules)));
        }
    }
    let outlines = Outline::of_fragments(&scanner.definitions);
    let next_mode = scanner.conditions.ids().end;
    let mut translator = Translator {
        scanner,
        program,
        outlines,
        after_more: ByteSet::ALL,
        next_mode,
        fuel: SCANNER_FUEL,
    };
    let mut after_more = ByteSet::EMPTY;
    for (code, _, rules) in &sources {
        if program.reach(&translator.tokens(code, false)).has(Reach::KEEPS_TEXT) {
            for (case, action) in translator.rules(code, rules).iter().flat_map(|r| &r.cases) {
                if action.outcome == Outcome::More || action.doubts.contains(&Doubt::Match) {
                    after_more = after_more | destinations(*case, action);
                }
            }
        }
    }
    (translator.after_more, translator.next_mode) = (after_more, next_mode);
    let mut groups: Vec<Group> = (sources.into_iter())
        .map(|(code, line, rules)| Group { code, line, rules: translator.rules(code, &rules) })
        .collect();
    translator.relate_rules(&mut groups);
    groups
}

fn destinations(case: Case, action: &Action) -> ByteSet {
    let all: Option<Vec<_>> =
        case.conditions().into_iter().map(|id| action.destination(id)).collect();
    all.map_or(ByteSet::ALL, modes)
}

fn modes(ids: impl IntoIterator<Item = usize>) -> ByteSet {
    ByteSet::of(ids.into_iter().filter_map(|id| u8::try_from(id).ok()))
}

impl<'a> Translator<'a> {
    /// The action as flex frames it. A `YY_USER_ACTION` that only keeps books has its own note.
    fn tokens(&self, code: &'a str, at_end: bool) -> Vec<&'a str> {
        let hook = ["YY_USER_ACTION", ";"];
        let reach = self.program.reach(&hook).without(Reach::STOPS);
        let steers = reach.has(Reach::STEERS | Reach::EDITS_TEXT);
        let hook = hook.into_iter().filter(|_| steers && !at_end);
        hook.chain(text::tokens(code)).chain([";", "YY_BREAK"]).collect()
    }

    fn rules(&mut self, code: &'a str, rules: &[&'a Rule]) -> Vec<Translation<'a>> {
        let body = |at_end: bool| {
            let is_used = rules.iter().any(|rule| rule.expression.is_none() == at_end);
            is_used.then(|| self.program.parse(&self.tokens(code, at_end)))?
        };
        let may_reject = self.program.reach_of(code).has(Reach::REJECTS);
        let bodies = [body(false), body(true)];
        let body = |rule: &Rule| bodies[usize::from(rule.expression.is_none())].as_ref();
        rules.iter().map(|rule| self.rule(rule, body(rule), may_reject)).collect()
    }

    fn rule(&mut self, rule: &'a Rule, body: Option<&Body>, may_reject: bool) -> Translation<'a> {
        let outline = rule.expression.as_ref().map(|e| Outline::of(&e.head, &self.outlines));
        // A rule that never matches is still written out.
        let or_all = |set| Some(set).filter(|&set| set != ByteSet::EMPTY).unwrap_or(ByteSet::ALL);
        let whole = Case {
            modes: or_all(modes(rule.conditions.iter().copied())),
            first: outline.map_or(ByteSet::ALL, |outline| or_all(outline.first)),
            last: outline.map_or(ByteSet::ALL, |outline| or_all(outline.last)),
        };
        let follows_more = whole.modes & self.after_more != ByteSet::EMPTY;
        let reach = body.map_or(Reach::NONE, |body| body.node.reach);
        let may_edit = reach.has(Reach::LENDS_TEXT) && reach.has(Reach::STORES);
        let text = rule.expression.as_ref().zip(outline).map(|(expression, outline)| Text {
            has_first: !follows_more && !may_edit,
            // The last character could decide where the context begins.
            has_last: expression.context.is_none() && !may_edit,
            length: outline.length().filter(|_| !follows_more),
        });
        let fuel = self.fuel.min(RULE_FUEL) + 100;
        let mut run = Run {
            program: self.program,
            conditions: &self.scanner.conditions,
            text: text.unwrap_or_default(),
            fuel,
            has_leftover: false,
            frames: Vec::new(),
            escaped: Vec::new(),
            pending: Vec::new(),
            reader: None,
        };
        let paths = body.map(|body| run.action(body, whole)).unwrap_or_default();
        let mut cases = run.cases(whole, &paths, outline.is_none());
        let mut reading = Vec::new();
        if paths.is_empty() || run.fuel == 0 {
            let (outcome, doubts) = (Outcome::Unknown(None), BTreeSet::from([Doubt::Unreadable]));
            cases = vec![(whole, Action { outcome, commands: Vec::new(), keep: None, doubts })];
        } else if cases.iter().any(|(_, action)| action.doubts.contains(&Doubt::ReadsInput))
            && let Some(body) = body.filter(|_| outline.is_some())
            && let Some(read) = run.read_on(body, whole, self.next_mode)
        {
            (cases, reading) = read;
        }
        self.fuel = self.fuel.saturating_sub(fuel - run.fuel);
        for (case, action) in &mut cases {
            if let Some(keep) = action.keep
                && case.modes & self.after_more != ByteSet::EMPTY
                && !matches!((keep, outline), (Keep::AllBut(count), Some(o)) if count < o.shortest)
            {
                action.doubts.insert(Doubt::AfterMore);
            }
            if may_reject && action.doubts.contains(&Doubt::Unreadable) {
                action.doubts.insert(Doubt::Rejects);
            }
            doubt_foreign(action, body);
        }
        let has_leftover = run.has_leftover || paths.iter().any(|(_, flow)| *flow == Flow::Stop);
        let translation = Translation { rule, outline, whole, cases, reading, has_leftover };
        self.next_mode += translation.reading_modes();
        translation
    }

    fn is_last(&self, action: &Action) -> bool {
        match &action.outcome {
            Outcome::Token(Returned::Name(name)) => self.program.is_end_token(name),
            outcome => *outcome == Outcome::End,
        }
    }

    fn relate_rules(&self, groups: &mut [Group]) {
        let prologue = self.scanner.code.iter().find(|block| {
            block.place == Place::Prologue
                && self.program.reach_of(&block.code).has(Reach::SETS_MODE)
        });
        let (mut anchored, mut with_last_word) = (ByteSet::EMPTY, ByteSet::EMPTY);
        for Translation { rule, cases, has_leftover, .. } in groups.iter().flat_map(|g| &g.rules) {
            for (case, action) in cases.iter().filter(|_| !rule.conditions.is_empty()) {
                match &rule.expression {
                    Some(expression) if expression.at_line_start => {
                        anchored = anchored | case.modes
                    }
                    None if action.outcome != Outcome::End || *has_leftover => {
                        with_last_word = with_last_word | case.modes;
                    }
                    _ => {}
                }
            }
        }
        let lone_names = self.lone_names(groups);
        for Translation { outline, cases, reading, .. } in
            groups.iter_mut().flat_map(|g| &mut g.rules)
        {
            for (case, action) in cases.iter_mut().chain(reading) {
                let next = destinations(*case, action);
                let leads_to = |set| next & set != ByteSet::EMPTY;
                let doubts = [
                    (action.keep.is_some() && leads_to(anchored)).then_some(Doubt::LineStart),
                    prologue.map(|block| Doubt::Prologue(block.line)),
                    match &action.outcome {
                        Outcome::Token(Returned::Name(name)) if lone_names.contains(name) => {
                            Some(Doubt::MayBeVariable(name.clone()))
                        }
                        _ => None,
                    },
                ];
                action.doubts.extend(doubts.into_iter().flatten());
                // flex meets the end again, in the new start condition. A rule that leads back to
                // itself would only repeat its token for ever.
                if outline.is_none() && !action.commands.is_empty() && !self.is_last(action) {
                    if leads_to(with_last_word & !case.modes) {
                        action.keep = Some(Keep::Nothing);
                    } else if action.commands.last() == Some(&Command::Pop) {
                        action.doubts.insert(Doubt::NextEnd);
                    }
                }
            }
        }
    }

    /// The returned names that look like variables from a header: they begin in lower case, and
    /// are no more than that prefix or share it with no other, as `tok_if` does with `tok_else`.
    fn lone_names(&self, groups: &[Group]) -> HashSet<String> {
        let mut by_prefix: HashMap<(&str, bool), HashSet<&String>> = HashMap::new();
        for action in groups.iter().flat_map(Group::actions) {
            if let Outcome::Token(Returned::Name(name)) = &action.outcome {
                let word = name.trim_start_matches('_');
                let end = word.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(word.len());
                if end > 0 && !name.contains("::") && !self.program.is_constant(name) {
                    by_prefix.entry((&word[..end], end == word.len())).or_default().insert(name);
                }
            }
        }
        by_prefix.into_values().filter(|names| names.len() == 1).flatten().cloned().collect()
    }
}

/// So many names from headers are enough for a note.
const MAX_FOREIGN: usize = 3;

/// An action may return, or change the start condition, through something from a header.
fn doubt_foreign(action: &mut Action, body: Option<&Body>) {
    let (skips, mut names) = (action.outcome == Outcome::Skip, BTreeSet::new());
    for foreign in body.into_iter().flat_map(|body| &body.foreign) {
        let name = foreign.name.to_uppercase();
        let mentions = |words: &[&str]| words.iter().any(|word| name.contains(word));
        if skips || foreign.takes_mode || mentions(&["BEGIN", "STATE", "PUSH", "POP"]) {
            names.insert(&foreign.name);
        }
        if skips && mentions(&["RET", "TOK", "KEYWORD"]) {
            action.outcome = Outcome::Unknown(None);
        }
    }
    action.doubts.extend(names.into_iter().take(MAX_FOREIGN).cloned().map(Doubt::Foreign));
}
