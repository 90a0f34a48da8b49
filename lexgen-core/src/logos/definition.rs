//! One pattern with its arguments: `#[token(…)]`, `#[regex(…)]`, `#[lex(…)]` or a `skip`.

use proc_macro2::Delimiter;

use super::tokens::{
    Angles, Code, comma_separated, span_of, take_expression, take_until, unwrapped,
};
use crate::diagnostic::{Diagnostic, Lint, Report, Span};
use crate::syntax::tree::{Name, Trigger, Unit};
use crate::syntax::{self, Cursor, Kind, Parsed};
use crate::{rules, suggest};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Token,
    Regex,
    Lex,
}

pub struct Definition<'t> {
    /// An index into the enum's variants; `None` for a skip.
    pub variant: Option<usize>,
    pub pattern: Written,
    /// Of the pattern.
    pub span: Span,
    pub callback: Option<Code<'t>>,
    pub priority: Option<usize>,
    pub ignored: Option<Ignored>,
    pub allowed: Vec<Lint>,
}

pub enum Written {
    Token(Text),
    Regex(Text),
    Lex(Box<Trigger>),
}

/// A string or a byte string.
pub struct Text {
    pub units: Vec<Unit>,
    pub is_bytes: bool,
    pub span: Span,
}

/// The argument of `ignore(…)`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Ignored {
    Case,
    AsciiCase,
}

const ARGUMENTS: [&str; 4] = ["callback", "priority", "ignore", "allow_greedy"];

impl<'t> Definition<'t> {
    pub fn read(form: Form, variant: Option<usize>, mut input: Cursor<'t>) -> Parsed<Self> {
        let start = input.span();
        let pattern = match form {
            Form::Token => Written::Token(Text::read(&mut input)?),
            Form::Regex => Written::Regex(Text::read(&mut input)?),
            Form::Lex => Written::Lex(Box::new(rule_pattern(&mut input)?)),
        };
        let span = start.to(input.last);
        let (callback, priority, ignored, allowed) = Default::default();
        let mut this = Definition { variant, pattern, span, callback, priority, ignored, allowed };
        while more_arguments(&mut input)? {
            this.read_argument(&mut input)?;
        }
        if form == Form::Lex && this.ignored.is_some() {
            let error = Diagnostic::error(span, "`#[lex]` takes no `ignore`");
            return Err(error.with_help("write `nocase(…)` in the pattern"));
        }
        Ok(this)
    }

    /// The string of a token or a regex.
    pub fn text(&self) -> Option<&Text> {
        match &self.pattern {
            Written::Token(text) | Written::Regex(text) => Some(text),
            Written::Lex(_) => None,
        }
    }

    fn read_argument(&mut self, input: &mut Cursor<'t>) -> Parsed<()> {
        let is_named = matches!(input.rest, [name, next, ..] if name.word().is_some()
            && (next.is_punct('=') || next.group(Delimiter::Parenthesis).is_some()));
        if !is_named {
            return read_callback(input, &mut self.callback);
        }
        let name = input.name("an argument")?;
        match name.text.as_str() {
            "callback" => input.expect("=").and_then(|()| read_callback(input, &mut self.callback)),
            "priority" => {
                input.expect("=")?;
                set_once(&mut self.priority, input.number()?, &name)
            }
            "ignore" => {
                set_once(&mut self.ignored, input.arguments(ignored)?, &name)?;
                // logos takes a further argument here only with no comma before it.
                if input.peek_word().is_some() { self.read_argument(input) } else { Ok(()) }
            }
            // No pattern needs this permission here.
            "allow_greedy" => input.expect("=").and_then(|()| boolean(input)).map(drop),
            _ => {
                let known = format!("the arguments are {}", ARGUMENTS.join(", "));
                Err(suggest::unknown("argument", &name, ARGUMENTS, &known))
            }
        }
    }
}

impl Text {
    pub fn read(input: &mut Cursor<'_>) -> Parsed<Text> {
        let expected = input.expected("a string or a byte string");
        let [token] = unwrapped(input.take(1)) else { return Err(expected) };
        let Kind::Quoted(spelling) = &token.kind else { return Err(expected) };
        match syntax::read_literal(spelling, token.span)? {
            literal if literal.is_single => Err(expected.with_help("use double quotes")),
            literal => {
                let is_bytes = spelling.starts_with('b');
                Ok(Text { units: literal.units, is_bytes, span: token.span })
            }
        }
    }
}

fn rule_pattern(input: &mut Cursor<'_>) -> Parsed<Trigger> {
    let place = input.span();
    let tokens = unwrapped(take_until(input, ',', Angles::InPaths));
    match Cursor::new(tokens, place).whole("the end of the pattern", syntax::trigger)? {
        Trigger::Eof => Err(Diagnostic::error(place, "a variant cannot match `eof`")
            .with_help("at the end of the input, the lexer yields `None`")),
        trigger => Ok(trigger),
    }
}

/// Passes the comma after an argument, and says whether another follows.
pub fn more_arguments(input: &mut Cursor<'_>) -> Parsed<bool> {
    if input.peek().is_some() {
        input.expect(",")?;
    }
    Ok(input.peek().is_some())
}

pub fn read_callback<'t>(input: &mut Cursor<'t>, callback: &mut Option<Code<'t>>) -> Parsed<()> {
    let code = unwrapped(take_expression(input));
    let span = span_of(code).ok_or_else(|| input.expected("a function or a closure"))?;
    if code[0].is_punct('|') && code.get(1).is_none_or(|token| token.is_punct('|')) {
        return Err(Diagnostic::error(span, "a callback takes the lexer: write `|lex| …`"));
    }
    match callback.replace(code).and_then(span_of) {
        Some(first) => Err(Diagnostic::error(span, "a pattern can have only one callback")
            .with_related(first, "the first")),
        None => Ok(()),
    }
}

fn ignored(input: &mut Cursor<'_>) -> Parsed<Ignored> {
    let flag = input.name("`case` or `ascii_case`")?;
    input.eat(",");
    match flag.text.as_str() {
        "case" => Ok(Ignored::Case),
        "ascii_case" => Ok(Ignored::AsciiCase),
        _ => Err(suggest::unknown("flag", &flag, [], "the flags are `case` and `ascii_case`")),
    }
}

pub fn boolean(input: &mut Cursor<'_>) -> Parsed<bool> {
    match input.peek_word().and_then(|word| word.parse().ok()) {
        Some(value) => Ok(!input.take(1).is_empty() && value),
        None => Err(input.expected("`true` or `false`")),
    }
}

pub fn set_once<T>(slot: &mut Option<T>, value: T, name: &Name) -> Parsed<()> {
    if slot.is_some() {
        return Err(Diagnostic::error(name.span, format!("`{}` is set twice", name.text)));
    }
    *slot = Some(value);
    Ok(())
}

/// The warnings that the arguments of `#[logos(allow(…))]` name.
pub fn allowed(names: Code<'_>, report: &mut Report) -> Vec<Lint> {
    let name = |part| Cursor::new(part, Span::default()).whole("`,`", |it| it.name("a warning"));
    let names: Vec<_> = comma_separated(names).filter_map(|part| report.keep(name(part))).collect();
    rules::lints(&names, report)
}
