//! The `#[logos(…)]` attributes of the enum.

use proc_macro2::Delimiter;

use super::definition::{
    self, Definition, Form, Text, boolean, more_arguments, read_callback, set_once,
};
use super::tokens::{Angles, Code, take_until, unwrapped};
use crate::diagnostic::{Diagnostic, Lint, Report};
use crate::suggest;
use crate::syntax::tree::Name;
use crate::syntax::{Cursor, Parsed};

#[derive(Default)]
pub struct Settings<'t> {
    pub library: Option<Code<'t>>,
    pub extras: Option<Code<'t>>,
    pub error: Option<Code<'t>>,
    pub error_callback: Option<Code<'t>>,
    pub source: Option<Code<'t>>,
    pub utf8: Option<bool>,
    /// The inner `None` is `lifetime = none`.
    pub lifetime: Option<Option<Name>>,
    pub types: Vec<(Name, Code<'t>)>,
    pub subpatterns: Vec<(Name, Text)>,
    pub allowed: Vec<Lint>,
}

const NAMES: &str =
    "skip, subpattern, extras, error, utf8, source, type, lifetime, crate, allow, export_dir";

impl<'t> Settings<'t> {
    pub fn read(
        &mut self,
        mut input: Cursor<'t>,
        skips: &mut Vec<Definition<'t>>,
        report: &mut Report,
    ) {
        while input.peek().is_some() {
            let tokens = match input.rest {
                // logos needs no comma after `name(…)`.
                [_, list, ..] if list.group(Delimiter::Parenthesis).is_some() => input.take(2),
                _ => unwrapped(take_until(&mut input, ',', Angles::Always)),
            };
            let setting = Cursor::new(tokens, input.span());
            let result = setting.whole("`,`", |setting| self.read_one(setting, skips, report));
            report.keep(result);
            input.eat(",");
        }
    }

    fn read_one(
        &mut self,
        input: &mut Cursor<'t>,
        skips: &mut Vec<Definition<'t>>,
        report: &mut Report,
    ) -> Parsed<()> {
        let name = input.name("a setting")?;
        let mut group = || input.eat_group(Delimiter::Parenthesis).map(Cursor::inside);
        match name.text.as_str() {
            "skip" => {
                let arguments = group().unwrap_or_else(|| Cursor::new(input.take(1), name.span));
                // logos reads `ignore(…)` on a skip, and then does not apply it.
                let skip = Definition::read(Form::Regex, None, arguments)?;
                skips.push(Definition { ignored: None, ..skip });
            }
            "error" => match group() {
                Some(arguments) => self.read_error(arguments, &name)?,
                None => set_once(&mut self.error, assigned(input)?, &name)?,
            },
            "allow" => {
                let names = group().ok_or_else(|| input.expected("`(`"))?;
                self.allowed.extend(definition::allowed(names.rest, report));
            }
            "extras" => set_once(&mut self.extras, assigned(input)?, &name)?,
            "source" => set_once(&mut self.source, assigned(input)?, &name)?,
            "crate" => self.library = Some(assigned(input)?),
            "type" => self.types.push((input.name("a type parameter")?, assigned(input)?)),
            "subpattern" => {
                let name = input.name("the name of the subpattern")?;
                input.expect("=")?;
                self.subpatterns.push((name, Text::read(input)?));
            }
            "utf8" => {
                input.expect("=")?;
                set_once(&mut self.utf8, boolean(input)?, &name)?;
            }
            "lifetime" => {
                let value = Cursor::new(unwrapped(assigned(input)?), name.span);
                set_once(&mut self.lifetime, value.whole("`,`", lifetime)?, &name)?;
            }
            // `lexgen graph` draws the automaton.
            "export_dir" => input.expect("=").and_then(|()| Text::read(input)).map(drop)?,
            _ => {
                let known = format!("the settings are {NAMES}");
                return Err(suggest::unknown("setting", &name, NAMES.split(", "), &known));
            }
        }
        Ok(())
    }

    /// `error(Type)`, `error(Type, f)` or `error(Type, callback = f)`.
    fn read_error(&mut self, mut input: Cursor<'t>, name: &Name) -> Parsed<()> {
        match take_until(&mut input, ',', Angles::Always) {
            [] => return Err(input.expected("a type")),
            error => set_once(&mut self.error, error, name)?,
        }
        while more_arguments(&mut input)? {
            if let [argument, equals, ..] = input.rest
                && equals.is_punct('=')
            {
                if argument.word() != Some("callback") {
                    return Err(Diagnostic::error(argument.span, "expected `callback = …`"));
                }
                input.take(2);
            }
            read_callback(&mut input, &mut self.error_callback)?;
        }
        Ok(())
    }
}

/// All that follows an `=`. logos needs parentheses around a type with a comma, which are dropped.
fn assigned<'t>(input: &mut Cursor<'t>) -> Parsed<Code<'t>> {
    input.expect("=")?;
    let code = input.take(input.rest.len());
    let [first, rest @ ..] = code else { return Err(input.expected("a value")) };
    let inside = first.group(Delimiter::Parenthesis).filter(|_| rest.is_empty());
    let one_type = inside.map(Cursor::inside).and_then(|mut inside| {
        let code = take_until(&mut inside, ',', Angles::Always);
        (!code.is_empty() && inside.peek().is_none()).then_some(code)
    });
    Ok(one_type.unwrap_or(code))
}

fn lifetime(input: &mut Cursor<'_>) -> Parsed<Option<Name>> {
    const EXPECTED: &str = "a lifetime, or `none`";
    match input.eat("'") {
        true => input.name(EXPECTED).map(Some),
        false if input.eat_word("none") => Ok(None),
        false => Err(input.expected(EXPECTED)),
    }
}
