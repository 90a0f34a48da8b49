//! Spells what follows a rule's pattern: its commands, and its action in Rust.

use super::names::Names;
use crate::flex::action::{Action, Command, Doubt, Keep};
use crate::flex::pattern::Outline;
use crate::rules::names::variant_name;

pub fn gives_back(action: &Action) -> bool {
    action.keep == Some(Keep::Nothing)
}

/// A rule that `may_loop` gives its match back in an action, where the lexer bounds the loop.
pub fn spell(action: &Action, outline: Option<Outline>, names: &Names, may_loop: bool) -> String {
    // Commands run before the action, so code that is ported into it would read the new mode.
    let waits = action.doubts.contains(&Doubt::ReadsMode);
    let (mut commands, mut statements) = (Vec::new(), Vec::new());
    for command in &action.commands {
        let (verb, mode) = match *command {
            Command::Begin(id) => ("begin", Some(&names.modes()[id])),
            Command::Push(id) => ("push", Some(&names.modes()[id])),
            Command::Pop => ("pop", None),
        };
        if waits {
            let mode = mode.map(|name| format!("LexMode::{}", variant_name(name)));
            statements.push(format!("lex.{verb}({});", mode.unwrap_or_default()));
        } else {
            commands.push(mode.map_or(verb.into(), |name| format!("{verb}({name})")));
        }
    }
    match action.keep {
        None => {}
        Some(Keep::Nothing) if waits || may_loop => statements.push("lex.again();".into()),
        Some(Keep::Nothing) => commands.push("again".into()),
        Some(Keep::First(count)) => statements.push(format!("lex.truncate({count});")),
        Some(Keep::AllBut(count))
            if outline.is_some_and(|outline| count < outline.shortest.max(1)) =>
        {
            statements.push(format!("lex.truncate(lex.text().len() - {count});"));
        }
        Some(Keep::AllBut(count)) => statements.push(format!(
            "if !lex.truncate(lex.text().len().saturating_sub({count})) {{ lex.again(); }}"
        )),
    }
    let mut text = String::new();
    if !commands.is_empty() {
        text += &format!(" -> {}", commands.join(", "));
    }
    if !statements.is_empty() {
        text += &format!(" => |lex| {{ {} }}", statements.join(" "));
    }
    text
}
