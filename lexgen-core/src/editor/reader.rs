//! Tokens to marks and items.
//!
//! The parser drops the rest of a rule after a mistake, and a rename must not miss the names there.
//! So this walks the tokens itself, and accepts whatever it finds.

use proc_macro2::Delimiter;
use rustc_hash::FxHashSet;

use super::outline::{Item, Mark, Role, plain_name};
use crate::diagnostic::{Report, Span};
use crate::syntax::words::PATTERN_WORDS;
use crate::syntax::{self, Cursor, Kind, Token};

struct Reader<'a> {
    text: &'a str,
    marks: Vec<Mark>,
}

pub fn read(text: &str) -> (Vec<Mark>, Vec<Item>) {
    let tokens = syntax::tokenize(text, &mut Report::default());
    let mut reader = Reader { text, marks: Vec::new() };
    let items = reader.items(&tokens);
    reader.find_keywords();
    let start = text.len() - text.trim_start_matches('\u{feff}').len();
    reader.comments(&tokens, start);
    let (mut marks, mut end) = (reader.marks, 0);
    marks.sort_by_key(|mark| mark.span.start);
    // A comment inside a class is part of that.
    marks.retain(|mark| {
        let is_apart = end <= mark.span.start;
        end = end.max(mark.span.end);
        is_apart
    });
    (marks, items)
}

