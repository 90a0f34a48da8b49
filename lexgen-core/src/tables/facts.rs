//! The small tables: what each state accepts, and what each rule does.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::numbers::Packed;
use crate::analysis::ByteView;
use crate::regex::Class;
use crate::rules::{Command, Effect, Rule, RuleId, RuleSet};
use crate::runtime::tables::{COMMANDS, HOST, MORE, SKIP, TRAILING};
use crate::stages::Stages;

/// What the driver must do after a match of `rule`. After an action, its caller drops or keeps
/// the match, since the action comes first.
pub fn effects(rule: &Rule, is_host: bool) -> u8 {
    let flags = [
        (SKIP, rule.effect == Effect::Skip && rule.action.is_none()),
        (MORE, rule.effect == Effect::More && rule.action.is_none()),
        (COMMANDS, !rule.commands.is_empty()),
        (TRAILING, rule.matcher.as_ref().is_some_and(|matcher| matcher.trailing.is_some())),
        (HOST, is_host),
    ];
    flags.iter().filter(|flag| flag.1).map(|flag| flag.0).sum()
}

/// Where each rule's list of commands starts, and the lists.
pub fn commands(set: &RuleSet) -> [Packed; 2] {
    if set.rules.iter().all(|rule| rule.commands.is_empty()) {
        return Default::default();
    }
    let (mut starts, mut lists) = (Vec::new(), vec![0]);
    for rule in &set.rules {
        starts.push(if rule.commands.is_empty() { 0 } else { lists.len() as u32 });
        lists.extend(rule.commands.iter().map(|command| match *command {
            Command::Pop => 1,
            Command::Push(mode) => 2 + 2 * u32::from(mode),
            Command::Begin(mode) => 3 + 2 * u32::from(mode),
        }));
        lists.extend((!rule.commands.is_empty()).then_some(0));
    }
    [Packed::new(&starts), Packed::new(&lists)]
}

/// 0, or one more than the rule.
pub fn optional_rule(rule: Option<RuleId>) -> usize {
    rule.map_or(0, |rule| usize::from(rule) + 1)
}

/// The look-aheads, grouped by which guards they pass.
pub struct Lookaheads {
    /// For each class, and then for `\r\n`.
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
        let group_of = (0..=stages.crlf()).map(group).collect();
        examples.push(None);
        Lookaheads { group_of, examples }
    }
}

/// For each state its entry of `accepts`, and the rows of `verdicts` that the guarded ones name.
pub fn accepts(
    view: &ByteView<'_>,
    stages: &Stages,
    lookaheads: &Lookaheads,
) -> (Vec<usize>, Packed) {
    let (mut rows, mut verdicts) = (FxHashMap::default(), Vec::new());
    let of_state = |state| match view.dfa.accept(state).filter(|_| view.is_guarded(state)) {
        None => optional_rule(view.rule(state)),
        Some(verdict) => *rows.entry(verdict).or_insert_with(|| {
            verdicts.extend(
                lookaheads.examples.iter().map(|&next| optional_rule(stages.winner(verdict, next))),
            );
            verdicts.len() - lookaheads.examples.len()
        }),
    };
    let accepts = view.dfa.states().map(of_state).collect();
    (accepts, verdicts.into_iter().collect())
}

/// For each state that accepts nothing, the rule that the fewest further characters would match.
pub fn goals(view: &ByteView<'_>) -> Vec<Option<RuleId>> {
    let dfa = view.dfa;
    let mut goals: Vec<_> =
        dfa.states().map(|state| dfa.accept(state).map(|verdict| verdict[0])).collect();
    let mut pending: Vec<_> = dfa.states().filter(|&state| dfa.accept(state).is_some()).collect();
    pending.sort_by_key(|state| goals[state.index()]);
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

/// How far a failed attempt may read before the driver remembers it. `None` where none can read
/// further than a constant, so that going back is linear anyway.
pub fn patience(view: &ByteView<'_>) -> Option<usize> {
    /// Ordinary text fails over short distances, which are cheaper to read again than to remember.
    const GRACE: usize = 32;
    let (length, is_cyclic) = view.dfa.longest_simple_path(|state| view.rule(state).is_none());
    is_cyclic.then_some(GRACE + 4 * length)
}
