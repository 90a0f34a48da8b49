//! Finds the modes that nothing enters.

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
            if set.modes.len() > 1 && rule.action.is_some_and(|action| action.may_enter_modes) {
                return;
            }
            pending.extend(rule.commands.iter().filter_map(|command| match *command {
                Command::Push(mode) | Command::Begin(mode) => Some(usize::from(mode)),
                Command::Pop | Command::Again => None,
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
