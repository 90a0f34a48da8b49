//! Checks that a rule's text or its captures can fill its payload, or be its action's parameters.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{GenericArgument, PathArguments, Token, Type};

use super::declarations::{Captures, Field};
use super::patterns::captures::{Captured, captures};
use super::rust::{Splices, types};
use super::{Command, Matcher};
use crate::diagnostic::{Diagnostic, Span};
use crate::regex::Encoding;
use crate::syntax::tree::{Code, Rule};

type Checked<T> = Result<T, Diagnostic>;

pub fn check(
    rule: &Rule,
    matcher: Option<&Matcher>,
    encoding: Encoding,
    splices: &mut Splices,
) -> Checked<Captures> {
    let found = matcher.map_or(Ok(Vec::new()), |it| captures(&it.head, rule.name.span))?;
    let mut captures = Captures::default();
    captures.are_optional.extend(found.iter().map(|it| it.is_optional));
    match (&rule.action, &rule.payload, found.first()) {
        (None, Some((span, code)), None) => {
            types::check_without_action(&code.tokens, encoding, *span)?
        }
        (_, _, None) => {}
        (Some(action), ..) => check_parameters(&action.code.tokens, &found, rule.name.span)?,
        (None, _, Some(first)) if rule.commands.iter().any(|it| matches!(it, Command::Again)) => {
            let message = "`again` gives the match back, so the token has no text to capture";
            let help = "an action still gets the captures: `-> again => |lex, …| …`";
            return Err(Diagnostic::error(first.capture.span, message).with_help(help));
        }
        (None, Some((span, code)), _) => {
            let parts;
            (parts, captures.is_tuple) = parts_of(code, &found, *span)?;
            for (part, captured) in parts.iter().zip(&found) {
                let inner = inside_option(part);
                if inner.is_none() && captured.is_optional {
                    return Err(needs_option(part, *captured, *span));
                }
                let tokens = inner.unwrap_or(part).to_token_stream();
                types::check_without_action(&tokens, encoding, *span)?;
                let payload = splices.payload(&Code { tokens, text: code.text.clone() });
                captures.fields.push(Field { payload, is_option: inner.is_some() });
            }
        }
        (None, None, _) => {}
    }
    Ok(captures)
}

/// The type of each capture, and whether they are in a tuple.
fn parts_of(payload: &Code, found: &[Captured<'_>], span: Span) -> Checked<(Vec<Type>, bool)> {
    let (parts, is_tuple) = match syn::parse2(payload.tokens.clone()).map(types::unwrapped) {
        Ok(Type::Tuple(tuple)) => (Vec::from_iter(tuple.elems), true),
        other => (Vec::from_iter(other.ok()), false),
    };
    if parts.len() == found.len() {
        return Ok((parts.into_iter().map(types::unwrapped).collect(), is_tuple));
    }
    let (names, count) = (names(found), found.len());
    let message = match count {
        1 => format!("the one capture, `{names}`, cannot fill this tuple"),
        _ => format!("the captures fill a tuple of {count} types, one for each of `{names}`"),
    };
    let help =
        format!("write a type for each capture, or make the payload with `=> |lex, {names}| …`");
    Err(Diagnostic::error(span, message).with_help(help))
}

/// The `T` of `Option<T>`.
fn inside_option(written: &Type) -> Option<&Type> {
    let Type::Path(path) = written else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let GenericArgument::Type(inner) = arguments.args.first()? else { return None };
    Some(inner)
}

fn needs_option(part: &Type, Captured { capture, .. }: Captured<'_>, span: Span) -> Diagnostic {
    let message =
        format!("a match may lack the capture `{}`, so its type must be an `Option`", capture.name);
    Diagnostic::error(span, message)
        .with_related(capture.span, "this is inside `?`, or in only some alternatives")
        .with_help(format!("write `Option<{}>`", types::spell(part.to_token_stream())))
}

/// The captures go to a closure by position, so it must not name them in another order.
fn check_parameters(action: &TokenStream, found: &[Captured<'_>], span: Span) -> Checked<()> {
    let Ok(parameters) = closure_parameters.parse2(action.clone()) else { return Ok(()) };
    let mut fits = parameters.len() == 1 + found.len();
    for (spelling, own) in parameters.iter().skip(1).zip(found) {
        let word = spelling.trim_start_matches("mut ").split(' ').next().unwrap_or_default();
        let is_named = |it: &Captured<'_>| it.capture.name == word.trim_start_matches("r#");
        fits &= is_named(own) || !found.iter().any(is_named);
    }
    fits.then_some(()).ok_or_else(|| {
        let message =
            "the action must take the captures after `lex`, in their order in the pattern";
        Diagnostic::error(span, message).with_help(format!("write `|lex, {}| …`", names(found)))
    })
}

/// The pattern of each parameter, if `input` is a closure.
fn closure_parameters(input: ParseStream<'_>) -> syn::Result<Vec<String>> {
    input.parse::<Option<Token![move]>>()?;
    input.parse::<Token![|]>()?;
    let mut parameters = Vec::new();
    while !input.peek(Token![|]) {
        let mut pattern = TokenStream::new();
        while !(input.peek(Token![|]) || input.peek(Token![,]) || input.peek(Token![:])) {
            pattern.extend([input.parse::<TokenTree>()?]);
        }
        if input.parse::<Option<Token![:]>>()?.is_some() {
            input.parse::<Type>()?;
        }
        input.parse::<Option<Token![,]>>()?;
        parameters.push(pattern.to_string());
    }
    input.parse::<TokenStream>().map(|_| parameters)
}

fn names(found: &[Captured<'_>]) -> String {
    found.iter().map(|it| it.capture.name.as_str()).collect::<Vec<_>>().join(", ")
}
