//! The first tier: skips white space, and settles the tokens that are one word or one byte.

use super::block::{Block, BlockShape, Window};
use super::program::Program;
use super::tables::{HOST, Numbers, Rule};

/// In [`PiecePlan::singles`]: the byte is no token by itself.
pub const OTHER: usize = 0;
/// In [`PiecePlan::singles`]: the byte is skipped.
pub const GAP: usize = 1;
/// In [`PiecePlan::singles`]: what is added to a rule.
pub const FIRST_RULE: usize = 2;

/// The first tier of one mode.
#[derive(Clone, Copy, Debug)]
pub struct PiecePlan<'a> {
    /// The run of the bytes that are skipped between tokens.
    pub gap: Option<u8>,
    /// For each byte, [`OTHER`], [`GAP`], or the rule that it matches whatever follows.
    pub singles: Numbers<'a>,
    pub block: Option<BlockPlan<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct BlockPlan<'a> {
    /// The same in all modes, so that a block stays valid when the mode changes.
    pub shape: BlockShape,
    /// By first byte, 0 or one more than the rule that a piece matches.
    pub rules: Numbers<'a>,
    /// By first byte, the kinds of follower with which a longer match may go on.
    pub needs: Numbers<'a>,
    /// By byte, the kinds of follower that it is. Empty if none matters.
    pub followers: Numbers<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Piece {
    /// A match whose rule only yields a token, with its bounds.
    Token(Rule, usize, usize),
    /// Where the next match starts.
    Unsettled(usize),
}

/// Looks for a token from `position` on, and passes `block` over any that it finds.
#[inline(always)]
pub fn find(
    program: &impl Program,
    plan: &PiecePlan<'_>,
    mode: u8,
    input: &[u8],
    position: usize,
    block: &mut Block,
) -> Piece {
    if let Some(plan) = &plan.block {
        if block.ends == 0 {
            if let Some(window) = window(input, position) {
                *block = Block::read(&plan.shape, window, position);
            }
        }
        if block.ends != 0 {
            if let Some(window) = window(input, block.base) {
                return in_block(program, plan, mode, window, position, block);
            }
        }
    }
    let piece = single(program, plan, input, position);
    if let (Piece::Token(_, _, end), true) = (piece, program.tables().has_blocks) {
        block.pass_to(end);
    }
    piece
}

#[inline(always)]
fn window(input: &[u8], base: usize) -> Option<&Window> {
    input.get(base..)?.first_chunk()
}

#[inline(always)]
fn in_block(
    program: &impl Program,
    plan: &BlockPlan<'_>,
    mode: u8,
    window: &Window,
    position: usize,
    block: &mut Block,
) -> Piece {
    let (start, end) = block.first();
    let start = if plan.shape.skips_space { start } else { (position - block.base) & 63 };
    let (first, follower) = (usize::from(window[start]), usize::from(window[end]));
    let unsettled = Piece::Unsettled(block.base + start);
    let Some(rule) = plan.rules.get(first).checked_sub(1) else { return unsettled };
    if !plan.followers.is_empty() && plan.needs.get(first) & plan.followers.get(follower) != 0 {
        return unsettled;
    }
    // Looking up every piece is cheaper than a branch on whether it is a word.
    let rule = program.keyword(mode, rule, &window[start..], end.wrapping_sub(start));
    if program.tables().keywords_have_effects && program.tables().effects(rule) & !HOST != 0 {
        return unsettled;
    }
    block.pass_first();
    Piece::Token(rule, block.base + start, block.base + end)
}

#[inline(always)]
fn single(program: &impl Program, plan: &PiecePlan<'_>, input: &[u8], mut start: usize) -> Piece {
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
        Some(rule) => Piece::Token(rule, start, start + 1),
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
