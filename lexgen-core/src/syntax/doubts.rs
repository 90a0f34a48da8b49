//! Warnings about legal patterns that read as something else in other tools.

use super::tree::{Pattern, PatternKind, Unit};
use crate::diagnostic::{Diagnostic, Lint, Span};

/// Adds the warnings about `pattern` and its parts to `found`.
pub fn find(pattern: &Pattern, found: &mut Vec<Diagnostic>) {
    found.extend(match &pattern.kind {
        PatternKind::Class(class) => class.doubt.as_deref().cloned(),
        PatternKind::Literal(units) => regex_in_literal(units, pattern.span),
        PatternKind::Sequence(parts) => parts.windows(4).find_map(dotted_range),
        PatternKind::Intersection(parts) => difference_for_range(parts),
        _ => None,
    });
    pattern.kind.parts().iter().for_each(|part| find(part, found));
}

pub(super) fn not_a_range(span: Span, (low, high): (char, char), reason: &str) -> Diagnostic {
    Diagnostic::warning(Lint::NotARange, span, format!("this is not a range: {reason}"))
        .with_help(format!("a range is written `[{low:?}-{high:?}]`"))
}

/// The ends, if they are digits or letters of one case with others between them.
pub(super) fn likely_range(low: Unit, high: Unit) -> Option<(char, char)> {
    let (low, high) = (char::from_u32(low.value())?, char::from_u32(high.value())?);
    let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    let are_alike = kinds.iter().any(|is_of_kind| is_of_kind(&low) && is_of_kind(&high));
    (are_alike && u32::from(low) + 1 < u32::from(high)).then_some((low, high))
}

/// The first stretch of `units` that looks like `a-z`.
pub(super) fn dashed_range(units: &[Unit]) -> Option<(char, char)> {
    let mut dashed = units.windows(3).filter(|three| three[1].value() == '-'.into());
    dashed.find_map(|three| likely_range(three[0], three[2]))
}

/// The quoted character that `pattern` is, or that it starts with.
fn first_character(pattern: &Pattern) -> Option<Unit> {
    match &pattern.kind {
        PatternKind::Literal(units) if units.len() == 1 => Some(units[0]),
        PatternKind::Repeat { inner, .. } => first_character(inner),
        PatternKind::Sequence(parts) => first_character(&parts[0]),
        _ => None,
    }
}

fn range_between(first: &Pattern, last: &Pattern) -> Option<(char, char)> {
    let low = first_character(first).filter(|_| first.kind.parts().is_empty())?;
    likely_range(low, first_character(last)?)
}

/// `'a'..'z'`.
fn dotted_range(four: &[Pattern]) -> Option<Diagnostic> {
    let has_dots = four[1..3].iter().all(|part| matches!(part.kind, PatternKind::Dot));
    let range = range_between(&four[0], &four[3]).filter(|_| has_dots)?;
    Some(not_a_range(four[0].span.to(four[3].span), range, "each `.` matches a character"))
}

/// `'a'-'z'`.
fn difference_for_range(parts: &[Pattern]) -> Option<Diagnostic> {
    let [first, Pattern { kind: PatternKind::Not(last), .. }, ..] = parts else { return None };
    let range = range_between(first, last)?;
    Some(not_a_range(first.span.to(last.span), range, "outside a class, `-` is a difference"))
}

/// Whether `units` hold a letter that is no end of a range, as `[e-mail]` and `[^note]` do.
fn spells_a_word(units: &[Unit]) -> bool {
    let is_letter = |unit: Unit| char::from_u32(unit.value()).is_some_and(char::is_alphabetic);
    units
        .windows(3)
        .any(|three| is_letter(three[1]) && three.iter().all(|unit| unit.value() != '-'.into()))
}

/// `"[0-9]+"` and `r"\d+"`.
fn regex_in_literal(units: &[Unit], span: Span) -> Option<Diagnostic> {
    let is = |unit: &Unit, any_of: &str| any_of.chars().any(|c| unit.value() == c.into());
    let has_class = units.split_inclusive(|unit| is(unit, "]")).any(|piece| {
        let class = &piece[piece.iter().position(|unit| is(unit, "[")).unwrap_or(piece.len())..];
        let is_negated = class.len() > 3 && is(&class[1], "^");
        class.last().is_some_and(|last| is(last, "]"))
            && (is_negated || dashed_range(class).is_some())
            && !spells_a_word(class)
    });
    let has_shorthand = (units.windows(3))
        .any(|three| is(&three[0], "\\") && is(&three[1], "dswDSW") && is(&three[2], "+*"));
    (has_class || has_shorthand).then(|| {
        let message = "this looks like a regular expression, but quoted text matches only itself";
        Diagnostic::warning(Lint::RegexInLiteral, span, message)
            .with_help("put it inside `regex(…)`")
    })
}
