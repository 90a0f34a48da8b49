//! Reads a class from the spelling of its tokens.
//!
//! `[a-zA-Z0-9_]` arrives as `a - zA - Z0 - 9_`. The tokens are first spelled out into characters
//! and quoted elements, and only then are the ranges found.

use proc_macro2::Delimiter;

use super::cursor::Parsed;
use super::token::{Gap, Group, Kind, Token, brackets};
use super::tree::{Class, Name, Unit};
use super::{doubts, literal, respell};
use crate::diagnostic::{Diagnostic, Lint, Span};

struct Element {
    value: Value,
    span: Span,
    gap_before: Gap,
}

enum Value {
    Bare(char),
    Quoted(Unit),
    Text(Vec<Unit>),
}

impl Element {
    fn is_bare(&self) -> bool {
        matches!(self.value, Value::Bare(_))
    }

    fn is(&self, wanted: char) -> bool {
        matches!(self.value, Value::Bare(c) if c == wanted)
    }

    fn single(&self) -> Option<Unit> {
        match self.value {
            Value::Bare(c) => Some(Unit::Char(c)),
            Value::Quoted(unit) => Some(unit),
            Value::Text(_) => None,
        }
    }
}

pub fn parse(group: &Group, span: Span) -> Parsed<Class> {
    let mut elements = Vec::new();
    spell(group, span, Gap::None, &mut elements)?;
    check_gaps(&elements, span)?;
    let inside = &elements[1..elements.len() - 1];
    let negated = inside.first().is_some_and(|first| first.is('^'));
    let ranges = ranges(&inside[usize::from(negated)..])?;
    if ranges.is_empty() {
        return Err(Diagnostic::error(span, "this class is empty").with_help(
            "`any` matches every character; the brackets and the caret are `'['`, `']'` and `'^'`",
        ));
    }
    let name = |token: &Token| Some(Name { text: token.word()?.into(), span: token.span });
    let words = group.tokens.iter().filter_map(name).collect();
    let doubt = (0..inside.len()).find_map(|start| doubt(&inside[start..])).map(Box::new);
    Ok(Class { negated, ranges, words, doubt })
}

/// The warning, if `elements` start with a range or a list in the spelling of another language.
fn doubt(elements: &[Element]) -> Option<Diagnostic> {
    match elements {
        [Element { value: Value::Text(units), span, .. }, ..] => {
            let range = doubts::dashed_range(units)?;
            Some(doubts::not_a_range(
                *span,
                range,
                "a string in a class adds each of its characters",
            ))
        }
        [first, a, b, rest @ ..] if a.is('.') && b.is('.') => {
            let last = rest.iter().take(2).find(|element| !element.is('='))?;
            let range = doubts::likely_range(first.single()?, last.single()?)?;
            Some(doubts::not_a_range(first.span.to(last.span), range, "`..` in a class is a dot"))
        }
        [before, separator @ Element { value: Value::Bare(c @ (',' | '|')), .. }, after, ..]
            if !before.is_bare() && !after.is_bare() =>
        {
            let message = format!("this `{c}` separates nothing: the class matches it too");
            let warning = Diagnostic::warning(Lint::SeparatorInClass, separator.span, message);
            let help = format!("remove it, or write `'{c}'` if it is meant");
            Some(warning.with_help(help).with_fix(separator.span, ""))
        }
        _ => None,
    }
}

/// Spells out `group`, its brackets included.
fn spell(group: &Group, span: Span, gap_before: Gap, out: &mut Vec<Element>) -> Parsed<()> {
    let pair = brackets(group.delimiter);
    out.extend(pair.map(|(open, _)| Element { value: Value::Bare(open), span, gap_before }));
    for (index, token) in group.tokens.iter().enumerate() {
        let (span, mut gap_before) = (token.span, token.gap_before);
        refuse_traps(token, &group.tokens[..index], &group.tokens[index + 1..])?;
        match &token.kind {
            Kind::Word(text) | Kind::Number(text) => {
                for c in text.chars() {
                    out.push(Element { value: Value::Bare(c), span, gap_before });
                    gap_before = Gap::None;
                }
            }
            Kind::Punct(c) => out.push(Element { value: Value::Bare(*c), span, gap_before }),
            Kind::Quoted(spelling) => {
                let literal = literal::read(spelling, span)?;
                let value = match literal.units[..] {
                    [unit] if literal.is_single => Value::Quoted(unit),
                    _ => Value::Text(literal.units),
                };
                out.push(Element { value, span, gap_before });
            }
            Kind::Group(inner) => spell(inner, span, gap_before, out)?,
            Kind::Doc(_) | Kind::Invalid => return Err(comment_in_class(span)),
        }
    }
    let (span, gap_before) = (group.close, group.gap_before_close);
    out.extend(pair.map(|(_, close)| Element { value: Value::Bare(close), span, gap_before }));
    Ok(())
}

