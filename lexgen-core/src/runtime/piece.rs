//! The first tier: skips white space, and settles the tokens that are one word or one byte.

use super::block::{Block, BlockPlan};
use super::program::Program;
use super::tables::{NO_RULE, Numbers, Rule};

/// In [`PiecePlan::followers`], set for every byte. A piece that needs it is never a token.
pub const ANY_FOLLOWER: usize = 1;
/// In [`PiecePlan::needs`], for a byte that is skipped.
pub const GAP: usize = 0xffff;

/// The fast paths of one mode.
#[derive(Clone, Copy, Debug)]
pub struct PiecePlan<'a> {
    /// The run of the bytes that are skipped between tokens.
    pub gap: Option<u8>,
    /// Without it, every piece is one byte.
    pub block: Option<BlockPlan>,
    /// By first byte, the rule that a piece matches. Empty if no piece is a token.
    pub rules: Numbers<'a>,
    /// By first byte, the kinds of follower with which a longer match may go on.
    pub needs: Numbers<'a>,
    /// By byte, the kinds of follower that it is. Empty if none matters.
    pub followers: Numbers<'a>,
    /// Some of the rules do more than yield a token.
    pub has_effects: bool,
}

/// The next token, or where it starts if `rule` is [`NO_RULE`].
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub rule: Rule,
    pub start: usize,
    pub end: usize,
    /// The rule only yields a token, and the block has been advanced past it.
    pub is_plain: bool,
}

impl Piece {
    #[inline(always)]
    pub fn unsettled(start: usize) -> Piece {
        Piece { rule: NO_RULE, start, end: start, is_plain: false }
    }
}

/// Looks for a token from `position` on. Unless the result is plain, `block` is left at its start.
#[inline(always)]
pub fn find(
    program: &impl Program,
    plan: &PiecePlan<'_>,
    mode: u8,
    input: &[u8],
    position: usize,
    block: &mut Block,
) -> Piece {
    let Some(block_plan) = &plan.block else {
        let start = skip_gap(program, plan, input, position);
        return match settle(plan, input, start, start + 1) {
            Some(rule) => Piece { rule, start, end: start + 1, is_plain: !plan.has_effects },
            None => Piece::unsettled(start),
        };
    };
    if block.ends == 0 {
        *block = Block::read(block_plan, input, position);
        if block.ends == 0 {
            return Piece::unsettled(skip_gap(program, plan, input, position));
        }
    }
    let skipped =
        if block_plan.skips_space { block.solid.trailing_zeros() as usize & 63 } else { 0 };
    let length = (block.ends.trailing_zeros() as usize + 1) & 63;
    let (start, end) = (position + skipped, position + length);
    let Some(rule) = settle(plan, input, start, end) else {
        block.advance(skipped);
        return Piece::unsettled(start);
    };
    block.advance(if plan.has_effects { skipped } else { length });
    // Looking up every piece is cheaper than a branch on whether it is a word.
    Piece {
        rule: program.keyword(mode, rule, input, start, end),
        start,
        end,
        is_plain: !plan.has_effects,
    }
}

/// The rule of the piece `start..end`, if it is a whole token.
#[inline(always)]
fn settle(plan: &PiecePlan<'_>, input: &[u8], start: usize, end: usize) -> Option<Rule> {
    if plan.rules.is_empty() {
        return None;
    }
    let first = usize::from(*input.get(start)?);
    let follower = if plan.followers.is_empty() {
        ANY_FOLLOWER
    } else {
        plan.followers.get(usize::from(*input.get(end)?))
    };
    if plan.needs.get(first) & follower == 0 { Some(plan.rules.get(first)) } else { None }
}

#[inline(always)]
fn skip_gap(program: &impl Program, plan: &PiecePlan<'_>, input: &[u8], position: usize) -> usize {
    let Some(run) = plan.gap else { return position };
    let is_gap =
        |at: usize| input.get(at).is_some_and(|&byte| plan.needs.get(usize::from(byte)) == GAP);
    // Most gaps are empty or one byte long, and a vector would delay the token after them.
    if !is_gap(position) {
        position
    } else if !is_gap(position + 1) {
        position + 1
    } else {
        program.skip_run(run, input, position + 2)
    }
}
