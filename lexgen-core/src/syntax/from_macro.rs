//! The compiler's tokens to ours.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::token::{Gap, Group, Kind, Token, brackets, name_rule, too_deep};
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::limits;

/// The compiler's span of each numbered token.
#[derive(Debug, Default)]
pub struct SpanTable(Vec<proc_macro2::Span>);

impl SpanTable {
    /// The spans of the first and the last token. Stable Rust cannot join them.
    pub fn ends(&self, span: Span) -> (proc_macro2::Span, proc_macro2::Span) {
        let get = |index| self.0.get(index).copied().unwrap_or_else(proc_macro2::Span::call_site);
        (get(span.start), get(span.end.saturating_sub(1).max(span.start)))
    }

    fn add(&mut self, span: proc_macro2::Span) -> Span {
        self.0.push(span);
        Span::new(self.0.len() - 1, self.0.len())
    }
}

pub fn convert(body: TokenStream, report: &mut Report) -> (Vec<Token>, SpanTable) {
    let mut spans = SpanTable::default();
    let mut tokens = Vec::new();
    for tree in body {
        let token = convert_tree(tree, 0, &mut spans).unwrap_or_else(|error| {
            let span = error.place;
            report.push(name_rule(error, &tokens));
            Token { kind: Kind::Invalid, span, gap_before: Gap::Unknown, original: None }
        });
        tokens.push(token);
    }
    (tokens, spans)
}

fn convert_tree(tree: TokenTree, depth: usize, spans: &mut SpanTable) -> Result<Token, Diagnostic> {
    let mut span = spans.add(tree.span());
    let kind = match &tree {
        TokenTree::Ident(word) => Kind::Word(word.to_string()),
        TokenTree::Punct(punct) => Kind::Punct(punct.as_char()),
        TokenTree::Literal(literal) => match literal.to_string() {
            text if text.contains(['\'', '"']) => Kind::Quoted(text),
            text => Kind::Number(text),
        },
        TokenTree::Group(_) if depth >= limits::NESTING => return Err(too_deep(span)),
        TokenTree::Group(source) => {
            let mut tokens = Vec::new();
            for inner in source.stream() {
                tokens.push(convert_tree(inner, depth + 1, spans)?);
            }
            let close = spans.add(source.span_close());
            span = span.to(close);
            let delimiter = source.delimiter();
            let mut group = Group { delimiter, tokens, gap_before_close: Gap::Unknown, close };
            if delimiter == Delimiter::Bracket {
                recover_gaps(&mut group, &source.span().source_text().unwrap_or_default());
            }
            // `macro_rules!` wraps an argument such as `$text:literal` in invisible brackets.
            match (delimiter, group.tokens.len()) {
                (Delimiter::None, 1) => group.tokens.remove(0).kind,
                _ => Kind::Group(group),
            }
        }
    };
    Ok(Token { kind, span, gap_before: Gap::Unknown, original: Some(tree) })
}

/// Reads the gaps of a class off its source text, if that text spells exactly these tokens.
fn recover_gaps(group: &mut Group, text: &str) {
    let mut gaps = Vec::new();
    if match_group(group, &mut { text }, &mut gaps).is_some() {
        assign_gaps(group, &mut gaps.into_iter());
    }
}

fn match_group(group: &Group, rest: &mut &str, gaps: &mut Vec<Gap>) -> Option<()> {
    let (open, close) = brackets(group.delimiter)?;
    *rest = rest.strip_prefix(open)?;
    for token in &group.tokens {
        gaps.push(take_gap(rest));
        match &token.kind {
            Kind::Word(text) | Kind::Number(text) | Kind::Quoted(text) => {
                *rest = rest.strip_prefix(text.as_str())?;
            }
            Kind::Punct(c) => *rest = rest.strip_prefix(*c)?,
            Kind::Group(inner) => match_group(inner, rest, gaps)?,
            Kind::Doc(_) | Kind::Invalid => return None,
        }
    }
    gaps.push(take_gap(rest));
    *rest = rest.strip_prefix(close)?;
    Some(())
}

fn take_gap(rest: &mut &str) -> Gap {
    let (length, gap) = super::from_text::gap(rest);
    *rest = &rest[length..];
    gap
}

fn assign_gaps(group: &mut Group, gaps: &mut impl Iterator<Item = Gap>) {
    for token in &mut group.tokens {
        token.gap_before = gaps.next().unwrap_or(Gap::Unknown);
        if let Kind::Group(inner) = &mut token.kind {
            assign_gaps(inner, gaps);
        }
    }
    group.gap_before_close = gaps.next().unwrap_or(Gap::Unknown);
}
