//! Finds rules that `/!` cuts short in the middle of their own loop.
//!
//! `[0-9]+ /! '.'` is meant to refuse `123.`, but matches the `12`, since no dot follows that. It is no
//! fault if another rule takes more of every such text, so the search runs on the automaton of all.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automata::{Dfa, StateId};
use crate::diagnostic::{Diagnostic, Lint};
use crate::regex::Class;
use crate::rules::{Guard, RuleId, RuleSet};
use crate::sort;
use crate::stages::Stages;

/// How far the text has got.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Token,
    /// The rule has matched, and goes on with its loop. From here on no rule may match.
    Cut,
    /// Its guard has refused a longer match.
    Refused,
}

/// The states of all rules and of the one, after some text.
type Node = (StateId, Option<StateId>, Phase);

/// `work` counts down the steps that are left for all rules.
pub fn split_by_context(
    set: &RuleSet,
    stages: &Stages,
    id: RuleId,
    work: &mut usize,
) -> Option<Diagnostic> {
    let (rule, automata) = (set.rule(id), stages.rule(id)?);
    let Some(Guard::NotBefore(class)) = &rule.matcher.as_ref()?.guard else { return None };
    // `word_end` is there to find the end of a word inside a longer text.
    if automata.parts.is_some() || automata.whole.dfa.is_finite() || *class == set.word_characters()
    {
        return None;
    }
    let (text, length) = witness(stages, id, work)?;
    let message = format!(
        "`/!` cuts `{}` short: of {} it matches {}",
        rule.name,
        stages.quote(&text),
        stages.quote(&text[..length]),
    );
    let help =
        "add the characters of the loop to the class after `/!`, or give the whole text a rule";
    Some(Diagnostic::warning(Lint::SplitByContext, rule.span, message).with_help(help))
}

/// A shortest text that is cut, and the length of its token.
fn witness(stages: &Stages, id: RuleId, work: &mut usize) -> Option<(Vec<Class>, usize)> {
    let (dfa, own) = (&stages.subsets.dfa, &stages.rule(id)?.whole);
    let mut classes: Vec<Class> = (0..stages.alphabet.len()).collect();
    *work = work.checked_sub(classes.len() + dfa.starts.len())?;
    sort::by_rank(&mut classes, |&class| stages.alphabet.rank(class));
    let entry = stages.union.rule_starts[usize::from(id)]?;
    let has_rule = |start: &&StateId| stages.subsets.members[start.index()].contains(&entry);
    let starts = dfa.starts.iter().flatten().filter(has_rule);
    // Each node with its text, and the length of the token in that.
    let mut found: Vec<(Node, Vec<Class>, usize)> =
        starts.map(|&start| ((start, own.start(), Phase::Token), Vec::new(), 0)).collect();
    let (mut seen, mut loops, mut done) = (FxHashSet::default(), FxHashMap::default(), 0);
    while let Some(((state, alone, phase), text, length)) = found.get(done).cloned() {
        done += 1;
        let verdict = dfa.accept(state).filter(|_| !text.is_empty());
        if phase == Phase::Refused && verdict.is_none() {
            return Some((text, length));
        }
        *work = work.checked_sub(classes.len() + text.len())?;
        for &class in &classes {
            let winner = verdict.and_then(|verdict| stages.winner(verdict, Some(class)));
            let onward = alone.and_then(|alone| own.dfa.next(alone, class));
            let mut is_in_loop = || {
                let Some(edge) = alone.zip(onward) else { return false };
                *loops.entry(edge).or_insert_with(|| leads_to(&own.dfa, edge.1, edge.0, work))
            };
            let phases: &[Phase] = match phase {
                Phase::Token if winner == Some(id) && is_in_loop() => &[Phase::Cut, Phase::Token],
                Phase::Token => &[Phase::Token],
                _ if winner.is_some() => &[],
                _ if alone.is_some_and(|it| own.dfa.accept(it).is_some()) => &[Phase::Refused],
                _ => &[phase],
            };
            for &next in phases.iter().filter(|&&it| onward.is_some() || it == Phase::Refused) {
                let length = if phase == Phase::Token { text.len() } else { length };
                let longer = || [&text[..], &[class]].concat();
                let Some(target) = dfa.next(state, class) else { return Some((longer(), length)) };
                if seen.insert((target, onward, next)) {
                    found.push(((target, onward, next), longer(), length));
                }
            }
        }
    }
    None
}

fn leads_to(dfa: &Dfa<()>, from: StateId, to: StateId, work: &mut usize) -> bool {
    let (mut pending, mut seen) = (vec![from], FxHashSet::default());
    while let Some(state) = pending.pop().filter(|_| *work > 0) {
        if state == to {
            return true;
        }
        *work = work.saturating_sub(1 + dfa.edges(state).len());
        pending.extend(dfa.edges(state).iter().map(|it| it.target).filter(|&it| seen.insert(it)));
    }
    false
}
