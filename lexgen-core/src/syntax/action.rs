//! Parses what follows a rule's pattern: commands and an action.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::cursor::{Cursor, Parsed};
use super::rust;
use super::token::{Kind, Token};
use super::tree::{Action, Code, Command, Name};
use crate::diagnostic::Diagnostic;
use crate::suggest;

pub const COMMANDS: [&str; 4] = ["push", "pop", "begin", "again"];
const ACTION: &str = "a closure or the path of a function";

/// Reads `-> a, b`, if it is next.
pub fn commands(input: &mut Cursor<'_>) -> Parsed<Vec<Command<Name>>> {
    let mut commands = Vec::new();
    if input.eat("->") {
        commands.push(command(input)?);
        while !input.at_comma_before_item() && input.eat(",") {
            commands.push(command(input)?);
        }
    }
    // Wherever it stands, `again` is obeyed once, and last.
    let count = commands.len();
    commands.retain(|command| !matches!(command, Command::Again));
    commands.extend((commands.len() < count).then_some(Command::Again));
    Ok(commands)
}

fn command(input: &mut Cursor<'_>) -> Parsed<Command<Name>> {
    let name = input.name("`push(MODE)`, `pop`, `begin(MODE)` or `again`")?;
    let mut mode = || input.arguments(|input| input.name("the name of a mode"));
    let help = match name.text.as_str() {
        "push" => return mode().map(Command::Push),
        "begin" => return mode().map(Command::Begin),
        "pop" => return Ok(Command::Pop),
        "again" => return Ok(Command::Again),
        word @ ("skip" | "more") => format!("`{word}` comes first: `{word} pattern;`"),
        _ => "the commands are `push(MODE)`, `pop`, `begin(MODE)` and `again`".into(),
    };
    Err(suggest::unknown("command", &name, COMMANDS, &help))
}

/// Reads `=> code` or `=>? code`, if it is next. `text` is the rule file.
pub fn action(input: &mut Cursor<'_>, text: &str) -> Parsed<Option<Action>> {
    if !input.eat("=>") {
        return Ok(None);
    }
    let (fallible, start) = (input.eat("?"), input.rest);
    let code = code(input, text)?;
    match misconception(&start[..start.len() - input.rest.len()]) {
        Some(help) => {
            let span = start[0].span.to(input.last);
            Err(Diagnostic::error(span, format!("an action is {ACTION}")).with_help(help))
        }
        None => Ok(Some(Action { code, fallible })),
    }
}

/// The help for an expression that is valid Rust, but surely no action.
fn misconception(code: &[Token]) -> Option<&'static str> {
    let ends_in_closure = |tokens: &[Token]| tokens.iter().any(|token| token.is_punct('|'));
    match code {
        [name, arguments] if matches!(name.word(), Some("push" | "begin")) => {
            arguments.group(Delimiter::Parenthesis).map(|_| "a command follows `->`, not `=>`")
        }
        [Token { kind: Kind::Number(_) | Kind::Quoted(_), .. }] => Some("put `|_|` before it"),
        [block] => (block.group(Delimiter::Brace))
            .filter(|block| !ends_in_closure(&block.tokens))
            .map(|_| "put `|lex|` before the block"),
        _ => None,
    }
}

fn code(input: &mut Cursor<'_>, text: &str) -> Parsed<Code> {
    let start = *input;
    let mut attempt = |count| {
        *input = start;
        rust::take::<rust::Expression>(input, count, text, ACTION)
    };
    let count = start.rest.iter().take_while(|token| !token.is_punct(';')).count();
    let error = match attempt(count) {
        Ok(code) => return Ok(code),
        Err(error) => error,
    };
    let at = |index: usize| Cursor::new(&start.rest[index..], start.last);
    let is_command = |index| at(index).peek_word().is_some_and(|word| COMMANDS.contains(&word));
    if let Some(arrow) = (1..count).find(|&index| at(index).at("->") && is_command(index + 2)) {
        return Err(Diagnostic::error(at(arrow).span(), "commands come before the action")
            .with_help("write `pattern -> command => action;`"));
    }
    // Where the `;` is missing, the action ends before the next item.
    let ends = (1..count).filter(|&index| at(index).at_item() || at(index).at_comma_before_item());
    for index in ends.take(4) {
        if let Ok(code) = attempt(index) {
            return Ok(code);
        }
    }
    *input = at(count);
    unfinished(&start.rest[..count]).ok_or(error)
}

/// A closure in a macro that is at fault only inside brackets, or by a last `.`, as while it is typed.
/// The compiler reports that as well, and an editor can complete only code that is passed on.
fn unfinished(code: &[Token]) -> Option<Code> {
    let tokens: Vec<_> = code.iter().map(|token| token.original.clone()).collect::<Option<_>>()?;
    let hollow = |token: &TokenTree| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => quote!([0]),
        TokenTree::Group(group) if group.delimiter() != Delimiter::None => {
            TokenTree::from(Group::new(group.delimiter(), TokenStream::new())).into()
        }
        token => token.clone().into(),
    };
    let ending = code.last()?.is_punct('.').then(|| quote!(member));
    let outline = tokens.iter().map(hollow).chain(ending).collect();
    let is_closure = code[0].is_punct('|') || code[0].word() == Some("move");
    (is_closure && rust::is_shallow(code) && syn::parse2::<rust::Expression>(outline).is_ok())
        .then(|| Code { tokens: TokenStream::from_iter(tokens), text: None })
}
