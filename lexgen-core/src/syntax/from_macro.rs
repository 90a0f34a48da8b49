//! The compiler's tokens to ours.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::leaves;
use super::token::{Gap, Group, Kind, Token, brackets, name_rule, too_deep, too_many};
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
        push(&mut tokens, token);
        if spans.0.len() > limits::TOKENS {
            report.push(too_many(Span::default()));
            return (Vec::new(), spans);
        }
    }
    (tokens, spans)
}

/// A `//!` comment arrives as `#![doc = "…"]`, and is dropped as it is in a file.
fn push(tokens: &mut Vec<Token>, mut token: Token) {
    if let Kind::Group(group @ Group { delimiter: Delimiter::Bracket, .. }) = &mut token.kind
        && matches!(&tokens[..], [.., mark] | [.., mark, _] if mark.is_punct('#'))
    {
        unwrap_arguments(group);
    }
    let is_doc = |group: &Group| match &group.tokens[..] {
        [name, equals, _] => name.word() == Some("doc") && equals.is_punct('='),
        _ => false,
    };
    let follows_marks = matches!(&tokens[..], [.., a, b] if a.is_punct('#') && b.is_punct('!'));
    if follows_marks && token.group(Delimiter::Bracket).is_some_and(is_doc) {
        tokens.truncate(tokens.len() - 2);
    } else {
        tokens.push(token);
    }
}

/// Takes the invisible brackets off the `$meta` of an attribute, and off the `$path` of a lint in it.
fn unwrap_arguments(attribute: &mut Group) {
    let unwrap = |group: &mut Group| {
        for token in std::mem::take(&mut group.tokens) {
            match token.kind {
                Kind::Group(inner) if inner.delimiter == Delimiter::None => {
                    group.tokens.extend(inner.tokens);
                }
                _ => group.tokens.push(token),
            }
        }
    };
    while matches!(&attribute.tokens[..], [only] if only.group(Delimiter::None).is_some()) {
        unwrap(attribute);
    }
    if let [name, Token { kind: Kind::Group(lints), .. }] = &mut attribute.tokens[..]
        && name.word() == Some("allow")
    {
        unwrap(lints);
    }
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
                push(&mut tokens, convert_tree(inner, depth + 1, spans)?);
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
    let mut written = Vec::new();
    if match_group(group, &mut { text }, &mut written).is_some() {
        assign(group, &mut written.into_iter());
    }
}

/// The gap before a token or a closing bracket, and a word's spelling.
type Written<'t> = (Gap, Option<&'t str>);

fn match_group<'t>(group: &Group, rest: &mut &'t str, out: &mut Vec<Written<'t>>) -> Option<()> {
    let (open, close) = brackets(group.delimiter)?;
    *rest = rest.strip_prefix(open)?;
    for token in &group.tokens {
        let gap = take_gap(rest);
        // The compiler normalises words to NFC, which would change the characters of a class.
        let word = &rest[..leaves::word_length(rest)];
        let word = (token.word().is_some() && !word.is_ascii()).then_some(word);
        out.push((gap, word));
        match &token.kind {
            Kind::Word(text) | Kind::Number(text) | Kind::Quoted(text) => {
                *rest = rest.strip_prefix(word.unwrap_or(text))?;
            }
            Kind::Punct(c) => *rest = rest.strip_prefix(*c)?,
            Kind::Group(inner) => match_group(inner, rest, out)?,
            Kind::Doc(_) | Kind::Invalid => return None,
        }
    }
    out.push((take_gap(rest), None));
    *rest = rest.strip_prefix(close)?;
    Some(())
}

fn take_gap(rest: &mut &str) -> Gap {
    let (length, gap) = leaves::gap(rest);
    *rest = &rest[length..];
    gap
}

fn assign<'t>(group: &mut Group, written: &mut impl Iterator<Item = Written<'t>>) {
    for token in &mut group.tokens {
        let (gap, word) = written.next().unwrap_or((Gap::Unknown, None));
        token.gap_before = gap;
        if let Some(word) = word {
            token.kind = Kind::Word(word.into());
        } else if let Kind::Group(inner) = &mut token.kind {
            assign(inner, written);
        }
    }
    group.gap_before_close = written.next().map_or(Gap::Unknown, |(gap, _)| gap);
}
