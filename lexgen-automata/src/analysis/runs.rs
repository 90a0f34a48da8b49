//! Finds the states whose loops can be skipped 16 bytes at a time.

use super::byte_view::{ByteView, Bytes, Target};
use crate::automata::StateId;
use lexgen_runtime::{ByteSet, Run};

/// Each different run is a loop in the generated code.
const MOST_RUNS: usize = 24;
/// With more, a pair is hardly rarer than its first byte.
const MOST_SECOND_BYTES: usize = 4;

type Ranges = Vec<(u8, u8)>;

#[derive(Debug, Default)]
pub struct Runs {
    pub runs: Vec<Run>,
    /// For each state, the number of its run.
    pub of_state: Vec<Option<u8>>,
    /// The looping states that were left out for the limit on different runs.
    pub left_out: usize,
}

impl Runs {
    pub fn none(view: &ByteView<'_>) -> Self {
        Runs { of_state: vec![None; view.dfa.len()], ..Runs::default() }
    }

    /// With `decode_tokens`, accepting states skip no character of several bytes.
    pub fn find(view: &ByteView<'_>, decode_tokens: bool, pairs: bool) -> Self {
        let mut found = Runs::none(view);
        for state in view.dfa.states().filter(|&state| view.dfa.loops(state)) {
            // Analysing a state is slow, and an automaton with very many loops gains little.
            if found.left_out > 1000 {
                found.left_out += 1;
                continue;
            }
            let (row, accepts) = (view.row(state), view.dfa.accept(state).is_some());
            let stays = |byte: u8| row[usize::from(byte)] == Target::To(state);
            let members = Bytes::such_that(|byte| {
                stays(byte) && (view.is_narrow(byte) || !(decode_tokens && accepts))
            });
            // A loop on one byte inside a token, as on the stars of `/***/`, is seldom taken.
            if members.len() < if accepts { 1 } else { 2 } {
                continue;
            }
            let (set, members) = testable(members);
            let pair = (pairs && !accepts).then(|| pair(view, &row, &members)).flatten();
            found.of_state[state.index()] = found.number(pair.unwrap_or(Run::While(set)));
            found.left_out += usize::from(found.of_state[state.index()].is_none());
        }
        found
    }

    /// Whether the run of `state` never ends before `byte`.
    pub fn skips(&self, state: StateId, byte: u8) -> bool {
        self.of_state[state.index()].is_some_and(|run| match self.runs[usize::from(run)] {
            Run::While(set) | Run::Long(set) => set.contains(byte),
            Run::UntilPair(first, _) => byte != first,
        })
    }

    /// The number of `run`, which is added if it is new and there is room.
    pub fn number(&mut self, run: Run) -> Option<u8> {
        if !self.runs.contains(&run) && self.runs.len() < MOST_RUNS {
            self.runs.push(run);
        }
        self.runs.iter().position(|known| *known == run).map(|number| number as u8)
    }
}

/// The run of a state that only one byte leaves, where most bytes then act as if it had not.
fn pair(view: &ByteView<'_>, row: &[Target; 256], members: &Bytes) -> Option<Run> {
    let first = (0..=255).find(|&byte| !members.contains(byte)).filter(|_| members.len() == 255)?;
    let Target::To(after) = row[usize::from(first)] else { return None };
    let row_after = view.row(after);
    let seconds = Bytes::such_that(|byte| row_after[usize::from(byte)] != row[usize::from(byte)]);
    (view.dfa.accept(after).is_none() && seconds.len() <= MOST_SECOND_BYTES)
        .then(|| Run::UntilPair(first, testable(seconds).0))
}

/// The cheapest vector test of `bytes`, or of as much of it as fits; and the bytes that it tests.
pub fn testable(mut bytes: Bytes) -> (ByteSet, Bytes) {
    loop {
        let outside = Bytes::such_that(|byte| !bytes.contains(byte));
        let forms = [(true, &outside), (false, &bytes)].into_iter().flat_map(|(negated, bytes)| {
            [(negated, Vec::new(), bytes.ranges()), with_folding(negated, bytes)]
        });
        let fits = forms.filter(|(_, folded, plain)| {
            folded.len() + plain.len() <= ByteSet::MOST_RANGES && plain[..] != [(0, 255)]
        });
        let cost = |ranges: &[(u8, u8)]| {
            ranges.iter().map(|range| if range.0 == range.1 { 2 } else { 3 }).sum::<usize>()
        };
        if let Some((negated, folded, plain)) =
            fits.min_by_key(|(_, folded, plain)| cost(folded) + cost(plain) + folded.len())
        {
            return (ByteSet::new(negated, folded.len(), &[folded, plain].concat()), bytes);
        }
        let smallest =
            bytes.ranges().into_iter().min_by_key(|range| range.1 - range.0).unwrap_or_default();
        bytes = Bytes::such_that(|byte| {
            bytes.contains(byte) && !(smallest.0..=smallest.1).contains(&byte)
        });
    }
}

/// Tests the letters that `bytes` holds in both cases once.
fn with_folding(negated: bool, bytes: &Bytes) -> (bool, Ranges, Ranges) {
    let in_both_cases = |byte: u8| {
        byte.is_ascii_alphabetic() && bytes.contains(byte) && bytes.contains(byte ^ 0x20)
    };
    let folded = Bytes::such_that(|byte| byte.is_ascii_lowercase() && in_both_cases(byte));
    let plain = Bytes::such_that(|byte| bytes.contains(byte) && !in_both_cases(byte));
    (negated, folded.ranges(), plain.ranges())
}
