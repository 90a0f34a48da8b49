//! The façade of `lexer!`: `Lexer`, `Token` and the rest.
//!
//! Its items stand where the user put the lexer, and not in a module, since they name the user's
//! types and hold the user's actions, which may be local to a function. What the rules decide is
//! written by [`tokens`], [`kinds`] and [`actions`]. All else is in `templates`, as ordinary Rust with the marks
//! of [`Features`], and with a few names that stand for the lexer's types.

mod actions;
mod captures;
mod kinds;
mod lifetimes;
mod tokens;

use lexgen_automata::tables::ScannerTables;

use self::lifetimes::Lifetimes;
use super::Features;
use super::hygiene::{UNFORMATTED, shadows};
use super::scanner::{Layout, Module, Runtime};
use super::text::indented;
use crate::regex::Encoding;
use crate::rules::{Checked, Effect};

/// Each with the feature that it needs.
const TEMPLATES: [(&str, &str); 9] = [
    ("", include_str!("templates/prelude.rs")),
    ("", include_str!("templates/lexer.rs")),
    ("", include_str!("templates/error.rs")),
    ("", include_str!("templates/adapters.rs")),
    ("", include_str!("templates/lookahead.rs")),
    ("", include_str!("templates/batch.rs")),
    ("", include_str!("templates/partial.rs")),
    ("std", include_str!("templates/reader.rs")),
    ("actions", include_str!("templates/action.rs")),
];

/// The module that the templates call.
pub const SCANNER: Module<'static> =
    Module { name: "__lexgen", visibility: "", runtime: Runtime::Copied, layout: Layout::Readable };

/// With these the templates are right for every lexer, and learn its types from aliases.
#[cfg(feature = "generate")]
pub const SHARED_FEATURES: [&str; 7] =
    ["owned_tokens", "parsed", "std", "shared", "state", "streams", "user_error"];

/// What else the shared templates must be told, as the pattern of a macro.
#[cfg(feature = "generate")]
pub const FACADE_PARAMETERS: &str =
    "$visibility:vis, [$($of_state:lifetime),*], [$($of_token:lifetime),*], std = $std:tt";

/// Allows what a lexer's user cannot help: items that they do not use, and their own private types.
const ITEM: &str = "#[cfg_attr(any(), rustfmt::skip)]\n#[allow(dead_code, unreachable_pub, private_interfaces, private_bounds)]\n";

/// What the user may choose of the public items.
#[derive(Clone, Copy, Debug)]
pub struct Naming<'a> {
    /// The name of the enum of tokens.
    pub token: &'a str,
    pub visibility: &'a str,
}

