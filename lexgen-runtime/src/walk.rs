//! The third tier: follows the automaton as far as it goes, and remembers the last match.

use crate::fault::Fault;
use crate::ids::{DEAD, RuleId, State};
use crate::scanner::{Scan, Scanner};
use crate::tables::Starved;
use crate::text::character_at;

/// How many characters of a failed attempt decide which rule it is blamed on. The bound keeps
/// errors linear.
pub const BLAME_LENGTH: u8 = 16;

/// An attempt at a match.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// Dead once the attempt is over.
    pub state: State,
    /// How far the attempt has read.
    pub position: usize,
    /// The longest match so far, and where it ends; with none, where the attempt started.
    pub rule: Option<RuleId>,
    pub end: usize,
}

impl<S: Scanner> Scan<'_, S> {
    /// Notes what the attempt's state accepts, and takes one more character.
    #[inline(always)]
    pub fn advance(&self, attempt: &mut Attempt) -> Result<(), Starved> {
        let (tables, Attempt { state, position, .. }) = (self.scanner.tables(), *attempt);
        if let Some(rule) = tables.accept(state, self.input, position, self.is_last)? {
            (attempt.rule, attempt.end) = (Some(rule), position);
        }
        (attempt.state, attempt.position) = match position == self.input.len() {
            _ if tables.terminals.get(state.0) == 1 => (DEAD, position),
            true if self.is_last => (DEAD, position),
            true => return Err(Starved),
            false => self.step(state, position),
        };
        Ok(())
    }

    /// Walks until the automaton dies. A starved attempt can be taken up again.
    #[inline(always)]
    pub fn finish(&self, attempt: &mut Attempt) -> Result<(), Starved> {
        while attempt.state != DEAD {
            //# runs
            if let Some(run) = self.scanner.tables().state_runs.optional(attempt.state.0) {
                attempt.position = self.scanner.run_end(run, self.input, attempt.position);
            }
            self.advance(attempt)?;
        }
        Ok(())
    }

    /// Why nothing matches at `start` from `state`, and the length of the error.
    #[inline(always)]
    pub fn blame(&self, mut state: State, start: usize) -> (Fault, usize) {
        let (character, length) = character_at(self.input, self.scanner.tables().is_text, start);
        //# error_span
        let length = length.max(self.reach(state, start) - start);
        let (mut fault, mut position) = (Fault::Unexpected(character), start);
        for _ in 0..BLAME_LENGTH {
            (state, position) = if position < self.input.len() { self.step(state, position) } else { break };
            fault = match self.scanner.tables().goals.rule(state.0) {
                _ if state == DEAD => break,
                Some(rule) => Fault::Unfinished(character, rule),
                None => Fault::Unexpected(character),
            };
        }
        (fault, length)
    }

    //# error_span
    /// How far the failed attempt from `position` reads, if errors cover that. It is walked again,
    /// since a dead end may have cut it short.
    #[inline(always)]
    fn reach(&self, mut state: State, mut position: usize) -> usize {
        while self.scanner.tables().errors_cover_attempt && position < self.input.len() {
            match self.step(state, position) {
                (DEAD, _) => break,
                next => (state, position) = next,
            }
        }
        position
    }
}
