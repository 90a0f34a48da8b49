//! The small tables: what each state accepts, and what each rule does.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::numbers::Packed;
use crate::analysis::ByteView;
use crate::regex::Class;
use crate::rules::{Command, Effect, Rule, RuleId, RuleSet};
use crate::sort;
use crate::stages::Stages;
use lexgen_runtime::Effects;

/// What the driver must do after a match of `rule`.
pub fn effects(rule: &Rule, is_host: bool) -> Effects {
    let own = match (rule.action, rule.effect) {
        (None, _) => effects_without_action(rule),
        (Some(_), Effect::More) => Effects::ACTION.or(Effects::MORE_AFTER_ACTION),
        (Some(_), _) => Effects::ACTION,
    };
    let has_trailing = rule.matcher.as_ref().is_some_and(|matcher| matcher.trailing.is_some());
    own.or(when(has_trailing, Effects::TRAILING)).or(when(is_host, Effects::HOST))
}

/// What becomes of a match of `rule` if no action has a say.
pub fn effects_without_action(rule: &Rule) -> Effects {
    let fate = when(rule.effect == Effect::Skip, Effects::SKIP)
        .or(when(rule.effect == Effect::More, Effects::MORE));
    fate.or(when(!rule.commands.is_empty(), Effects::COMMANDS))
}

fn when(condition: bool, effects: Effects) -> Effects {
    if condition { effects } else { Effects::NONE }
}

/// Where each rule's commands start, if there are any, and all of them.
pub fn commands(set: &RuleSet) -> (Option<Packed>, Vec<Command>) {
    let (mut starts, mut commands) = (vec![0], Vec::new());
    for rule in &set.rules {
        commands.extend_from_slice(&rule.commands);
        starts.push(commands.len() as u32);
    }
    ((!commands.is_empty()).then(|| Packed::new(&starts)), commands)
}

/// The look-aheads, grouped by which guards they pass.
pub struct Lookaheads {
    /// For each class, and then for each half of `\r\n`.
    pub group_of: Vec<usize>,
    /// One look-ahead of each group; the last is the end of the input.
    pub examples: Vec<Option<Class>>,
}

impl Lookaheads {
    pub fn new(stages: &Stages) -> Self {
        let mut guards: Vec<_> =
            stages.rules.iter().flatten().map(|rule| &rule.lookahead).collect();
        guards.sort_unstable();
        guards.dedup();
        let (mut groups, mut examples) = (FxHashMap::default(), Vec::new());
        let group = |next: Class| {
            let passed: Vec<bool> = guards.iter().map(|guard| guard.contains(next)).collect();
            *groups.entry(passed).or_insert_with(|| {
                examples.push(Some(next));
                examples.len() - 1
            })
        };
        let group_of = (0..=stages.inside_crlf()).map(group).collect();
        examples.push(None);
        Lookaheads { group_of, examples }
    }
}

/// For each guarded state where its row of verdicts starts, and those rows.
pub fn guard_rows(
    view: &ByteView<'_>,
    stages: &Stages,
    lookaheads: &Lookaheads,
) -> (Vec<Option<usize>>, Vec<Option<RuleId>>) {
    let (mut rows, mut verdicts) = (FxHashMap::default(), Vec::new());
    let of_state = |state| {
        let verdict = view.dfa.accept(state).filter(|_| view.is_guarded(state))?;
        Some(*rows.entry(verdict).or_insert_with(|| {
            verdicts.extend(lookaheads.examples.iter().map(|&next| stages.winner(verdict, next)));
            verdicts.len() - lookaheads.examples.len()
        }))
    };
    (view.dfa.states().map(of_state).collect(), verdicts)
}

/// For each state that accepts nothing, the rule that the fewest further characters would match.
pub fn goals(view: &ByteView<'_>) -> Vec<Option<RuleId>> {
    let dfa = view.dfa;
    let mut goals: Vec<_> =
        dfa.states().map(|state| dfa.accept(state).map(|verdict| verdict[0])).collect();
    let mut pending: Vec<_> = dfa.states().filter(|&state| dfa.accept(state).is_some()).collect();
    sort::by_rank(&mut pending, |state| goals[state.index()].map_or(0, |rule| rule.0.into()));
    let (mut pending, incoming) = (VecDeque::from(pending), dfa.incoming());
    while let Some(state) = pending.pop_front() {
        for source in incoming[state.index()].iter().map(|edge| edge.target) {
            if goals[source.index()].is_none() {
                goals[source.index()] = goals[state.index()];
                pending.push_back(source);
            }
        }
    }
    dfa.states().map(|state| goals[state.index()].filter(|_| dfa.accept(state).is_none())).collect()
}