impl<'a> Naming<'a> {
    pub fn of(Checked { declarations, .. }: &'a Checked) -> Self {
        Naming {
            token: declarations.token.as_deref().unwrap_or("Token"),
            visibility: declarations.visibility.as_deref().unwrap_or("pub"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Api<'a> {
    pub checked: &'a Checked,
    pub naming: Naming<'a>,
    pub features: &'a Features,
}

/// Those of the scanner, and those that only this façade knows.
pub fn features(checked: &Checked, tables: &ScannerTables) -> Features {
    let Checked { set, declarations } = checked;
    let mut features = Features::of(set, tables);
    let state = declarations.state.as_ref();
    for (name, is_used) in [
        ("owned_tokens", !declarations.payloads().any(|payload| payload.borrows)),
        ("std", declarations.has_reader),
        ("parsed", parses_payloads(checked)),
        ("state", state.is_some()),
        ("streams", state.is_none_or(|state| !state.borrows)),
        ("user_error", declarations.error.is_some()),
    ] {
        features.add(&[name][..usize::from(is_used)]);
    }
    features
}

/// Whether `FromStr` may make a payload, or part of one.
fn parses_payloads(Checked { set, declarations }: &Checked) -> bool {
    set.rules.iter().filter(|rule| rule.action.is_none()).any(|rule| {
        let Effect::Token(kind) = rule.effect else { return false };
        declarations.variants[kind].payload.as_ref().is_some_and(|payload| !payload.is_reference)
    })
}

impl Api<'_> {
    /// The items that the rules decide.
    pub fn declarations(&self) -> String {
        let mut text = self.tokens() + &self.actions();
        for (name, kind) in self.types() {
            if self.is_aliased(name) {
                let name = self.lifetimes().add_to(name);
                text += &format!("\n{UNFORMATTED}\ntype {name} = {kind};\n");
            }
        }
        text
    }

    /// The items of the templates. The types stand in the user's scope, and all else in one block,
    /// whose imports hide any `Result` or `Ok` of the user's own.
    pub fn facade(&self) -> String {
        let (mut types, mut block) = (String::new(), String::new());
        let visibility =
            if self.features.admit("shared") { "$visibility" } else { self.naming.visibility };
        for (feature, template) in
            TEMPLATES.iter().filter(|(feature, _)| self.features.admit(feature))
        {
            let is_switched = *feature == "std" && self.features.admit("shared");
            let switch = if is_switched { "#[cfg($std)]\n" } else { "" };
            let mut lines = self.features.select(template);
            lines.retain(|line| !line.starts_with("//!"));
            for item in lines.chunk_by(|line, next| !line.is_empty() || next.starts_with(' ')) {
                let item = item.join("\n").trim().to_string() + "\n";
                match item.split_once("\npub ") {
                    Some((preamble, definition)) => {
                        types += &format!("\n{preamble}\n{switch}{ITEM}{visibility} {definition}");
                    }
                    None if item != "\n" => block += &format!("\n{switch}{item}"),
                    None => {}
                }
            }
        }
        block = shadows(&block) + &block;
        let lints = "#[allow(clippy::inline_always, clippy::elidable_lifetime_names, clippy::extra_unused_lifetimes)]";
        let mut text =
            format!("{types}\n{ITEM}{lints}\nconst _: () = {{\n{}}};\n", indented(block.trim()));
        text = match self.features.admit("shared") {
            true => Lifetimes { state: "$($of_state,)*".into(), token: "$($of_token,)*".into() }
                .add_to(&text),
            false => self.lifetimes().add_to(&text),
        };
        for (name, kind) in self.types().into_iter().filter(|(name, _)| !self.is_aliased(name)) {
            text = text.replace(name, &kind).replace(&name.replace("'src", "'static"), &kind);
        }
        text
    }

    /// The values of [`FACADE_PARAMETERS`].
    #[cfg(feature = "generate")]
    pub fn facade_arguments(&self) -> String {
        let (Lifetimes { state, token }, std) =
            (self.lifetimes(), self.checked.declarations.has_reader);
        format!("{}, [{state}], [{token}], std = {std}", self.naming.visibility)
    }

    fn lifetimes(&self) -> Lifetimes {
        let declarations = &self.checked.declarations;
        let Some(state) = &declarations.state else { return Lifetimes::default() };
        let mut of_token = state.lifetimes.clone();
        of_token.retain(|name| declarations.payloads().any(|it| it.lifetimes.contains(name)));
        Lifetimes { state: state.lifetimes.join(", "), token: of_token.join(", ") }
    }

    /// The names that the templates use for the lexer's types.
    fn types(&self) -> [(&'static str, String); 5] {
        let declarations = &self.checked.declarations;
        [
            ("__LexInput", self.input().into()),
            ("__LexCharacter", if self.is_text() { "char" } else { "u8" }.into()),
            ("__LexToken<'src>", self.token_type("'src")),
            (
                "__LexState<'src>",
                declarations.state.as_ref().map_or("()", |state| &state.code).into(),
            ),
            (
                "__LexCause",
                declarations.error.as_deref().unwrap_or("::core::convert::Infallible").into(),
            ),
        ]
    }

    /// Other names are replaced. The user's types cannot be, since the block's imports may hide them.
    fn is_aliased(&self, name: &str) -> bool {
        self.features.admit(match name {
            "__LexState<'src>" => "state",
            "__LexCause" => "user_error",
            "__LexToken<'src>"
                if self.naming.token != "Token" || !self.lifetimes().token.is_empty() =>
            {
                ""
            }
            _ => "shared",
        })
    }

    fn is_text(&self) -> bool {
        self.checked.set.options.encoding == Encoding::Text
    }

    fn input(&self) -> &'static str {
        if self.is_text() { "str" } else { "[u8]" }
    }

    /// The enum of tokens, with `lifetime` if a payload borrows, and then any of the state's.
    fn token_type(&self, lifetime: &str) -> String {
        let borrows = self.checked.declarations.payloads().any(|payload| payload.borrows);
        let own = self.lifetimes().token;
        let mut list = Vec::from_iter(borrows.then_some(lifetime));
        list.extend(
            own.split_terminator(", ").map(|own| if lifetime == "'_" { lifetime } else { own }),
        );
        match list[..] {
            [] => self.naming.token.into(),
            _ => format!("{}<{}>", self.naming.token, list.join(", ")),
        }
    }
}
