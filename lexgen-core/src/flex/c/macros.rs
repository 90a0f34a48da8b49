//! The macros that the scanner itself defines, and their expansion.

use std::cell::Cell;
use std::collections::BTreeMap;

use super::{MAX_DEPTH, text};
use crate::flex::scanner::Place;

/// How many tokens the expansions of one scanner may add up to. Nested ones grow exponentially.
const MAX_TOKENS: usize = 2_000_000;

/// What flex defines unless the scanner does.
const OPTIONAL: [&str; 5] = ["YY_USER_ACTION", "YY_USER_INIT", "YY_BREAK", "yyterminate", "ECHO"];

/// Stands for the condition of an `#if`, which only the build knows.
const BUILD_CONDITION: &str = "@";

#[derive(PartialEq, Eq)]
pub struct Macro<'a> {
    /// `None` if it takes no arguments. A last `...` is `__VA_ARGS__`.
    pub parameters: Option<Vec<&'a str>>,
    is_variadic: bool,
    pub body: Vec<&'a str>,
}

/// An open `#if`.
#[derive(Clone, Copy)]
enum Branch<'a> {
    Known(bool),
    /// An earlier branch is known to hold.
    Passed,
    /// `#ifndef`, which is taken to hold for a definition of that same name.
    Unless(&'a str),
    Unknown,
}

#[derive(Default)]
pub struct Macros<'a> {
    /// Several for one name if `#if`s choose among them.
    definitions: BTreeMap<&'a str, Vec<Macro<'a>>>,
    open: Vec<Branch<'a>>,
    expanded: Cell<usize>,
    pub redefines_input: bool,
}

impl<'a> Macros<'a> {
    /// Follows the preprocessor lines among `tokens`. Code after the actions cannot change what a
    /// macro means to them, and code among them changes it only for some.
    pub fn read(&mut self, tokens: &[&'a str], place: Place) {
        for line in tokens.iter().filter_map(|token| text::directive(token)) {
            let words: Vec<&str> = text::tokens(line).collect();
            match words[..] {
                ["if" | "ifdef" | "ifndef", ..] => self.open.push(branch(&words)),
                ["elif" | "else", ..] => {
                    if let Some(branch) = self.open.last_mut() {
                        *branch = match *branch {
                            Branch::Known(false) if words[0] == "else" => Branch::Known(true),
                            Branch::Known(true) | Branch::Passed => Branch::Passed,
                            _ => Branch::Unknown,
                        };
                    }
                }
                ["endif", ..] => drop(self.open.pop()),
                [_, name, ..] if place == Place::UserCode && self.is_defined(name) => {}
                // A scanner's own `input` reads the input as flex's does.
                [_, "input" | "yyinput", ..] => self.redefines_input |= words[0] == "define",
                [_, "unput", ..] => {}
                ["undef", name] if self.holds(name, place) == Some(true) => {
                    self.definitions.remove(name);
                }
                ["define", name, ref rest @ ..] if text::is_name(name) => {
                    // Only a `(` that touches the name opens parameters.
                    let name_end = name.as_ptr().addr() + name.len();
                    let touches = rest.first().is_some_and(|next| next.as_ptr().addr() == name_end);
                    self.define(name, Macro::new(rest, touches), place);
                }
                _ => {}
            }
        }
    }

    /// Whether a line about `name` holds for all actions in all builds, or for none.
    fn holds(&self, name: &str, place: Place) -> Option<bool> {
        let mut verdict = (self.open.len() <= MAX_DEPTH && place != Place::Rules).then_some(true);
        for &branch in self.open.iter().take(MAX_DEPTH) {
            match branch {
                Branch::Known(false) | Branch::Passed => return Some(false),
                Branch::Unless(guard) if guard == name && self.is_defined(name) => {
                    return Some(false);
                }
                Branch::Known(true) => {}
                Branch::Unless(guard) if guard == name => {}
                Branch::Unless(_) | Branch::Unknown => verdict = None,
            }
        }
        verdict
    }

    fn define(&mut self, name: &'a str, new: Macro<'a>, place: Place) {
        match self.holds(name, place) {
            Some(true) => drop(self.definitions.insert(name, vec![new])),
            Some(false) => {}
            None => {
                // Any other macro must be defined somehow, or the scanner would not compile.
                let fallback = OPTIONAL.contains(&name).then(|| Macro::new(&[name], false));
                let all = self.definitions.entry(name).or_insert_with(|| Vec::from_iter(fallback));
                if all.last() != Some(&new) {
                    all.push(new);
                }
            }
        }
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.definitions.contains_key(name)
    }

    pub fn all(&self) -> impl Iterator<Item = (&'a str, &Macro<'a>)> {
        self.definitions.iter().flat_map(|(&name, all)| all.iter().map(move |one| (name, one)))
    }

    /// The definition of `name`, if it has the same one in every build.
    pub fn only(&self, name: &str) -> Option<&Macro<'a>> {
        match &self.definitions.get(name)?[..] {
            [only] => Some(only),
            _ => None,
        }
    }

    /// `tokens` with the `wanted` macros written out, and each `#if` as an `if`. `None` if that is
    /// past a limit.
    pub fn expand(&self, tokens: &[&str], wanted: &dyn Fn(&str) -> bool) -> Option<Vec<String>> {
        Expansion { macros: self, wanted, active: Vec::new(), depth: 0 }.all(tokens)
    }
}

