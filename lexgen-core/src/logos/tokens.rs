//! As much of Rust's syntax as it takes to find the parts of an enum. Types and callbacks stay tokens.

use proc_macro2::Delimiter;

use crate::diagnostic::Span;
use crate::syntax::{Cursor, Kind, Token};

/// A type, a path or an expression, not parsed.
pub type Code<'t> = &'t [Token];

/// Where `code` stands; `None` if it is empty.
pub fn span_of(code: Code<'_>) -> Option<Span> {
    Some(code.first()?.span.to(code.last()?.span))
}

/// `code` without the invisible brackets that `macro_rules!` puts around an argument.
pub fn unwrapped(mut code: Code<'_>) -> Code<'_> {
    while let [token] = code
        && let Some(group) = token.group(Delimiter::None)
    {
        code = &group.tokens;
    }
    code
}

/// Where a `<` opens a list, whose commas then separate nothing outside it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Angles {
    /// Everywhere, as in a type.
    Always,
    /// After `::`, as in an expression.
    InPaths,
}

/// Takes the tokens before the first `end` that is outside every `<…>`.
pub fn take_until<'t>(input: &mut Cursor<'t>, end: char, angles: Angles) -> Code<'t> {
    let (mut depth, mut length) = (0_usize, 0);
    while let Some(token) = input.rest.get(length) {
        let follows = |c| length > 0 && input.rest[length - 1].is_punct(c);
        let is_arrow = token.is_punct('>') && follows('-');
        if token.is_punct(end) && depth == 0 && !is_arrow {
            break;
        } else if token.is_punct('<') && (angles == Angles::Always || depth > 0 || follows(':')) {
            depth += 1;
        } else if token.is_punct('>') && !is_arrow {
            depth = depth.saturating_sub(1);
        }
        length += 1;
    }
    input.take(length)
}

/// Takes an expression up to the next comma.
pub fn take_expression<'t>(input: &mut Cursor<'t>) -> Code<'t> {
    let all = input.rest;
    // The type of a closure's parameter may have commas.
    if input.eat("|") {
        take_until(input, '|', Angles::Always);
    }
    take_until(input, ',', Angles::InPaths);
    &all[..all.len() - input.rest.len()]
}

/// Takes any `#[…]` and doc comments, and returns what stands between the brackets. A `cfg_attr`
/// whose condition holds gives the attributes inside it.
pub fn take_attributes<'t>(input: &mut Cursor<'t>) -> Vec<Code<'t>> {
    let mut attributes = Vec::new();
    loop {
        match input.rest {
            [comment, ..] if matches!(comment.kind, Kind::Doc(_)) => input.take(1),
            [hash, brackets, ..] if hash.is_punct('#') => {
                let Some(group) = brackets.group(Delimiter::Bracket) else { break };
                add_attribute(&group.tokens, &mut attributes);
                input.take(2)
            }
            _ => break,
        };
    }
    attributes
}

fn add_attribute<'t>(attribute: Code<'t>, attributes: &mut Vec<Code<'t>>) {
    let attribute = unwrapped(attribute);
    let Some(arguments) = call_of("cfg_attr", attribute) else { return attributes.push(attribute) };
    let mut parts = comma_separated(arguments);
    if parts.next().is_some_and(holds) {
        parts.for_each(|inner| add_attribute(inner, attributes));
    }
}

/// Whether no `cfg` among `attributes` switches their item off.
pub fn is_enabled(attributes: &[Code<'_>]) -> bool {
    attributes.iter().filter_map(|attribute| call_of("cfg", attribute)).all(holds)
}

/// The compiler settles conditions before a derive runs. In a file, every feature and flag is on.
fn holds(condition: Code<'_>) -> bool {
    if let Some(inner) = call_of("not", condition) {
        !holds(inner)
    } else if let Some(list) = call_of("all", condition) {
        comma_separated(list).all(holds)
    } else if let Some(list) = call_of("any", condition) {
        comma_separated(list).any(holds)
    } else {
        condition.first().and_then(Token::word) != Some("false")
    }
}

/// The arguments, if `code` is `name(…)`.
pub fn call_of<'t>(name: &str, code: Code<'t>) -> Option<Code<'t>> {
    let [word, arguments] = code else { return None };
    let arguments = arguments.group(Delimiter::Parenthesis)?;
    (word.word() == Some(name)).then_some(&arguments.tokens)
}

pub fn comma_separated(list: Code<'_>) -> impl Iterator<Item = Code<'_>> {
    list.split(|token| token.is_punct(',')).filter(|part| !part.is_empty())
}

/// Whether `code` is these words and symbols, which spaces separate.
pub fn spells(code: Code<'_>, spelling: &str) -> bool {
    let mut tokens = code.iter();
    let is_next = |piece: &str| {
        tokens.next().is_some_and(|token| match token.word() {
            Some(word) => word == piece,
            None if piece == "()" => {
                token.group(Delimiter::Parenthesis).is_some_and(|group| group.tokens.is_empty())
            }
            None => piece.parse().is_ok_and(|symbol| token.is_punct(symbol)),
        })
    };
    spelling.split(' ').all(is_next) && tokens.next().is_none()
}
