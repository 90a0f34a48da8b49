//! Matches to tokens: runs the tiers of the scanner, and applies what each rule asks for.

use super::doomed::Doomed;
use super::fault::Fault;
use super::first::First;
use super::modes::Modes;
use super::program::Program;
use super::quick::{self, Found};
use super::run::cold;
use super::tables::{
    COMMANDS, DEAD, HOST, LONG_KEYWORD, MORE, NO_RULE, Rule, SKIP, State, TRAILING, Tables,
};
use super::walk::{self, Walk};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The result of [`Driver::next`]. The bounds are offsets into its input.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// A token, or any match whose rule has an action. The bounds are its start, where the text
    /// that `more` kept ends, and its end.
    Match(Rule, [usize; 3]),
    Error(Fault, usize, usize),
    /// The next token depends on input that is yet to come.
    Starved,
    End,
}

/// Where a lexer is between two items. All else in a [`Driver`] only saves work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place<Stack> {
    pub position: usize,
    pub modes: Modes<Stack>,
    /// The length of the text before `position` that `more` has kept.
    pub kept: usize,
    /// The end of the input has been dealt with.
    pub is_finished: bool,
}

/// The state of a lexer.
#[derive(Clone, Debug)]
pub struct Driver<Stack, Bits> {
    pub place: Place<Stack>,
    doomed: Doomed<Bits>,
    /// The attempt at `position` that ran out of input.
    suspended: Option<Walk>,
    /// Where the first line starts: 0, or after a byte-order mark that was passed over.
    origin: usize,
    /// An action has asked for the rest of the input, so nothing is lexed before the last piece.
    pub awaits_end: bool,
}

impl<Stack: AsMut<[u8]>, Bits: AsRef<[u64]> + AsMut<[u64]> + Clone> Driver<Stack, Bits> {
    /// Both arguments are all zeros: a byte for each mode that may be pushed, a bit for each state.
    #[inline]
    pub fn new(stack: Stack, bits: Bits) -> Self {
        let place = Place { position: 0, modes: Modes::new(stack), kept: 0, is_finished: false };
        Driver { place, doomed: Doomed::new(bits), suspended: None, origin: 0, awaits_end: false }
    }

