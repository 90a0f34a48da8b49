//! Errors and warnings about rules.

mod lint;
mod report;

use std::fmt;
use std::ops::Range;

pub use self::lint::Lint;
pub use self::report::Report;

/// A stretch of the rules: bytes of a file, or numbers of a macro's tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Span { start, end }
    }

    pub fn to(self, last: Span) -> Self {
        Span::new(self.start, last.end)
    }
}

/// The beginning of the user's `text`, fit for a message of one line.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let kept: String = text.chars().take_while(|c| !c.is_control()).take(LONGEST).collect();
    if kept.len() < text.len() { kept + "…" } else { kept }
}

/// Whether a [`Diagnostic`] stops the lexer from being built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// No lexer can be built.
    Error,
    /// The rules are legal, but probably not what was meant.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        })
    }
}

/// An error or a warning, with its place in the rules.
///
/// The wording may improve between releases; [`Diagnostic::lint`] is the stable name of a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    lint: Option<Lint>,
    message: String,
    lacks_rule_name: bool,
    #[doc(hidden)]
    pub place: Span,
    help: Option<String>,
    fix: Option<Box<(Span, String)>>,
    related: Vec<(Span, String)>,
    line: u32,
    column: u32,
}

impl Diagnostic {
    #[doc(hidden)]
    pub fn error(place: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Diagnostic {
            lint: None,
            message,
            lacks_rule_name: false,
            place,
            help: None,
            fix: None,
            related: vec![],
            line: 1,
            column: 1,
        }
    }

    /// An error about one of the [`crate::limits`], which [`Diagnostic::naming`] ties to its rule.
    #[doc(hidden)]
    pub fn limit(place: Span, message: impl Into<String>) -> Self {
        Diagnostic { lacks_rule_name: true, ..Self::error(place, message) }
    }

    /// Puts the rule's name before an error about a limit; leaves any other as it is.
    #[doc(hidden)]
    pub fn naming(mut self, rule: &str) -> Self {
        if std::mem::take(&mut self.lacks_rule_name) {
            self.message = format!("in `{rule}`, {}", self.message);
        }
        self
    }

    #[doc(hidden)]
    pub fn warning(lint: Lint, place: Span, message: impl Into<String>) -> Self {
        Diagnostic { lint: Some(lint), ..Self::error(place, message) }
    }

    #[doc(hidden)]
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Diagnostic { help: Some(help.into()), ..self }
    }

    /// Adds what the help says as an edit: `text` in place of `place`.
    #[doc(hidden)]
    pub fn with_fix(self, place: Span, text: impl Into<String>) -> Self {
        Diagnostic { fix: Some(Box::new((place, text.into()))), ..self }
    }

    /// Gives `text` as the help and as the fix, in place of the offending text.
    #[doc(hidden)]
    pub fn with_spelling(self, text: &str) -> Self {
        let place = self.place;
        self.with_help(format!("write `{text}`")).with_fix(place, text)
    }

    #[doc(hidden)]
    pub fn fix(&self) -> Option<(Range<usize>, &str)> {
        self.fix.as_deref().map(|(place, text)| (place.start..place.end, text.as_str()))
    }

    #[doc(hidden)]
    pub fn with_related(mut self, place: Span, label: impl Into<String>) -> Self {
        self.related.push((place, label.into()));
        self
    }

    /// Whether this is an error or a warning.
    pub fn severity(&self) -> Severity {
        if self.lint.is_some() { Severity::Warning } else { Severity::Error }
    }

    /// The name by which `#[allow(lexgen::…)]` silences this warning; `None` for an error.
    pub fn lint(&self) -> Option<&'static str> {
        self.lint.map(Lint::name)
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to put it right, where that is known.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The offending bytes of the rules.
    pub fn span(&self) -> Range<usize> {
        self.place.start..self.place.end
    }

    /// The line on which [`Diagnostic::span`] starts, from 1.
    pub fn line(&self) -> usize {
        self.line as usize
    }

    /// The column at which [`Diagnostic::span`] starts, in characters from 1.
    pub fn column(&self) -> usize {
        self.column as usize
    }

    /// Other places that are involved, each with a label.
    pub fn related(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        self.related.iter().map(|(place, label)| (place.start..place.end, label.as_str()))
    }

    /// The message with its help, for outputs that have no layout of their own.
    #[doc(hidden)]
    pub fn full_text(&self) -> String {
        let mut text = self.message.clone();
        if let Some(help) = &self.help {
            text += &format!("\nhelp: {help}");
        }
        if let Some(lint) = self.lint() {
            text += &format!("\nnote: `#[allow(lexgen::{lint})]` on the item allows this");
        }
        text
    }
}

/// Writes `line:column: severity: message`, then any help.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}: {}", self.line, self.column, self.severity(), self.full_text())
    }
}
