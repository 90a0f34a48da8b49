//! Finds the `eof` rules that can never fire.

use crate::diagnostic::{Diagnostic, Lint};
use crate::rules::{Command, Effect, RuleId, RuleSet};

pub struct Ends {
    /// For each mode, its first `eof` rule.
    winners: Vec<Option<RuleId>>,
    /// For each mode, whether the lexer can be in it without kept text, and with.
    is_reached: Vec<[bool; 2]>,
}

impl Ends {
    pub fn new(set: &RuleSet) -> Self {
        let winners: Vec<_> = set.modes.iter().map(|mode| set.eof_rule(mode)).collect();
        let may_keep = set.rules.iter().any(|rule| rule.effect == Effect::More);
        let is_reached = (may_keep && winners.iter().any(Option::is_some)).then(|| reach(set));
        let is_reached = is_reached.flatten().unwrap_or_else(|| vec![[true; 2]; winners.len()]);
        Ends { winners, is_reached }
    }

    pub fn never_fires(&self, set: &RuleSet, id: RuleId) -> Option<Diagnostic> {
        let rule = set.rule(id);
        let modes =
            || (0..set.modes.len()).filter(|&it| set.modes[it].rules.binary_search(&id).is_ok());
        let won: Vec<_> = modes().filter(|&mode| self.winners[mode] == Some(id)).collect();
        let Some(&mode) = won.first() else {
            let winner = set.rule(self.winners[modes().next()?]?);
            let message = format!(
                "`{}` can never win: the end of the input goes to the earlier `{}`",
                rule.name, winner.name
            );
            let warning = Diagnostic::warning(Lint::HiddenRule, rule.span, message);
            return Some(warning.with_related(winner.span, "this rule fires instead"));
        };
        won.iter().all(|&mode| self.is_reached[mode] == [false, true]).then_some(())?;
        let message = format!(
            "`{}` can never fire: in the mode `{}`, `more` has always kept some text",
            rule.name, set.modes[mode].name
        );
        let help =
            "input that ends in kept text yields the error `EndAfterMore`; handle that instead";
        Some(Diagnostic::warning(Lint::HiddenRule, rule.span, message).with_help(help))
    }
}

/// All that the commands can reach, and perhaps more; `None` if an action has a say.
fn reach(set: &RuleSet) -> Option<Vec<[bool; 2]>> {
    let count = set.modes.len();
    let (mut is_reached, mut is_pushed) = (vec![[false; 2]; count], vec![false; count]);
    // Whether a `pop` happens without kept text, and with. It may return to any mode that is pushed.
    let (mut pops, mut pending) = ([false; 2], vec![(0, false)]);
    while let Some((mode, is_kept)) = pending.pop() {
        if std::mem::replace(&mut is_reached[mode][usize::from(is_kept)], true) {
            continue;
        }
        for rule in set.modes[mode].rules.iter().map(|&id| set.rule(id)) {
            rule.action.is_none_or(|action| !action.may_steer).then_some(())?;
            let mut current = Some(mode);
            for command in rule.commands.iter().filter(|_| rule.matcher.is_some() || !is_kept) {
                match *command {
                    Command::Push(next) => {
                        current.inspect(|&mode| is_pushed[mode] = true);
                        current = Some(next.into());
                    }
                    Command::Begin(next) => current = Some(next.into()),
                    Command::Pop => current = None,
                    Command::Again => {}
                }
            }
            let keeps = match rule.effect {
                _ if rule.matcher.is_none() && is_kept => continue,
                Effect::More => is_kept || !rule.gives_back(),
                _ => false,
            };
            match current {
                Some(next) => pending.push((next, keeps)),
                None => pops[usize::from(keeps)] = true,
            }
        }
        for mode in (0..count).filter(|&mode| is_pushed[mode]) {
            pending.extend(
                [false, true].into_iter().filter(|&it| pops[usize::from(it)]).map(|it| (mode, it)),
            );
        }
    }
    Some(is_reached)
}
