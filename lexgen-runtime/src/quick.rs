//! The second tier: follows the automaton forwards only, and gives up where it would have to go
//! back. With no last match to remember, its state fits in two registers.
//!
//! With `INT = [0-9]+; REAL = [0-9]+ '.' [0-9]+;` it finds both tokens of `12 3.5` alone. On `1.x`
//! it stops after the dot, in a state that accepts nothing, and leaves the token to the third tier.

use crate::first::First;
use crate::ids::{DEAD, ModeId, State};
use crate::modes::Modes;
use crate::scanner::{Found, Scan, Scanner};
use crate::tables::{Effects, QuickWalk};
use crate::text::{BYTE_ORDER_MARK, chunk_at};
use crate::vector;

//# quick_walk
/// How far the tables are followed a character at a time, before the third tier's runs take over.
const QUICK_REACH: usize = 256;

impl<S: Scanner> Scan<'_, S> {
    /// The first two tiers from `position`: where the next match starts, and what they make of it. Before
    /// `horizon` an attempt must be held against the dead ends, which only the third tier does.
    #[inline(always)]
    pub fn first_tiers(
        &self,
        (mode, modes): (ModeId, &mut Modes<S::Stack>),
        position: usize,
        horizon: usize, //# dead_ends
    ) -> (usize, Found) {
        match self.scanner.first(mode, self.input, position, true) {
            (start, First::Token(rule)) => (start, Found::Token(rule, start + 1)),
            //# dead_ends
            (start, _) if self.scanner.tables().reread_limit.is_some() && start < horizon => {
                (start, Found::Unknown)
            }
            (start, First::Arm(arm)) => (start, self.quickly(mode, arm, start, modes)),
        }
    }

    /// The attempt at `start`, whose first byte led to `arm`.
    #[inline(always)]
    pub fn quickly(&self, mode: ModeId, arm: u8, start: usize, modes: &mut Modes<S::Stack>) -> Found {
        let found = self.scanner.direct(arm, self.input, self.is_last, start, modes);
        //# quick_walk
        let found = self.walk_forwards(found, mode, start, modes);
        //# keywords
        if let Found::Host(host, end) = found {
            let rule = self.scanner.keyword(mode, host, &self.input[start..], end - start);
            let tables = self.scanner.tables();
            let is_plain = tables.keywords_are_plain || tables.effects(rule).is_plain();
            return if is_plain { Found::Token(rule, end) } else { Found::Unknown };
        }
        found
    }

    //# quick_walk
    /// Goes on by the tables with what the direct code has left unfinished.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk_forwards(&self, found: Found, mode: ModeId, start: usize, modes: &mut Modes<S::Stack>) -> Found {
        let (tables, input) = (self.scanner.tables(), self.input);
        let (mut state, mut position) = match found {
            Found::NotBegun if start == input.len() || tables.quick_walk == QuickWalk::Off => {
                return Found::Unknown;
            }
            //# skip_mark
            Found::NotBegun if tables.skips_mark && start == 0 => return Found::Unknown,
            //# start_context
            // Only the driver knows whether a byte-order mark before this is the start of the input.
            Found::NotBegun if tables.start_context.is_some() && start <= BYTE_ORDER_MARK.len() => {
                return Found::Unknown;
            }
            Found::NotBegun => (tables.start(mode, input, start, 0), start),
            Found::Unfinished(state, position) => (state, position),
            found => return found,
        };
        let limit = input.len().min(position + QUICK_REACH);
        while position < limit {
            if tables.is_text && input[position] >= 0x80 && tables.quick_walk != QuickWalk::All {
                return Found::Unknown;
            }
            match self.step(state, position) {
                (DEAD, _) => break,
                next => (state, position) = next,
            }
        }
        let may_go_on = position < input.len() || !self.is_last && tables.terminals.get(state.0) == 0;
        if position >= limit && may_go_on {
            Found::Unknown
        } else {
            stop(self.scanner, state, input, position, modes)
        }
    }
}

//# quick_walk stops
/// Ends an attempt that can go no further than `end`, in `state`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stop<S: Scanner>(scanner: &S, state: State, input: &[u8], end: usize, modes: &mut Modes<S::Stack>) -> Found {
    let tables = scanner.tables();
    let Ok(Some(rule)) = tables.accept(state, input, end, false) else {
        return Found::Unknown;
    };
    match tables.effects(rule) {
        //# keywords
        effects if effects.has(Effects::HOST) && effects.is_plain() => Found::Host(rule, end),
        effects if effects.is_plain() => Found::Token(rule, end),
        effects if effects.has(Effects::HOST.or(Effects::TRAILING)) => Found::Unknown,
        //# commands
        // A single command that fails has changed nothing, so the third tier can run it again.
        effects
            if effects.has(Effects::COMMANDS)
                && !matches!(tables.commands(rule), one @ [_] if modes.obey(one).is_ok()) =>
        {
            Found::Unknown
        }
        effects if effects.has(Effects::SKIP) => Found::Skip(end),
        //# more
        effects if effects.has(Effects::MORE) => Found::More(end),
        _ => Found::Token(rule, end),
    }
}

//# runs
/// Where the run numbered `RUN` ends. It makes no call, for which its caller would have to save registers.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn after_run<const RUN: usize>(scanner: &impl Scanner, input: &[u8], start: usize) -> usize {
    let (run, mut end) = (&scanner.tables().runs[RUN], start);
    // Without optimisation a vector takes dozens of calls, and most runs are short.
    if cfg!(debug_assertions) {
        end = run.end_by_bytes(input, start, if start + 16 < input.len() { start + 16 } else { input.len() });
    }
    if !cfg!(debug_assertions) || end == start + 16 {
        end = run.end(input, end);
    }
    scanner.count_steps(end - start + 1);
    end
}

//# later_runs
/// As [`after_run`], for a run that follows another in the token at `start`, as a fraction does.
/// It first tries the chunk at `start`, whose load need not wait for the end of the earlier run.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn after_later_run<const RUN: usize>(
    scanner: &impl Scanner,
    input: &[u8],
    start: usize,
    mut position: usize,
) -> usize {
    if cfg!(debug_assertions) {
        return after_run::<RUN>(scanner, input, position);
    }
    if let (Some(bytes), offset @ ..vector::WIDTH) = (chunk_at(input, start), position - start) {
        match scanner.tables().runs[RUN].length_in(bytes, offset) {
            Some(length) => return position + length,
            None => position = start + vector::WIDTH,
        }
    }
    after_run::<RUN>(scanner, input, position)
}
