//! Finds the white space that a mode skips, and the tokens that are one byte.

use super::byte_view::{ByteView, Bytes, Target};
use super::runs::{Runs, testable};
use crate::automata::StateId;
use crate::rules::{Bom, ModeId, RuleId};
use lexgen_runtime::{BYTE_ORDER_MARK, Effects, Run};

/// What a first byte does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstByte {
    Gap,
    /// It is a token of this rule, whatever follows.
    Token(RuleId),
    /// The match goes on in this state.
    To(StateId),
    /// It is an ASCII character, and an error whatever follows.
    Stray,
    /// It starts a longer character or unmatched text, or what it does depends on what precedes it.
    Other,
}

#[derive(Debug)]
pub struct FirstBytePlan {
    /// The number of the gap's run.
    pub gap: Option<u8>,
    pub bytes: [FirstByte; 256],
}

impl FirstBytePlan {
    pub const NONE: FirstBytePlan = FirstBytePlan { gap: None, bytes: [FirstByte::Other; 256] };

    /// `effects` are the driver's, for each rule.
    pub fn find(
        view: &ByteView<'_>,
        mode: ModeId,
        effects: &[Effects],
        runs: Option<&mut Runs>,
    ) -> Self {
        let row = view.first_row(mode);
        let state = |byte: u8| match row[usize::from(byte)] {
            // Only the driver knows whether this starts a mark.
            _ if view.set.options.bom == Bom::Skip && byte == BYTE_ORDER_MARK[0] => None,
            Target::To(state) if view.is_narrow(byte) => Some(state),
            _ => None,
        };
        let (set, skipped) = testable(Bytes::such_that(|byte| {
            state(byte).is_some_and(|state| is_gap(view, mode, state, effects))
        }));
        let gap =
            runs.filter(|_| skipped != Bytes::NONE).and_then(|runs| runs.number(Run::While(set)));
        let is_token = |effects: Effects| effects.is_plain() && !effects.has(Effects::HOST);
        let has_errors = view.set.unmatched_rule(&view.set.modes[usize::from(mode)]).is_none();
        let sort = |byte: u8| {
            if has_errors && byte.is_ascii() && row[usize::from(byte)] == Target::Dead {
                return FirstByte::Stray;
            }
            let Some(state) = state(byte) else { return FirstByte::Other };
            match view.rule(state) {
                _ if gap.is_some() && skipped.contains(byte) => FirstByte::Gap,
                Some(rule) if view.is_terminal(state) && is_token(effects[usize::from(rule)]) => {
                    FirstByte::Token(rule)
                }
                _ => FirstByte::To(state),
            }
        };
        FirstBytePlan { gap, bytes: std::array::from_fn(|byte| sort(byte as u8)) }
    }
}

/// Whether the bytes that lead to `state` can be skipped one at a time: it accepts a plain `skip`,
/// and goes on only with characters that would start the same `skip` afresh.
fn is_gap(view: &ByteView<'_>, mode: ModeId, state: StateId, effects: &[Effects]) -> bool {
    let leads_here = |class| {
        view.starts(mode)
            .iter()
            .all(|start| start.and_then(|start| view.dfa.next(start, class)) == Some(state))
    };
    view.rule(state).is_some_and(|rule| effects[usize::from(rule)] == Effects::SKIP)
        && view
            .dfa
            .edges(state)
            .iter()
            .all(|edge| edge.target == state && (edge.first..=edge.last).all(leads_here))
}
