//! The state of a lexer, and the ways to steer it from outside.

use crate::action::Awaited;
use crate::dead_ends::DeadEnds;
use crate::fault::Fault;
use crate::ids::ModeId;
use crate::modes::Modes;
use crate::place::Place;
use crate::scanner::{Scan, Scanner};
use crate::tables::Tables;
use crate::text::{BYTE_ORDER_MARK, step_back};
use crate::unmatched::Stretch;
use crate::walk::Attempt;

/// The state of a lexer. All but its place only saves work.
#[derive(Clone)]
pub struct Driver<S: Scanner> {
    pub place: Place<S::Stack>,
    //# dead_ends
    pub dead_ends: DeadEnds<S::Bits>,
    /// The attempt at the place that ran out of input.
    pub suspended: Option<Attempt>,
    pub stretch: Stretch, //# unmatched
    /// What the tiers have no room for in their result.
    pub fault: Fault,
    pub start: usize,
    pub own_start: usize, //# more
    /// The first two tiers are called from the loop that they would otherwise call.
    pub is_looping: bool,
    /// How many bytes are gone from the front of a stream.
    pub released: usize,
    /// The furthest that the third tier or an action has read, since this was last taken.
    pub reach: usize,
    //# actions
    /// What a starved action waits for.
    pub awaited: Option<Awaited>,
}

impl<S: Scanner> Driver<S> {
    /// The arguments are all zeros.
    #[inline]
    pub fn new(
        stack: S::Stack,
        //# dead_ends
        states: S::Bits,
    ) -> Self {
        Driver {
            place: Place::new(Modes { current: 0, depth: 0, stack }),
            //# dead_ends
            dead_ends: DeadEnds { states, position: 0, horizon: 0, detours: 0 },
            suspended: None,
            stretch: Stretch::default(), //# unmatched
            fault: Fault::Unexpected(0),
            start: 0,
            own_start: 0, //# more
            is_looping: false,
            released: 0,
            reach: 0,
            //# actions
            awaited: None,
        }
    }

    #[inline(always)]
    pub fn mode(&self, tables: &Tables<'_>) -> ModeId {
        if tables.mode_count == 1 { 0 } else { self.place.modes.current }
    }

    //# lanes
    /// Passes over matches that the lanes have found, if the lexer is where they could be right.
    #[inline(always)]
    pub fn skip_to(&mut self, position: usize) -> bool {
        let is_at_rest = self.place.modes.current == 0 && self.place.kept == 0 && self.suspended.is_none();
        self.place.position = if is_at_rest { position } else { self.place.position };
        is_at_rest
    }

    /// Switches to `mode`, and starts any suspended attempt afresh.
    pub fn begin(&mut self, mode: ModeId) {
        (self.place.modes.current, self.suspended) = (mode, None);
        //# unmatched
        self.stretch = Stretch::default();
        //# actions
        self.awaited = None;
    }

    //# streams
    /// When the next item needs more input: how many bytes at the front of the input the next call must leave out.
    pub fn release(&mut self, scan: &Scan<'_, S>) -> usize {
        // One character stays, as the context of the next token.
        let needed = self.place.position - self.place.kept;
        let length = step_back(scan.input, scan.scanner.tables().is_text, needed);
        //# skip_mark
        // In bytes a mark is three characters, and all are the context.
        let length =
            if needed == BYTE_ORDER_MARK.len() && scan.input.starts_with(BYTE_ORDER_MARK) { 0 } else { length };
        //# dead_ends
        {
            self.dead_ends.catch_up(scan, length);
            self.dead_ends.position -= length;
            self.dead_ends.horizon = self.dead_ends.horizon.saturating_sub(length);
        }
        self.released = self.released.wrapping_add(length);
        self.place.position -= length;
        self.place.returns.position = self.place.returns.position.wrapping_sub(length); //# again
        if let Some(attempt) = &mut self.suspended {
            (attempt.position, attempt.end) = (attempt.position - length, attempt.end - length);
        }
        length
    }
}
