//! Runs the tiers, up to the next error, or match that yields a token or has an action.
//!
//! The code is cut into functions by what the optimiser should do with it. Only tokens of one byte are
//! taken in line. That keeps `next` so small that the adapters around it are inlined in turn, and items
//! stay in registers.

use crate::driver::Driver;
use crate::fault::Fault;
use crate::first::First;
use crate::longest::Stopped;
use crate::place::{Bounds, Scanned};
use crate::scanner::{Found, Scan, Scanner};
use crate::tables::Tables;
use crate::text::cold;

/// What came of a match: a rule, or one of the constants below. Unlike an enum, this and the end of
/// the match are returned in two registers.
pub type Code = u32;
/// The driver has the fault.
pub const FAILED: Code = 1 << 16;
const STOPPED: Code = FAILED + 1;
/// The match was skipped or kept.
const PASSED: Code = FAILED + 2;
const UNDECIDED: Code = FAILED + 3;

impl<S: Scanner> Driver<S> {
    /// The code and the bounds of the next match or error.
    #[inline(always)]
    pub fn next_match<const IS_STREAM: bool, const IN_LINE: bool>(&mut self, scan: &Scan<'_, S>) -> (Code, Bounds) {
        let (tables, position) = (scan.scanner.tables(), self.place.position);
        if !IS_STREAM && position >= scan.input.len() {
            cold();
            if self.ends_quietly(tables) {
                return (STOPPED, Bounds { start: position, own_start: position, end: position });
            }
        }
        if let (false, (_, First::Token(rule))) =
            (IS_STREAM || IN_LINE, scan.scanner.first(self.mode(tables), scan.input, position, false))
        {
            return (rule.0 as Code, self.place.take(position..position + 1, tables.may_keep()));
        }
        let (code, end) = match IN_LINE {
            true => self.match_in_line::<IS_STREAM>(scan, position),
            false => self.match_quickly::<IS_STREAM>(scan.scanner, scan.input, scan.is_last, position),
        };
        // Written again, so that a caller's loop keeps it in a register.
        self.place.position = end;
        let own_start = self.start;
        let own_start = if tables.may_keep() { self.own_start } else { own_start }; //# more
        (code, Bounds { start: self.start, own_start, end })
    }

    /// The parts of the scan are passed in registers.
    #[inline(never)]
    fn match_quickly<const IS_STREAM: bool>(
        &mut self,
        scanner: &S,
        input: &[u8],
        is_last: bool,
        position: usize,
    ) -> (Code, usize) {
        self.match_in_line::<IS_STREAM>(&Scan { scanner, input, is_last: is_last || !IS_STREAM }, position)
    }

    /// The first two tiers, once. With a loop here, every call would begin by loading all vector constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn match_in_line<const IS_STREAM: bool>(&mut self, scan: &Scan<'_, S>, position: usize) -> (Code, usize) {
        let (&Scan { scanner, input, .. }, tables, mut code) = (scan, scan.scanner.tables(), UNDECIDED);
        if !IS_STREAM || self.suspended.is_none() {
            let (mode, may_keep) = (self.mode(tables), tables.may_keep());
            let (start, found) = scan.first_tiers(
                (mode, &mut self.place.modes),
                position,
                self.dead_ends.horizon, //# dead_ends
            );
            match found {
                Found::Token(rule, end) => {
                    let bounds = self.place.take(start..end, may_keep);
                    return self.encode(tables, (Ok(rule), bounds));
                }
                Found::Skip(end) => (_, code) = (self.place.take(start..end, may_keep), PASSED),
                //# more
                Found::More(end) => {
                    (self.place.kept, code) = (end - self.place.take(start..end, true).start, PASSED)
                }
                _ => {
                    if !may_keep || start != self.place.position {
                        self.place.take(start..start, may_keep);
                    }
                    if let Found::Stray = found {
                        let error = self.place.pass_error(Fault::Unexpected(input[start].into()), 1);
                        return self.encode(tables, error);
                    }
                }
            }
        }
        if self.is_looping {
            (code, 0)
        } else {
            self.match_on::<IS_STREAM>(scanner.itself(), input, scan.is_last, code)
        }
    }

    /// Goes on from a match that the first two tiers have passed over, or left undecided.
    #[inline(never)]
    fn match_on<const IS_STREAM: bool>(
        &mut self,
        scanner: &S,
        input: &[u8],
        is_last: bool,
        mut code: Code,
    ) -> (Code, usize) {
        let (scan, tables) = (Scan { scanner, input, is_last }, scanner.tables());
        loop {
            if code == UNDECIDED {
                if is_last && self.place.position == input.len() && self.ends_quietly(tables) {
                    return (STOPPED, self.place.position);
                }
                match self.match_slowly(&scan) {
                    Ok(Some(scanned)) => return self.encode(tables, scanned),
                    Ok(None) => {}
                    Err(Stopped) => return (STOPPED, self.place.position),
                }
            }
            self.is_looping = true;
            let found = self.match_quickly::<IS_STREAM>(scanner, input, is_last, self.place.position);
            (self.is_looping, code) = (false, found.0);
            if code < PASSED {
                return found;
            }
        }
    }

    /// Whether the end of the input yields no item.
    #[inline(always)]
    fn ends_quietly(&self, tables: &Tables<'_>) -> bool {
        self.place.modes.depth == 0 && self.place.kept == 0 && tables.eof_rule(self.mode(tables)).is_none()
    }

    /// The code and the end of a match. The driver keeps the rest.
    #[inline(always)]
    fn encode(&mut self, tables: &Tables<'_>, (outcome, bounds): Scanned) -> (Code, usize) {
        debug_assert!(bounds.end == self.place.position);
        self.start = bounds.start;
        //# more
        if tables.may_keep() {
            self.own_start = bounds.own_start;
        }
        match outcome {
            Ok(rule) => (rule.0 as Code, bounds.end),
            Err(fault) => {
                self.fault = fault;
                (FAILED, bounds.end)
            }
        }
    }
}
