//! Edits that put a diagnostic right.

use std::ops::Range;

use super::outline::{Item, Outline, Role};
use crate::diagnostic::{Diagnostic, Lint, excerpt};

/// A change to a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// What is replaced.
    pub span: Range<usize>,
    /// What replaces it.
    pub text: String,
}

/// One way to put a diagnostic right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// A few words for a menu.
    pub title: String,
    /// In order and apart, all in the offsets of the file as it is.
    pub edits: Vec<Edit>,
}

impl Fix {
    fn new<const N: usize>(title: String, edits: [(Range<usize>, String); N]) -> Self {
        Fix { title, edits: edits.map(|(span, text)| Edit { span, text }).into() }
    }
}

impl Outline {
    /// The fixes for a diagnostic of this file, the likeliest first.
    pub fn fixes(&self, diagnostic: &Diagnostic) -> Vec<Fix> {
        let item = self.items_at(diagnostic.span().start).last();
        let mut fixes = Vec::from_iter(self.respell(diagnostic));
        let (Some(item), Some(lint)) = (item, diagnostic.lint()) else {
            fixes.extend(self.declare_mode(diagnostic));
            return fixes;
        };
        if lint == Lint::HiddenRule.name() {
            fixes.extend(self.move_up(item, diagnostic));
        }
        if [Lint::HiddenRule, Lint::EmptyRule, Lint::UnusedFragment].map(Lint::name).contains(&lint)
        {
            let title = format!("Remove `{}`", self.title_of(item));
            fixes.push(Fix::new(title, [(self.with_its_lines(item), String::new())]));
        }
        let allow = self.insert_before(item, &format!("#[allow(lexgen::{lint})]"));
        fixes.push(Fix::new(format!("Allow `{lint}` here"), [allow]));
        fixes
    }

    /// The fix that the diagnostic comes with.
    fn respell(&self, diagnostic: &Diagnostic) -> Option<Fix> {
        let (span, new) = match diagnostic.fix() {
            None if diagnostic.lint() == Some(Lint::RegexInLiteral.name()) => {
                (diagnostic.span(), format!("regex({})", &self.text()[diagnostic.span()]))
            }
            fix => fix.map(|(span, text)| (span, text.to_string()))?,
        };
        let title = match (&self.text()[span.clone()], new.as_str()) {
            ("", new) => format!("Insert `{}`", excerpt(new)),
            (old, "") => format!("Remove `{}`", excerpt(old)),
            (_, new) => format!("Write `{}`", excerpt(new.trim())),
        };
        Some(Fix::new(title, [(span, new)]))
    }

    fn declare_mode(&self, diagnostic: &Diagnostic) -> Option<Fix> {
        let mark = self.mark_at(diagnostic.span().start)?;
        let name = (mark.role == Role::Mode).then(|| self.spelling(mark))?;
        let (end, line_end) = (self.text().len(), self.line_end());
        let block = format!("{line_end}mode {name} {{{line_end}}}{line_end}");
        let is_unknown = self.names(Role::Mode).all(|known| known != name);
        is_unknown.then(|| Fix::new(format!("Declare `{}`", excerpt(name)), [(end..end, block)]))
    }

    /// Moves a hidden rule before the first that hides it, if both are in one block.
    fn move_up(&self, item: &Item, diagnostic: &Diagnostic) -> Option<Fix> {
        let winner = diagnostic.related().map(|(span, _)| span.start).min()?;
        let block = |offset| self.items_at(offset).find(|item| item.role == Role::Mode);
        let is_beside =
            block(winner).map(|it| &it.span) == block(item.span.start).map(|it| &it.span);
        let winner = self.items_at(winner).last().filter(|_| is_beside)?;
        // A fragment can be used only after its definition.
        let passes_a_definition = (self.marks().iter())
            .filter(|mark| mark.role == Role::Fragment && item.span.contains(&mark.span.start))
            .any(|used| self.occurrences(used)[0].span.start > winner.span.start);
        let title = format!("Move `{}` before `{}`", self.title_of(item), self.title_of(winner));
        let insertion = self.insert_before(winner, &self.text()[item.span.clone()]);
        let edits = [insertion, (self.with_its_lines(item), String::new())];
        (!passes_a_definition).then(|| Fix::new(title, edits))
    }

    fn title_of(&self, item: &Item) -> String {
        excerpt(&self.text()[item.name.clone()])
    }

    /// On a line of its own, if the item starts a line.
    fn insert_before(&self, item: &Item, text: &str) -> (Range<usize>, String) {
        let start = item.span.start;
        let text = match self.line_start(start) {
            Some(line) => format!("{text}{}{}", self.line_end(), &self.text()[line..start]),
            None => format!("{text} "),
        };
        (start..start, text)
    }

    /// The item's span, or its whole lines if nothing else stands on them.
    fn with_its_lines(&self, item: &Item) -> Range<usize> {
        let rest = self.text()[item.span.end..].trim_start_matches([' ', '\t']);
        match (self.line_start(item.span.start), rest.strip_prefix(self.line_end())) {
            (Some(start), Some(next_line)) => start..self.text().len() - next_line.len(),
            _ => item.span.clone(),
        }
    }

    /// Where the line of `offset` starts, if only indentation comes before that.
    fn line_start(&self, offset: usize) -> Option<usize> {
        let before = self.text()[..offset].trim_end_matches([' ', '\t']);
        (before.is_empty() || before.ends_with('\n')).then_some(before.len())
    }

    fn line_end(&self) -> &'static str {
        let first = self.text().split_inclusive('\n').next().unwrap_or_default();
        if first.ends_with("\r\n") { "\r\n" } else { "\n" }
    }
}
