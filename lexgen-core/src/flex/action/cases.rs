//! Finds what the paths through an action agree on, for each case that they tell apart.

use std::collections::BTreeSet;

use super::evaluate::Value;
use super::run::{Flow, Path, Run};
use super::{Action, Case, Doubt, Keep, Outcome, Returned};
use crate::flex::pattern::ByteSet;

type Side = fn(&mut Case) -> &mut ByteSet;

const SIDES: [Side; 3] = [|case| &mut case.first, |case| &mut case.last, |case| &mut case.modes];

/// A rule is split no further than this.
const MAX_CASES: usize = 1024;

impl Run<'_> {
    /// Splits `whole` into as few cases as have different actions.
    pub fn cases(&mut self, whole: Case, paths: &[Path], at_end: bool) -> Vec<(Case, Action)> {
        let mut cells = vec![whole];
        for (state, _) in paths {
            for side in SIDES {
                let set = *side(&mut { state.case });
                let part = |mut cell: Case, set| {
                    *side(&mut cell) = *side(&mut cell) & set;
                    (*side(&mut cell) != ByteSet::EMPTY).then_some(cell)
                };
                cells =
                    cells.iter().flat_map(|&c| [part(c, set), part(c, !set)]).flatten().collect();
                self.fuel =
                    if cells.len() > MAX_CASES { 0 } else { self.fuel.saturating_sub(cells.len()) };
                if self.fuel == 0 {
                    return Vec::new();
                }
            }
        }
        let action = |mut cell: Case| {
            let mut covers = |mut case: Case| {
                SIDES.iter().all(|side| *side(&mut case) & *side(&mut cell) != ByteSet::EMPTY)
            };
            let taken: Vec<&Path> = paths.iter().filter(|(state, _)| covers(state.case)).collect();
            (cell, self.agreed(&taken, at_end))
        };
        let cases = cells.into_iter().map(action).collect();
        self.fuel = self.fuel.saturating_sub(paths.len());
        SIDES.into_iter().fold(cases, join)
    }

    /// A path that stops the program does not count, as long as another goes on.
    pub fn agreed(&self, paths: &[&Path], at_end: bool) -> Action {
        let rejects = paths.iter().any(|(_, flow)| *flow == Flow::Reject);
        let live: Vec<&Path> = paths
            .iter()
            .copied()
            .filter(|(_, flow)| !matches!(flow, Flow::Stop | Flow::Reject))
            .collect();
        let mut doubts: BTreeSet<Doubt> = rejects.then_some(Doubt::Rejects).into_iter().collect();
        let Some((first, _)) = live.first() else {
            let outcome = if rejects { Outcome::Rejected } else { Outcome::Unknown(None) };
            doubts.insert(if rejects { Doubt::Rejects } else { Doubt::Stops });
            return Action { outcome, commands: Vec::new(), keep: None, doubts };
        };

        let outcomes: Vec<Outcome> =
            live.iter().map(|(_, flow)| self.outcome(flow, at_end, &mut doubts)).collect();
        let some_end = outcomes.contains(&Outcome::End);
        let ends_quietly = |outcome: &Outcome| matches!(outcome, Outcome::Skip | Outcome::End);
        let mut outcome = if outcomes.iter().all(|outcome| *outcome == outcomes[0]) {
            outcomes[0].clone()
        } else if outcomes.iter().all(ends_quietly) {
            Outcome::Skip
        } else {
            doubts.insert(Doubt::Token);
            Outcome::Unknown(outcomes.into_iter().rev().find_map(|outcome| match outcome {
                Outcome::Token(returned) => Some(returned),
                _ => None,
            }))
        };
        for (state, flow) in &live {
            doubts.extend(state.doubts.iter().cloned());
            doubts.extend((state.commands != first.commands).then_some(Doubt::Mode));
            let differs = (state.more, state.keep) != (first.more, first.keep);
            doubts.extend((differs && !at_end).then_some(Doubt::Match));
            doubts.extend((*flow == Flow::Lost).then_some(Doubt::Unreadable));
        }
        let (mut commands, mut keep) = (first.commands.clone(), first.keep.filter(|_| !at_end));
        if doubts.contains(&Doubt::Mode) || doubts.contains(&Doubt::Unreadable) {
            commands.clear();
            doubts.remove(&Doubt::ReadsMode);
        }
        // Only the paths that go on meet the end again in the new start condition.
        if !commands.is_empty() && outcome == Outcome::Skip && some_end {
            doubts.insert(Doubt::Ends);
        }
        if first.more && !at_end {
            match outcome {
                Outcome::Skip if keep != Some(Keep::Nothing) && !doubts.contains(&Doubt::Match) => {
                    outcome = Outcome::More;
                }
                _ => drop(doubts.insert(Doubt::Match)),
            }
        }
        if doubts.contains(&Doubt::Match) {
            keep = None;
        } else if keep == Some(Keep::Nothing) && commands.is_empty() {
            keep = None;
            doubts.insert(Doubt::Loops);
        }
        Action { outcome, commands, keep, doubts }
    }

    fn outcome(&self, flow: &Flow, at_end: bool, doubts: &mut BTreeSet<Doubt>) -> Outcome {
        let value = match flow {
            Flow::Return(value) => value,
            Flow::Break | Flow::Continue | Flow::Reads => return Outcome::Skip,
            _ => return Outcome::Unknown(None),
        };
        let (outcome, doubt) = match *value {
            Value::Integer(0) | Value::Character(0) if at_end => (Outcome::End, None),
            Value::Integer(0) | Value::Character(0) => (Outcome::Unknown(None), Some(Doubt::Ends)),
            Value::Name(ref name) => {
                let ends = self.program.is_end_token(name);
                (
                    Outcome::Token(Returned::Name(name.clone())),
                    (ends && !at_end).then_some(Doubt::Ends),
                )
            }
            Value::Integer(number @ 1..) => (Outcome::Token(Returned::Number(number)), None),
            Value::Character(byte) => (Outcome::Token(Returned::Character(byte)), None),
            Value::First => (Outcome::FirstCharacter, None),
            _ => (Outcome::Unknown(None), Some(Doubt::Token)),
        };
        doubts.extend(doubt);
        outcome
    }
}

/// Makes one of the cases that have the same action and differ only on `side`.
fn join(cases: Vec<(Case, Action)>, side: Side) -> Vec<(Case, Action)> {
    let mut joined: Vec<(Case, Action)> = Vec::new();
    for (mut case, action) in cases {
        let fits = |(other, its_action): &&mut (Case, Action)| {
            let mut moved = case;
            *side(&mut moved) = *side(&mut { *other });
            moved == *other && *its_action == action
        };
        match joined.iter_mut().find(fits) {
            Some((other, _)) => *side(other) = *side(other) | *side(&mut case),
            None => joined.push((case, action)),
        }
    }
    joined
}
