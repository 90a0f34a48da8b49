//! The brute-force lexer.

use std::cmp::Reverse;
use std::fmt;
use std::ops::Range;

use crate::action::{Action, Step};
use crate::alphabet::Alphabet;
use crate::captures::shown_capture;
use crate::matcher::{Matcher, Places};
use crate::options::Bom;
use crate::rules::{After, Before, Command, Effect, Rule, RuleSet};

const DEFAULT_DEPTH: usize = 64;
const MOST_RETURNS: usize = 4096;

/// A token or an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// The name of a token's rule, with its captures; or `NoMatch`, `EndAfterMore`, `EndInMode`, `StackUnderflow`,
    /// `StackOverflow`, `Loop` or `InvalidPayload`.
    pub kind: String,
    /// In bytes.
    pub span: Range<usize>,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

impl Item {
    /// The kind of the error that lexgen words as `message`.
    pub fn kind_of_error(message: &str) -> &str {
        let kinds = [
            ("ends inside", "EndAfterMore"),
            ("ends in mode", "EndInMode"),
            ("`pop`", "StackUnderflow"),
            ("`max_depth`", "StackOverflow"),
            ("`again`", "Loop"),
            ("unexpected", "NoMatch"),
            ("unfinished", "NoMatch"),
        ];
        kinds.iter().find(|(words, _)| message.contains(words)).map_or(message, |kind| kind.1)
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?} {}:{}", self.kind, self.span, self.line, self.column)
    }
}

impl RuleSet {
    /// The items of `input`, which is one that [`RuleSet::input`] made.
    pub fn lex(&self, input: &[u8]) -> Vec<Item> {
        let input = &self.alphabet.decode(input);
        let matcher = Matcher::new(self.alphabet, input);
        let mut lexer = Lexer {
            set: self,
            input,
            matcher,
            modes: vec![0],
            mark_length: self
                .mark()
                .filter(|mark| input.starts_with(mark))
                .map_or(0, |it| it.len()),
            kept: None,
            returns: vec![0; input.len() + 1],
            is_finished: false,
            items: Vec::new(),
        };
        let mut place = 0;
        while place < input.len() {
            place = lexer.step(place);
        }
        while !std::mem::replace(&mut lexer.is_finished, true) {
            lexer.finish();
        }
        lexer.items
    }
}

/// All places count characters.
struct Lexer<'a> {
    set: &'a RuleSet,
    input: &'a [char],
    matcher: Matcher<'a>,
    /// The current mode is the last.
    modes: Vec<usize>,
    /// Of a leading byte-order mark, unless the rules take that as any other text.
    mark_length: usize,
    /// Where the text that `more` has kept starts. It reaches over any errors after it.
    kept: Option<usize>,
    /// How often `again` has gone back to each place.
    returns: Vec<usize>,
    is_finished: bool,
    items: Vec<Item>,
}

/// What the commands and the action of a rule have decided.
#[derive(Default)]
struct Fate {
    failed_command: Option<&'static str>,
    fails: bool,
    is_skipped: bool,
    is_given_back: bool,
}

impl<'a> Lexer<'a> {
    fn active_rules(&self) -> impl Iterator<Item = &'a Rule> + use<'a> {
        let mode = self.modes[self.modes.len() - 1];
        self.set.rules.iter().filter(move |rule| rule.modes.contains(&mode))
    }

    fn step(&mut self, start: usize) -> usize {
        let winner = self.winner(start);
        let is_skipped = winner.is_none() || self.set.options.bom == Some(Bom::Skip);
        if start == 0 && self.mark_length > 0 && is_skipped {
            return self.mark_length;
        } else if let Some((rule, end)) = winner {
            return self.apply(rule, start..end);
        } else if let Some(rule) = self.active_rules().find(|rule| rule.is_unmatched()) {
            let end = (start..self.input.len()).find(|&place| self.winner(place).is_some());
            return self.apply(rule, start..end.unwrap_or(self.input.len()));
        }
        let covered = self.active_rules().filter(|_| self.set.options.errors_cover_attempt);
        let end = covered
            .collect::<Vec<_>>()
            .iter()
            .fold(start + 1, |end, rule| end.max(self.reach(rule, start)));
        self.yield_item("NoMatch", start..end);
        end
    }

