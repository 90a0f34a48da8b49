//! Chooses the fast paths of a scanner.

use super::byte_view::{ByteView, Bytes, Step};
use super::direct::Direct;
use super::keywords::Extraction;
use super::pieces::{Conditions, Pieces};
use super::runs::Runs;
use crate::automata::StateId;
use crate::rules::ModeId;
use crate::tables::Tuning;

/// Each mode that reads blocks has its own copy of that code.
const MOST_BLOCK_MODES: usize = 3;

pub struct Plan {
    pub runs: Runs,
    /// For each mode.
    pub pieces: Vec<Pieces>,
    /// For each mode and first byte, the state after it; before it, if it starts a longer character.
    pub first_states: Vec<Option<StateId>>,
    pub direct: Direct,
}

impl Plan {
    /// `is_plain` tells for each rule whether it only yields a token.
    pub fn new(
        view: &ByteView<'_>,
        extraction: &Extraction,
        is_plain: &[bool],
        tuning: Tuning,
    ) -> Self {
        let folds = extraction.folds_beyond_ascii();
        let runs =
            if tuning.runs { Runs::find(view, folds, tuning.pairs) } else { Runs::none(view) };
        let mut plan =
            Plan { runs, pieces: Vec::new(), first_states: Vec::new(), direct: Direct::default() };
        let modes = (0..=ModeId::MAX).take(view.set.modes.len());
        if !tuning.first_byte {
            plan.pieces = modes.map(|_| Pieces::none()).collect();
            return plan;
        }
        let conditions = Conditions {
            gaps: tuning.gaps,
            blocks: tuning.blocks,
            is_plain,
            is_host: &extraction.is_host,
            // The first bytes of `ſ` and of the Kelvin sign.
            deferred: Bytes::such_that(|byte| folds && matches!(byte, 0xc5 | 0xe2)),
        };
        for mode in modes {
            plan.pieces.push(Pieces::find(view, mode, &mut plan.runs, &conditions));
            plan.first_states.extend(first_states(view, mode));
        }
        share_one_block_shape(&mut plan.pieces);
        if tuning.direct {
            let unsettled: Vec<_> = plan.pieces.iter().map(Pieces::unsettled).collect();
            plan.direct = Direct::find(view, &plan.runs, &unsettled, folds);
        }
        plan
    }
}

fn first_states(view: &ByteView<'_>, mode: ModeId) -> impl Iterator<Item = Option<StateId>> {
    let starts = view.starts(mode);
    let start = starts[0].filter(|_| starts == [starts[0]; 3]);
    (0..=255).zip(view.first_row(mode)).map(move |(byte, step)| match step {
        _ if !view.is_narrow(byte) => start,
        Step::To(state) => Some(state),
        Step::Dead | Step::Depends => None,
    })
}

/// Keeps the blocks of the mode that settles the most first bytes, and of those like it.
fn share_one_block_shape(modes: &mut [Pieces]) {
    let blocks = modes.iter().rev().filter_map(|pieces| pieces.block.as_ref().ok());
    let best = blocks.max_by_key(|block| block.other_count).map(|block| block.shape);
    let mut count = 0;
    for pieces in modes {
        let Ok(block) = &pieces.block else { continue };
        count += usize::from(Some(block.shape) == best);
        if Some(block.shape) != best {
            pieces.block =
                Err("another mode has other words or other white space, and more kinds of token");
        } else if count > MOST_BLOCK_MODES {
            pieces.block = Err("earlier modes have taken the room for it");
        }
    }
}
