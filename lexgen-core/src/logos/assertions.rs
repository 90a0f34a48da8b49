//! Look-around in a `#[regex]`. Where it ends a match, it becomes a condition on the next
//! character; and since a rule has one condition, `//.*(\n|$)` becomes two rules.

use regex_syntax::hir::{Hir, HirKind, Look};

use crate::diagnostic::{Diagnostic, Span};
use crate::regex::{Encoding, Pattern, RangeSet, Shape};
use crate::rules::{Guard, Matcher, pasted, unicode};
use crate::syntax::Parsed;

pub const LOOK_AROUND: &str = "with a pattern `p` of the rule language, `#[lex(^ p)]` and \
    `#[lex(word_start p)]` look behind, and `#[lex(p / q)]` and `#[lex(p /! c)]` look ahead";

/// More rules than this from one regex are taken for a mistake.
const MOST_BRANCHES: usize = 32;

/// One way through a regex: the text that it takes, and then its assertions.
#[derive(Clone)]
struct Branch {
    text: Vec<Pattern>,
    looks: Vec<Look>,
}

/// The rules that together match what `regex` does.
pub fn matchers(regex: &Hir, encoding: Encoding, span: Span) -> Parsed<Vec<Matcher>> {
    let branches = branches(regex, encoding).ok_or_else(|| {
        Diagnostic::error(span, "a regex can look around only at its end").with_help(LOOK_AROUND)
    })?;
    let mut matchers = Vec::new();
    for Branch { text, looks } in branches {
        let mut head = Pattern::sequence(text);
        let mut forbidden = None::<RangeSet>;
        for look in looks {
            let next = forbidden_next(look, &mut head, encoding, span)?;
            forbidden = Some(next.union(&forbidden.unwrap_or_default()));
        }
        let guard = forbidden.map(Guard::NotBefore);
        matchers.push(Matcher { guard, ..head.into() });
    }
    Ok(matchers)
}

/// `None` if text can follow an assertion.
fn branches(regex: &Hir, encoding: Encoding) -> Option<Vec<Branch>> {
    let empty = Branch { text: Vec::new(), looks: Vec::new() };
    if regex.properties().look_set().is_empty() {
        return Some(vec![Branch { text: vec![pasted::convert(regex, encoding)?], ..empty }]);
    }
    let mut found = Vec::new();
    match regex.kind() {
        HirKind::Look(look) => found.push(Branch { looks: vec![*look], ..empty }),
        HirKind::Concat(parts) => {
            found.push(empty);
            for part in parts {
                found = followed_by(&found, &branches(part, encoding)?)?;
            }
        }
        HirKind::Repetition(repetition) if repetition.max != Some(1) => return None,
        kind => {
            found.extend(matches!(kind, HirKind::Repetition(it) if it.min == 0).then_some(empty));
            for part in kind.subs() {
                found.extend(branches(part, encoding)?);
            }
        }
    }
    (found.len() <= MOST_BRANCHES).then_some(found)
}

fn followed_by(firsts: &[Branch], seconds: &[Branch]) -> Option<Vec<Branch>> {
    let join = |(first, second): (&Branch, &Branch)| {
        (first.looks.is_empty() || second.text.is_empty()).then(|| Branch {
            text: [&first.text[..], &second.text].concat(),
            looks: [&first.looks[..], &second.looks].concat(),
        })
    };
    let pairs = firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second)));
    (firsts.len() * seconds.len() <= MOST_BRANCHES).then(|| pairs.map(join).collect())?
}

/// The characters that `look` does not let follow `head`. What it asks of the last character of
/// the match goes into `head`.
fn forbidden_next(
    look: Look,
    head: &mut Pattern,
    encoding: Encoding,
    span: Span,
) -> Parsed<RangeSet> {
    let (any, word) = (encoding.universe(), unicode::word_characters(Encoding::Bytes));
    let all_but = |kept: &str| any.difference(&kept.chars().map(u32::from).collect());
    let last = last_characters(head).0;
    let refuse = |problem: &str, help: &str| Err(Diagnostic::error(span, problem).with_help(help));
    match look {
        Look::End => Ok(any),
        Look::EndLF => Ok(all_but("\n")),
        Look::EndCRLF if !last.contains('\r'.into()) => Ok(all_but("\r\n")),
        Look::EndCRLF => refuse(
            "this `$` could stand between `\\r` and `\\n`",
            "leave `\\r` out of what comes before it, or write `#[lex(p $)]`",
        ),
        Look::WordEndHalfAscii => Ok(word),
        Look::WordEndAscii => {
            let ending = vec![Pattern::set(any).repeat(0, None), Pattern::set(word.clone())];
            *head =
                Pattern::new(Shape::Intersection(vec![head.clone(), Pattern::sequence(ending)]));
            Ok(word)
        }
        Look::WordAscii if last.difference(&word).is_empty() => Ok(word),
        Look::WordAsciiNegate if last.intersection(&word).is_empty() => Ok(word),
        Look::Start | Look::StartLF | Look::StartCRLF => {
            refuse("a regex cannot look behind", "write `#[lex(^ p)]` for the start of a line")
        }
        Look::WordAscii
        | Look::WordAsciiNegate
        | Look::WordStartAscii
        | Look::WordStartHalfAscii => refuse(
            "this boundary can depend on a word that starts after the match",
            "write `(?-u:\\b{end})` for the end of a word, or `#[lex(p / q)]` to look ahead",
        ),
        _ => refuse(
            "a regex cannot test for the boundary of a Unicode word",
            "write `(?-u:\\b)` for an ASCII word, or `#[lex(p word_end)]`",
        ),
    }
}

/// The characters that a match of a regex can end in, and whether it can be empty.
fn last_characters(pattern: &Pattern) -> (RangeSet, bool) {
    let parts = pattern.shape().parts().iter().map(last_characters);
    match pattern.shape() {
        Shape::Set(set) => (set.clone(), false),
        Shape::Sequence(_) => parts.fold((RangeSet::default(), true), |before, part| match part {
            (last, true) => (last.union(&before.0), before.1),
            part => part,
        }),
        shape => {
            let is_optional = matches!(shape, Shape::Repeat { min: 0, .. });
            let nothing = (RangeSet::default(), is_optional);
            parts.fold(nothing, |all, part| (all.0.union(&part.0), all.1 || part.1))
        }
    }
}
