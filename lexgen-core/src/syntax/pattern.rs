//! Parses patterns, one function for each level of precedence.

use proc_macro2::Delimiter;

use super::cursor::{Cursor, Parsed};
use super::token::{Group, Kind, too_deep};
use super::tree::{After, Before, Pattern, PatternKind, Trigger, Unit};
use super::{class, literal};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;

/// A rule's pattern with its context.
pub fn trigger(input: &mut Cursor<'_>) -> Parsed<Trigger> {
    let mut after_eof = *input;
    if after_eof.eat_word("eof") && !continues_sequence(&after_eof) && !after_eof.at("|") {
        *input = after_eof;
        return Ok(Trigger::Eof);
    }
    let before = if input.eat("^") {
        Some(Before::LineStart)
    } else {
        input.eat_word("word_start").then_some(Before::WordStart)
    };
    let head = union(input)?;
    let negation_follows = |input: &Cursor<'_>| input.rest.get(1).is_some_and(|t| t.is_punct('!'));
    let trailing =
        if !negation_follows(input) && input.eat("/") { Some(union(input)?) } else { None };
    let after = if negation_follows(input) && input.eat("/") && input.eat("!") {
        Some(After::NotBefore(union(input)?))
    } else if input.eat("$") {
        Some(After::LineEnd)
    } else {
        input.eat_word("word_end").then_some(After::WordEnd)
    };
    if after.is_some() && (continues_sequence(input) || input.at("|")) {
        return Err(misplaced_context(input.last));
    }
    refuse_context(input)?;
    Ok(Trigger::Text { before, head, trailing, after })
}

/// A pattern that may have no context.
pub fn plain(input: &mut Cursor<'_>) -> Parsed<Pattern> {
    let pattern = union(input)?;
    refuse_context(input)?;
    Ok(pattern)
}

fn at_context_after(input: &Cursor<'_>) -> bool {
    input.at("/") || input.at("$") || input.peek_word() == Some("word_end")
}

fn refuse_context(input: &Cursor<'_>) -> Parsed<()> {
    if at_context_after(input) { Err(misplaced_context(input.span())) } else { Ok(()) }
}

fn misplaced_context(span: Span) -> Diagnostic {
    Diagnostic::error(span, "context applies to a whole rule only").with_help(
        "a rule may start with `^` or `word_start`, and end with `/ q` and then one of `$`, \
         `word_end` and `/! c`; several rules may share a name",
    )
}

fn node(kind: PatternKind, span: Span) -> Parsed<Pattern> {
    let below = kind.parts().iter().map(|part| part.depth).max().unwrap_or(0);
    if below >= limits::NESTING {
        return Err(too_deep(span));
    }
    Ok(Pattern { kind, span, depth: below + 1 })
}

fn join(mut parts: Vec<Pattern>, kind: fn(Vec<Pattern>) -> PatternKind) -> Parsed<Pattern> {
    let span = parts[0].span.to(parts[parts.len() - 1].span);
    if parts.len() == 1 { Ok(parts.remove(0)) } else { node(kind(parts), span) }
}

fn union(input: &mut Cursor<'_>) -> Parsed<Pattern> {
    let mut parts = vec![intersection(input)?];
    while input.eat("|") {
        parts.push(intersection(input)?);
    }
    join(parts, PatternKind::Union)
}

fn intersection(input: &mut Cursor<'_>) -> Parsed<Pattern> {
    let mut parts = vec![sequence(input)?];
    loop {
        if input.eat("&") {
            parts.push(sequence(input)?);
        } else if !input.at("->") && input.eat("-") {
            let excluded = sequence(input)?;
            let span = excluded.span;
            parts.push(node(PatternKind::Not(Box::new(excluded)), span)?);
        } else {
            return join(parts, PatternKind::Intersection);
        }
    }
}

