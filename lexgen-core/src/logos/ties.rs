//! Refuses two patterns that have the highest priority on some text, as logos does.

use super::lower::Lowered;
use crate::automata::StateId;
use crate::diagnostic::{Diagnostic, Report};
use crate::regex::RangeSet;
use crate::rules::RuleId;
use crate::stages::Stages;

/// Reports each rule that ties with an earlier one, once, with a shortest such text.
pub fn refuse(lowered: &Lowered, stages: &Stages, report: &mut Report) {
    let dfa = &stages.subsets.dfa;
    // Texts take time to find, and most enums have no tie.
    if dfa.states().all(|state| ties_in(lowered, stages, state).is_empty()) {
        return;
    }
    let starts: Vec<_> = dfa.starts.iter().flatten().copied().collect();
    let words = dfa.shortest_words(&starts, &stages.alphabet);
    let mut is_reported = vec![false; lowered.origins.len()];
    for &state in &words.order {
        for (first, second) in ties_in(lowered, stages, state) {
            if std::mem::replace(&mut is_reported[usize::from(second)], true) {
                continue;
            }
            let points = lowered.origins[usize::from(first)].priority.points;
            let (first, second) = (lowered.set.rule(first), lowered.set.rule(second));
            let text = stages.alphabet.encoding().quote(&stages.alphabet.spell(&words.word(state)));
            let rivals = match first.name == second.name {
                true => format!("two patterns of `{}`", first.name),
                false => format!("`{}` and `{}`", first.name, second.name),
            };
            let message =
                format!("{rivals} both match {text}, and have the same priority {points}");
            let help =
                format!("give the one that should win `priority = {}`", points.saturating_add(1));
            let error = Diagnostic::error(second.span, message).with_help(help);
            report.push(error.with_related(first.span, "the other pattern"));
        }
    }
}

/// The pairs of rules that both win in `state`, before some character or the end of the input.
fn ties_in(lowered: &Lowered, stages: &Stages, state: StateId) -> Vec<(RuleId, RuleId)> {
    let members = stages.subsets.members[state.index()].iter();
    let accepting: Vec<_> = members.filter_map(|&it| stages.union.states.accept(it)).collect();
    let mut ties = Vec::new();
    if accepting.len() < 2 {
        return ties;
    }
    let origin = |rule: &RuleId| lowered.origins[usize::from(*rule)];
    let end_of_input = RangeSet::single(stages.crlf() + 1);
    let followers = |rule: RuleId| {
        stages.rule(rule).map(|rule| rule.lookahead.union(&end_of_input)).unwrap_or_default()
    };
    let mut taken = RangeSet::default();
    for equals in accepting.chunk_by(|a, b| origin(a).priority == origin(b).priority) {
        let open = |rule| followers(rule).difference(&taken);
        for (index, &&second) in equals.iter().enumerate() {
            let is_rival = |first: &&&RuleId| {
                origin(first).definition != origin(&second).definition
                    && !open(***first).intersection(&open(second)).is_empty()
            };
            ties.extend(equals[..index].iter().find(is_rival).map(|&&first| (first, second)));
        }
        taken = equals.iter().fold(taken, |taken, &&rule| taken.union(&followers(rule)));
    }
    ties
}