fn branch<'a>(words: &[&'a str]) -> Branch<'a> {
    match *words {
        ["if", "0"] => Branch::Known(false),
        ["if", "1"] => Branch::Known(true),
        ["ifndef", name] => Branch::Unless(name),
        _ => Branch::Unknown,
    }
}

impl<'a> Macro<'a> {
    fn new(tokens: &[&'a str], may_have_parameters: bool) -> Self {
        let Some((list, body)) = text::bracketed(tokens, "(").filter(|_| may_have_parameters)
        else {
            return Self { parameters: None, is_variadic: false, body: tokens.to_vec() };
        };
        let name = |&word: &&'a str| if word == "..." { "__VA_ARGS__" } else { word };
        let parameters = text::split(list, ",").into_iter().filter_map(<[_]>::first).map(name);
        let is_variadic = list.last() == Some(&"...");
        Self { parameters: Some(parameters.collect()), is_variadic, body: body.to_vec() }
    }
}

struct Expansion<'m> {
    macros: &'m Macros<'m>,
    wanted: &'m dyn Fn(&str) -> bool,
    /// The macros being expanded, which stay as they are inside themselves.
    active: Vec<String>,
    depth: usize,
}

impl Expansion<'_> {
    fn all(&mut self, mut tokens: &[&str]) -> Option<Vec<String>> {
        self.depth += 1;
        (self.depth <= MAX_DEPTH).then_some(())?;
        let mut result = Vec::new();
        while let [token, rest @ ..] = tokens {
            tokens = rest;
            let is_wanted = (self.wanted)(token) && !self.active.iter().any(|name| name == token);
            if let Some(line) = text::directive(token) {
                result.extend(as_statement(line).split_whitespace().map(str::to_owned));
            } else if let Some(found) = self.macros.only(token).filter(|_| is_wanted)
                && (found.parameters.is_none() || rest.first() == Some(&"("))
            {
                let mut arguments = &[][..];
                if found.parameters.is_some() {
                    (arguments, tokens) = text::bracketed(rest, "(")?;
                }
                let body = self.substitute(found, arguments)?;
                self.active.push((*token).to_owned());
                result.extend(self.all(&borrowed(&body))?);
                self.active.pop();
            } else {
                result.push((*token).to_owned());
            }
        }
        self.depth -= 1;
        Some(result)
    }

    fn substitute(&mut self, found: &Macro, list: &[&str]) -> Option<Vec<String>> {
        let parameters = found.parameters.as_deref().unwrap_or_default();
        let mut arguments = text::split(list, ",");
        if found.is_variadic && arguments.len() > parameters.len() {
            let last = parameters.len().checked_sub(1)?;
            arguments[last] = &list[arguments[..last].iter().map(|a| a.len() + 1).sum()..];
        }
        self.spend(list.len())?;
        let mut result: Vec<String> = Vec::new();
        // Whether the operand before a `##` had any token.
        let mut can_paste = false;
        for (i, token) in found.body.iter().enumerate().filter(|(_, t)| !matches!(**t, "#" | "##"))
        {
            let before = i.checked_sub(1).map(|i| found.body[i]);
            let is_pasted = before == Some("##") || found.body.get(i + 1) == Some(&"##");
            let argument = (parameters.iter().position(|parameter| parameter == token))
                .map(|index| arguments.get(index).copied().unwrap_or_default());
            let mut piece: Vec<String> = match argument {
                Some(_) if before == Some("#") => vec!["\"\"".into()],
                Some(tokens) if is_pasted => tokens.iter().map(|&token| token.into()).collect(),
                Some(tokens) => self.all(tokens)?,
                None => vec![(*token).into()],
            };
            self.spend(parameters.len() + piece.iter().map(|t| 1 + t.len() / 16).sum::<usize>())?;
            let pastes = before == Some("##") && can_paste;
            can_paste = pastes || !piece.is_empty();
            // `, ## __VA_ARGS__` joins nothing.
            if let Some(last) = result.last_mut().filter(|last| pastes && *last != ",")
                && !piece.is_empty()
            {
                *last += &piece.remove(0);
            }
            result.extend(piece);
        }
        Some(result)
    }

    fn spend(&self, tokens: usize) -> Option<()> {
        let expanded = &self.macros.expanded;
        expanded.set(expanded.get().saturating_add(tokens + 1));
        (expanded.get() <= MAX_TOKENS).then_some(())
    }
}

/// The tokens that stand for a preprocessor line in a list of statements.
fn as_statement(line: &str) -> String {
    let words: Vec<&str> = text::tokens(line).collect();
    let condition = match words[..] {
        ["if" | "elif", constant @ ("0" | "1")] => constant,
        _ => BUILD_CONDITION,
    };
    match words[..] {
        ["if" | "ifdef" | "ifndef", ..] => format!("if ( {condition} ) {{"),
        ["elif", ..] => format!("}} else if ( {condition} ) {{"),
        ["else", ..] => "} else {".into(),
        ["endif", ..] => "}".into(),
        _ => String::new(),
    }
}

pub fn borrowed(tokens: &[String]) -> Vec<&str> {
    tokens.iter().map(String::as_str).collect()
}
