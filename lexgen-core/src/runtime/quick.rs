//! The second tier: follows the automaton forwards only, and gives up where it would have to go
//! back. With no last match to remember, its state fits in two registers.

use super::modes::Modes;
use super::program::Program;
use super::run::{Run, cold};
use super::tables::{COMMANDS, DEAD, HOST, MORE, RUN, Rule, SKIP, State, TERMINAL, TRAILING};

/// How far the loop goes a character at a time, before it leaves the token to the vector code.
const REACH: usize = 256;

/// What came of an attempt. A match has its end, and its commands have been obeyed.
#[derive(Clone, Copy, Debug)]
pub enum Found {
    Token(Rule, usize),
    /// A token, or a keyword with the same text.
    Host(Rule, usize),
    Skip(usize),
    More(usize),
    /// The attempt is to go on in this state, at this position.
    At(State, usize),
    Unknown,
}

/// The attempt at `start`. The result is not [`Found::Host`] or [`Found::At`].
#[inline(always)]
pub fn attempt(
    program: &impl Program,
    (mode, arm): (u8, u8),
    input: &[u8],
    start: usize,
    is_last: bool,
    modes: &mut Modes<impl AsMut<[u8]>>,
) -> Found {
    let found = match program.direct(mode, arm, input, start, modes) {
        Found::At(state, position) => walk(program, state, input, position, is_last, modes),
        found => found,
    };
    let Found::Host(host, end) = found else { return found };
    let rule = program.keyword(mode, host, &input[start..], end - start);
    if program.tables().is_plain_keyword(rule) { Found::Token(rule, end) } else { Found::Unknown }
}

/// The position after the run of `state`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn after_run(program: &impl Program, state: State, input: &[u8], position: usize) -> usize {
    let run = program.tables().kind(state) & RUN;
    let end = if run == 0 { position } else { program.skip_run(run - 1, input, position) };
    program.count_steps(1 + end - position);
    end
}

/// As [`after_run`], for a state that follows another run in the token at `start`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn after_later_run(
    program: &impl Program,
    (state, run): (State, &Run),
    input: &[u8],
    start: usize,
    position: usize,
) -> usize {
    match run.end_near(input, start, position) {
        Ok(end) => {
            program.count_steps(1 + end - position);
            end
        }
        Err(position) => after_run(program, state, input, position),
    }
}

/// Ends an attempt that can go no further than `end`, in `state`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stop(
    program: &impl Program,
    state: State,
    input: &[u8],
    end: usize,
    modes: &mut Modes<impl AsMut<[u8]>>,
) -> Found {
    let tables = program.tables();
    let Some(accept @ 1..) = tables.accept(state, input, end, false) else { return Found::Unknown };
    let rule = accept - 1;
    let effects = tables.effects(rule);
    if effects == 0 {
        return Found::Token(rule, end);
    }
    if effects & (HOST | TRAILING) != 0 {
        return if effects == HOST { Found::Host(rule, end) } else { Found::Unknown };
    }
    if effects & COMMANDS != 0 && !modes.obey_if_simple(tables, rule) {
        return Found::Unknown;
    }
    match effects & !COMMANDS {
        SKIP => Found::Skip(end),
        MORE => Found::More(end),
        _ => Found::Token(rule, end),
    }
}

/// Leaves an attempt that has reached the end of the input to [`walk`].
#[inline(always)]
pub fn at_end(state: State, position: usize) -> Found {
    cold();
    Found::At(state, position)
}

/// Leaves the whole attempt at `start` to [`walk`].
#[inline(always)]
pub fn enter(program: &impl Program, mode: u8, input: &[u8], start: usize) -> Found {
    let tables = program.tables();
    // Only the driver knows whether the first line starts after a byte-order mark.
    if start == input.len() || !tables.has_quick_walk || tables.starts_differ && start <= 3 {
        return Found::Unknown;
    }
    Found::At(tables.start(mode, input, start, 0), start)
}

/// Goes on by the tables. The result is not [`Found::At`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn walk(
    program: &impl Program,
    mut state: State,
    input: &[u8],
    mut position: usize,
    is_last: bool,
    modes: &mut Modes<impl AsMut<[u8]>>,
) -> Found {
    let tables = program.tables();
    let limit = input.len().min(position + REACH);
    while position < limit {
        program.count_steps(1);
        let byte = input[position];
        let (class, length) = if tables.is_narrow(byte) {
            (tables.byte_classes.get(usize::from(byte)), 1)
        } else if tables.walks_wide {
            tables.class_at(input, position)
        } else {
            return Found::Unknown;
        };
        let next = tables.next(state, class);
        if next == DEAD {
            break;
        }
        (state, position) = (next, position + length);
    }
    let is_cut = position >= limit
        && (position < input.len() || !is_last && tables.kind(state) & TERMINAL == 0);
    if is_cut { Found::Unknown } else { stop(program, state, input, position, modes) }
}