    /// Lexes on. `input` must start with that of the last call; `is_last` says that it is whole,
    /// and `RESUMES` that it may not have been in an earlier call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<const RESUMES: bool>(
        &mut self,
        program: &impl Program,
        input: &[u8],
        is_last: bool,
    ) -> Event {
        let tables = program.tables();
        if !is_last && self.awaits_end {
            return Event::Starved;
        }
        loop {
            if !RESUMES || self.suspended.is_none() {
                let mode = self.mode(tables);
                let (start, first) = program.first(mode, input, self.place.position);
                let found = match first {
                    First::Token(rule) => Found::Token(rule, start + 1),
                    First::Arm(_)
                        if tables.patience != usize::MAX && start < self.doomed.horizon =>
                    {
                        Found::Unknown
                    }
                    First::Arm(arm) => quick::attempt(
                        program,
                        (mode, arm),
                        input,
                        start,
                        is_last,
                        &mut self.place.modes,
                    ),
                };
                match found {
                    Found::Token(rule, end) => {
                        return Event::Match(rule, self.take(tables, start, end));
                    }
                    Found::Skip(end) => {
                        self.take(tables, start, end);
                        continue;
                    }
                    Found::More(end) => {
                        self.place.kept = end - self.take(tables, start, end)[0];
                        continue;
                    }
                    Found::Host(..) | Found::At(..) | Found::Unknown => {
                        self.pass_gap(tables, start)
                    }
                }
                if is_last && start == input.len() && self.ends_quietly(tables) {
                    return Event::End;
                }
            }
            cold();
            let (event, position) = self.match_slowly(program, input, is_last);
            // Written again, so that the optimiser need not read it back on the fast paths.
            self.place.position = position;
            if let Some(event) = event {
                return event;
            }
        }
    }

    /// Moves to `start` over skipped text, which takes any kept text with it.
    #[inline(always)]
    fn pass_gap(&mut self, tables: &Tables<'_>, start: usize) {
        if tables.all_effects & MORE != 0 && start != self.place.position {
            self.place.kept = 0;
        }
        self.place.position = start;
    }

    /// Moves past a match, and returns its bounds as in [`Event::Match`].
    #[inline(always)]
    fn take(&mut self, tables: &Tables<'_>, start: usize, end: usize) -> [usize; 3] {
        self.pass_gap(tables, start);
        self.place.position = end;
        [start - self.take_kept(tables), start, end]
    }

    /// The third tier: one match or error, and the position after it. No event means lex on.
    #[inline(never)]
    fn match_slowly(
        &mut self,
        program: &impl Program,
        input: &[u8],
        is_last: bool,
    ) -> (Option<Event>, usize) {
        let (tables, start) = (program.tables(), self.place.position);
        let event = match self.longest_match(program, input, is_last) {
            None => Some(Event::Starved),
            Some(Walk { rule: NO_RULE, .. }) => self.no_match(program, input),
            Some(Walk { rule, end, .. }) => {
                let has_trailing = tables.effects(rule) & TRAILING != 0;
                self.place.position = if has_trailing {
                    start + program.head_length(rule, &input[start..end])
                } else {
                    end
                };
                self.apply(tables, rule, start)
            }
        };
        (event, self.place.position)
    }

    /// Whether the end of the input yields no item.
    #[inline(always)]
    fn ends_quietly(&self, tables: &Tables<'_>) -> bool {
        let is_pushed = tables.has_stack && self.place.modes.depth > 0;
        let is_kept = tables.all_effects & MORE != 0 && self.place.kept > 0;
        !is_pushed && !is_kept && tables.eof_rules.get(usize::from(self.mode(tables))) == 0
    }

    /// Switches to `mode`, and starts any suspended attempt afresh.
    pub fn begin(&mut self, mode: u8) {
        (self.place.modes.current, self.suspended, self.awaits_end) = (mode, None, false);
    }

    /// Goes on from `place`, if that is a place between the characters of `input`.
    pub fn resume(&mut self, tables: &Tables<'_>, input: &[u8], place: Place<Stack>) -> bool {
        let is_boundary = |at: usize| match input.get(at) {
            Some(byte) => !tables.is_text || byte & 0xc0 != 0x80,
            None => at == input.len(),
        };
        let fits = is_boundary(place.position)
            && place.position.checked_sub(place.kept).is_some_and(is_boundary);
        if fits {
            // The input may have grown since its end was dealt with.
            let is_finished = place.is_finished && place.position == input.len();
            (self.place, self.doomed.horizon) = (Place { is_finished, ..place }, 0);
        }
        fits
    }

    /// After [`Event::Starved`]: how many bytes at the front of `input` the next call must leave out.
    pub fn release(&mut self, program: &impl Program, input: &[u8]) -> usize {
        // One character stays, as the context of the next token.
        let needed = self.place.position - self.place.kept;
        let length = if needed == 0 { 0 } else { program.tables().step_back(input, needed) };
        self.doomed.release(program, input, length);
        self.origin = self.origin.saturating_sub(length);
        self.place.position -= length;
        if let Some(walk) = &mut self.suspended {
            (walk.position, walk.end) = (walk.position - length, walk.end - length);
        }
        length
    }

    #[inline(always)]
    fn mode(&self, tables: &Tables<'_>) -> u8 {
        if tables.mode_count == 1 { 0 } else { self.place.modes.current }
    }

    #[inline(always)]
    fn take_kept(&mut self, tables: &Tables<'_>) -> usize {
        if tables.all_effects & MORE == 0 { 0 } else { core::mem::take(&mut self.place.kept) }
    }

    /// The finished attempt at the current position; `None` if it needs more input.
    #[inline(always)]
    fn longest_match(
        &mut self,
        program: &impl Program,
        input: &[u8],
        is_last: bool,
    ) -> Option<Walk> {
        let (tables, start) = (program.tables(), self.place.position);
        if start == input.len() {
            return is_last.then_some(Walk::new(DEAD, start));
        }
        let (mode, may_fail_far) = (self.mode(tables), tables.patience != usize::MAX);
        let first = Walk::new(self.start_state(tables, input), start);
        let walk = match self.suspended.take() {
            Some(walk) => walk,
            None if may_fail_far && start < self.doomed.horizon => {
                self.doomed.escort(program, input, first, is_last)
            }
            None => first,
        };
        let walk = walk::finish(program, input, walk, is_last);
        let mut best = walk;
        if walk.rule != NO_RULE && tables.effects(walk.rule) & HOST != 0 {
            best.rule = program.keyword(mode, walk.rule, &input[start..], walk.end - start);
        }
        if best.rule == LONG_KEYWORD {
            best.rule = program.long_keyword(mode, &input[start..walk.end]).unwrap_or(walk.rule);
        }
        let is_over = walk.state == DEAD && program.folded_keyword(mode, input, start, &mut best);
        if !is_over && !is_last {
            self.suspended = Some(walk);
            return None;
        }
        if may_fail_far && walk.position - walk.end > tables.patience {
            self.doomed.remember(program, input, first.state, start, walk);
        }
        Some(best)
    }

    #[inline(always)]
    fn start_state(&self, tables: &Tables<'_>, input: &[u8]) -> State {
        tables.start(self.mode(tables), input, self.place.position, self.origin)
    }

    /// Applies the effects of a match from `own_start` to the current position. `None` means lex on.
    #[inline(always)]
    fn apply(&mut self, tables: &Tables<'_>, rule: Rule, own_start: usize) -> Option<Event> {
        let effects = tables.effects(rule);
        let (start, end) = (own_start - self.take_kept(tables), self.place.position);
        if effects & COMMANDS != 0 {
            if let Err(fault) = self.place.modes.obey(tables, rule) {
                return Some(Event::Error(fault, start, end));
            }
        }
        if effects & MORE != 0 {
            self.place.kept = end - start;
        }
        (effects & (SKIP | MORE) == 0).then_some(Event::Match(rule, [start, own_start, end]))
    }

    #[inline(always)]
    fn no_match(&mut self, program: &impl Program, input: &[u8]) -> Option<Event> {
        let (tables, start) = (program.tables(), self.place.position);
        if start == input.len() {
            return self.end_of_input(tables);
        }
        let (fault, length) =
            Fault::no_match(program, self.start_state(tables, input), input, start);
        self.place.position = start + length;
        if tables.is_text && start == 0 && input.starts_with(BYTE_ORDER_MARK) {
            self.origin = length;
            return None;
        }
        if self.place.kept > 0 {
            self.place.kept += length;
        }
        Some(Event::Error(fault, start, start + length))
    }

    #[inline(always)]
    fn end_of_input(&mut self, tables: &Tables<'_>) -> Option<Event> {
        let (mode, end) = (self.mode(tables), self.place.position);
        if core::mem::replace(&mut self.place.is_finished, true) {
            return Some(Event::End);
        }
        match (self.take_kept(tables), tables.eof_rules.get(usize::from(mode)).checked_sub(1)) {
            (0, Some(rule)) => self.apply(tables, rule, end),
            (0, None) if self.place.modes.depth == 0 => Some(Event::End),
            (0, None) => Some(Event::Error(Fault::EndInMode(mode), end, end)),
            (kept, _) => Some(Event::Error(Fault::EndAfterMore(mode), end - kept, end)),
        }
    }
}
