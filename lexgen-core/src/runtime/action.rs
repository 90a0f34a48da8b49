//! What an action may do to its match.

use core::cell::Cell;

use super::fault::Fault;

/// What an action is waiting for, where the input comes in pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hunger {
    None,
    NextPiece,
    WholeInput,
}

/// The match that an action works on.
#[derive(Debug)]
pub struct Match<'src> {
    input: &'src [u8],
    is_text: bool,
    is_last: bool,
    pub start: usize,
    pub end: usize,
    /// Where the rule's own text starts, after any that `more` kept. The match must end beyond it,
    /// or the lexer would not advance.
    own_start: usize,
    pub is_skipped: bool,
    pub fault: Option<Fault>,
    hunger: Cell<Hunger>,
}

impl<'src> Match<'src> {
    #[inline(always)]
    pub fn new(
        input: &'src [u8],
        is_text: bool,
        is_last: bool,
        [start, own_start, end]: [usize; 3],
    ) -> Self {
        let hunger = Cell::new(Hunger::None);
        Match {
            input,
            is_text,
            is_last,
            start,
            end,
            own_start,
            is_skipped: false,
            fault: None,
            hunger,
        }
    }

    /// Notes that the action's result depends on what follows the input so far.
    #[inline]
    pub fn want(&self, hunger: Hunger) {
        if !self.is_last {
            self.hunger.set(self.hunger.get().max(hunger));
        }
    }

    #[inline]
    pub fn is_starved(&self) -> bool {
        self.hunger.get() != Hunger::None
    }

    #[inline]
    pub fn wants_whole_input(&self) -> bool {
        self.hunger.get() == Hunger::WholeInput
    }

    /// Keeps the first failure of the mode commands.
    #[inline]
    pub fn note(&mut self, result: Result<(), Fault>) {
        self.fault = self.fault.or(result.err());
    }

    /// Where the `length` bytes after the match end, if the input has them.
    #[inline]
    pub fn reach(&self, length: usize) -> Option<usize> {
        let end = self.end.checked_add(length).filter(|&end| end <= self.input.len());
        if end.is_none() {
            self.want(Hunger::NextPiece);
        }
        end
    }

    #[inline]
    pub fn extend(&mut self, length: usize) -> bool {
        self.reach(length).is_some_and(|end| self.end_at(end))
    }

    pub fn extend_through(&mut self, terminator: &[u8]) -> bool {
        let Some((&first, others)) = terminator.split_first() else { return true };
        let mut rest = &self.input[self.end..];
        while let Some(index) = rest.iter().position(|&byte| byte == first) {
            rest = &rest[index + 1..];
            if rest.starts_with(others) {
                return self.end_at(self.input.len() - rest.len() + others.len());
            }
        }
        self.want(Hunger::NextPiece);
        false
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) -> bool {
        length <= self.end - self.start
            && (self.start + length == self.end || self.end_at(self.start + length))
    }

    #[inline]
    fn end_at(&mut self, end: usize) -> bool {
        let splits_character =
            self.is_text && self.input.get(end).is_some_and(|byte| byte & 0xc0 == 0x80);
        let is_allowed = end == self.end || end > self.own_start && !splits_character;
        if is_allowed {
            self.end = end;
        }
        is_allowed
    }
}
