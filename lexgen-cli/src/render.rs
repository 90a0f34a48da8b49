//! Text for people: messages on standard error, in rustc's style and coloured only on a terminal,
//! and quoted examples.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use lexgen_core::{Diagnostic, Severity};

use crate::files::Rules;

/// A snippet takes time in the size of the file, so later diagnostics get a line each.
const MOST_SNIPPETS: usize = 120;
const MOST_SNIPPET_BYTES: usize = 8 << 20;
/// Nor can a snippet show a span of many screens.
const LONGEST_SPAN: usize = 2000;

pub fn error(message: &str) {
    print(&[Group::with_title(Level::ERROR.primary_title(message))]);
}

pub fn warning(message: &str) {
    print(&[Group::with_title(Level::WARNING.primary_title(message))]);
}

pub fn note(message: &str) {
    print(&[Group::with_title(Level::NOTE.primary_title(message))]);
}

pub fn diagnostics(rules: &Rules, diagnostics: &[Diagnostic]) {
    let snippets = MOST_SNIPPETS.min(MOST_SNIPPET_BYTES / rules.text.len().max(1));
    for (index, diagnostic) in diagnostics.iter().enumerate() {
        if index >= snippets || diagnostic.span().len() > LONGEST_SPAN {
            write(&format!("{}:{diagnostic}\n", rules.name));
            continue;
        }
        let level =
            if diagnostic.severity() == Severity::Warning { Level::WARNING } else { Level::ERROR };
        let related = diagnostic
            .related()
            .map(|(span, label)| AnnotationKind::Context.span(span).label(label));
        let snippet = Snippet::source(&rules.text)
            .path(&rules.name)
            .annotation(AnnotationKind::Primary.span(diagnostic.span()))
            .annotations(related);
        let allow = diagnostic.lint().map(|lint| match rules.is_logos {
            true => format!("`#[logos(allow({lint}))]` on the variant or the enum allows this"),
            false => format!("`#[allow(lexgen::{lint})]` on the item allows this"),
        });
        let group = (level.primary_title(diagnostic.message()).element(snippet))
            .elements(diagnostic.help().map(|help| Level::HELP.message(help)))
            .elements(allow.map(|allow| Level::NOTE.message(allow)));
        write(&format!("{}\n\n", Renderer::styled().render(&[group])));
    }
}

fn print(report: &[Group<'_>]) {
    write(&format!("{}\n", Renderer::styled().render(report)));
}

fn write(text: &str) {
    // With standard error closed there is nowhere to complain to.
    let _ = anstream::stderr().write_all(text.as_bytes());
}

/// `text` as a literal of the rule language.
pub fn quote(text: &[u8], is_bytes: bool) -> String {
    match str::from_utf8(text) {
        Ok(text) if !is_bytes || text.is_ascii() => format!("{text:?}"),
        _ => format!("b\"{}\"", text.escape_ascii()),
    }
}
