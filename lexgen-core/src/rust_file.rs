//! Finds the lexers in a Rust file, for the command line.

use proc_macro2::Delimiter;

use crate::diagnostic::{Diagnostic, Error, Report, Span};
use crate::grammar::{self, Grammar};
use crate::logos::tokens::{call_of, comma_separated, is_enabled, take_attributes};
use crate::logos::tools;
use crate::syntax::{self, Cursor, Token};
use crate::tables::Tuning;

/// The text of a Rust file, split into tokens.
#[derive(Debug)]
pub struct RustFile<'t> {
    text: &'t str,
    tokens: Vec<Token>,
    faults: Vec<Diagnostic>,
}

/// A call of `lexer!`, or an enum that derives `Logos`.
#[derive(Debug)]
pub struct EmbeddedLexer<'f> {
    file: &'f RustFile<'f>,
    /// The modules and functions around it, and then the enum's name or `Token`.
    path: Vec<&'f str>,
    form: Form,
    /// The macro's body, or the enum and all after it.
    tokens: &'f [Token],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    Macro,
    Logos,
}

impl<'t> RustFile<'t> {
    /// Reads as much of `text` as is made of Rust's tokens.
    pub fn new(text: &'t str) -> Self {
        let mut report = Report::default();
        let tokens = syntax::tokenize(text, &mut report);
        RustFile { text, tokens, faults: report.finish() }
    }

    /// The lexers, in their order.
    pub fn lexers(&self) -> Vec<EmbeddedLexer<'_>> {
        let mut lexers = Vec::new();
        self.search(&self.tokens, &mut Vec::new(), &mut lexers);
        lexers
    }

    fn search<'f>(
        &'f self,
        tokens: &'f [Token],
        path: &mut Vec<&'f str>,
        lexers: &mut Vec<EmbeddedLexer<'f>>,
    ) {
        let mut input = Cursor::new(tokens, Span::default());
        // The name of the module or function whose body is yet to come.
        let mut scope = None;
        while input.peek().is_some() {
            let (item, attributes) = (input.rest, take_attributes(&mut input));
            let mut found = |name, form, tokens| {
                let path = path.iter().copied().chain([name]).collect();
                lexers.push(EmbeddedLexer { file: self, path, form, tokens });
            };
            let mut derived =
                attributes.iter().filter_map(|attribute| call_of("derive", attribute));
            let is_logos = |name: &[Token]| name.last().and_then(Token::word) == Some("Logos");
            if is_enabled(&attributes) && derived.any(|names| comma_separated(names).any(is_logos))
            {
                let mut words = input.rest.iter().filter_map(Token::word);
                found(
                    words.find(|&word| word == "enum").and(words.next()).unwrap_or_default(),
                    Form::Logos,
                    item,
                );
            }
            match input.rest {
                [name, mark, body, ..] if name.word() == Some("lexer") && mark.is_punct('!') => {
                    if let Some(body) = body.any_group() {
                        found("Token", Form::Macro, &body.tokens);
                        input.take(2);
                    }
                }
                // What a macro's definition holds is no lexer until it is expanded.
                [name, ..] if name.word() == Some("macro_rules") => _ = input.take(3),
                [keyword, name, ..] if matches!(keyword.word(), Some("mod" | "fn")) => {
                    scope = name.word().or(scope);
                }
                [token, ..] if token.is_punct(';') => scope = None,
                [token, ..] => {
                    if let Some(group) = token.any_group() {
                        let depth = path.len();
                        path.extend(scope.take_if(|_| group.delimiter == Delimiter::Brace));
                        self.search(&group.tokens, path, lexers);
                        path.truncate(depth);
                    }
                }
                [] => {}
            }
            input.take(1);
        }
    }

    fn report(&self) -> Report {
        let mut report = Report::default();
        self.faults.iter().for_each(|fault| report.push(fault.clone()));
        report
    }
}

impl EmbeddedLexer<'_> {
    /// Its path in the file, such as `strings::Token`.
    pub fn name(&self) -> String {
        self.path.join("::")
    }

    /// Whether `name` is a part of its path, such as `strings`, `Token` or both.
    pub fn answers_to(&self, name: &str) -> bool {
        let parts: Vec<_> = name.split("::").collect();
        self.path.windows(parts.len()).any(|window| window == parts)
    }

    /// Whether it is an enum, and not a call of `lexer!`.
    pub fn is_logos(&self) -> bool {
        self.form == Form::Logos
    }

    /// The grammar, for the tools only: that of an enum has no Rust to generate.
    ///
    /// # Errors
    ///
    /// Every mistake in the lexer.
    pub fn compile(&self) -> Result<Grammar, Error> {
        let (text, mut report) = (self.file.text, self.file.report());
        let built = match self.form {
            Form::Logos => tools::compile(self.tokens, &mut report),
            Form::Macro => {
                let file = syntax::parse_items(self.tokens, text, &mut report);
                grammar::build(&file, Tuning::FAST, &mut report)
            }
        };
        Grammar::new(built, text, report)
    }

    /// The text of a rule file, and notes on what is left to port, each with its line.
    ///
    /// # Errors
    ///
    /// Every mistake in the lexer, or that it is no enum.
    pub fn port(&self) -> Result<(String, Vec<(usize, String)>), Error> {
        let (text, mut report) = (self.file.text, self.file.report());
        let Some(ported) = tools::port(self.tokens, text, &mut report) else {
            return Err(Error(report.finish_in(text)));
        };
        let (mut counted, mut line) = (0, 1);
        let with_line = |(place, note): (Span, String)| {
            line += text[std::mem::replace(&mut counted, place.start)..place.start]
                .matches('\n')
                .count();
            (line, note)
        };
        Ok((ported.rules, ported.notes.into_iter().map(with_line).collect()))
    }
}
