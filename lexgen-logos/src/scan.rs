//! From the scanner's matches to a lexer's items.

use lexgen_runtime::{
    DEAD, Driver, Effects, First, Found, Modes, RuleId, Scan, Scanner, State, cold,
};

use crate::callback::Outcome;
use crate::memory::Memory;
use crate::{Lexer, Logos, Source};

/// In place of a rule: nothing matches.
const NO_RULE: u16 = u16::MAX;

/// What the derive knows of an enum.
pub trait Derived<'s>: Logos<'s> {
    /// It has one mode.
    type Scanner: Scanner<Stack = [u8; 0]>;

    /// Its only value.
    const SCANNER: Self::Scanner;

    /// For each class of wide characters, one with each first byte that the class has.
    ///
    /// logos reads bytes, so its error takes in a character of which the first byte still fitted.
    /// That is so if the automaton would have taken one of the samples with that byte.
    const SAMPLES: &'static str;

    /// A driver at the start of an input.
    fn driver() -> Driver<Self::Scanner>;

    /// The same for all uses of this automaton, and for no other's.
    fn identity() -> usize;

    /// What the automaton reads.
    fn input(source: &'s Self::Source) -> &'s [u8];

    /// Runs the callback of `rule` on the lexer's span.
    fn outcome(lexer: &mut Lexer<'s, Self>, rule: u16) -> Outcome<Self, Self::Error>;

    /// The error for the lexer's span, where no callback has given one.
    #[inline]
    fn error(_lexer: &mut Lexer<'s, Self>) -> Self::Error {
        Self::Error::default()
    }
}

/// The whole of a source of the user's own.
#[inline]
pub fn bytes<'s, S, Slice>(source: &'s S) -> &'s [u8]
where
    S: Source<Slice<'s> = &'s Slice> + ?Sized,
    Slice: AsRef<[u8]> + ?Sized + 's,
{
    source.slice(0..source.len()).expect("a source can be sliced from end to end").as_ref()
}

/// The next item, after any number of skips.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next<'s, Token: Derived<'s>>(
    lexer: &mut Lexer<'s, Token>,
) -> Option<Result<Token, Token::Error>> {
    loop {
        let rule = scan(lexer)?;
        if let Some(item) = item(lexer, rule) {
            return Some(item);
        }
    }
}

/// The item for a match of `rule` at the lexer's span; `None` if it is skipped.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn item<'s, Token: Derived<'s>>(
    lexer: &mut Lexer<'s, Token>,
    rule: u16,
) -> Option<Result<Token, Token::Error>> {
    match Token::outcome(lexer, rule) {
        Outcome::Token(token) => Some(Ok(token)),
        Outcome::Error(error) => Some(Err(error)),
        Outcome::Rejected => Some(Err(Token::error(lexer))),
        Outcome::Skipped => None,
    }
}

/// Moves the lexer's span to the next match or error, and returns its rule.
#[cfg_attr(not(debug_assertions), inline(always))]
fn scan<'s, Token: Derived<'s>>(lexer: &mut Lexer<'s, Token>) -> Option<u16> {
    let (scanner, input) = (&Token::SCANNER, Token::input(lexer.source()));
    let (is_last, mut position) = (!lexer.is_partial, lexer.end);
    let mut modes = Modes { current: 0, depth: 0, stack: [] };
    loop {
        let (start, first) = scanner.first(0, input, position, true);
        let found = match first {
            First::Token(rule) => Found::Token(rule, start + 1),
            _ if scanner.tables().reread_limit.is_some() && start < lexer.memory.horizon => {
                Found::Unknown
            }
            First::Arm(arm) => Scan { scanner, input, is_last }.quickly(0, arm, start, &mut modes),
        };
        match found {
            Found::Token(RuleId(rule), end) => {
                (lexer.start, lexer.end) = (start, end);
                return Some(rule);
            }
            Found::Skip(end) => position = end,
            _ => {
                cold();
                // White space at the end of a partial input may go on, and is left for the next part.
                let start = if is_last { start } else { position };
                let found = scan_slowly::<Token>(lexer.source(), &mut lexer.memory, start, is_last);
                (lexer.start, lexer.end) = (start, found.map_or(start, |(_, end)| end));
                return found.map(|(rule, _)| rule);
            }
        }
    }
}

/// The third tier: the rule that matches at `start`, and the end of the match or the error.
#[inline(never)]
fn scan_slowly<'s, Token: Derived<'s>>(
    source: &'s Token::Source,
    memory: &mut Memory,
    start: usize,
    is_last: bool,
) -> Option<(u16, usize)> {
    let (scanner, input) = (&Token::SCANNER, Token::input(source));
    if start == input.len() {
        return None;
    }
    let mut driver = Token::driver();
    driver.place.position = start;
    if start < memory.horizon {
        memory.recall(Token::identity(), &mut driver.dead_ends);
    }
    let (scan, state) =
        (Scan { scanner, input, is_last }, scanner.tables().start(0, input, start, 0));
    let attempt = driver.longest_match(&scan, state).ok()?;
    if driver.dead_ends.horizon > start {
        memory.keep(Token::identity(), &mut driver.dead_ends);
    }
    Some(match attempt.rule {
        None => (NO_RULE, source.find_boundary(error_end(&scan, Token::SAMPLES, state, start))),
        Some(rule) if scanner.tables().effects(rule).has(Effects::TRAILING) => {
            (rule.0, start + scanner.head_length(rule, &input[start..attempt.end]))
        }
        Some(rule) => (rule.0, attempt.end),
    })
}

/// Where the automaton dies, and at least one byte on. The error covers all of that, so reading it
/// again stays linear.
fn error_end(
    scan: &Scan<'_, impl Scanner>,
    samples: &str,
    mut state: State,
    start: usize,
) -> usize {
    let mut position = start;
    while position < scan.input.len() {
        match scan.step(state, position) {
            (DEAD, _) => break,
            next => (state, position) = next,
        }
    }
    let samples = Scan { input: samples.as_bytes(), ..*scan };
    let takes_in_next = position == start
        || scan.input.get(position).is_some_and(|&byte| {
            let fits = |at| samples.input[at] == byte && samples.step(state, at).0 != DEAD;
            !byte.is_ascii() && (0..samples.input.len()).any(fits)
        });
    position + usize::from(takes_in_next)
}
