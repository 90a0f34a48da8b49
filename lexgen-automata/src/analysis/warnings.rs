//! Warnings about rules that are legal but cannot do what they seem to.

use super::{greedy, modes, unmatched};
use crate::automata::StateId;
use crate::diagnostic::{Diagnostic, Lint, Report};
use crate::rules::{Guard, Matcher, Rule, RuleId, RuleSet, rule_ids};
use crate::stages::{RuleAutomata, Stages};

pub fn warn(set: &RuleSet, stages: &Stages, report: &mut Report) {
    let analysis = Analysis { set, stages };
    let hidden = analysis.hidden_rules();
    let eof_rules: Vec<_> = set.modes.iter().map(|mode| set.eof_rule(mode)).collect();
    for ((id, rule), hidden) in rule_ids().zip(&set.rules).zip(hidden) {
        let found = match (&rule.matcher, stages.rule(id)) {
            _ if rule.is_unmatched() => vec![
                (Lint::HiddenRule, unmatched::hidden(set, stages, id)),
                (Lint::UnboundedContext, unmatched::rereading(set, stages, rule)),
            ],
            (Some(matcher), Some(automata)) => vec![
                (Lint::EmptyRule, empty_rule(rule, automata)),
                (Lint::HiddenRule, hidden),
                (Lint::GreedyRule, analysis.greedy_rule(rule, matcher, automata)),
                (Lint::UnboundedContext, analysis.unbounded_context(rule, automata)),
            ],
            _ => vec![(Lint::HiddenRule, hidden_eof_rule(set, id, &eof_rules))],
        };
        let found = found.into_iter().filter(|(lint, _)| !rule.allowed.contains(lint));
        found.filter_map(|(_, warning)| warning).for_each(|warning| report.push(warning));
    }
    modes::unused_modes(set, report);
}

struct Analysis<'a> {
    set: &'a RuleSet,
    stages: &'a Stages,
}

