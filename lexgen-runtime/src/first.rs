//! The first tier: skips white space, and sorts the first byte of a token.

use crate::ids::RuleId;
use crate::numbers::Numbers;
use crate::text::cold;

/// What a first byte leads to.
#[derive(Clone, Copy, Debug)] //# generator
pub enum First {
    /// The byte is a whole match of a plain rule, whatever follows.
    Token(RuleId),
    /// This arm of the direct code takes it. Arm 0 leaves it to the tables.
    Arm(u8),
}

/// One mode's entry for each byte: an arm, [`Self::GAP`], or a rule after [`Self::FIRST_RULE`].
#[derive(Clone, Copy, Debug)] //# generator
pub struct FirstBytes<'a>(pub Numbers<'a>);

impl FirstBytes<'_> {
    /// The arm of the bytes that are errors by themselves.
    pub const STRAY: u8 = 1;
    /// The byte is white space between tokens.
    pub const GAP: usize = 63;
    pub const FIRST_RULE: usize = 64;

    /// Where the next match starts, and what its first byte leads to. `gap_end` finds the end of
    /// white space, in a mode that skips it here.
    #[inline(always)]
    pub fn sort(
        &self,
        input: &[u8],
        mut start: usize,
        gap_end: Option<impl FnOnce(usize) -> usize>,
    ) -> (usize, First) {
        let mut entry = self.entry(input, start);
        // Most gaps are empty or one byte long, and a vector would delay the token after them.
        if let (Some(gap_end), Self::GAP) = (gap_end, entry) {
            (start, entry) = (start + 1, self.entry(input, start + 1));
            if entry == Self::GAP {
                start = gap_end(start + 1);
                entry = self.entry(input, start);
            }
        }
        match entry {
            Self::FIRST_RULE.. => (start, First::Token(RuleId((entry - Self::FIRST_RULE) as u16))),
            _ => (start, First::Arm(entry as u8)),
        }
    }

    #[inline(always)]
    fn entry(&self, input: &[u8], position: usize) -> usize {
        if position >= input.len() {
            cold();
            return 0;
        }
        self.0.get(input[position] as usize)
    }
}
