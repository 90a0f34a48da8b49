//! Where captures may stand, and which of them every match has.

use regex_syntax::ast::{self, Ast, GroupKind};

use super::Lowered;
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::limits;
use crate::regex::{Capture, Pattern, Shape};

/// A name that a pattern captures.
#[derive(Clone, Copy)]
pub struct Captured<'p> {
    pub capture: &'p Capture,
    /// Some match goes by another alternative.
    pub is_optional: bool,
}

/// What a capture cannot stand in.
#[derive(Clone, Copy)]
pub(super) enum Holder {
    Repetition,
    Complement,
    Intersection,
    Until,
    Context,
}

/// `pattern`, unless it has a capture.
pub(super) fn without_captures(pattern: Pattern, holder: Holder) -> Lowered<Pattern> {
    let mut inner = &pattern;
    let Capture { name, span } = loop {
        match (inner.capture(), inner.shape().parts().iter().find(|part| part.has_captures())) {
            (Some(capture), _) => break capture,
            (None, Some(part)) => inner = part,
            (None, None) => return Ok(pattern),
        }
    };
    let whole = |form| format!("capture the whole, as in `{name} @ {form}`");
    let (reason, help) = match holder {
        Holder::Repetition => ("a repetition, so it could have many texts", whole("(p q)*")),
        Holder::Complement => {
            ("`!` or after `-`, so it stands for text that is not there", whole("(p - q)"))
        }
        Holder::Intersection => {
            ("`&` or `-`, whose sides may split a text differently", whole("(p & q)"))
        }
        Holder::Until => {
            ("`until`, whose terminator may start at several places", whole("until(p)"))
        }
        Holder::Context => ("the context, which is no part of the token", "remove its name".into()),
    };
    Err(Diagnostic::error(*span, format!("the capture `{name}` is inside {reason}"))
        .with_help(help))
}

/// The captures of a rule's `pattern`, in order of first appearance.
pub fn captures(pattern: &Pattern, rule: Span) -> Lowered<Vec<Captured<'_>>> {
    if pattern.capture_count() > limits::CAPTURES {
        let message = format!("there are more captures than the limit of {}", limits::CAPTURES);
        return Err(Diagnostic::limit(rule, message));
    }
    let mut all =
        Vec::from_iter(pattern.capture().map(|capture| Captured { capture, is_optional: false }));
    let (own, parts) = (all.len(), pattern.shape().parts());
    let is_choice = matches!(pattern.shape(), Shape::Union(_) | Shape::Repeat { min: 0, .. });
    // For each name, the alternatives in which every match has it.
    let mut counts = vec![0; own];
    for part in parts.iter().filter(|part| part.has_captures()) {
        for found in captures(part, rule)? {
            let known = all.iter().position(|it| it.capture.name == found.capture.name);
            match known {
                Some(index) if index < own || !is_choice => return Err(twice(all[index], found)),
                Some(index) => counts[index] += usize::from(!found.is_optional),
                None => {
                    all.push(found);
                    counts.push(usize::from(!found.is_optional));
                }
            }
        }
    }
    let alternatives = parts.len() + usize::from(matches!(pattern.shape(), Shape::Repeat { .. }));
    for (captured, count) in all.iter_mut().zip(counts).skip(own).filter(|_| is_choice) {
        captured.is_optional = count < alternatives;
    }
    Ok(all)
}

fn twice(first: Captured<'_>, second: Captured<'_>) -> Diagnostic {
    let message = format!("one match would capture `{}` twice", second.capture.name);
    Diagnostic::error(second.capture.span, message)
        .with_related(first.capture.span, "the other capture")
        .with_help("rename one; only alternatives may share a name")
}

/// The warning for a valid pasted regex that names a group.
pub(super) fn named_group(regex: &str, span: Span) -> Option<Diagnostic> {
    fn find(tree: &Ast) -> Option<&str> {
        match tree {
            Ast::Group(group) => match &group.kind {
                GroupKind::CaptureName { name, .. } => Some(&name.name),
                _ => find(&group.ast),
            },
            Ast::Repetition(repetition) => find(&repetition.ast),
            Ast::Concat(parts) => parts.asts.iter().find_map(find),
            Ast::Alternation(parts) => parts.asts.iter().find_map(find),
            _ => None,
        }
    }
    let tree = regex.contains('<').then(|| ast::parse::Parser::new().parse(regex).ok())??;
    let name = find(&tree)?;
    let warning =
        Diagnostic::warning(Lint::NamedGroup, span, format!("the group `{name}` captures nothing"));
    Some(warning.with_help(format!("split the regex, and write `{name} @ regex(…)` for that part")))
}
