//! Parses `#![…]` options, and the attributes and doc comments before an item.

use proc_macro2::Delimiter;
use quote::quote;

use super::cursor::{Cursor, Parsed};
use super::rust;
use super::token::{Kind, Token};
use super::tree::{Bom, Code, ErrorSpan, Name, Setting, SettingValue};
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::suggest;

pub const OPTIONS: [&str; 14] = [
    "bytes",
    "safe",
    "state",
    "error",
    "derive",
    "max_depth",
    "max_states",
    "allow",
    "error_span",
    "bom",
    "token",
    "token_attr",
    "visibility",
    "std",
];

#[derive(Default)]
pub struct Attributes {
    pub options: Vec<Setting>,
    pub outer: Vec<(Span, Code)>,
    pub allowed: Vec<Name>,
}

pub fn parse(input: &mut Cursor<'_>, text: &str, report: &mut Report) -> Attributes {
    let mut found = Attributes::default();
    loop {
        let start = input.span();
        if let Some(Kind::Doc(doc)) = input.peek().map(|token| &token.kind) {
            input.take(1);
            found.outer.push((
                start,
                Code { tokens: quote!(doc = #doc), text: Some(format!("doc = {doc:?}")) },
            ));
            continue;
        }
        let mut ahead = *input;
        let (marked, inner) = (ahead.eat("#"), ahead.eat("!"));
        let Some(group) = ahead.eat_group(Delimiter::Bracket).filter(|_| marked) else {
            return found;
        };
        *input = ahead;
        let body = Cursor::inside(group);
        if group.tokens.iter().any(Token::is_invalid) {
            continue;
        }
        if inner {
            found.options.extend(report.keep(body.whole("`]`", |body| option(body, text))));
        } else if let Some(lints) = allowed_lints(body) {
            found.allowed.extend(report.keep(lints).into_iter().flatten());
        } else {
            let code =
                rust::take::<syn::Meta>(&mut { body }, body.rest.len(), text, "an attribute");
            found.outer.extend(report.keep(code).map(|code| (start.to(input.last), code)));
        }
    }
}

/// `None` unless `body` is a lint attribute that names one of our warnings.
fn allowed_lints(mut body: Cursor<'_>) -> Option<Parsed<Vec<Name>>> {
    let list = body.rest.get(1)?.group(Delimiter::Parenthesis)?;
    let is_ours = list.tokens.iter().any(|token| token.word() == Some("lexgen"));
    if is_ours && matches!(body.peek_word()?, "warn" | "deny" | "forbid" | "expect") {
        let error = Diagnostic::error(body.span(), "a warning of lexgen can only be allowed");
        return Some(Err(error.with_help("`lexgen check --deny-warnings` fails on any warning")));
    }
    (body.eat_word("allow") && is_ours).then(|| body.whole("`]`", |body| body.arguments(lints)))
}

fn lints(input: &mut Cursor<'_>) -> Parsed<Vec<Name>> {
    comma_separated(input, |input| {
        if !input.eat_word("lexgen") {
            return Err(input.expected("a warning such as `lexgen::hidden_rule`"));
        }
        input.expect("::")?;
        input.name("the name of a warning")
    })
}

fn comma_separated<'t, T>(
    input: &mut Cursor<'t>,
    mut element: impl FnMut(&mut Cursor<'t>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut elements = vec![element(input)?];
    while input.eat(",") && !input.rest.is_empty() {
        elements.push(element(input)?);
    }
    Ok(elements)
}

fn option(input: &mut Cursor<'_>, text: &str) -> Parsed<Setting> {
    let name = input.name("the name of an option")?;
    let rust_type =
        |input: &mut Cursor<'_>| rust::take::<syn::Type>(input, input.rest.len(), text, "a type");
    let to_comma =
        |input: &Cursor<'_>| input.rest.iter().take_while(|it| !it.is_punct(',')).count();
    let trait_path =
        |input: &mut Cursor<'_>| rust::take::<syn::Path>(input, to_comma(input), text, "a trait");
    let attribute = |input: &mut Cursor<'_>| {
        rust::take::<syn::Meta>(input, to_comma(input), text, "an attribute")
    };
    let value = match name.text.as_str() {
        "bytes" => SettingValue::Bytes,
        "safe" => SettingValue::Safe,
        "std" => SettingValue::Std,
        "state" => SettingValue::State(input.arguments(rust_type)?),
        "error" => SettingValue::Error(input.arguments(rust_type)?),
        "derive" => {
            SettingValue::Derive(input.arguments(|list| comma_separated(list, trait_path))?)
        }
        "max_depth" => SettingValue::MaxDepth(input.arguments(Cursor::number)?),
        "max_states" => SettingValue::MaxStates(input.arguments(Cursor::number)?),
        "allow" => SettingValue::Allow(input.arguments(lints)?),
        "error_span" => SettingValue::ErrorSpan(
            [ErrorSpan::Character, ErrorSpan::Attempt][choice(input, ["character", "attempt"])?],
        ),
        "bom" => SettingValue::Bom([Bom::Skip, Bom::Keep][choice(input, ["skip", "keep"])?]),
        "token" => SettingValue::Token(input.arguments(|it| it.name("the name of the enum"))?),
        "token_attr" => {
            SettingValue::TokenAttributes(input.arguments(|list| comma_separated(list, attribute))?)
        }
        "visibility" => SettingValue::Visibility(input.arguments(|input| {
            let what = "a visibility such as `pub(crate)` or `pub(self)`";
            rust::take::<syn::Visibility>(input, input.rest.len(), text, what)
        })?),
        _ => return Err(unknown_option(&name)),
    };
    Ok(Setting { name, value })
}

/// Which of `words` stands between the parentheses that come next.
fn choice(input: &mut Cursor<'_>, words: [&str; 2]) -> Parsed<usize> {
    let either = format!("`{}` or `{}`", words[0], words[1]);
    let help = format!("write `({})` or `({})` after the option", words[0], words[1]);
    let name =
        input.arguments(|input| input.name(&either)).map_err(|error| error.with_help(help))?;
    let unknown = || suggest::unknown("value", &name, words, &format!("write {either}"));
    words.iter().position(|&word| word == name.text).ok_or_else(unknown)
}

fn unknown_option(name: &Name) -> Diagnostic {
    suggest::unknown("option", name, OPTIONS, &format!("the options are {}", OPTIONS.join(", ")))
}