    /// The rule that wins at `start`, and the end of its token.
    fn winner(&mut self, start: usize) -> Option<(&'a Rule, usize)> {
        let matches =
            self.active_rules().filter_map(|rule| Some((rule, self.longest(rule, start)?)));
        // Of equal keys, this takes the first.
        matches.min_by_key(|(_, (reach, _))| Reverse(*reach)).map(|(rule, (_, end))| (rule, end))
    }

    /// The end of the longest text at `start` that begins a match of `rule` with its trailing context.
    fn reach(&mut self, rule: &'a Rule, start: usize) -> usize {
        let Some(head) = rule.pattern.as_ref().filter(|_| self.may_start(rule, start)) else {
            return start;
        };
        let ends =
            Places::of(self.matcher.ends(head, start, false).iter().filter(|&end| end > start));
        let trailing = rule.trailing.as_ref().map_or(0, |it| self.matcher.reach(it, ends, false));
        self.matcher.reach(head, Places::of([start]), false).max(trailing)
    }

    /// Where the best match of `rule` ends: with its trailing context, and without.
    fn longest(&mut self, rule: &'a Rule, start: usize) -> Option<(usize, usize)> {
        let pattern = rule.pattern.as_ref().filter(|_| self.may_start(rule, start))?;
        let mut best = None;
        for end in self.matcher.ends(pattern, start, false).iter().filter(|&end| end > start) {
            let reach = match &rule.trailing {
                Some(trailing) => self
                    .matcher
                    .ends(trailing, end, false)
                    .iter()
                    .filter(|&reach| self.may_end(rule, reach))
                    .last(),
                None => self.may_end(rule, end).then_some(end),
            };
            best = best.max(reach.map(|reach| (reach, end)));
        }
        best
    }

    fn may_start(&self, rule: &Rule, place: usize) -> bool {
        let previous = self.input[..place].last().filter(|_| place != self.mark_length);
        previous.is_none_or(|&c| match rule.before {
            Some(Before::LineStart) => c == '\n',
            Some(Before::WordStart) => !self.set.alphabet.is_word(c),
            None => true,
        })
    }

    fn may_end(&self, rule: &Rule, place: usize) -> bool {
        let rest = &self.input[place..];
        match &rule.after {
            Some(After::LineEnd) => match rest {
                ['\n', ..] => !self.input[..place].ends_with(&['\r']),
                _ => matches!(rest, [] | ['\r', '\n', ..]),
            },
            Some(After::WordEnd) => rest.first().is_none_or(|&c| !self.set.alphabet.is_word(c)),
            Some(After::NotBefore(class)) => !self.matcher.is_at(class, place, false),
            None => true,
        }
    }

    /// Returns where lexing goes on. The first command that fails turns the match into an error.
    fn apply(&mut self, rule: &'a Rule, matched: Range<usize>) -> usize {
        let (kept, top) =
            (self.kept.take(), |modes: &[usize]| (modes.len(), modes.last().copied()));
        let (mut span, before) = (kept.unwrap_or(matched.start)..matched.end, top(&self.modes));
        let mut fate = Fate { is_given_back: rule.gives_back, ..Fate::default() };
        fate.failed_command = rule.commands.iter().try_for_each(|&it| self.obey(it)).err();
        if let (Some(action), None) = (&rule.action, fate.failed_command) {
            self.act(action, matched.start, &mut span, &mut fate);
        }
        if fate.is_given_back && fate.failed_command.is_none() {
            self.returns[matched.start] += 1;
            span.end = matched.start;
            if self.returns[matched.start] > MOST_RETURNS + self.stack_size() {
                let end = matched.end.min(matched.start + 1);
                self.yield_item("Loop", matched.start..end);
                self.kept = kept;
                return end;
            }
            self.is_finished = false;
        }
        let error = fate.failed_command.or(fate.fails.then_some("InvalidPayload"));
        let kept_text = Some(span.start).filter(|_| !span.is_empty());
        match (error, &rule.effect) {
            (Some(kind), Effect::More) => {
                self.yield_item(kind, matched.start..span.end);
                self.kept = kept.or(kept_text.filter(|_| top(&self.modes) != before));
            }
            (Some(kind), _) => self.yield_item(kind, span.clone()),
            _ if fate.is_skipped => {}
            (_, Effect::Skip) => {}
            (_, Effect::Token(name)) => {
                let captures = self.captures(rule, matched);
                self.yield_item(&format!("{name}{captures}"), span.clone());
            }
            (_, Effect::More) => self.kept = kept_text,
        }
        span.end
    }

