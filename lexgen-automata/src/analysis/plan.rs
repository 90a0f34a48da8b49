//! Chooses the fast paths of a scanner.

use lexgen_runtime::Effects;
use rustc_hash::FxHashSet;

use super::byte_view::ByteView;
use super::direct::Direct;
use super::first::{FirstByte, FirstBytePlan};
use super::runs::Runs;
use crate::automata::StateId;
use crate::rules::ModeId;
use crate::sort;
use crate::tables::Tuning;

#[derive(Debug)]
pub struct Plan {
    pub runs: Runs,
    /// For each mode.
    pub first_bytes: Vec<FirstBytePlan>,
    pub direct: Direct,
}

impl Plan {
    /// `effects` are the driver's, for each rule. With `folds`, a keyword may hold characters that
    /// the automaton does not match, so only the full walk may end a token at or after one.
    pub fn new(view: &ByteView<'_>, effects: &[Effects], folds: bool, tuning: Tuning) -> Self {
        let runs =
            if tuning.runs { Runs::find(view, folds, tuning.pairs) } else { Runs::none(view) };
        let mut plan = Plan { runs, first_bytes: Vec::new(), direct: Direct::default() };
        for mode in (0..=ModeId::MAX).take(view.set.modes.len()) {
            if tuning.first_byte {
                plan.first_bytes.push(FirstBytePlan::find(
                    view,
                    mode,
                    effects,
                    tuning.gaps.then_some(&mut plan.runs),
                ));
            } else {
                plan.first_bytes.push(FirstBytePlan::NONE);
            }
        }
        if tuning.direct {
            plan.direct =
                Direct::find(view, effects, &plan.runs, &commonest_first(&plan.first_bytes), folds);
        }
        plan
    }
}

/// The states after a first byte, by mode and then by how many bytes lead to them.
fn commonest_first(modes: &[FirstBytePlan]) -> Vec<StateId> {
    let (mut states, mut seen) = (Vec::new(), FxHashSet::default());
    for mode in modes {
        let targets = mode
            .bytes
            .iter()
            .filter_map(|byte| if let FirstByte::To(state) = *byte { Some(state) } else { None });
        let mut fresh: Vec<_> = targets.clone().filter(|&state| seen.insert(state)).collect();
        sort::by_rank(&mut fresh, |&state| {
            !(targets.clone().filter(|&other| other == state).count() as u64)
        });
        states.extend(fresh);
    }
    states
}
