//! The brute-force lexer.

use std::cmp::Reverse;
use std::fmt;
use std::ops::Range;

use crate::alphabet::Alphabet;
use crate::matcher::Matcher;
use crate::rules::{After, Before, Command, Effect, Rule, RuleSet};

const BYTE_ORDER_MARK: char = '\u{feff}';
const DEFAULT_DEPTH: usize = 64;

/// A token or an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// The name of a token's rule; or `NoMatch`, `EndAfterMore`, `EndInMode`, `StackUnderflow` or
    /// `StackOverflow`.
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
            self.apply(rule, start..end);
            return end;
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

    /// The first command that fails turns the whole match into an error.
    fn apply(&mut self, rule: &Rule, matched: Range<usize>) {
        let span = self.kept.take().unwrap_or(matched.start)..matched.end;
        for command in &rule.commands {
            let depth = self.modes.len() - 1;
            match *command {
                Command::Push(_) if depth == self.set.max_depth.unwrap_or(DEFAULT_DEPTH) => {
                    return self.yield_item("StackOverflow", span);
                }
                Command::Pop if depth == 0 => return self.yield_item("StackUnderflow", span),
                Command::Push(mode) => self.modes.push(mode),
                Command::Pop => self.modes.truncate(depth),
                Command::Begin(mode) => self.modes[depth] = mode,
            }
        }
        match &rule.effect {
            Effect::Token(name) => self.yield_item(name, span),
            Effect::More => self.kept = Some(span.start),
            Effect::Skip => {}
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
        let offset = |place: usize| match self.set.alphabet {
            Alphabet::Text => self.input[..place].iter().map(|c| c.len_utf8()).sum(),
            Alphabet::Bytes => place,
        };
        let before = &self.input[..span.start];
        let before = before.strip_prefix(&[BYTE_ORDER_MARK]).unwrap_or(before);
        self.items.push(Item {
            kind: kind.into(),
            span: offset(span.start)..offset(span.end),
            line: 1 + before.iter().filter(|&&c| c == '\n').count(),
            column: 1 + before.iter().rev().take_while(|&&c| c != '\n').count(),
        });
    }
}
