//! An enum that derives `Logos`, as written.

use proc_macro2::Delimiter;

use super::definition::{self, Definition, Form};
use super::settings::Settings;
use super::tokens::{
    Angles, Code, call_of, is_enabled, span_of, take_attributes, take_until, unwrapped,
};
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::syntax::tree::Name;
use crate::syntax::{Cursor, Parsed, Token};

pub struct Enum<'t> {
    pub name: &'t Token,
    pub lifetimes: Vec<Lifetime<'t>>,
    /// What each type parameter stands for; empty after an error.
    pub type_arguments: Vec<Code<'t>>,
    pub settings: Settings<'t>,
    /// The variants that have a pattern.
    pub variants: Vec<Variant<'t>>,
    /// The skips, then the patterns of the variants, as they are written.
    pub definitions: Vec<Definition<'t>>,
}

/// A lifetime parameter.
pub struct Lifetime<'t> {
    /// Without the `'`.
    pub name: Name,
    /// With its bounds.
    pub declaration: Code<'t>,
}

pub struct Variant<'t> {
    pub name: &'t Token,
    pub payload: Option<Code<'t>>,
}

impl<'t> Enum<'t> {
    /// Reads the item that `tokens` start with, attributes first. Mistakes in the attributes go to
    /// `report`.
    pub fn read(tokens: &'t [Token], report: &mut Report) -> Parsed<Self> {
        let mut input = Cursor::new(tokens, Span::default());
        let attributes = take_attributes(&mut input);
        while input.peek_word().is_none_or(|word| matches!(word, "pub" | "crate")) {
            input.take(1).first().ok_or_else(|| input.expected("an enum"))?;
        }
        if !input.eat_word("enum") {
            return Err(Diagnostic::error(input.span(), "only an enum can derive `Logos`"));
        }
        let name = input.peek().ok_or_else(|| input.expected("the name of the enum"))?;
        input.name("the name of the enum")?;
        let mut item = Enum {
            name,
            lifetimes: Vec::new(),
            type_arguments: Vec::new(),
            settings: Settings::default(),
            variants: Vec::new(),
            definitions: Vec::new(),
        };
        for attribute in attributes {
            if let Some(arguments) = arguments("logos", attribute, report) {
                item.settings.read(arguments, &mut item.definitions, report);
            }
        }
        let parameters =
            if input.eat("<") { take_until(&mut input, '>', Angles::Always) } else { &[] };
        item.read_parameters(Cursor::new(parameters, input.last), report);
        let body = input.rest.iter().find_map(|token| token.group(Delimiter::Brace));
        let mut body = Cursor::inside(body.ok_or_else(|| input.expected("the variants"))?);
        while body.peek().is_some() {
            item.read_variant(&mut body, report)?;
        }
        for definition in &mut item.definitions {
            definition.allowed.extend(&item.settings.allowed);
        }
        Ok(item)
    }