impl Reader<'_> {
    fn mark(&mut self, span: Span, role: Role) {
        self.marks.push(Mark { span: span.start..span.end, role, is_definition: false });
    }

    /// Takes the next token as the name that an item declares, if it is a word.
    fn define(&mut self, input: &mut Cursor<'_>, role: Role) -> Option<Span> {
        input.peek_word()?;
        let span = input.take(1)[0].span;
        self.marks.push(Mark { span: span.start..span.end, role, is_definition: true });
        Some(span)
    }

    fn take(&mut self, input: &mut Cursor<'_>, role: Role) -> Span {
        input.take(1);
        self.mark(input.last, role);
        input.last
    }

    fn operator(&mut self, input: &mut Cursor<'_>, symbols: &str) -> bool {
        let (start, is_next) = (input.span(), input.eat(symbols));
        if is_next {
            self.mark(start.to(input.last), Role::Operator);
        }
        is_next
    }

    fn items(&mut self, tokens: &[Token]) -> Vec<Item> {
        let (mut input, mut items) = (Cursor::new(tokens, Span::default()), Vec::new());
        while !input.rest.is_empty() {
            let start = self.attributes(&mut input);
            let found = self.item(&mut input);
            items.extend(found.map(|(role, name, children)| Item {
                role,
                name: name.start..name.end,
                span: start..input.last.end,
                children,
            }));
        }
        items
    }

    /// Returns where the next item starts: after any options, and before its own attributes.
    fn attributes(&mut self, input: &mut Cursor<'_>) -> usize {
        let mut start = input.span().start;
        loop {
            if let Some(Kind::Doc(_)) = input.peek().map(|token| &token.kind) {
                input.take(1);
                continue;
            }
            let mut ahead = *input;
            let (is_marked, is_option) = (ahead.eat("#"), ahead.eat("!"));
            let Some(group) = ahead.eat_group(Delimiter::Bracket).filter(|_| is_marked) else {
                return start;
            };
            *input = ahead;
            let mut body = Cursor::inside(group);
            let role = (body.peek_word() == Some("allow")).then_some(Role::Lint);
            if is_option && body.peek_word().is_some() {
                self.take(&mut body, Role::Option);
            } else if role.is_some() {
                self.take(&mut body, Role::Keyword);
            }
            self.leaves(body.rest, role);
            start = if is_option { input.span().start } else { start };
        }
    }

    /// Takes at least one token, if there is any.
    fn item(&mut self, input: &mut Cursor<'_>) -> Option<(Role, Span, Vec<Item>)> {
        let first = input.span();
        let is_token_name = input.rest.get(1).is_some_and(|t| t.is_punct('=') || t.is_punct(':'));
        let (role, name) = match input.peek_word() {
            None => {
                let stray = input.take(1);
                self.leaves(stray, None);
                return None;
            }
            Some("mode") if !is_token_name => return self.block(input),
            Some("let") if !is_token_name => {
                self.take(input, Role::Keyword);
                (Role::Fragment, self.define(input, Role::Fragment))
            }
            Some("skip" | "more") if !is_token_name => {
                (Role::Keyword, Some(self.take(input, Role::Keyword)))
            }
            Some(_) => (Role::Token, self.define(input, Role::Token)),
        };
        if input.eat(":") {
            let payload = input.take(syntax::type_length(input));
            self.leaves(payload, Some(Role::Type));
        }
        self.body(input, first);
        Some((role, name?, Vec::new()))
    }

    fn block(&mut self, input: &mut Cursor<'_>) -> Option<(Role, Span, Vec<Item>)> {
        self.take(input, Role::Keyword);
        let mut names = self.define(input, Role::Mode);
        while input.eat(",") {
            let next = self.define(input, Role::Mode);
            names = names.map(|names| names.to(next.unwrap_or(names)));
        }
        let body = input.eat_group(Delimiter::Brace);
        let children = body.map(|body| self.items(&body.tokens)).unwrap_or_default();
        Some((Role::Mode, names?, children))
    }

    /// The pattern, commands and action of the item whose first token is at `first`.
    fn body(&mut self, input: &mut Cursor<'_>, first: Span) {
        let mut in_commands = false;
        while let Some(token) = input.peek().filter(|_| !input.at_item()) {
            if input.eat(";") {
                return;
            } else if self.operator(input, "=>?") || self.operator(input, "=>") {
                return self.action(input, first);
            } else if self.operator(input, "->") {
                in_commands = true;
            } else if !in_commands {
                self.pattern_element(input);
            } else if token.word().is_some() {
                self.take(input, Role::Command);
            } else {
                let arguments = input.take(1);
                self.leaves(arguments, Some(Role::Mode));
            }
        }
    }

    fn action(&mut self, input: &mut Cursor<'_>, first: Span) {
        let start = input.rest;
        // Rust has `x = …` too, so where the `;` is missing only the layout tells the next item.
        let own = self.indentation(first);
        let at_next = |input: &Cursor<'_>| {
            input.at_item() && self.indentation(input.span()).is_some_and(|it| Some(it) <= own)
        };
        while !input.rest.is_empty() && !at_next(input) && !input.eat(";") {
            input.take(1);
        }
        self.leaves(&start[..start.len() - input.rest.len()], None);
    }

    /// `None` unless `token` is the first of its line.
    fn indentation(&self, token: Span) -> Option<usize> {
        let before = self.text[..token.start].trim_end_matches([' ', '\t']);
        (before.is_empty() || before.ends_with(['\n', '\r'])).then(|| token.start - before.len())
    }

    fn pattern_element(&mut self, input: &mut Cursor<'_>) {
        let [token] = input.take(1) else { return };
        match &token.kind {
            Kind::Word(_) if input.at("@") => self.mark(token.span, Role::Capture),
            Kind::Word(word) => {
                self.mark(token.span, Role::Fragment);
                if word == "unicode"
                    && let Some(property) = input.eat_group(Delimiter::Parenthesis)
                {
                    self.leaves(&property.tokens, Some(Role::Property));
                }
            }
            Kind::Group(group) if group.delimiter == Delimiter::Bracket => {
                self.mark(token.span, Role::Class);
            }
            Kind::Group(group) => {
                let mut inside = Cursor::inside(group);
                while !inside.rest.is_empty() {
                    self.pattern_element(&mut inside);
                }
            }
            Kind::Punct('=' | ',') => {}
            Kind::Punct(_) => self.mark(token.span, Role::Operator),
            _ => self.leaves(std::slice::from_ref(token), None),
        }
    }

    /// Marks the literals of `tokens` at any depth, and gives each word the role `words`.
    fn leaves(&mut self, tokens: &[Token], words: Option<Role>) {
        for (index, token) in tokens.iter().enumerate() {
            let is_mode = matches!(&tokens[..index], [.., path, a, b]
                if path.word() == Some("LexMode") && a.is_punct(':') && b.is_punct(':'));
            match (&token.kind, words) {
                (Kind::Group(group), _) => self.leaves(&group.tokens, words),
                (Kind::Quoted(_), _) => self.mark(token.span, Role::Text),
                (Kind::Number(_), _) => self.mark(token.span, Role::Number),
                (Kind::Word(_), _) if is_mode => self.mark(token.span, Role::ModeVariant),
                (Kind::Word(_), Some(role)) => self.mark(token.span, role),
                _ => {}
            }
        }
    }

    /// A word of a pattern is the language's own, unless a fragment has that name.
    fn find_keywords(&mut self) {
        let text = self.text;
        let fragments = self.marks.iter().filter(|mark| mark.role == Role::Fragment);
        let defined: FxHashSet<_> = (fragments.filter(|mark| mark.is_definition))
            .map(|mark| plain_name(&text[mark.span.clone()]))
            .collect();
        for mark in self.marks.iter_mut().filter(|mark| mark.role == Role::Fragment) {
            let word = &text[mark.span.clone()];
            if PATTERN_WORDS.contains(&word) && !defined.contains(word) {
                mark.role = Role::Keyword;
            }
        }
    }

    /// Marks the comments from `start` to the first token, and after each of `tokens`.
    fn comments(&mut self, tokens: &[Token], start: usize) {
        self.comments_at(start);
        for token in tokens {
            match &token.kind {
                Kind::Group(group) => self.comments(&group.tokens, token.span.start + 1),
                Kind::Doc(_) => self.mark(token.span, Role::Comment),
                _ => {}
            }
            self.comments_at(token.span.end);
        }
    }

    fn comments_at(&mut self, offset: usize) {
        let rest = &self.text[offset..];
        let gap = &rest[..syntax::gap(rest).0];
        if let Some(start) = gap.find('/') {
            self.mark(Span::new(offset + start, offset + gap.trim_end().len()), Role::Comment);
        }
    }
}
