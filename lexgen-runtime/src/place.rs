//! Where a lexer is between two items, and how matches, errors and the end of the input move it.
//!
//! Nothing here reads the input or the tables, so the tools that explain and compare lexers share
//! it with the driver. With `more '"'; more [a-z]; STR = '!';` on `"a!`, the first two matches are
//! kept, and the third has the bounds 0, 2 and 3.

pub use core::ops::Range;

use crate::commands::Command;
use crate::fault::Fault;
use crate::ids::{ModeId, RuleId};
use crate::modes::Modes;
use crate::returns::{MOST_RETURNS, Returns};
use crate::tables::Effects;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// With any text that `more` kept.
    pub start: usize,
    /// Where the rule's own text starts.
    pub own_start: usize,
    pub end: usize,
}

impl Bounds {
    /// The whole match, in an input that starts at the offset `base`.
    #[inline(always)]
    pub const fn span(self, base: usize) -> Range<usize> {
        base.wrapping_add(self.start)..base.wrapping_add(self.end)
    }
}

/// A match that yields a token or has an action, or an error.
pub type Scanned = (Result<RuleId, Fault>, Bounds);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place<Stack> {
    pub position: usize,
    pub modes: Modes<Stack>,
    /// The length of the text before `position` that `more` has kept.
    pub kept: usize,
    /// The end of the input has been dealt with.
    pub is_finished: bool,
    //# again
    pub returns: Returns,
}

impl<Stack: AsMut<[ModeId]>> Place<Stack> {
    #[inline]
    pub fn new(modes: Modes<Stack>) -> Self {
        Place {
            position: 0,
            modes,
            kept: 0,
            is_finished: false,
            returns: Returns::default(), //# again
        }
    }

    /// Moves past a match. Text that is skipped before it takes any kept text with it.
    #[inline(always)]
    pub fn take(&mut self, own: Range<usize>, may_be_kept: bool) -> Bounds {
        let mut bounds = Bounds { start: own.start, own_start: own.start, end: own.end };
        //# more
        if may_be_kept {
            let kept = core::mem::take(&mut self.kept);
            bounds.start -= if own.start == self.position { kept } else { 0 };
        }
        self.position = own.end;
        bounds
    }

    //# commands
    /// Runs the `commands` of `rule`, and then settles its match. If one fails, that is an error.
    #[inline(always)]
    pub fn obey(
        &mut self,
        (rule, effects, commands): (RuleId, Effects, &[Command]),
        end: usize,
        //# again
        first_character_length: usize,
    ) -> Option<Scanned> {
        let before = self.modes.top(); //# more
        match self.modes.obey(commands) {
            Ok(()) => self.settle(rule, effects, end),
            //# again
            Err(Fault::Loop) if self.may_return() => self.settle(rule, effects, self.position),
            //# again
            Err(Fault::Loop) => Some(self.pass_error(Fault::Loop, first_character_length)),
            Err(fault) => {
                let mut bounds = self.take(self.position..end, true);
                //# more
                if effects.has(Effects::MORE) {
                    self.keep_failed(&mut bounds, before);
                }
                Some((Err(fault), bounds))
            }
        }
    }

    //# more
    /// Cuts the failed match of a `more` rule down to its own text, which stays part of any token under
    /// way: one that has text, or whose mode the rule has entered from `before`.
    #[inline]
    pub fn keep_failed(&mut self, bounds: &mut Bounds, before: (ModeId, u16)) {
        if bounds.start < bounds.own_start || self.modes.top() != before {
            self.kept = bounds.end - bounds.start;
        }
        bounds.start = bounds.own_start;
    }

    //# again
    /// Counts a return to here, and says whether it is within the bound.
    #[inline]
    pub fn may_return(&mut self) -> bool {
        self.returns = Returns { position: self.position, count: self.returns.to(self.position) + 1 };
        let is_allowed = self.returns.count <= MOST_RETURNS + self.modes.stack.as_mut().len();
        self.is_finished &= !is_allowed;
        is_allowed
    }

    /// Yields, drops or keeps a match of `rule` from here to `end`. `None` means lex on.
    #[inline(always)]
    pub fn settle(&mut self, rule: RuleId, effects: Effects, end: usize) -> Option<Scanned> {
        let bounds = self.take(self.position..end, true);
        //# more
        if effects.has(Effects::MORE) {
            self.kept = end - bounds.start;
        }
        (!effects.has(Effects::SKIP.or(Effects::MORE))).then_some((Ok(rule), bounds))
    }

    /// Moves past `length` bytes that do not lex. They stay part of any kept text.
    #[inline(always)]
    pub fn pass_error(&mut self, fault: Fault, length: usize) -> Scanned {
        //# more
        if self.kept > 0 {
            self.kept += length;
        }
        (Err(fault), self.take(self.position..self.position + length, false))
    }

    /// What the end of the input yields, once: the mode's `eof_rule`, to be settled, or an error.
    #[inline(always)]
    pub fn finish(&mut self, eof_rule: Option<RuleId>) -> Option<Scanned> {
        let outcome = match eof_rule {
            _ if core::mem::replace(&mut self.is_finished, true) => return None,
            //# more
            _ if self.kept > 0 => Err(Fault::EndAfterMore(self.modes.current)),
            //# stack
            None if self.modes.depth > 0 => Err(Fault::EndInMode(self.modes.current)),
            _ => Ok(eof_rule?),
        };
        Some((outcome, self.take(self.position..self.position, true)))
    }
}
