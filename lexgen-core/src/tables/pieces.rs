//! Packs the first tier of one mode.

use super::numbers::Packed;
use crate::analysis::Bytes;
use crate::analysis::pieces::{BlockPieces, Pieces};
use crate::runtime::block::BlockShape;
use crate::runtime::piece::{BlockPlan, FIRST_RULE, GAP, OTHER, PiecePlan, UNSETTLED};

/// One bit each.
const MOST_FOLLOWER_KINDS: usize = 16;

#[derive(Debug)]
pub struct PieceTables {
    gap: Option<u8>,
    singles: Packed,
    /// Where there is none, the reason.
    pub block: Result<BlockTables, &'static str>,
    /// How many bytes are a token by themselves.
    pub single_count: usize,
}

#[derive(Debug)]
pub struct BlockTables {
    shape: BlockShape,
    rules: Packed,
    needs: Packed,
    followers: Packed,
}

impl PieceTables {
    pub fn new(pieces: &Pieces, has_keywords: bool) -> Self {
        let entry = |byte: u8| match pieces.singles[usize::from(byte)] {
            _ if pieces.gap.is_some_and(|(gap, _)| gap.contains(byte)) => GAP,
            Some(rule) => FIRST_RULE + usize::from(rule),
            None => OTHER,
        };
        let single_count = pieces.singles.iter().flatten().count();
        PieceTables {
            gap: pieces.gap.map(|(_, run)| run),
            singles: (0..=255)
                .filter(|_| single_count > 0 || pieces.gap.is_some())
                .map(entry)
                .collect(),
            block: pieces
                .block
                .as_ref()
                .map(|block| BlockTables::new(block, has_keywords))
                .map_err(|&reason| reason),
            single_count,
        }
    }

    pub fn view(&self) -> PiecePlan<'_> {
        PiecePlan { gap: self.gap, singles: self.singles.view() }
    }

    pub fn block_view(&self) -> Option<BlockPlan<'_>> {
        self.block.as_ref().ok().map(|block| BlockPlan {
            shape: block.shape,
            rules: block.rules.view(),
            needs: block.needs.view(),
            followers: block.followers.view(),
        })
    }
}

impl BlockTables {
    /// With keywords, a piece that is no token must not be taken for one by its text.
    fn new(block: &BlockPieces, has_keywords: bool) -> Self {
        // Sets beyond the last bit share it, which only sends more tokens to the next tier.
        let mut kinds = Vec::from_iter(has_keywords.then(|| Bytes::such_that(|_| true)));
        let mut need = |unless_before: Bytes| {
            if unless_before == Bytes::NONE {
                return 0;
            }
            let known = kinds.iter().position(|kind| *kind == unless_before);
            let index = known.unwrap_or(kinds.len()).min(MOST_FOLLOWER_KINDS - 1);
            kinds.resize(kinds.len().max(index + 1), Bytes::NONE);
            kinds[index] = kinds[index].union(&unless_before);
            1 << index
        };
        let needs: Vec<_> =
            block
                .settled
                .iter()
                .map(|settled| {
                    need(settled.map_or(Bytes::such_that(|_| has_keywords), |settled| {
                        settled.unless_before
                    }))
                })
                .collect();
        let kinds_of = |byte: u8| {
            (0..).zip(&kinds).map(|(index, kind)| usize::from(kind.contains(byte)) << index).sum()
        };
        BlockTables {
            shape: block.shape,
            rules: block
                .settled
                .iter()
                .map(|settled| settled.map_or(UNSETTLED, |settled| settled.rule.into()))
                .collect(),
            needs: needs.into_iter().filter(|_| !kinds.is_empty()).collect(),
            followers: (0..=255).filter(|_| !kinds.is_empty()).map(kinds_of).collect(),
        }
    }
}
