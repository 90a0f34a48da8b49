//! Lexes a whole source in bulk, for the parsers that take a slice.

use std::ops::Range;

use crate::lexer::{LexBatch, LexError, LexKind, Lexer};
use crate::syntax::Value;

/// The kind and the span of each token, or the first error.
pub fn tokens<Span: From<Range<usize>>>(source: &str) -> Result<Vec<(LexKind, Span)>, LexError> {
    let (mut lexer, mut batch) = (Lexer::with_state(source, 0), LexBatch::new());
    let mut tokens = Vec::new();
    while lexer.fill(&mut batch) {
        if let Some(error) = batch.errors().next() {
            return Err(error.clone());
        }
        tokens.extend(batch.iter().filter_map(|(kind, span)| Some((kind?, span.into()))));
    }
    Ok(tokens)
}

/// The value of a number or a string. A batch has no payloads, so it is read from the token's text.
pub fn scalar(kind: LexKind, text: &str) -> Option<Value<'_>> {
    match kind {
        LexKind::Number => text.parse().ok().map(Value::Number),
        LexKind::String => Some(Value::String(text.trim_matches('"'))),
        _ => None,
    }
}
