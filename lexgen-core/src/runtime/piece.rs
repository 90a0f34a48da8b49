//! The first tier: skips white space, and settles the tokens that are one word or one byte.

use super::block::{Block, BlockShape, Window};
use super::program::Program;
use super::run::chunk_at;
use super::tables::{Numbers, Rule};

/// In [`PiecePlan::singles`]: the byte is no token by itself.
pub const OTHER: usize = 0;
/// In [`PiecePlan::singles`]: the byte is skipped.
pub const GAP: usize = 1;
/// In [`PiecePlan::singles`]: what is added to a rule.
pub const FIRST_RULE: usize = 2;

/// From [`look_ahead`]: the next tier must match the piece. [`super::tables::LONG_KEYWORD`] means that too.
pub const UNSETTLED: Rule = 0xfffd;
/// From [`look_ahead`]: no piece is known.
pub const NO_PIECE: Rule = 0xffff;

/// How a mode settles single bytes, where it has no block.
#[derive(Clone, Copy, Debug)]
pub struct PiecePlan<'a> {
    /// The run of the bytes that are skipped between tokens.
    pub gap: Option<u8>,
    /// For each byte, [`OTHER`], [`GAP`], or the rule that it matches whatever follows.
    pub singles: Numbers<'a>,
}

/// How a mode settles the pieces of a block.
#[derive(Clone, Copy, Debug)]
pub struct BlockPlan<'a> {
    /// The same in all modes, so that a block stays valid when the mode changes.
    pub shape: BlockShape,
    /// By first byte, the rule that a piece matches, or [`UNSETTLED`].
    pub rules: Numbers<'a>,
    /// By first byte, the kinds of follower with which a longer match may go on.
    pub needs: Numbers<'a>,
    /// By byte, the kinds of follower that it is. Empty if none matters.
    pub followers: Numbers<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Piece {
    /// A byte whose rule only yields a token, with its position.
    Token(Rule, usize),
    /// Where the next match starts.
    Unsettled(usize),
}

/// What the first piece of `block` matches: a rule that only yields a token, [`UNSETTLED`] or
/// [`NO_PIECE`]. Reads a new block at `position` if this one is used up.
///
/// The driver asks this before it hands out the token before. The answer then takes shape while
/// the caller branches on that token, and is ready by the time that it branches on this one.
#[inline(always)]
pub fn look_ahead(
    program: &impl Program,
    plan: &BlockPlan<'_>,
    mode: u8,
    input: &[u8],
    position: usize,
    block: &mut Block,
) -> Rule {
    if block.ends == 0 {
        let Some(window) = chunk_at(input, position) else { return NO_PIECE };
        *block = Block::read(&plan.shape, window, position);
        if block.ends == 0 {
            return NO_PIECE;
        }
    }
    let Some(window): Option<&Window> = chunk_at(input, block.base) else { return NO_PIECE };
    let (start, end) = block.first();
    let (first, follower) = (usize::from(window[start]), usize::from(window[end]));
    let may_go_on =
        !plan.followers.is_empty() && plan.needs.get(first) & plan.followers.get(follower) != 0;
    // Looking up every piece is cheaper than a branch on whether it is a word.
    let rule =
        program.keyword(mode, plan.rules.get(first), &window[start..], end.wrapping_sub(start));
    let tables = program.tables();
    let is_unsettled = may_go_on
        || tables.keywords_have_effects && rule < UNSETTLED && !tables.is_plain_keyword(rule);
    core::hint::select_unpredictable(is_unsettled, UNSETTLED, rule)
}

/// Skips any gap at `start`, and settles the token after it if that is one byte.
#[inline(always)]
pub fn single(
    program: &impl Program,
    plan: &PiecePlan<'_>,
    input: &[u8],
    mut start: usize,
) -> Piece {
    if plan.singles.is_empty() {
        return Piece::Unsettled(start);
    }
    let mut entry = entry_at(plan, input, start);
    // Most gaps are empty or one byte long, and a vector would delay the token after them.
    if let (Some(run), GAP) = (plan.gap, entry) {
        start += 1;
        entry = entry_at(plan, input, start);
        if entry == GAP {
            start = program.skip_run(run, input, start + 1);
            entry = entry_at(plan, input, start);
        }
    }
    match entry.checked_sub(FIRST_RULE) {
        Some(rule) => Piece::Token(rule, start),
        None => Piece::Unsettled(start),
    }
}

#[inline(always)]
fn entry_at(plan: &PiecePlan<'_>, input: &[u8], position: usize) -> usize {
    match input.get(position) {
        Some(&byte) => plan.singles.get(usize::from(byte)),
        None => OTHER,
    }
}