impl Analysis<'_> {
    /// For each rule that matches some text and wins on none, its warning.
    fn hidden_rules(&self) -> Vec<Option<Diagnostic>> {
        let (dfa, rule_count) = (&self.stages.subsets.dfa, self.set.rules.len());
        let verdict = |state| dfa.accept(state).map_or(&[][..], |verdict| verdict);
        // Only the target of an edge accepts a text that is not empty.
        let mut is_target = vec![false; dfa.len()];
        dfa.states()
            .flat_map(|state| dfa.edges(state))
            .for_each(|edge| is_target[edge.target.index()] = true);
        let mut wins = vec![false; rule_count];
        for state in dfa.states().filter(|state| is_target[state.index()]) {
            verdict(state).iter().for_each(|&id| wins[usize::from(id)] = true);
        }
        if rule_ids().zip(&wins).all(|(id, &wins)| wins || self.stages.rule(id).is_none()) {
            return vec![None; rule_count];
        }

        let starts: Vec<_> = dfa.starts.iter().flatten().copied().collect();
        let words = dfa.shortest_words(&starts, &self.stages.alphabet);
        let mut losses: Vec<Vec<(RuleId, StateId)>> = vec![Vec::new(); rule_count];
        for &state in &words.order {
            let members = self.stages.subsets.members[state.index()].iter();
            for &loser in members.filter_map(|&member| self.stages.union.states.accept(member)) {
                let losses = &mut losses[usize::from(loser)];
                for &winner in verdict(state).iter().filter(|&&winner| winner < loser) {
                    let is_new =
                        losses.len() < MOST_WINNERS && losses.iter().all(|loss| loss.0 != winner);
                    losses.extend((is_new && !wins[usize::from(loser)]).then_some((winner, state)));
                }
            }
        }
        let warning = |(rule, losses): (&Rule, Vec<(RuleId, StateId)>)| {
            let &(_, state) = losses.first()?;
            let winners: Vec<_> =
                losses.iter().map(|loss| format!("`{}`", self.set.rule(loss.0).name)).collect();
            let message = format!(
                "`{}` can never win: all that it matches, such as {}, goes to the earlier {}",
                rule.name,
                self.stages.quote(&words.word(state)),
                winners.join(" or "),
            );
            let help =
                "on a tie the earlier rule wins; move this one up if it should, or else remove it";
            let warning = Diagnostic::warning(Lint::HiddenRule, rule.span, message).with_help(help);
            Some(losses.iter().fold(warning, |warning, &(winner, state)| {
                let label = format!("this rule takes {}", self.stages.quote(&words.word(state)));
                warning.with_related(self.set.rule(winner).span, label)
            }))
        };
        self.set.rules.iter().zip(losses).map(warning).collect()
    }

    fn greedy_rule(
        &self,
        rule: &Rule,
        matcher: &Matcher,
        automata: &RuleAutomata,
    ) -> Option<Diagnostic> {
        // `'"' .* '"' $` asks for the last quote of the line.
        if matcher.guard == Some(Guard::LineEnd) {
            return None;
        }
        let head = automata.parts.as_ref().map_or(&automata.whole.dfa, |[head, _]| head);
        let [first, rest] = greedy::overrun(&matcher.head, head, &self.stages.alphabet)?;
        let message = format!(
            "`{}` runs past its own end: it matches {} whole, and does not stop after {}",
            rule.name,
            self.stages.quote(&[&first[..], &rest].concat()),
            self.stages.quote(&first),
        );
        let help = r#"`until` stops at the first terminator, as in `"/*" until("*/")`"#;
        Some(Diagnostic::warning(Lint::GreedyRule, rule.span, message).with_help(help))
    }

    fn unbounded_context(&self, rule: &Rule, automata: &RuleAutomata) -> Option<Diagnostic> {
        let [_, tail] = automata.parts.as_ref().filter(|[_, tail]| !tail.is_finite())?;
        let words = tail.shortest_words(&[tail.starts[0]?], &self.stages.alphabet);
        let example = words.word(*words.order.iter().find(|&&state| tail.accept(state).is_some())?);
        let message = format!(
            "the trailing context of `{}` has unbounded length ({} and longer), so lexing may take quadratic time",
            rule.name,
            self.stages.quote(&example),
        );
        let help = "trailing context is read again after each match; bound its repetition, as in `p{0,100}`";
        Some(Diagnostic::warning(Lint::UnboundedContext, rule.span, message).with_help(help))
    }
}

/// How many of the rules that hide another are named.
const MOST_WINNERS: usize = 4;

fn empty_rule(rule: &Rule, automata: &RuleAutomata) -> Option<Diagnostic> {
    let (problem, help) = match automata.whole.start() {
        None => ("matches nothing", "`&` or `-` leaves no text, or a class has no character"),
        Some(start) if automata.whole.dfa.edges(start).is_empty() => (
            "matches only the empty text, and no token is empty",
            "for the end of the input, write `eof`",
        ),
        Some(_) => return None,
    };
    let message = format!("`{}` {problem}", rule.name);
    Some(Diagnostic::warning(Lint::EmptyRule, rule.span, message).with_help(help))
}

/// `eof_rules` holds the winner in each mode.
fn hidden_eof_rule(set: &RuleSet, id: RuleId, eof_rules: &[Option<RuleId>]) -> Option<Diagnostic> {
    if eof_rules.contains(&Some(id)) {
        return None;
    }
    let mode = set.modes.iter().position(|mode| mode.rules.binary_search(&id).is_ok())?;
    let (rule, winner) = (set.rule(id), set.rule(eof_rules[mode]?));
    let message = format!(
        "`{}` can never win: the end of the input goes to the earlier `{}`",
        rule.name, winner.name
    );
    Some(
        Diagnostic::warning(Lint::HiddenRule, rule.span, message)
            .with_related(winner.span, "this rule fires instead"),
    )
}