fn continues_sequence(input: &Cursor<'_>) -> bool {
    !input.at_item()
        && !at_context_after(input)
        && input.peek().is_some_and(|token| match &token.kind {
            Kind::Punct(c) => matches!(c, '.' | '!' | '^' | '\'' | '~'),
            _ => true,
        })
}

fn sequence(input: &mut Cursor<'_>) -> Parsed<Pattern> {
    let mut parts = vec![prefixed(input)?];
    while continues_sequence(input) {
        parts.push(prefixed(input)?);
    }
    join(parts, PatternKind::Sequence)
}

/// `!p` and `name @ p`.
fn prefixed(input: &mut Cursor<'_>) -> Parsed<Pattern> {
    let mut prefixes = Vec::new();
    loop {
        if input.eat("!") {
            prefixes.push((input.last, None));
        } else if input.rest.get(1).is_some_and(|it| it.is_punct('@'))
            && input.peek_word().is_some()
        {
            prefixes.push((input.span(), Some(input.name("the name of a capture")?)));
            input.take(1);
        } else {
            break;
        }
    }
    let mut pattern = repetition(input)?;
    while let Some((start, name)) = prefixes.pop() {
        let kind = match name {
            Some(name) => PatternKind::Capture(name, Box::new(pattern)),
            None => PatternKind::Not(Box::new(pattern)),
        };
        pattern = node(kind, start.to(input.last))?;
    }
    Ok(pattern)
}

fn repetition(input: &mut Cursor<'_>) -> Parsed<Pattern> {
    let mut pattern = atom(input)?;
    loop {
        let (min, max) = if input.eat("*") {
            (0, None)
        } else if input.eat("+") {
            (1, None)
        } else if input.eat("?") {
            (0, Some(1))
        } else if let Some(group) = input.eat_group(Delimiter::Brace) {
            counts(group, input.last)?
        } else {
            return Ok(pattern);
        };
        if input.at("?") {
            return Err(lazy_repetition(input.last.to(input.span())));
        }
        let span = pattern.span.to(input.last);
        pattern = node(PatternKind::Repeat { inner: Box::new(pattern), min, max }, span)?;
    }
}

pub fn lazy_repetition(span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        "the longest match always wins, so there is no lazy repetition; use `until`",
    )
    .with_help(r#"`"<" until(">")` stops at the first `>`; an optional repetition is `(p+)?`"#)
}

fn counts(group: &Group, span: Span) -> Parsed<(u32, Option<u32>)> {
    if let [only] = &group.tokens[..]
        && let Some(name) = only.word()
    {
        return Err(fragment_in_braces(name, span));
    }
    let (min, max) = Cursor::inside(group).whole("`}`", |input| {
        let forms = "a count is `{n}`, `{n,}` or `{n,m}`; an action is `=> |lex| …`";
        let min = input.number().map_err(|error| error.with_help(forms))?;
        Ok(match input.eat(",") {
            false => (min, Some(min)),
            true if input.rest.is_empty() => (min, None),
            true => (min, Some(input.number()?)),
        })
    })?;
    let checked = |count: usize| {
        let count = u32::try_from(count).ok().filter(|&count| count <= limits::REPETITION);
        count.ok_or_else(|| count_too_large(span))
    };
    match (checked(min)?, max.map(checked).transpose()?) {
        (min, Some(max)) if min > max => {
            Err(Diagnostic::error(span, format!("the count `{{{min},{max}}}` is reversed"))
                .with_spelling(&format!("{{{max},{min}}}")))
        }
        counts => Ok(counts),
    }
}

pub fn count_too_large(span: Span) -> Diagnostic {
    Diagnostic::limit(
        span,
        format!("a repetition count is over the limit of {}", limits::REPETITION),
    )
}

fn fragment_in_braces(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, "a fragment is used by its bare name")
        .with_help(format!("write `{name}`"))
        .with_fix(span, format!("({name})"))
}

