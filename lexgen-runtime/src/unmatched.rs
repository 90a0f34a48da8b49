//! Finds where a stretch of characters ends at none of which a rule matches.
//!
//! With `OPEN = "{{"; TEXT = unmatched;` on `a{b{{`, vectors skip to each `{`, and an attempt is made
//! there. That at 1 fails, and that at 3 ends the stretch. A match is read at most twice, and
//! attempts that fail far are remembered as any others are, so the search is linear.

use crate::dead_ends::DeadEnds;
use crate::first::First;
use crate::ids::{DEAD, ModeId, RuleId, State};
use crate::modes::Modes;
use crate::scanner::{Found, Scan, Scanner};
use crate::tables::{Effects, Starved};
use crate::text::is_boundary;
use crate::walk::Attempt;

/// The search for the end of a stretch. It counts from the start, so that input may be dropped.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stretch {
    /// No rule matches in this many bytes.
    length: usize,
    /// The state of the attempt after them that ran out of input, and how much that has read.
    suspended: Option<(State, usize)>,
}

impl Stretch {
    /// The end of the match of `rule` from `start`, where no other matches. `reach` is raised to what that reads.
    #[inline(always)]
    pub fn end<S: Scanner>(
        &mut self,
        scan: &Scan<'_, S>,
        (rule, start, released): (RuleId, usize, usize),
        modes: &Modes<S::Stack>,
        reach: &mut usize,
        //# dead_ends
        dead_ends: &mut DeadEnds<S::Bits>,
    ) -> Result<usize, Starved> {
        let (tables, input) = (scan.scanner.tables(), scan.input);
        let mode = if tables.mode_count == 1 { 0 } else { modes.current };
        // The first two tiers read a whole match, which is worth it only if that is the next token.
        let is_plain = !tables.effects(rule).has(Effects::COMMANDS.or(Effects::ACTION));
        let Stretch { length, mut suspended } = core::mem::take(self);
        let mut at = start + length.max(1);
        loop {
            //# runs
            if let Some(run) = tables.unmatched_runs.optional(mode as usize) {
                at = scan.scanner.run_end(run, input, at);
            }
            if at == input.len() && scan.is_last {
                return Ok(at);
            } else if at == input.len() {
                self.length = at - start;
                return Err(Starved);
            } else if !is_boundary(input, tables.is_text, at) {
                at += 1;
                continue;
            }
            let is_quick = is_plain && suspended.is_none();
            let is_quick = is_quick && at >= dead_ends.horizon; //# dead_ends
            if let Some(end) = is_quick.then(|| scan.quick_match_end(mode, modes, at)).flatten() {
                *reach = end.max(*reach);
                return Ok(at);
            }
            let first =
                Attempt { state: tables.start(mode, input, at, released), position: at, rule: None, end: at };
            let mut attempt = first;
            match suspended.take() {
                Some((state, read)) => (attempt.state, attempt.position) = (state, at + read),
                //# dead_ends
                None if tables.reread_limit.is_some() && at < dead_ends.horizon => {
                    dead_ends.walk_beside(scan, &mut attempt);
                }
                None => {}
            }
            let is_starved = scan.find_first_match(&mut attempt).is_err();
            *reach = attempt.position.max(*reach);
            if is_starved && attempt.rule.is_none() {
                *self = Stretch { length: at - start, suspended: Some((attempt.state, attempt.position - at)) };
                return Err(Starved);
            } else if attempt.rule.is_some() {
                return Ok(at);
            }
            //# dead_ends
            if tables.reread_limit.is_some_and(|limit| attempt.position - at > limit) {
                dead_ends.remember(scan, first, attempt);
            }
            at += 1;
        }
    }
}

impl<S: Scanner> Scan<'_, S> {
    /// How far the first two tiers read to be sure of a match at `start`, if they are.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quick_match_end(&self, mode: ModeId, modes: &Modes<S::Stack>, start: usize) -> Option<usize> {
        let arm = match self.scanner.first(mode, self.input, start, true) {
            (at, First::Arm(arm)) if at == start => arm,
            // The first byte is white space, or a whole token.
            _ => return Some(start + 1),
        };
        match self.quickly(mode, arm, start, &mut modes.clone()) {
            Found::Token(_, end) | Found::Skip(end) => Some(end),
            _ => None,
        }
    }

    /// Walks until `attempt` has a match, or dies.
    #[inline(always)]
    fn find_first_match(&self, attempt: &mut Attempt) -> Result<(), Starved> {
        let tables = self.scanner.tables();
        while attempt.state != DEAD && attempt.rule.is_none() {
            //# runs
            if let Some(run) = tables.state_runs.optional(attempt.state.0) {
                if tables.accepts.rule(attempt.state.0).is_none() {
                    attempt.position = self.scanner.run_end(run, self.input, attempt.position);
                }
            }
            self.advance(attempt)?;
        }
        Ok(())
    }
}
