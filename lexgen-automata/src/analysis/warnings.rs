//! Warnings about rules that are legal but cannot do what they seem to.

use super::{backing_up, eof, greedy, hidden, modes, splits, unmatched};
use crate::automata::Dfa;
use crate::diagnostic::{Diagnostic, Lint, Report};
use crate::rules::{Guard, Matcher, Rule, RuleSet, rule_ids};
use crate::stages::{RuleAutomata, Stages};

/// The steps of all searches for a text that shows a fault. After them the rest go unwarned.
const MOST_WORK: usize = 2_000_000;

pub fn warn(set: &RuleSet, stages: &Stages, report: &mut Report) {
    let (hidden, ends, mut work) =
        (hidden::hidden_rules(set, stages), eof::Ends::new(set), MOST_WORK);
    for ((id, rule), hidden) in rule_ids().zip(&set.rules).zip(hidden) {
        let found = match (&rule.matcher, stages.rule(id)) {
            _ if rule.is_unmatched() => vec![
                (Lint::HiddenRule, unmatched::hidden(set, stages, id)),
                (Lint::UnboundedContext, unmatched::rereading(set, stages, rule)),
            ],
            (Some(matcher), Some(automata)) => vec![
                (Lint::EmptyRule, empty_rule(rule, matcher, automata)),
                (Lint::HiddenRule, hidden),
                (Lint::GreedyRule, greedy_rule(stages, rule, matcher, automata)),
                (Lint::UnboundedContext, unbounded_context(stages, rule, automata)),
                (Lint::SplitByContext, splits::split_by_context(set, stages, id, &mut work)),
                (Lint::SlowBackingUp, backing_up::slow_backing_up(set, stages, id, &mut work)),
            ],
            _ => vec![(Lint::HiddenRule, ends.never_fires(set, id))],
        };
        let found = found.into_iter().filter(|(lint, _)| !rule.allowed.contains(lint));
        found.filter_map(|(_, warning)| warning).for_each(|warning| report.push(warning));
    }
    modes::unused_modes(set, report);
}

fn greedy_rule(
    stages: &Stages,
    rule: &Rule,
    matcher: &Matcher,
    automata: &RuleAutomata,
) -> Option<Diagnostic> {
    // `'"' .* '"' $` asks for the last quote of the line.
    if matcher.guard == Some(Guard::LineEnd) {
        return None;
    }
    let [first, rest] = greedy::overrun(&matcher.head, automata, &stages.alphabet)?;
    let message = format!(
        "`{}` runs past its own end: it matches {} whole, and does not stop after {}",
        rule.name,
        stages.quote(&[&first[..], &rest].concat()),
        stages.quote(&first),
    );
    let help = r#"`until` stops at the first terminator, as in `"/*" until("*/")`"#;
    Some(Diagnostic::warning(Lint::GreedyRule, rule.span, message).with_help(help))
}

fn unbounded_context(stages: &Stages, rule: &Rule, automata: &RuleAutomata) -> Option<Diagnostic> {
    let [_, tail] = automata.parts.as_ref().filter(|[_, tail]| !tail.is_finite())?;
    let words = tail.shortest_words(&[tail.starts[0]?], &stages.alphabet);
    let example = words.word(*words.order.iter().find(|&&state| tail.accept(state).is_some())?);
    let message = format!(
        "the trailing context of `{}` has unbounded length ({} and longer), so lexing may take quadratic time",
        rule.name,
        stages.quote(&example),
    );
    let help =
        "trailing context is read again after each match; bound its repetition, as in `p{0,100}`";
    Some(Diagnostic::warning(Lint::UnboundedContext, rule.span, message).with_help(help))
}

fn empty_rule(rule: &Rule, matcher: &Matcher, automata: &RuleAutomata) -> Option<Diagnostic> {
    let has_text = |dfa: &Dfa<()>| dfa.starts[0].is_some_and(|start| !dfa.edges(start).is_empty());
    let head = automata.parts.as_ref().map_or(&automata.whole.dfa, |[head, _]| head);
    let (problem, help) = if has_text(&automata.whole.dfa) {
        return None;
    } else if has_text(head) || !automata.is_nullable {
        ("matches nothing", "`&` or `-` leaves no text, or a class has no character")
    } else if matcher.has_context() || !rule.commands.is_empty() {
        (
            "matches only the empty text, and no match is empty",
            "match what follows, and give it back with `again`, as in `skip any -> pop, again;`",
        )
    } else {
        (
            "matches only the empty text, and no token is empty",
            "for the end of the input, write `eof`",
        )
    };
    let message = format!("`{}` {problem}", rule.name);
    Some(Diagnostic::warning(Lint::EmptyRule, rule.span, message).with_help(help))
}