    fn stack_size(&self) -> usize {
        let may_push = |rule: &Rule| {
            rule.action.is_some() || rule.commands.iter().any(|it| matches!(it, Command::Push(_)))
        };
        if self.set.rules.iter().any(may_push) {
            self.set.max_depth.unwrap_or(DEFAULT_DEPTH)
        } else {
            0
        }
    }

    fn captures(&mut self, rule: &'a Rule, matched: Range<usize>) -> String {
        let mut found = Vec::new();
        rule.pattern
            .iter()
            .for_each(|it| self.matcher.captures(it, matched.clone(), false, &mut found));
        found.sort_by_key(|capture| capture.0);
        let show = |(name, span): (usize, Range<usize>)| {
            shown_capture(&format!("c{name}"), &self.set.alphabet.encode(&self.input[span]))
        };
        found.into_iter().map(show).collect()
    }

    fn obey(&mut self, command: Command) -> Result<(), &'static str> {
        let depth = self.modes.len() - 1;
        match command {
            Command::Push(_) if depth == self.set.max_depth.unwrap_or(DEFAULT_DEPTH) => {
                return Err("StackOverflow");
            }
            Command::Pop if depth == 0 => return Err("StackUnderflow"),
            Command::Push(mode) => self.modes.push(mode),
            Command::Pop => self.modes.truncate(depth),
            Command::Begin(mode) => self.modes[depth] = mode,
        }
        Ok(())
    }

    /// The action goes on after a failed command.
    fn act(&mut self, action: &Action, own_start: usize, span: &mut Range<usize>, fate: &mut Fate) {
        for step in &action.steps {
            let (rest, end) = (&self.input[span.end..], self.offset(span.end));
            let place_at =
                |offset| (0..=self.input.len()).find(|&place| self.offset(place) == offset);
            match step {
                Step::Extend(length) => span.end = place_at(end + length).unwrap_or(span.end),
                Step::ExtendWhileNot(stop) => {
                    span.end += rest.iter().take_while(|c| *c != stop).count()
                }
                Step::ExtendThrough(text) => {
                    let text: Vec<char> = text.chars().collect();
                    span.end += (0..=rest.len())
                        .find(|&length| rest[..length].ends_with(&text))
                        .unwrap_or(0);
                }
                Step::Truncate(length) => {
                    let place = place_at(self.offset(span.start) + length);
                    span.end = place
                        .filter(|&place| own_start < place && place <= span.end)
                        .unwrap_or(span.end);
                }
                Step::Skip => fate.is_skipped = true,
                Step::SkipBefore(next) => fate.is_skipped |= rest.first() == Some(next),
                Step::SkipIfRestIsOdd => {
                    fate.is_skipped |= (self.offset(self.input.len()) - end) % 2 == 1
                }
                Step::Obey(command) => {
                    fate.failed_command = fate.failed_command.or(self.obey(*command).err())
                }
                Step::AgainIn(mode) => {
                    let current = self.modes.last_mut().expect("there is a current mode");
                    fate.is_given_back |= *current < *mode;
                    *current = *mode.max(current);
                }
            }
        }
        let length = self.offset(span.end) - self.offset(span.start);
        fate.fails =
            action.fails_at_multiples_of.is_some_and(|divisor| length.is_multiple_of(divisor));
    }

    /// The bytes before `place`.
    fn offset(&self, place: usize) -> usize {
        match self.set.alphabet {
            Alphabet::Text => self.input[..place].iter().map(|c| c.len_utf8()).sum(),
            Alphabet::Bytes => place,
        }
    }

    fn finish(&mut self) {
        let end = self.input.len();
        if let Some(start) = self.kept {
            self.yield_item("EndAfterMore", start..end);
        } else if let Some(rule) = self.active_rules().find(|rule| rule.pattern.is_none()) {
            self.apply(rule, end..end);
        } else if self.modes.len() > 1 {
            self.yield_item("EndInMode", end..end);
        }
    }

    fn yield_item(&mut self, kind: &str, span: Range<usize>) {
        let before = &self.input[..span.start];
        let before = before.get(self.mark_length..).unwrap_or(before);
        self.items.push(Item {
            kind: kind.into(),
            span: self.offset(span.start)..self.offset(span.end),
            line: 1 + before.iter().filter(|&&c| c == '\n').count(),
            column: 1 + before.iter().rev().take_while(|&&c| c != '\n').count(),
        });
    }
}
