//! Runs the tiers of the scanner, settles each match, and hands it to a façade as an item.

use crate::action::{Acted, Awaited, Match, Undone};
use crate::dead_ends::DeadEnds;
use crate::fault::Fault;
use crate::first::First;
use crate::ids::{DEAD, ModeId, RuleId, State};
use crate::modes::Modes;
use crate::place::{Bounds, Place, Scanned};
use crate::scanner::{Found, Scan, Scanner};
use crate::tables::{Effects, Starved, Tables};
use crate::text::{BYTE_ORDER_MARK, character_length, cold, step_back};
use crate::unmatched::Stretch;
use crate::walk::Attempt;

/// Why there is no next item.
#[derive(Clone, Copy, Debug)]
pub enum Pause {
    /// It depends on input that is yet to come.
    Starved,
    End,
}

/// What came of a match, and where it starts; it ends at the place. Unlike an enum, this is returned in
/// two registers. The first is a rule, or one of the constants below.
type Coded = (u32, usize);
const FAILED: u32 = 1 << 16;
const ENDED: u32 = FAILED + 1;
const STARVED: u32 = FAILED + 2;
/// The match was skipped or kept.
const PASSED: u32 = FAILED + 3;
const UNDECIDED: u32 = FAILED + 4;

/// Makes a lexer's items. The bounds are offsets into the driver's input.
pub trait Facade<Stack> {
    type Item;
    //# actions
    /// What an action makes of its match, or how it fails.
    type Token;
    type Error; //# actions

    /// The item for an error, or for a match of a rule that has no action.
    fn item(&mut self, scanned: Scanned) -> Self::Item;

    //# actions
    /// Runs the action of `rule`.
    fn act(&mut self, rule: RuleId, found: &mut Match, modes: &mut Modes<Stack>)
    -> Acted<Self::Token, Self::Error>;

    //# actions
    /// The item for what the action of `rule` gave, once its bounds are settled.
    fn acted(&mut self, rule: RuleId, outcome: Result<Self::Token, Self::Error>, bounds: Bounds) -> Self::Item;
}

