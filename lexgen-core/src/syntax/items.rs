//! Parses rules, fragments and modes.

use proc_macro2::Delimiter;

use super::cursor::{Cursor, Parsed};
use super::token::{self, Token};
use super::tree::{File, Item, ItemKind, Pattern, PatternKind, Role, Rule, Setting, Trigger};
use super::words::ITEM_WORDS;
use super::{action, attributes, pattern, rust};
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::suggest;

const RULE_FORM: &str = "a rule is written `NAME = pattern;`";

struct Parser<'a> {
    text: &'a str,
    report: &'a mut Report,
    options: Vec<Setting>,
}

/// `text` is the rule file that the tokens came from, or empty in a macro.
pub fn parse(tokens: &[Token], text: &str, report: &mut Report) -> File {
    let mut parser = Parser { text, report, options: Vec::new() };
    let items = parser.items(Cursor::new(tokens, Span::default()), false);
    File { options: parser.options, items }
}

impl Parser<'_> {
    fn items(&mut self, mut input: Cursor<'_>, in_mode: bool) -> Vec<Item> {
        let mut items = Vec::new();
        while !input.rest.is_empty() && !self.report.is_full() {
            let found = attributes::parse(&mut input, self.text, self.report);
            if let Some(option) = found.options.first().filter(|_| in_mode) {
                let message = "an option applies to the whole lexer, so it cannot stand in a mode";
                self.report.push(Diagnostic::error(option.name.span, message));
            }
            self.options.extend(found.options);
            if input.rest.is_empty() && found.outer.is_empty() && found.allowed.is_empty() {
                break;
            }
            if input.rest.is_empty() {
                let error = Diagnostic::error(input.last, "no item follows this");
                let help = "attributes and `///` come before their item; a plain comment is `//`";
                self.report.push(error.with_help(help));
            } else if let Some(kind) = self.item(&mut input, in_mode) {
                items.push(Item { attributes: found.outer, allowed: found.allowed, kind });
            }
        }
        items
    }

    /// Reads one item and its `;`. After an error, returns as much of the item as is known.
    fn item(&mut self, input: &mut Cursor<'_>, in_mode: bool) -> Option<ItemKind> {
        let start = *input;
        let is_token_name = input.rest.get(1).is_some_and(|t| t.is_punct('=') || t.is_punct(':'));
        let mut item = None;
        let result = match input.peek_word().filter(|_| !is_token_name) {
            Some("mode") => match self.mode(input, in_mode, &mut item) {
                Ok(()) => return item,
                Err(error) => Err(error),
            },
            Some("let") => fragment(input, &mut item),
            Some("skip") => self.rule(input, Role::Skip, &mut item),
            Some("more") => self.rule(input, Role::More, &mut item),
            _ => self.rule(input, Role::Token, &mut item),
        };
        let error = match result {
            Ok(()) if input.eat(";") => return item,
            Ok(()) if input.rest.is_empty() || input.at_item() => {
                Diagnostic::error(input.last, "missing `;` after this")
                    .with_help("end the item with `;`")
                    .with_fix(Span::new(input.last.end, input.last.end), ";")
            }
            Ok(()) if input.at_comma_before_item() => {
                let error = input.expected("`;`").with_help("end the item with `;`");
                input.take(1);
                error.with_fix(input.last, ";")
            }
            Ok(()) => input.expected("`;`"),
            Err(error) => error,
        };
        let made_progress = input.rest.len() < start.rest.len();
        if !(made_progress && input.at_item()) {
            while input.take(1).first().is_some_and(|token| !ends_item(token, start)) {}
        }
        let read = &start.rest[..start.rest.len() - input.rest.len()];
        if !read.iter().any(Token::is_invalid) {
            self.report.push(name_limit_error(error, item.as_ref()));
        }
        item
    }

    fn mode(
        &mut self,
        input: &mut Cursor<'_>,
        in_mode: bool,
        item: &mut Option<ItemKind>,
    ) -> Parsed<()> {
        let keyword = input.name("`mode`")?;
        let mut names = vec![input.name("the name of a mode")?];
        while input.eat(",") {
            names.push(input.name("the name of a mode")?);
        }
        *item = Some(ItemKind::Mode { names: names.clone(), items: Vec::new() });
        let body = input.eat_group(Delimiter::Brace).ok_or_else(|| input.expected("`{`"))?;
        input.eat(";");
        if in_mode {
            let error = Diagnostic::error(keyword.span, "a mode cannot stand inside another");
            self.report.push(error.with_help("`mode A, B { … }` adds rules to two modes"));
        }
        *item = Some(ItemKind::Mode { names, items: self.items(Cursor::inside(body), true) });
        Ok(())
    }

    fn rule(&self, input: &mut Cursor<'_>, role: Role, item: &mut Option<ItemKind>) -> Parsed<()> {
        if role == Role::Token
            && let Some(word @ ("skip" | "more")) = input.peek_word()
        {
            let message = format!("`{word}` takes its pattern at once, with no `=`");
            let help = format!("write `{word} pattern;`, or `r#{word}` for a token of that name");
            return Err(Diagnostic::error(input.span(), message).with_help(help));
        }
        let name = input.name("a rule").map_err(|error| error.with_help(RULE_FORM))?;
        let mut rule = Rule {
            name,
            role,
            payload: None,
            trigger: None,
            spelling: String::new(),
            commands: Vec::new(),
            action: None,
        };
        let result = self.rule_body(input, &mut rule);
        *item = Some(ItemKind::Rule(Box::new(rule)));
        result
    }

    fn rule_body(&self, input: &mut Cursor<'_>, rule: &mut Rule) -> Parsed<()> {
        if rule.role == Role::Token {
            if input.eat(":") {
                let start = input.span();
                let code = rust::take::<syn::Type>(input, type_length(input), self.text, "a type")?;
                rule.payload = Some((start.to(input.last), code));
            }
            if input.at(";") {
                rule.trigger = Some(Trigger::Nothing);
                return Ok(());
            }
            input.expect("=").map_err(|error| {
                match suggest::closest(&rule.name.text, ITEM_WORDS) {
                    Some(word) => suggest::did_you_mean(error, &rule.name, word),
                    None => error.with_help(RULE_FORM),
                }
            })?;
        }
        let start = input.rest;
        let trigger = pattern::trigger(input)?;
        rule.spelling = token::spell(&start[..start.len() - input.rest.len()]);
        rule.commands = action::commands(input)?;
        rule.action = action::action(input, self.text)?;
        rule.trigger = Some(trigger);
        Ok(())
    }
}

