//! Finds the modes that nothing enters.

use proc_macro2::{TokenStream, TokenTree};

use crate::diagnostic::{Diagnostic, Lint, Report};
use crate::rules::{Command, RuleSet};

pub fn unused_modes(set: &RuleSet, report: &mut Report) {
    let mut is_entered = vec![false; set.modes.len()];
    let mut is_seen = vec![false; set.rules.len()];
    let mut pending = vec![0];
    while let Some(mode) = pending.pop() {
        if std::mem::replace(&mut is_entered[mode], true) {
            continue;
        }
        let rules = set.modes[mode].rules.iter();
        let fresh = rules.filter(|&&id| !std::mem::replace(&mut is_seen[usize::from(id)], true));
        for rule in fresh.map(|&id| set.rule(id)) {
            if set.modes.len() > 1
                && rule.action.as_ref().is_some_and(|action| may_enter_modes(&action.code))
            {
                return;
            }
            pending.extend(rule.commands.iter().filter_map(|command| match *command {
                Command::Push(mode) | Command::Begin(mode) => Some(usize::from(mode)),
                Command::Pop => None,
            }));
        }
    }
    for (mode, _) in set
        .modes
        .iter()
        .zip(is_entered)
        .filter(|(mode, entered)| !entered && !mode.allowed.contains(&Lint::UnusedMode))
    {
        let help = format!(
            "enter it with `-> push({0})` or `-> begin({0})` in a mode that is entered",
            mode.name
        );
        let warning = Diagnostic::warning(
            Lint::UnusedMode,
            mode.span,
            format!("the mode `{}` is never entered", mode.name),
        );
        report.push(warning.with_help(help));
    }
}

/// False only for a closure that does nothing with its argument but call other methods on it.
fn may_enter_modes(action: &TokenStream) -> bool {
    fn escapes(tokens: &[TokenTree], lex: &str) -> bool {
        tokens.iter().enumerate().any(|(index, token)| match (token, &tokens[index + 1..]) {
            (TokenTree::Group(group), _) => escapes(&Vec::from_iter(group.stream()), lex),
            (TokenTree::Ident(name), [TokenTree::Punct(dot), TokenTree::Ident(method), ..])
                if name == lex =>
            {
                dot.as_char() != '.' || method == "push" || method == "begin"
            }
            (TokenTree::Ident(name), _) => name == lex,
            _ => false,
        })
    }
    match &Vec::from_iter(action.clone())[..] {
        [TokenTree::Punct(_), TokenTree::Ident(lex), TokenTree::Punct(bar), body @ ..]
            if bar.as_char() == '|' =>
        {
            lex != "_" && escapes(body, &lex.to_string())
        }
        _ => true,
    }
}
