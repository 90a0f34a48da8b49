//! Settles a match by the third tier, with all that a driver remembers of earlier attempts.

use crate::driver::Driver;
use crate::ids::{DEAD, RuleId, State};
use crate::place::Scanned;
use crate::scanner::{Scan, Scanner};
use crate::tables::{Effects, Starved};
use crate::text::{BYTE_ORDER_MARK, character_length};
use crate::walk::Attempt;

/// There is no next item, or it depends on input that is yet to come.
pub struct Stopped;

impl<S: Scanner> Driver<S> {
    /// Moves past one match or error. `None` means lex on.
    #[inline(never)]
    pub fn match_slowly(&mut self, scan: &Scan<'_, S>) -> Result<Option<Scanned>, Stopped> {
        let (tables, start) = (scan.scanner.tables(), self.place.position);
        //# skip_mark
        if tables.skips_mark && start == 0 && scan.input.starts_with(BYTE_ORDER_MARK) {
            self.place.position = BYTE_ORDER_MARK.len();
            return Ok(None);
        } else if tables.skips_mark && start == 0 && !scan.is_last && BYTE_ORDER_MARK.starts_with(scan.input) {
            return Err(Stopped);
        }
        let state = tables.start(self.mode(tables), scan.input, start, self.released);
        let (rule, end) = match self.longest_match(scan, state).map_err(|Starved| Stopped)? {
            Attempt { rule: Some(rule), end, .. } => (rule, end),
            _ if start == scan.input.len() => match self.place.finish(tables.eof_rule(self.mode(tables))) {
                Some((Ok(rule), _)) => (rule, start),
                error => return error.map(Some).ok_or(Stopped),
            },
            _ if tables.ignores_mark && start == 0 && scan.input.starts_with(BYTE_ORDER_MARK) => {
                self.place.position = BYTE_ORDER_MARK.len();
                return Ok(None);
            }
            //# unmatched
            _ if tables.unmatched_rules.rule(self.mode(tables).into()).is_some() => {
                self.unmatched(scan).map_err(|Starved| Stopped)?
            }
            _ => {
                let (fault, length) = scan.blame(state, start);
                return Ok(Some(self.place.pass_error(fault, length)));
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
            return Ok(self.place.obey(
                (rule, effects, tables.commands(rule)),
                end,
                character_length(scan.input, tables.is_text, start), //# again
            ));
        }
        Ok(self.place.settle(rule, effects, end))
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
        let rule = RuleId(tables.unmatched_rules.get(self.mode(tables).into()) as u16);
        let end = self.stretch.end(
            scan,
            (rule, start, self.released),
            &self.place.modes,
            &mut self.reach,
            &mut self.dead_ends, //# dead_ends
        );
        // The attempt that failed at the start need not be made again with the next piece.
        self.suspended = end.is_err().then_some(Attempt { state: DEAD, position: start, rule: None, end: start });
        Ok((rule, end?))
    }
}