/// The state of a lexer. All but its place only saves work.
#[derive(Clone)]
pub struct Driver<S: Scanner> {
    pub place: Place<S::Stack>,
    //# dead_ends
    pub dead_ends: DeadEnds<S::Bits>,
    /// The attempt at the place that ran out of input.
    suspended: Option<Attempt>,
    stretch: Stretch, //# unmatched
    /// What [`Coded`] has no room for.
    fault: Fault,
    own_start: usize, //# more
    /// How many bytes are gone from the front of a stream.
    pub released: usize,
    /// The furthest that the third tier or an action has read, since this was last taken.
    pub reach: usize,
    //# actions
    /// What a starved action waits for.
    awaited: Option<Awaited>,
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
            own_start: 0, //# more
            released: 0,
            reach: 0,
            //# actions
            awaited: None,
        }
    }

    /// The next item. The input must start with that of the last call; `IS_STREAM` says that it
    /// may not have been whole then.
    #[inline(always)]
    pub fn next<const IS_STREAM: bool, F: Facade<S::Stack>>(
        &mut self,
        scan: &Scan<'_, S>,
        facade: &mut F,
    ) -> Result<F::Item, Pause> {
        loop {
            //# actions
            if !scan.is_last && self.awaited == Some(Awaited::LastPiece) {
                return Err(Pause::Starved);
            }
            let scanned = self.next_match::<IS_STREAM>(scan)?;
            //# actions
            if let (Ok(rule), bounds) = scanned {
                if scan.scanner.tables().effects(rule).has(Effects::ACTION) {
                    let act = |found: &mut _, modes: &mut _| facade.act(rule, found, modes);
                    return Ok(match self.place.act(scan, (rule, bounds), &mut self.reach, act) {
                        Ok((Ok(None), _)) => continue,
                        Ok((Ok(Some(token)), bounds)) => facade.acted(rule, Ok(token), bounds),
                        Ok((Err(error), bounds)) => facade.acted(rule, Err(error), bounds),
                        Err(Undone::Fault(fault, bounds)) => facade.item((Err(fault), bounds)),
                        Err(Undone::Starved(piece)) => {
                            self.awaited = Some(piece);
                            return Err(Pause::Starved);
                        }
                    });
                }
            }
            return Ok(facade.item(scanned));
        }
    }

    /// As [`Driver::next`], up to the next error, or match that yields a token or has an action.
    ///
    /// Only tokens of one byte are taken in line. That keeps `next` small enough for the adapters around it
    /// to be inlined in turn, so that items stay in registers.
    #[inline(always)]
    pub fn next_match<const IS_STREAM: bool>(&mut self, scan: &Scan<'_, S>) -> Result<Scanned, Pause> {
        let (&Scan { scanner, input, is_last }, position) = (scan, self.place.position);
        if let (false, (_, First::Token(rule))) =
            (IS_STREAM, scanner.first(self.mode(scanner.tables()), input, position, false))
        {
            return Ok((Ok(rule), self.place.take(position..position + 1, scanner.tables().may_keep())));
        }
        let (code, start) = self.match_quickly::<IS_STREAM>(scanner, input, is_last, true);
        let own_start = start;
        let own_start = if scanner.tables().may_keep() { self.own_start } else { own_start }; //# more
        let bounds = Bounds { start, own_start, end: self.place.position };
        if code < FAILED {
            return Ok((Ok(RuleId(code as u16)), bounds));
        }
        cold();
        match code {
            FAILED => Ok((Err(self.fault), bounds)),
            STARVED if IS_STREAM => Err(Pause::Starved),
            _ => Err(Pause::End),
        }
    }

    /// The first two tiers, once. With a loop here, every call would begin by loading all vector constants.
    #[inline(never)]
    fn match_quickly<const IS_STREAM: bool>(
        &mut self,
        scanner: &S,
        input: &[u8],
        is_last: bool,
        goes_on: bool,
    ) -> Coded {
        let (scan, tables) = (Scan { scanner, input, is_last: is_last || !IS_STREAM }, scanner.tables());
        let mut code = UNDECIDED;
        if !IS_STREAM || self.suspended.is_none() {
            let (mode, may_keep) = (self.mode(tables), tables.may_keep());
            let (start, first) = scanner.first(mode, input, self.place.position, true);
            let found = match first {
                First::Token(rule) => Found::Token(rule, start + 1),
                //# dead_ends
                _ if tables.reread_limit.is_some() && start < self.dead_ends.horizon => Found::Unknown,
                First::Arm(arm) => scan.quickly(mode, arm, start, &mut self.place.modes),
            };
            match found {
                Found::Token(rule, end) => {
                    let bounds = self.place.take(start..end, may_keep);
                    return self.coded(tables, rule.0 as u32, bounds);
                }
                Found::Skip(end) => (_, code) = (self.place.take(start..end, may_keep), PASSED),
                //# more
                Found::More(end) => {
                    (self.place.kept, code) = (end - self.place.take(start..end, true).start, PASSED)
                }
                _ if start == self.place.position => {}
                _ => _ = self.place.take(start..start, may_keep),
            }
        }
        if goes_on { self.match_on::<IS_STREAM>(scanner, input, scan.is_last, code) } else { (code, 0) }
    }

    /// Goes on from a match that the first two tiers have passed over, or left undecided.
    #[inline(never)]
    fn match_on<const IS_STREAM: bool>(
        &mut self,
        scanner: &S,
        input: &[u8],
        is_last: bool,
        mut code: u32,
    ) -> Coded {
        let (scan, tables) = (Scan { scanner, input, is_last }, scanner.tables());
        loop {
            if code == UNDECIDED {
                if is_last && self.place.position == input.len() && self.ends_quietly(tables) {
                    return (ENDED, 0);
                }
                let result = self.pass_stray_byte(&scan).map_or_else(
                    || {
                        let (result, position) = self.match_slowly(Scan { ..scan });
                        self.place.position = position;
                        result
                    },
                    |error| Ok(Some(error)),
                );
                match result {
                    Ok(Some((Ok(rule), bounds))) => return self.coded(tables, rule.0 as u32, bounds),
                    Ok(Some((Err(fault), bounds))) => {
                        self.fault = fault;
                        return self.coded(tables, FAILED, bounds);
                    }
                    Ok(None) => {}
                    Err(Pause::End) => return (ENDED, 0),
                    Err(Pause::Starved) => return (STARVED, 0),
                }
            }
            match self.match_quickly::<IS_STREAM>(scanner, input, is_last, false) {
                (next @ PASSED.., _) => code = next,
                done => return done,
            }
        }
    }

    /// The commonest error, without the third tier: an ASCII character that starts no match.
    #[inline(always)]
    fn pass_stray_byte(&mut self, scan: &Scan<'_, S>) -> Option<Scanned> {
        let (tables, start) = (scan.scanner.tables(), self.place.position);
        let (byte, mode) = (*scan.input.get(start).filter(|byte| byte.is_ascii())?, self.mode(tables));
        //# unmatched
        if tables.unmatched_rules.rule(mode.into()).is_some() {
            return None;
        }
        let is_stray = self.suspended.is_none()
            && scan.step(tables.start(mode, scan.input, start, self.released), start).0 == DEAD;
        is_stray.then(|| self.place.pass_error(Fault::Unexpected(byte.into()), 1))
    }

    #[inline(always)]
    fn coded(&mut self, tables: &Tables<'_>, code: u32, bounds: Bounds) -> Coded {
        debug_assert!(bounds.end == self.place.position);
        //# more
        if tables.may_keep() {
            self.own_start = bounds.own_start;
        }
        (code, bounds.start)
    }

    /// The third tier: one match or error, and the position after it. `None` means lex on.
    #[inline(never)]
    fn match_slowly(&mut self, scan: Scan<'_, S>) -> (Result<Option<Scanned>, Pause>, usize) {
        let (tables, start) = (scan.scanner.tables(), self.place.position);
        //# skip_mark
        if tables.skips_mark && start == 0 && scan.input.starts_with(BYTE_ORDER_MARK) {
            return (Ok(None), BYTE_ORDER_MARK.len());
        } else if tables.skips_mark && start == 0 && !scan.is_last && BYTE_ORDER_MARK.starts_with(scan.input) {
            return (Err(Pause::Starved), start);
        }
        let state = tables.start(self.mode(tables), scan.input, start, self.released);
        let (rule, end) = match self.longest_match(&scan, state) {
            Err(Starved) => return (Err(Pause::Starved), start),
            Ok(Attempt { rule: Some(rule), end, .. }) => (rule, end),
            Ok(_) if start == scan.input.len() => match self.place.finish(tables.eof_rule(self.mode(tables))) {
                Some((Ok(rule), _)) => (rule, start),
                error => return (error.map(Some).ok_or(Pause::End), start),
            },
            Ok(_) if tables.ignores_mark && start == 0 && scan.input.starts_with(BYTE_ORDER_MARK) => {
                return (Ok(None), BYTE_ORDER_MARK.len());
            }
            //# unmatched
            Ok(_) if tables.unmatched_rules.rule(self.mode(tables).into()).is_some() => {
                let Ok(found) = self.unmatched(&scan) else { return (Err(Pause::Starved), start) };
                found
            }
            Ok(_) => {
                let (fault, length) = scan.blame(state, start);
                return (Ok(Some(self.place.pass_error(fault, length))), start + length);
            }
        };
        let effects = tables.effects(rule);
        //# trailing
        let end = if effects.has(Effects::TRAILING) {
            start + scan.scanner.head_length(rule, &scan.input[start..end])
        } else {
            end
        };
        //# commands
        if effects.has(Effects::COMMANDS) {
            let scanned = self.place.obey(
                (rule, effects, tables.commands(rule)),
                end,
                character_length(scan.input, tables.is_text, start), //# again
            );
            return (Ok(scanned), self.place.position);
        }
        (Ok(self.place.settle(rule, effects, end)), end)
    }

    /// The finished attempt at the current position, which starts in `state`.
    #[inline(always)]
    pub fn longest_match(&mut self, scan: &Scan<'_, S>, state: State) -> Result<Attempt, Starved> {
        let (&Scan { scanner, input, is_last }, start) = (scan, self.place.position);
        let (tables, first) = (scanner.tables(), Attempt { state, position: start, rule: None, end: start });
        if start == input.len() {
            return if is_last { Ok(first) } else { Err(Starved) };
        }
        let mut attempt = self.suspended.unwrap_or(first);
        //# dead_ends
        if self.suspended.is_none() && tables.reread_limit.is_some() && start < self.dead_ends.horizon {
            self.dead_ends.walk_beside(scan, &mut attempt);
        }
        let outcome = scan.finish(&mut attempt);
        (self.suspended, self.reach) = (Some(attempt), self.reach.max(attempt.position));
        let (mut best, mode) = (outcome.map(|()| attempt)?, self.mode(tables));
        //# keywords
        if let Some(host) = best.rule.filter(|&rule| tables.effects(rule).has(Effects::HOST)) {
            best.rule = Some(scanner.keyword(mode, host, &input[start..], best.end - start));
        }
        //# folded_keywords
        if let Some(keywords) = scanner.keywords(mode).filter(|table| table.longest_folded > 0) {
            self.reach = self.reach.max(start + 3 * keywords.longest_folded);
            let improve = |rule, end| {
                if end > best.end || end == best.end && best.rule.is_none_or(|best| rule < best) {
                    (best.rule, best.end) = (Some(rule), end);
                }
            };
            if !keywords.find_folded(input, start..attempt.end, improve) && !is_last {
                return Err(Starved);
            }
        }
        //# dead_ends
        if tables.reread_limit.is_some_and(|limit| attempt.position - attempt.end > limit) {
            self.dead_ends.remember(scan, first, attempt);
        }
        self.suspended = None;
        Ok(best)
    }

    //# unmatched
    /// The match of the mode's `unmatched` rule, at a position where no other rule has one.
    #[inline(always)]
    fn unmatched(&mut self, scan: &Scan<'_, S>) -> Result<(RuleId, usize), Starved> {
        let (tables, start) = (scan.scanner.tables(), self.place.position);
        let mode = self.mode(tables);
        let end = self.stretch.end(
            scan,
            (mode, start, self.released),
            &mut self.reach,
            &mut self.dead_ends, //# dead_ends
        );
        // The attempt that failed at the start need not be made again with the next piece.
        self.suspended = end.is_err().then_some(Attempt { state: DEAD, position: start, rule: None, end: start });
        Ok((RuleId(tables.unmatched_rules.get(mode.into()) as u16), end?))
    }

    /// Whether the end of the input yields no item.
    #[inline(always)]
    fn ends_quietly(&self, tables: &Tables<'_>) -> bool {
        self.place.modes.depth == 0 && self.place.kept == 0 && tables.eof_rule(self.mode(tables)).is_none()
    }

    #[inline(always)]
    fn mode(&self, tables: &Tables<'_>) -> ModeId {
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
    /// After [`Pause::Starved`]: how many bytes at the front of the input the next call must leave out.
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
