//! Runs the action of each match, and hands the result to a façade, which makes it an item of its API.

use crate::action::{Acted, Awaited, Match, Undone};
use crate::driver::Driver;
use crate::ids::RuleId;
use crate::modes::Modes;
use crate::place::{Bounds, Scanned};
use crate::scanner::{Scan, Scanner};
use crate::tables::Effects;
use crate::text::cold;
use crate::tiers::FAILED;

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

impl<S: Scanner> Driver<S> {
    /// The next item; `None` after the last, or, unless the input is the last, if it takes more. The
    /// input must start with that of the call before; `IS_STREAM` says that it may not have been whole then.
    /// `IN_LINE` is for a loop of our own, which gains by a copy of the first two tiers.
    #[inline(always)]
    pub fn next<const IS_STREAM: bool, const IN_LINE: bool, F: Facade<S::Stack>>(
        &mut self,
        scan: &Scan<'_, S>,
        facade: &mut F,
    ) -> Option<F::Item> {
        loop {
            //# actions
            if !scan.is_last && self.awaited == Some(Awaited::LastPiece) {
                return None;
            }
            let (code, bounds) = self.next_match::<IS_STREAM, IN_LINE>(scan);
            if code >= FAILED {
                cold();
                return if code == FAILED { Some(facade.item((Err(self.fault), bounds))) } else { None };
            }
            let rule = RuleId(code as u16);
            //# actions
            if scan.scanner.tables().effects(rule).has(Effects::ACTION) {
                let act = |found: &mut _, modes: &mut _| facade.act(rule, found, modes);
                return Some(match self.place.act(scan, (rule, bounds), &mut self.reach, act) {
                    Ok((Ok(None), _)) => continue,
                    Ok((Ok(Some(token)), bounds)) => facade.acted(rule, Ok(token), bounds),
                    Ok((Err(error), bounds)) => facade.acted(rule, Err(error), bounds),
                    Err(Undone::Fault(fault, bounds)) => facade.item((Err(fault), bounds)),
                    Err(Undone::Starved(piece)) => {
                        self.awaited = Some(piece);
                        return None;
                    }
                });
            }
            return Some(facade.item((Ok(rule), bounds)));
        }
    }
}
