//! Finds where a stretch of characters ends at none of which a rule matches.
//!
//! With `OPEN = "{{"; TEXT = unmatched;` on `a{b{{`, vectors skip to each `{`, and an attempt is made
//! there. That at 1 fails, and that at 3 ends the stretch. An attempt stops at its first match, and
//! those that fail far are remembered as any others are, so the search is linear.

use crate::dead_ends::DeadEnds;
use crate::ids::{DEAD, ModeId, State};
use crate::scanner::{Scan, Scanner};
use crate::tables::Starved;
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
    /// The end of the stretch from `start`, where no rule matches. `reach` is raised to what that reads.
    #[inline(always)]
    pub fn end<S: Scanner>(
        &mut self,
        scan: &Scan<'_, S>,
        (mode, start, released): (ModeId, usize, usize),
        reach: &mut usize,
        //# dead_ends
        dead_ends: &mut DeadEnds<S::Bits>,
    ) -> Result<usize, Starved> {
        let (tables, input) = (scan.scanner.tables(), scan.input);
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
