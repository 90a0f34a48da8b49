//! What an action may do to its match, and what then becomes of the match.
//!
//! In a stream an action may look past the input so far: on `r"ab` it finds no closing quote. It is
//! then *starved*. Its result is dropped, the lexer is put back where it was before the match, and
//! both run again when there is more input.

use core::cell::Cell;

use crate::fault::Fault;
use crate::ids::{ModeId, RuleId};
use crate::modes::Modes;
use crate::place::{Bounds, Place};
use crate::scanner::{Scan, Scanner};
use crate::tables::Effects;
use crate::text::{character_at, character_length, is_boundary};

/// The input that a starved action waits for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Awaited {
    NextPiece,
    LastPiece,
}

/// The match that an action works on. The methods take the input that it was found in.
pub struct Match {
    pub bounds: Bounds,
    pub is_skipped: bool,
    //# again
    pub is_given_back: bool,
    /// The first failure of a mode command.
    pub fault: Option<Fault>,
    /// How far the action has looked: past the end if it wants more, and `usize::MAX` for all.
    reach: Cell<usize>,
    is_text: bool,
    is_last: bool,
}

impl Match {
    /// Notes that the action's result depends on the text before `end`.
    #[inline]
    pub fn look_to(&self, end: usize) {
        self.reach.set(self.reach.get().max(end));
    }

    #[inline]
    pub fn awaited(&self, input: &[u8]) -> Option<Awaited> {
        let piece = if self.reach.get() == usize::MAX { Awaited::LastPiece } else { Awaited::NextPiece };
        (!self.is_last && self.reach.get() > input.len()).then_some(piece)
    }

    /// Whether the input has `length` bytes after the match.
    #[inline]
    fn has_ahead(&self, input: &[u8], length: usize) -> bool {
        self.look_to(self.bounds.end.saturating_add(length).min(input.len() + 1));
        length <= input.len() - self.bounds.end
    }

    /// The character after the match, and its length.
    #[inline]
    pub fn peek(&self, input: &[u8]) -> Option<(u32, usize)> {
        self.has_ahead(input, 1).then(|| character_at(input, self.is_text, self.bounds.end))
    }

    #[inline]
    pub fn extend(&mut self, input: &[u8], length: usize) -> bool {
        self.has_ahead(input, length) && self.end_at(input, self.bounds.end + length)
    }

    pub fn extend_through(&mut self, input: &[u8], terminator: &[u8]) -> bool {
        let Some(first) = terminator.first() else { return true };
        let mut texts = input[self.bounds.end..].windows(terminator.len());
        let offset = texts.position(|text| text[0] == *first && text == terminator);
        self.extend(input, offset.map_or(usize::MAX, |offset| offset + terminator.len()))
    }

    #[inline]
    pub fn truncate(&mut self, input: &[u8], length: usize) -> bool {
        self.look_to(self.bounds.end);
        length <= self.bounds.end - self.bounds.start && self.end_at(input, self.bounds.start + length)
    }

    /// Moves the end, unless that would split a character or keep the lexer from advancing.
    #[inline]
    fn end_at(&mut self, input: &[u8], end: usize) -> bool {
        let advances = end > self.bounds.own_start || end == self.bounds.end;
        let is_allowed = advances && is_boundary(input, self.is_text, end);
        self.bounds.end = if is_allowed { end } else { self.bounds.end };
        is_allowed
    }
}

/// All that a façade's action works with.
pub struct Acting<'a, Input, Stack, Token> {
    /// It starts at the offset `base`.
    pub input: Input,
    pub base: usize,
    pub found: &'a mut Match,
    pub modes: &'a mut Modes<Stack>,
    pub emitted: Option<Token>,
}

/// What an action gives: no token if its rule yields none.
pub type Acted<Token, Error> = Result<Option<Token>, Error>;

/// Why what an action gives does not count.
pub enum Undone {
    Fault(Fault, Bounds),
    Starved(Awaited),
}

impl<Stack: AsMut<[ModeId]> + Clone> Place<Stack> {
    /// Runs the commands of `rule`, whose match was just taken, and then its `action`. Gives what
    /// that made, and the bounds of its item.
    #[inline(always)]
    pub fn act<Token, Error>(
        &mut self,
        &Scan { scanner, input, is_last }: &Scan<'_, impl Scanner>,
        (rule, bounds): (RuleId, Bounds),
        reach: &mut usize,
        action: impl FnOnce(&mut Match, &mut Modes<Stack>) -> Acted<Token, Error>,
    ) -> Result<(Acted<Token, Error>, Bounds), Undone> {
        let (tables, modes_before) = (scanner.tables(), (!is_last).then(|| self.modes.clone()));
        let (is_more, before) = (tables.effects(rule).has(Effects::MORE_AFTER_ACTION), self.modes.top()); //# more
        let mut found = Match {
            bounds,
            is_skipped: false,
            is_given_back: false, //# again
            fault: None,
            reach: Cell::new(0),
            is_text: tables.is_text,
            is_last,
        };
        //# commands
        match self.modes.obey(tables.commands(rule)) {
            Err(Fault::Loop) => found.is_given_back = true, //# again
            result => found.fault = result.err(),
        }
        let acted = if found.fault.is_none() { action(&mut found, &mut self.modes) } else { Ok(None) };
        if let (Some(piece), Some(modes)) = (found.awaited(input), modes_before) {
            (self.position, self.modes) = (bounds.own_start, modes);
            self.kept = bounds.own_start - bounds.start;
            return Err(Undone::Starved(piece));
        }
        //# again
        if found.is_given_back && found.fault.is_none() {
            *reach = found.bounds.end.max(found.reach.get()).max(*reach);
            (self.position, found.bounds.end) = (bounds.own_start, bounds.own_start);
            if !self.may_return() {
                self.kept = bounds.own_start - bounds.start;
                let length = character_length(input, tables.is_text, self.position);
                return Err(Undone::Fault(Fault::Loop, self.pass_error(Fault::Loop, length).1));
            }
        }
        if found.reach.get() > 0 {
            *reach = found.reach.get().max(*reach);
        }
        self.position = found.bounds.end;
        //# more
        if is_more && (found.fault.is_some() || acted.is_err()) {
            self.keep_failed(&mut found.bounds, before);
        } else if is_more && !found.is_skipped && matches!(acted, Ok(None)) {
            self.kept = found.bounds.end - bounds.start;
        }
        match found.fault {
            Some(fault) => Err(Undone::Fault(fault, found.bounds)),
            None => Ok((acted.map(|token| token.filter(|_| !found.is_skipped)), found.bounds)),
        }
    }
}
