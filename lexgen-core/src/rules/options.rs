//! The `#![…]` options.

use super::rust::types;
use super::{Bom, ErrorSpan, Options};
use crate::diagnostic::{Diagnostic, Lint, Report, Span};
use crate::regex::Encoding;
use crate::syntax::tree::{Code, Name, Setting, SettingValue};
use crate::{limits, suggest};

#[derive(Debug, Default)]
pub struct Settings {
    pub encoding: Encoding,
    pub safe: bool,
    /// Where `#![std]` stands.
    pub std: Option<Span>,
    pub state: Option<Code>,
    pub error: Option<Code>,
    pub derives: Vec<Code>,
    pub token: Option<String>,
    pub token_attributes: Vec<Code>,
    pub visibility: Option<String>,
    pub allowed: Vec<Lint>,
    max_depth: Option<usize>,
    max_states: Option<usize>,
    error_span: Option<ErrorSpan>,
    bom: Option<Bom>,
}

impl Settings {
    pub(super) fn new(settings: &[Setting], report: &mut Report) -> Self {
        let mut options = Settings::default();
        for Setting { name, value } in settings {
            let mut within = |value: usize, limit: usize| {
                if !(1..=limit).contains(&value) {
                    let message = format!("`{}` must be from 1 to the limit of {limit}", name.text);
                    report.push(Diagnostic::error(name.span, message));
                }
                value.clamp(1, limit)
            };
            let mut repeated = false;
            match value {
                SettingValue::Bytes => options.encoding = Encoding::Bytes,
                SettingValue::Safe => options.safe = true,
                SettingValue::Std => options.std = Some(name.span),
                SettingValue::State(code) => {
                    let lifetimes = types::own_lifetimes(&code.tokens);
                    if let Some(ours) = lifetimes.iter().find(|it| *it == "'lex" || *it == "'any") {
                        let error = Diagnostic::error(
                            name.span,
                            format!("the generated code uses `{ours}` itself"),
                        );
                        report.push(error.with_help("choose another name, such as `'a`"));
                    }
                    repeated = options.state.replace(code.clone()).is_some()
                }
                SettingValue::Error(code) => {
                    let named = types::borrow_from_input(code.tokens.clone());
                    if types::has_local_lifetime(&named) || !types::own_lifetimes(&named).is_empty()
                    {
                        let error = Diagnostic::error(name.span, "the error type cannot borrow");
                        report.push(error.with_help("use `'static`; a `LexError` has the span"));
                    } else {
                        repeated = options.error.replace(code.clone()).is_some();
                    }
                }
                SettingValue::Derive(traits) => options.derives.extend(traits.iter().cloned()),
                SettingValue::Allow(names) => options.allowed.extend(lints(names, report)),
                SettingValue::ErrorSpan(span) => {
                    repeated = options.error_span.replace(*span).is_some()
                }
                SettingValue::Bom(bom) => repeated = options.bom.replace(*bom).is_some(),
                SettingValue::Token(name) => {
                    let name = report.keep(enum_name(name));
                    repeated = name.is_some_and(|name| options.token.replace(name).is_some());
                }
                SettingValue::TokenAttributes(list) => {
                    options.token_attributes.extend(list.iter().cloned())
                }
                SettingValue::Visibility(code) => {
                    let spelling = types::spell(code.tokens.clone()).replace(" (", "(");
                    repeated = options.visibility.replace(spelling).is_some();
                }
                SettingValue::MaxDepth(depth) => {
                    repeated = options.max_depth.replace(within(*depth, limits::DEPTH)).is_some();
                }
                SettingValue::MaxStates(states) => {
                    repeated =
                        options.max_states.replace(within(*states, limits::STATES)).is_some();
                }
            }
            if repeated {
                report.push(Diagnostic::error(name.span, format!("`{}` is set twice", name.text)));
            }
        }
        let borrows =
            |state: &Code| types::borrows(&types::borrow_from_input(state.tokens.clone()));
        if let Some(span) = options.std.take_if(|_| options.state.as_ref().is_some_and(borrows)) {
            let error = Diagnostic::error(
                span,
                "a reader's buffer changes, so the state cannot borrow from the input",
            );
            report.push(
                error.with_help(
                    "give a reference a lifetime of its own, as in `#![state(&'a mut T)]`",
                ),
            );
        }
        lexgen_automata::sort::by_rank(&mut options.allowed, |&lint| lint as u64);
        options.allowed.dedup();
        options
    }

    /// For rules with this many characters of quoted text.
    pub fn options(&self, quoted_length: usize) -> Options {
        let allowance = quoted_length.min(limits::TEXT_ALLOWANCE);
        Options {
            encoding: self.encoding,
            safe: self.safe,
            max_depth: self.max_depth.unwrap_or(limits::DEFAULT_DEPTH),
            max_states: self.max_states.unwrap_or(limits::DEFAULT_STATES + allowance),
            error_span: self.error_span.unwrap_or_default(),
            bom: self.bom.unwrap_or_default(),
        }
    }
}

/// The name that `#![token(…)]` gives.
fn enum_name(Name { text, span }: &Name) -> Result<String, Diagnostic> {
    const PRIMITIVES: &str =
        "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
    let is_ours = matches!(text.as_str(), "Lexer" | "Lexeme" | "PartialLexer")
        || text.strip_prefix("Lex").is_some_and(|rest| rest.starts_with(char::is_uppercase));
    let message = match syn::parse_str::<syn::Ident>(text) {
        Ok(_) if PRIMITIVES.split(' ').any(|name| name == text) => {
            format!("`{text}` would hide a primitive type")
        }
        Ok(_) if !is_ours => return Ok(text.clone()),
        Ok(_) => format!(
            "`{text}` is kept for the other generated types, as are all names such as `LexKind`"
        ),
        Err(_) => format!("`{text}` cannot name a type in Rust"),
    };
    Err(Diagnostic::error(*span, message).with_help("choose another name, such as `SyntaxKind`"))
}

/// The warnings that an `allow` names.
pub fn lints(names: &[Name], report: &mut Report) -> Vec<Lint> {
    let known = Lint::ALL.map(|(_, name)| name);
    let resolve = |name: &Name| match Lint::ALL.iter().find(|(_, known)| *known == name.text) {
        Some(&(lint, _)) => Ok(lint),
        None => Err(suggest::unknown(
            "warning",
            name,
            known,
            &format!("the warnings are {}", known.join(", ")),
        )),
    };
    names.iter().filter_map(|name| report.keep(resolve(name))).collect()
}
