//! The scanner's automaton as the fast paths see it: a byte at a time, with no decoding.

use crate::automata::{Dfa, StateId, Verdict};
use crate::regex::{Alphabet, Class, RangeSet};
use crate::rules::{ModeId, RuleId, RuleSet};

/// Where a byte leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Dead,
    To(StateId),
    /// The byte is part of a longer character, and such characters lead to different states.
    Depends,
}

pub struct ByteView<'a> {
    pub set: &'a RuleSet,
    pub alphabet: &'a Alphabet,
    pub dfa: &'a Dfa<Verdict>,
    /// The classes of the bytes that are characters.
    narrow: Vec<Class>,
    /// The classes that hold characters of several bytes.
    wide: RangeSet,
}

impl<'a> ByteView<'a> {
    pub fn new(set: &'a RuleSet, alphabet: &'a Alphabet, dfa: &'a Dfa<Verdict>) -> Self {
        let (narrow, wide) =
            (alphabet.narrow_classes().collect(), alphabet.wide_classes().collect());
        ByteView { set, alphabet, dfa, narrow, wide }
    }

    /// Whether `byte` is a whole character.
    pub fn is_narrow(&self, byte: u8) -> bool {
        usize::from(byte) < self.narrow.len()
    }

    /// Where each byte leads from `state`.
    pub fn row(&self, state: StateId) -> [Target; 256] {
        let step = |class| self.dfa.next(state, class).map_or(Target::Dead, Target::To);
        let wide =
            self.wide.values().map(step).reduce(|a, b| if a == b { a } else { Target::Depends });
        let mut row = [wide.unwrap_or(Target::Dead); 256];
        for (cell, &class) in row.iter_mut().zip(&self.narrow) {
            *cell = step(class);
        }
        row
    }

    /// The start states of `mode`, one for each thing that may precede a token.
    pub fn starts(&self, mode: ModeId) -> &'a [Option<StateId>] {
        &self.dfa.starts[3 * usize::from(mode)..][..3]
    }

    /// Where each first byte leads in `mode`, whatever precedes it.
    pub fn first_row(&self, mode: ModeId) -> [Target; 256] {
        let mut starts = self.starts(mode).to_vec();
        starts.dedup();
        let rows = starts
            .into_iter()
            .map(|start| start.map_or([Target::Dead; 256], |start| self.row(start)));
        let agree = |a: [Target; 256], b: [Target; 256]| {
            std::array::from_fn(|byte| if a[byte] == b[byte] { a[byte] } else { Target::Depends })
        };
        rows.reduce(agree).unwrap_or([Target::Dead; 256])
    }

    /// The rule that `state` accepts whatever follows.
    pub fn rule(&self, state: StateId) -> Option<RuleId> {
        sure_rule(self.set, self.dfa.accept(state)?)
    }

    /// Whether what `state` accepts depends on the next character.
    pub fn is_guarded(&self, state: StateId) -> bool {
        self.dfa.accept(state).is_some() && self.rule(state).is_none()
    }

    pub fn is_terminal(&self, state: StateId) -> bool {
        self.dfa.edges(state).is_empty()
    }
}

/// The rule of `verdict` that wins whatever follows.
pub fn sure_rule(set: &RuleSet, verdict: &[RuleId]) -> Option<RuleId> {
    let is_unguarded =
        |&id: &RuleId| set.rule(id).matcher.as_ref().is_some_and(|matcher| matcher.guard.is_none());
    verdict.first().copied().filter(is_unguarded)
}

/// A set of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bytes([bool; 256]);

impl Bytes {
    pub const NONE: Bytes = Bytes([false; 256]);

    pub fn such_that(mut test: impl FnMut(u8) -> bool) -> Self {
        Bytes(std::array::from_fn(|byte| test(byte as u8)))
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }

    pub fn iter(&self) -> impl Iterator<Item = u8> {
        (0..=255).filter(|&byte| self.contains(byte))
    }

    pub fn len(&self) -> usize {
        self.iter().count()
    }

    pub fn ranges(&self) -> Vec<(u8, u8)> {
        let set: RangeSet = self.iter().map(u32::from).collect();
        set.ranges().iter().map(|&(first, last)| (first as u8, last as u8)).collect()
    }
}
