//! The brute-force lexer.

use std::cmp::Reverse;
use std::fmt;
use std::ops::Range;

use crate::action::{Action, Step};
use crate::alphabet::Alphabet;
use crate::matcher::Matcher;
use crate::rules::{After, Before, Command, Effect, Rule, RuleSet};

const BYTE_ORDER_MARK: char = '\u{feff}';
const DEFAULT_DEPTH: usize = 64;

/// A token or an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// The name of a token's rule; or `NoMatch`, `EndAfterMore`, `EndInMode`, `StackUnderflow`,
    /// `StackOverflow` or `InvalidPayload`.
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
            origin: 0,
            kept: None,
            items: Vec::new(),
        };
        let mut place = 0;
        while place < input.len() {
            place = lexer.step(place);
        }
        lexer.finish();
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
    /// The start of the input, after any byte-order mark that was passed over.
    origin: usize,
    /// Where the text that `more` has kept starts. It reaches over any errors after it.
    kept: Option<usize>,
    items: Vec<Item>,
}

impl<'a> Lexer<'a> {
    fn active_rules(&self) -> impl Iterator<Item = &'a Rule> + use<'a> {
        let mode = self.modes[self.modes.len() - 1];
        self.set.rules.iter().filter(move |rule| rule.modes.contains(&mode))
    }

    fn step(&mut self, start: usize) -> usize {
        let matches =
            self.active_rules().filter_map(|rule| Some((rule, self.longest(rule, start)?)));
        // Of equal keys, this takes the first.
        if let Some((rule, (_, end))) = matches.min_by_key(|(_, (reach, _))| Reverse(*reach)) {
            return self.apply(rule, start..end);
        }
        if start == 0 && self.input[0] == BYTE_ORDER_MARK {
            self.origin = 1;
        } else {
            self.yield_item("NoMatch", start..start + 1);
        }
        start + 1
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
        let previous = self.input[self.origin..place].last();
        previous.is_none_or(|&c| match rule.before {
            Some(Before::LineStart) => c == '\n',
            Some(Before::WordStart) => !self.set.alphabet.is_word(c),
            None => true,
        })
    }

    fn may_end(&self, rule: &Rule, place: usize) -> bool {
        let rest = &self.input[place..];
        match &rule.after {
            Some(After::LineEnd) => matches!(rest, [] | ['\n', ..] | ['\r', '\n', ..]),
            Some(After::WordEnd) => rest.first().is_none_or(|&c| !self.set.alphabet.is_word(c)),
            Some(After::NotBefore(class)) => !self.matcher.is_at(class, place, false),
            None => true,
        }
    }

    /// Returns where lexing goes on. The first command that fails turns the whole match into an error.
    fn apply(&mut self, rule: &Rule, matched: Range<usize>) -> usize {
        let mut span = self.kept.take().unwrap_or(matched.start)..matched.end;
        let mut is_skipped = Ok(false);
        if let Err(kind) = rule.commands.iter().try_for_each(|&command| self.obey(command)) {
            is_skipped = Err(kind);
        } else if let Some(action) = &rule.action {
            is_skipped = self.act(action, matched.start, &mut span);
        }
        match (is_skipped, &rule.effect) {
            (Err(kind), _) => self.yield_item(kind, span.clone()),
            (Ok(true), _) | (_, Effect::Skip) => {}
            (_, Effect::Token(name)) => self.yield_item(name, span.clone()),
            (_, Effect::More) => self.kept = Some(span.start),
        }
        span.end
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

    /// Whether the action skips its match, or else the kind of its error. It goes on after a failed command.
    fn act(
        &mut self,
        action: &Action,
        own_start: usize,
        span: &mut Range<usize>,
    ) -> Result<bool, &'static str> {
        let (mut is_skipped, mut commands) = (false, Ok(()));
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
                Step::Skip => is_skipped = true,
                Step::SkipBefore(next) => is_skipped |= rest.first() == Some(next),
                Step::SkipIfRestIsOdd => {
                    is_skipped |= (self.offset(self.input.len()) - end) % 2 == 1
                }
                Step::Obey(command) => commands = commands.and(self.obey(*command)),
            }
        }
        let length = self.offset(span.end) - self.offset(span.start);
        let fails =
            action.fails_at_multiples_of.is_some_and(|divisor| length.is_multiple_of(divisor));
        commands.and(if fails { Err("InvalidPayload") } else { Ok(is_skipped) })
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
        let before = before.strip_prefix(&[BYTE_ORDER_MARK]).unwrap_or(before);
        self.items.push(Item {
            kind: kind.into(),
            span: self.offset(span.start)..self.offset(span.end),
            line: 1 + before.iter().filter(|&&c| c == '\n').count(),
            column: 1 + before.iter().rev().take_while(|&&c| c != '\n').count(),
        });
    }
}