/// A broken mode ends at its braces, and anything else at its `;`.
fn ends_item(token: &Token, item: Cursor<'_>) -> bool {
    token.is_punct(';')
        || item.peek_word() == Some("mode") && token.group(Delimiter::Brace).is_some()
}

fn name_limit_error(error: Diagnostic, item: Option<&ItemKind>) -> Diagnostic {
    match item {
        Some(ItemKind::Rule(rule)) => error.naming(&rule.name.text),
        Some(ItemKind::Fragment { name, .. }) => error.naming(&name.text),
        _ => error,
    }
}

fn fragment(input: &mut Cursor<'_>, item: &mut Option<ItemKind>) -> Parsed<()> {
    input.take(1);
    let name = input.name("the name of a fragment")?;
    let (pattern, result) = match input.expect("=").and_then(|()| pattern::plain(input)) {
        Ok(pattern) => (pattern, Ok(())),
        Err(error) => {
            (Pattern { kind: PatternKind::Invalid, span: name.span, depth: 1 }, Err(error))
        }
    };
    *item = Some(ItemKind::Fragment { name, pattern });
    result
}

/// The number of tokens before the `=` that is outside every `<…>`.
pub fn type_length(input: &Cursor<'_>) -> usize {
    let mut depth = 0_usize;
    let is_in_type = |token: &&Token| {
        depth =
            (depth + usize::from(token.is_punct('<'))).saturating_sub(token.is_punct('>').into());
        !(token.is_punct(';') || token.is_punct('=') && depth == 0)
    };
    input.rest.iter().take_while(is_in_type).count()
}