fn atom(input: &mut Cursor<'_>) -> Parsed<Pattern> {
    let Some(token) = input.peek().filter(|_| !input.at_item()) else {
        return Err(input.expected("a pattern"));
    };
    let start = token.span;
    let unexpected = |input: &Cursor<'_>, spelling: &str| {
        let help = format!("literal text is quoted: `{spelling}`");
        Err(input.expected("a pattern").with_help(help).with_fix(start, spelling))
    };
    let kind = match &token.kind {
        Kind::Word(word) => return named(word, input),
        Kind::Quoted(spelling) => PatternKind::Literal(literal::read(spelling, start)?.units),
        Kind::Group(group) => match (group.delimiter, &group.tokens[..]) {
            (Delimiter::Bracket, _) => PatternKind::Class(class::parse(group, start)?),
            (Delimiter::Brace, tokens) => {
                return Err(match tokens.first().and_then(|first| first.word()) {
                    Some(name) => fragment_in_braces(name, start),
                    None => input.expected("a pattern"),
                });
            }
            (Delimiter::Parenthesis | Delimiter::None, _) => {
                input.take(1);
                return Ok(Pattern { span: start, ..Cursor::inside(group).whole("`)`", plain)? });
            }
        },
        Kind::Punct('.') if input.at("..=") && !input.at("..=>") => {
            return Err(Diagnostic::error(start, "`..=` does not make a range")
                .with_help("write a range as `['a'-'z']`"));
        }
        Kind::Punct('.') => PatternKind::Dot,
        Kind::Punct('\'') => {
            return Err(Diagnostic::error(start, "this quote is not closed after one character")
                .with_help("write longer text between double quotes"));
        }
        Kind::Punct('~') => {
            let help = "`[^a]` is any character but `a`, and `!p` any text that `p` does not match";
            return Err(input.expected("a pattern").with_help(help));
        }
        Kind::Punct('^') => return Err(misplaced_context(start)),
        Kind::Punct(';') => return Err(input.expected("a pattern")),
        Kind::Punct(c) => return unexpected(input, &format!("{c:?}")),
        Kind::Number(text) => return unexpected(input, &format!("{text:?}")),
        Kind::Doc(_) | Kind::Invalid => return Err(input.expected("a pattern")),
    };
    input.take(1);
    node(kind, start)
}

fn named(word: &str, input: &mut Cursor<'_>) -> Parsed<Pattern> {
    let name = input.name("a pattern")?;
    let kind = match word {
        "any" => PatternKind::Any,
        "nocase" => PatternKind::NoCase(Box::new(input.arguments(plain)?)),
        "until" => PatternKind::Until(Box::new(input.arguments(plain)?)),
        "regex" => PatternKind::Regex(input.arguments(string)?),
        "unicode" => PatternKind::Unicode(input.arguments(property)?),
        "word_start" | "word_end" => return Err(misplaced_context(name.span)),
        "eof" => {
            return Err(Diagnostic::error(name.span, "`eof` must be the whole pattern of a rule")
                .with_help("`p $` matches `p` before a line end or the end of the input"));
        }
        _ => PatternKind::Fragment(name.text),
    };
    node(kind, name.span.to(input.last))
}

fn string(input: &mut Cursor<'_>) -> Parsed<String> {
    let expected = input.expected("a string such as `r\"\\d+\"`");
    let Some(Kind::Quoted(spelling)) = input.take(1).first().map(|token| &token.kind) else {
        return Err(expected);
    };
    let character = |unit| if let Unit::Char(c) = unit { Some(c) } else { None };
    let units = literal::read(spelling, input.last)?.units;
    units.into_iter().map(character).collect::<Option<_>>().ok_or(expected)
}

/// `Greek`, `Script = Greek`, or either as a string.
fn property(input: &mut Cursor<'_>) -> Parsed<String> {
    if matches!(input.peek().map(|token| &token.kind), Some(Kind::Quoted(_))) {
        return string(input);
    }
    let mut text = input.name("the name of a Unicode property")?.text;
    if input.eat("=") {
        text = format!("{text}={}", input.name("the property's value")?.text);
    }
    Ok(text)
}
