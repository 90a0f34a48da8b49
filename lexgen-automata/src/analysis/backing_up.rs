//! Finds rules that have each character of some text read hundreds of times.
//!
//! Lexing is linear since no two failed attempts go on from the same state and position. That still
//! leaves one attempt for each state: on `aaa…`, 10,000 attempts at `'a'{10000} 'b'` pass each letter.
//! Only a rule with very many states can do that, so those are tried on texts that repeat their beginning.

use rustc_hash::FxHashSet;

use crate::automata::StateId;
use crate::diagnostic::{Diagnostic, Lint};
use crate::regex::Class;
use crate::rules::{RuleId, RuleSet};
use crate::stages::Stages;

/// The most readings of one character that draw no warning.
const MOST_READINGS: usize = 200;
const LONGEST_MOTIF: usize = 6;

/// `work` counts down the steps that are left for all rules.
pub fn slow_backing_up(
    set: &RuleSet,
    stages: &Stages,
    id: RuleId,
    work: &mut usize,
) -> Option<Diagnostic> {
    let (rule, own) = (set.rule(id), &stages.rule(id)?.whole);
    *work = work.checked_sub(Some(own.dfa.len()).filter(|&states| states > MOST_READINGS)?)?;
    let words = own.dfa.shortest_words(&[own.start()?], &stages.alphabet);
    let deepest = words.word(*words.order.last()?);
    let entry = stages.union.rule_starts[usize::from(id)]?;
    let has_rule = |start: &&StateId| stages.subsets.members[start.index()].contains(&entry);
    let start = *stages.subsets.dfa.starts.iter().flatten().find(has_rule)?;
    // A repetition that is long enough to match is broken off just before.
    let longest = deepest.len().saturating_sub(1);
    let is_slow = |motif: &&[Class]| {
        let lengths = [8 * MOST_READINGS, longest.min(8 * MOST_READINGS)];
        lengths.iter().any(|&length| is_read_often(stages, start, motif, length, work))
    };
    let motif = (1..=LONGEST_MOTIF).filter_map(|length| deepest.get(..length)).find(is_slow)?;
    let message = format!(
        "`{}` makes lexing slow on {} repeated: its failed attempts read a character more than \
         {MOST_READINGS} times",
        rule.name,
        stages.quote(motif),
    );
    let help = "match the text with `+` or `*`, and test its length in an action";
    Some(Diagnostic::warning(Lint::SlowBackingUp, rule.span, message).with_help(help))
}

/// Whether lexing `length` characters of `motif` reads one too often, with every dead end known.
fn is_read_often(
    stages: &Stages,
    start: StateId,
    motif: &[Class],
    length: usize,
    work: &mut usize,
) -> bool {
    let dfa = &stages.subsets.dfa;
    let (mut seen, mut readings, mut position) = (FxHashSet::default(), vec![0; length], 0);
    while position < length {
        let (mut state, mut end) = (start, position + 1);
        for at in position..length {
            let Some(next) = dfa.next(state, motif[at % motif.len()]) else { break };
            if *work == 0 || !seen.insert((next, at)) {
                break;
            }
            (state, *work, readings[at]) = (next, *work - 1, readings[at] + 1);
            if readings[at] > MOST_READINGS {
                return true;
            }
            let following = Some(motif[(at + 1) % motif.len()]);
            if dfa.accept(state).and_then(|verdict| stages.winner(verdict, following)).is_some() {
                end = at + 1;
            }
        }
        position = end;
    }
    false
}
