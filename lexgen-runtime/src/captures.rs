//! Finds the captures of a match, in a second pass over its text.
//!
//! The generator turns a pattern into a list of cuts, each of which finds a point from two earlier
//! ones. For `key @ [a-z]+ '=' (value @ [0-9]+)?` on `ab=1`, from the ends 0 and 4:
//!
//! ```text
//! Run(not '=')  0, 4 → 2    `key` is 0..2
//! Ahead(1)      2, 4 → 3
//! IfAny         3, 4 → 3    `value` is 3..4
//! ```
//!
//! On `ab=` the last gives `None`, as do all cuts that start from there. So no list has a branch.

use crate::ids::{DEAD, State};
use crate::run::Run;
use crate::tables::Tables;
use crate::text::chunk_at;
use crate::trailing::Split;
use crate::vector;

/// An offset into the input; `None` in an alternative that the match did not take.
pub type Point = Option<usize>;

/// An automaton for a part of a pattern, and one of its states whose loop is worth skipping.
#[derive(Clone, Copy, Debug)] //# generator
pub struct Part {
    pub start: State,
    pub run: Option<(State, Run)>,
}

/// The first five find where the first part of a sequence ends. The others give their first point
/// if an alternative is taken.
#[derive(Clone, Copy, Debug)] //# generator
pub enum Cut {
    /// The part has this many bytes.
    Ahead(usize),
    /// The rest has this many bytes.
    Behind(usize),
    /// The part is made of bytes that the rest does not start with.
    Run(Run),
    /// The part cannot go on with what the rest starts with, so it ends where its automaton does.
    Walk(Part),
    //# splits
    Split(Split),
    /// The later alternatives are empty.
    IfAny,
    /// They start with other characters than this automaton does.
    IfStarts(State),
    IfMatches(Part),
    /// The second point, the start of an earlier alternative, is `None`.
    Unless,
}

impl Cut {
    /// `scratch` is as [`Split::head_length`] needs it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, tables: &Tables<'_>, input: &[u8], [from, to]: [Point; 2], scratch: &mut [usize]) -> Point {
        let Some(to) = to else { return from };
        let from = from?;
        let is_taken = match self {
            Cut::Ahead(length) => return Some(from + length),
            Cut::Behind(length) => return Some(to - length),
            Cut::Run(run) => return Some(run_within(run, input, from, to)),
            Cut::Walk(part) => return Some(part.walk(tables, input, from, to).1),
            //# splits
            Cut::Split(split) => return Some(from + split.head_length(tables, &input[from..to], scratch)),
            Cut::IfAny => from < to,
            Cut::IfStarts(start) => from < to && tables.next(*start, tables.class_at(input, from).0) != DEAD,
            Cut::IfMatches(part) => {
                let (state, end) = part.walk(tables, input, from, to);
                end == to && tables.accepts.rule(state.0).is_some()
            }
            Cut::Unless => false,
        };
        is_taken.then_some(from)
    }
}

impl Part {
    /// The last state and position that the automaton reaches between `position` and `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(&self, tables: &Tables<'_>, input: &[u8], mut position: usize, end: usize) -> (State, usize) {
        let mut state = self.start;
        loop {
            if let Some((_, run)) = self.run.as_ref().filter(|(looping, _)| *looping == state) {
                position = run_within(run, input, position, end);
            }
            if position >= end {
                return (state, position);
            }
            let (class, length) = tables.class_at(input, position);
            match tables.next(state, class) {
                DEAD => return (state, position),
                next => (state, position) = (next, position + length),
            }
        }
    }
}

/// Where `run` ends, at `end` at the latest. Its vectors may read on into the next token.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_within(run: &Run, input: &[u8], mut position: usize, end: usize) -> usize {
    while position < end {
        let Some(bytes) = chunk_at(input, position) else { return last_run(run, &input[..end], position) };
        match run.length_in(bytes, 0) {
            Some(length) => return end.min(position + length),
            None => position += vector::WIDTH,
        }
    }
    end
}

#[cold]
#[inline(never)]
fn last_run(run: &Run, input: &[u8], position: usize) -> usize {
    run.end(input, position)
}

/// The first of a capture's `places` that the match went through.
#[inline(always)]
pub fn captured(places: &[[Point; 2]]) -> Option<core::ops::Range<usize>> {
    places.iter().find_map(|&[start, end]| Some(start?..end?))
}