    /// The variant's name, or `skip`.
    pub fn name_of(&self, definition: &Definition<'_>) -> &'t str {
        let word = definition.variant.and_then(|variant| self.variants[variant].name.word());
        word.map_or("skip", |word| word.trim_start_matches("r#"))
    }

    fn read_parameters(&mut self, mut input: Cursor<'t>, report: &mut Report) {
        let mut unused: Vec<_> = self.settings.types.iter().collect();
        while input.peek().is_some() {
            take_attributes(&mut input);
            let declaration = take_until(&mut input, ',', Angles::Always);
            input.eat(",");
            let mut parameter = Cursor::new(unwrapped(declaration), input.last);
            let is_lifetime = parameter.eat("'");
            let Some(name) = report.keep(parameter.name("a parameter")) else { continue };
            if is_lifetime {
                self.lifetimes.push(Lifetime { name, declaration });
                continue;
            }
            let found = unused.iter().position(|(known, _)| known.text == name.text);
            self.type_arguments.push(found.map_or(&[], |index| unused.remove(index).1));
            if name.text == "const" {
                report.push(Diagnostic::error(name.span, "tokens cannot have a `const` parameter"));
            } else if found.is_none() {
                let help = format!("say what it stands for: `#[logos(type {} = …)]`", name.text);
                let message = format!("the parameter `{}` has no type", name.text);
                report.push(Diagnostic::error(name.span, message).with_help(help));
            }
        }
        for (name, _) in unused {
            let message = format!("the enum has no type parameter `{}` left to set", name.text);
            report.push(Diagnostic::error(name.span, message));
        }
        report.keep(self.check_source_lifetime());
    }

    fn check_source_lifetime(&self) -> Parsed<()> {
        let is_declared = |name: &Name| self.lifetimes.iter().any(|own| own.name.text == name.text);
        match (&self.settings.lifetime, &self.lifetimes[..]) {
            (Some(Some(name)), _) if !is_declared(name) => {
                let message = format!("the enum has no lifetime `'{}`", name.text);
                let help = "name one of its parameters, or write `lifetime = none`";
                Err(Diagnostic::error(name.span, message).with_help(help))
            }
            (None, [first, second, ..]) => {
                let message = "of several lifetimes, one must be named as that of the input";
                let help = format!("add `#[logos(lifetime = '{})]`", first.name.text);
                Err(Diagnostic::error(second.name.span, message).with_help(help))
            }
            _ => Ok(()),
        }
    }

    fn read_variant(&mut self, input: &mut Cursor<'t>, report: &mut Report) -> Parsed<()> {
        let attributes = take_attributes(input);
        let name = input.peek().ok_or_else(|| input.expected("a variant"))?;
        input.name("a variant")?;
        let after_name = take_until(input, ',', Angles::InPaths);
        input.eat(",");
        if !is_enabled(&attributes) {
            return Ok(());
        }
        let (first, mut allowed) = (self.definitions.len(), Vec::new());
        for attribute in attributes {
            if let [word] = attribute
                && word.word() == Some("error")
            {
                let message = "logos has had no `#[error]` variant since its release 0.13";
                let help = "remove the attribute; the lexer yields `Err` for text that is no token";
                report.push(Diagnostic::error(word.span, message).with_help(help));
            }
            if let Some(names) = call_of("logos", attribute).and_then(|it| call_of("allow", it)) {
                allowed.extend(definition::allowed(names, report));
            }
            for (word, form) in [("token", Form::Token), ("regex", Form::Regex), ("lex", Form::Lex)]
            {
                let variant = Some(self.variants.len());
                let read = |arguments| Definition::read(form, variant, arguments);
                let definition = arguments(word, attribute, report).map(read);
                self.definitions.extend(definition.and_then(|result| report.keep(result)));
            }
        }
        if self.definitions.len() > first {
            self.definitions[first..].iter_mut().for_each(|own| own.allowed.extend(&allowed));
            let payload = report.keep(payload(after_name)).flatten();
            self.variants.push(Variant { name, payload });
        }
        Ok(())
    }
}

/// The inside of the brackets, if this is the attribute `name`.
fn arguments<'t>(name: &str, attribute: Code<'t>, report: &mut Report) -> Option<Cursor<'t>> {
    let (word, rest) = attribute.split_first().filter(|(word, _)| word.word() == Some(name))?;
    if let [brackets] = rest
        && let Some(group) = brackets.any_group()
    {
        return Some(Cursor::inside(group));
    }
    // With `::` it is another crate's attribute.
    if !rest.first().is_some_and(|token| token.is_punct(':')) {
        report.push(Diagnostic::error(word.span, format!("expected `#[{name}(…)]`")));
    }
    None
}

/// The type of the one field of a variant, whose name `rest` follows.
fn payload(rest: Code<'_>) -> Parsed<Option<Code<'_>>> {
    let Some(fields) = rest.first().filter(|token| token.any_group().is_some()) else {
        return Ok(None);
    };
    let only_field = fields.group(Delimiter::Parenthesis).and_then(|group| {
        let mut input = Cursor::inside(group);
        take_attributes(&mut input);
        let field = take_until(&mut input, ',', Angles::Always);
        input.eat(",");
        (span_of(field).is_some() && input.peek().is_none()).then_some(unwrapped(field))
    });
    only_field.map(Some).ok_or_else(|| {
        Diagnostic::error(fields.span, "a variant with a pattern has one unnamed field, or none")
            .with_help("put several values into a tuple or a struct")
    })
}
