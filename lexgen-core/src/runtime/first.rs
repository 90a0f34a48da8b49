//! The first tier: skips white space, and sorts the first byte of a token.

use super::program::Program;
use super::tables::{Numbers, Rule};

/// The largest number of an arm. Arm 0 leaves the byte to the tables.
pub const LAST_ARM: usize = 62;
/// In [`FirstBytes::entries`]: the byte is skipped.
pub const GAP: usize = LAST_ARM + 1;
/// In [`FirstBytes::entries`]: what is added to a rule.
pub const FIRST_RULE: usize = GAP + 1;

/// The first tier of one mode.
#[derive(Clone, Copy, Debug)]
pub struct FirstBytes<'a> {
    /// The run of the bytes that are skipped between tokens.
    pub gap: Option<u8>,
    /// For each byte: an arm of [`Program::direct`], [`GAP`], or the rule that the byte matches
    /// whatever follows, if that only yields a token.
    pub entries: Numbers<'a>,
}

/// What a first byte leads to.
#[derive(Clone, Copy, Debug)]
pub enum First {
    Token(Rule),
    Arm(u8),
}

impl FirstBytes<'_> {
    /// Where the next match starts, after any gap at `start`, and what its first byte leads to.
    #[inline(always)]
    pub fn sort(&self, program: &impl Program, input: &[u8], mut start: usize) -> (usize, First) {
        let mut entry = self.entry(input, start);
        // Most gaps are empty or one byte long, and a vector would delay the token after them.
        if let (Some(run), GAP) = (self.gap, entry) {
            start += 1;
            entry = self.entry(input, start);
            if entry == GAP {
                start = program.skip_run(run, input, start + 1);
                entry = self.entry(input, start);
            }
        }
        (
            start,
            if entry >= FIRST_RULE {
                First::Token(entry - FIRST_RULE)
            } else {
                First::Arm(entry as u8)
            },
        )
    }

    #[inline(always)]
    fn entry(&self, input: &[u8], position: usize) -> usize {
        match input.get(position) {
            Some(&byte) => self.entries.get(usize::from(byte)),
            None => {
                super::run::cold();
                0
            }
        }
    }
}
