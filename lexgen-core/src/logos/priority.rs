//! The priorities that logos gives to patterns.

use regex_syntax::ast::{Ast, Flag, Flags, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Hir, HirKind};

use crate::regex::{Pattern, Shape};

/// The greater wins among matches of one length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Priority {
    /// As logos has counted since 0.14: two for each character that must match.
    pub points: usize,
    /// As 0.13 counted, with one for a class, or for a letter under `ignore(case)` but not
    /// `ignore(ascii_case)`. It settles ties that a crate for 0.13 may rely on.
    old_points: usize,
}

impl Priority {
    pub fn exactly(points: usize) -> Self {
        Priority { points, old_points: points }
    }

    /// A literal in which `folded` characters stand for several.
    pub fn of_token(bytes: usize, folded: usize) -> Self {
        Priority { points: 2 * bytes, old_points: 2 * bytes - folded }
    }

    pub fn of_regex(written: &Ast, meaning: &Hir, mut ignores_case: bool) -> Self {
        Priority { points: points(meaning), old_points: old_points(written, &mut ignores_case) }
    }

    /// Of a pattern in `#[lex(…)]`.
    pub fn of_pattern(pattern: &Pattern) -> Self {
        let parts = pattern.shape().parts().iter().map(|part| Self::of_pattern(part).points);
        Self::exactly(match pattern.shape() {
            Shape::Set(_) => 2,
            Shape::Sequence(_) => total(parts, 1),
            Shape::Union(_) => parts.min().unwrap_or(0),
            Shape::Intersection(_) => parts.max().unwrap_or(0),
            Shape::Not(_) => 0,
            Shape::Repeat { min, .. } => total(parts, *min),
        })
    }
}

/// The sum of `parts`, so many `times`. Patterns over the limit of size are refused only later.
fn total(parts: impl IntoIterator<Item = usize>, times: u32) -> usize {
    parts.into_iter().fold(0, usize::saturating_add).saturating_mul(times as usize)
}

fn points(hir: &Hir) -> usize {
    let parts = hir.kind().subs().iter().map(points);
    match hir.kind() {
        HirKind::Literal(text) => {
            2 * str::from_utf8(&text.0).map_or(text.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        HirKind::Repetition(repetition) => total(parts, repetition.min),
        _ => total(parts, 1),
    }
}

/// Counted on the pattern as written, since the parser of the time kept `a|b` and `[a]` as they are.
fn old_points(ast: &Ast, ignores_case: &mut bool) -> usize {
    let case_flag = |flags: &Flags| flags.flag_state(Flag::CaseInsensitive);
    match ast {
        Ast::Empty(_) | Ast::Assertion(_) => 0,
        Ast::Flags(set) => {
            *ignores_case = case_flag(&set.flags).unwrap_or(*ignores_case);
            0
        }
        Ast::Literal(literal) if *ignores_case && literal.c.is_alphabetic() => 1,
        Ast::Literal(_) => 2,
        Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => 1,
        Ast::Group(group) => {
            old_points(&group.ast, &mut group.flags().and_then(case_flag).unwrap_or(*ignores_case))
        }
        Ast::Concat(all) => total(all.asts.iter().map(|part| old_points(part, ignores_case)), 1),
        Ast::Alternation(any) => {
            any.asts.iter().map(|part| old_points(part, ignores_case)).min().unwrap_or(0)
        }
        Ast::Repetition(repetition) => {
            use RepetitionRange::{AtLeast, Bounded, Exactly};
            let least = match repetition.op.kind {
                RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
                RepetitionKind::OneOrMore => 1,
                RepetitionKind::Range(Exactly(least) | AtLeast(least) | Bounded(least, _)) => least,
            };
            total([old_points(&repetition.ast, ignores_case)], least)
        }
    }
}
