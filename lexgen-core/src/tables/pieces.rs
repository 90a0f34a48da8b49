//! Packs the first tier of one mode.

use super::numbers::Packed;
use crate::analysis::Bytes;
use crate::analysis::pieces::Pieces;
use crate::runtime::block::BlockPlan;
use crate::runtime::piece::{ANY_FOLLOWER, GAP, PiecePlan};

/// The bits of a follower's kinds, less the one that every byte has and one that keeps a need from
/// looking like [`GAP`].
const MOST_FOLLOWER_KINDS: usize = 14;

#[derive(Debug)]
pub struct PieceTables {
    gap: Option<u8>,
    /// Where there is none, the reason.
    pub block: Result<BlockPlan, &'static str>,
    rules: Packed,
    needs: Packed,
    followers: Packed,
    has_effects: bool,
    /// How many first bytes can be settled.
    pub settled_count: usize,
}

impl PieceTables {
    pub fn new(pieces: &Pieces, has_effects: bool) -> Self {
        // Sets beyond the last bit share it, which only sends more tokens to the next tier.
        let mut kinds: Vec<Bytes> = Vec::new();
        let mut need = |unless_before: Bytes| {
            if unless_before == Bytes::NONE {
                return 0;
            }
            let known = kinds.iter().position(|kind| *kind == unless_before);
            let index = known.unwrap_or(kinds.len()).min(MOST_FOLLOWER_KINDS - 1);
            kinds.resize(kinds.len().max(index + 1), Bytes::NONE);
            kinds[index] = kinds[index].union(&unless_before);
            2 << index
        };
        let need_of_byte = |byte: u8| match pieces.settled[usize::from(byte)] {
            _ if pieces.gap.is_some_and(|(gap, _)| gap.contains(byte)) => GAP,
            Some(settled) => need(settled.unless_before),
            None => ANY_FOLLOWER,
        };
        let needs: Packed = (0..=255).map(need_of_byte).collect();
        let kinds_of_byte = |byte: u8| {
            let bits = kinds.iter().enumerate().filter(|(_, kind)| kind.contains(byte));
            bits.fold(ANY_FOLLOWER, |all, (index, _)| all | 2 << index)
        };
        let settled_count = pieces.settled.iter().flatten().count();
        let rules =
            pieces.settled.iter().map(|settled| settled.map_or(0, |settled| settled.rule.into()));
        PieceTables {
            gap: pieces.gap.map(|(_, run)| run),
            block: pieces.block,
            rules: rules.filter(|_| settled_count > 0).collect(),
            needs: if settled_count > 0 || pieces.gap.is_some() {
                needs
            } else {
                Packed::default()
            },
            followers: (0..=255).filter(|_| !kinds.is_empty()).map(kinds_of_byte).collect(),
            has_effects,
            settled_count,
        }
    }

    pub fn view(&self) -> PiecePlan<'_> {
        PiecePlan {
            gap: self.gap,
            block: self.block.ok(),
            rules: self.rules.view(),
            needs: self.needs.view(),
            followers: self.followers.view(),
            has_effects: self.has_effects,
        }
    }
}