/// Refuses the tokens whose characters are surely not what the user meant.
fn refuse_traps(token: &Token, before: &[Token], after: &[Token]) -> Parsed<()> {
    let refuse =
        |message: &str, help: &str| Err(Diagnostic::error(token.span, message).with_help(help));
    let call = after.first().is_some_and(|next| next.group(Delimiter::Parenthesis).is_some());
    match &token.kind {
        Kind::Punct('\'') => refuse("a quote in a class must be quoted", r"write `'\''`"),
        Kind::Word(word) if call && ["unicode", "regex", "nocase"].contains(&word.as_str()) => {
            refuse(
                &format!("`{word}(…)` cannot stand inside a class"),
                "combine it with the class by `|`, `&` or `-`, as in `(unicode(L) | ['_'])`",
            )
        }
        Kind::Quoted(text) if is_two_stray_quotes(text) => {
            refuse("this `\"` starts a string that runs past the class", "write `'\"'`")
        }
        Kind::Quoted(text) if !text.starts_with(['\'', '"']) && token.gap_before == Gap::None => {
            // In `[a-b'_']` the `b` was meant to end the range.
            match before {
                [.., start, dash]
                    if dash.is_punct('-') && !matches!(start.kind, Kind::Quoted(_)) =>
                {
                    refuse(
                        &format!(
                            "`{text}` is one literal, so its first letter does not end the range"
                        ),
                        "put a space before the quote, or quote both ends of the range",
                    )
                }
                _ => Ok(()),
            }
        }
        Kind::Group(inner) if inner.delimiter == Delimiter::Bracket => {
            let posix = inner.tokens.get(1).and_then(Token::word).and_then(respell::posix_class);
            match posix.filter(|_| inner.tokens[0].is_punct(':')) {
                Some(ranges) => {
                    refuse("POSIX classes are not supported", &format!("write `{ranges}`"))
                }
                None => refuse(
                    "a class cannot hold another class",
                    "combine classes by `|`, `&` or `-`; the brackets themselves are `'['` and `']'`",
                ),
            }
        }
        _ => Ok(()),
    }
}

/// In `["] [a-z]* ["]` Rust sees one class that holds a string.
fn is_two_stray_quotes(string: &str) -> bool {
    let Some(inside) = string.strip_prefix("\"]") else { return false };
    inside.contains('\n') || inside.ends_with("[^\"") || inside.len() > 2 && inside.ends_with("[\"")
}

fn comment_in_class(span: Span) -> Diagnostic {
    Diagnostic::error(span, "part of this class is read as a comment")
        .with_help("quote the characters: `'/'`, `'*'`")
}

fn check_gaps(elements: &[Element], class: Span) -> Parsed<()> {
    for pair in elements.windows(2).filter(|pair| pair[0].is_bare() && pair[1].is_bare()) {
        match pair[1].gap_before {
            Gap::Comment => return Err(comment_in_class(class)),
            Gap::Space => {
                return Err(Diagnostic::error(class, "white space in a class must be quoted")
                    .with_help("write `' '` to match a space, or remove the white space"));
            }
            Gap::None | Gap::Unknown => {}
        }
    }
    Ok(())
}

fn ranges(elements: &[Element]) -> Parsed<Vec<(Unit, Unit)>> {
    let mut ranges = Vec::new();
    let mut index = 0;
    while let Some(element) = elements.get(index) {
        if let [first, dash, last, ..] = &elements[index..]
            && dash.is('-')
        {
            ranges.push(range(first, last)?);
            index += 3;
            continue;
        }
        // As in lex, a dash after a range is itself; beside quotes it was more likely an operator.
        let is_inner_dash = element.is('-') && index > 0 && index + 1 < elements.len();
        if is_inner_dash && !elements[index - 1..=index + 1].iter().all(Element::is_bare) {
            return Err(Diagnostic::error(element.span, "this `-` does not make a range")
                .with_help("write `'-'` for the character, or `[a-z] - [q]` for a difference"));
        }
        match &element.value {
            Value::Text(units) => ranges.extend(units.iter().map(|&unit| (unit, unit))),
            _ => ranges.extend(element.single().map(|unit| (unit, unit))),
        }
        index += 1;
    }
    Ok(ranges)
}

fn range(first: &Element, last: &Element) -> Parsed<(Unit, Unit)> {
    let span = first.span.to(last.span);
    let (Some(low), Some(high)) = (first.single(), last.single()) else {
        return Err(Diagnostic::error(span, "a string cannot be the end of a range")
            .with_help("write a range as `'a'-'z'`, and a dash as `'-'`"));
    };
    if low.value() <= high.value() {
        return Ok((low, high));
    }
    let [low, high] = [low, high].map(|unit| match unit {
        Unit::Char(c) => format!("{c:?}"),
        Unit::Byte(byte) => format!("b'{}'", byte.escape_ascii()),
    });
    Err(Diagnostic::error(span, format!("the range `{low}-{high}` is reversed"))
        .with_help(format!("write `{high}-{low}`, or `'-'` if the dash is a character"))
        .with_fix(span, format!(" {high}-{low} ")))
}
