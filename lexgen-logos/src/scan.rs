//! From the scanner's matches to a lexer's items.

use lexgen_runtime::{DEAD, Driver, Effects, Found, Modes, RuleId, Scan, Scanner, State};

use crate::callback::Outcome;
use crate::lexer::part;
use crate::{Lexer, Logos, Source, Span};

/// What a match becomes. The derive numbers the variants with no payload first, then those that hold
/// their text, and then the callbacks and skips. With no gaps, a `match` on the first is a table.
pub type Code = u16;

pub const NO_MATCH: Code = Code::MAX;
/// There is no further item, or it depends on input that is yet to come.
const ENDED: Code = NO_MATCH - 1;
const PASSED: Code = NO_MATCH - 2;
const UNDECIDED: Code = NO_MATCH - 3;

/// What the derive knows of an enum. Its methods are in scope in the user's callbacks.
pub trait Derived<'s>: Logos<'s> {
    /// It has one mode.
    type Scanner: Scanner<Stack = [u8; 0]> + 'static;

    /// Its only value.
    const SCANNER: &'static Self::Scanner;

    /// The code of each rule, and last `NO_MATCH`, for a look-up with no branch.
    const CODES: &'static [Code];
    /// For each byte that is a whole token with no payload, its code; otherwise 255.
    const UNITS_OF_BYTES: &'static [u8; 256];
    /// The first code that is not for [`Derived::__unit`].
    const UNITS: Code;
    /// The first that is not for [`Derived::__with_text`] either.
    const PLAIN: Code;

    /// For each class of wide characters, one with each first byte that the class has.
    ///
    /// logos reads bytes, so its error takes in a character of which the first byte still fitted.
    /// That is so if the automaton would have taken one of the samples with that byte.
    const SAMPLES: &'static str;

    /// A driver at the start of an input.
    fn __driver() -> Driver<Self::Scanner>;

    /// The same for all uses of this automaton, and for no other's.
    fn __identity() -> usize;

    /// What the automaton reads.
    fn __input(source: &'s Self::Source) -> &'s [u8];

    /// The variant with no payload that has this code.
    fn __unit(code: Code) -> Self;

    /// The variant that has this code and holds its text.
    fn __with_text(code: Code, text: <Self::Source as Source>::Slice<'s>) -> Self;

    /// What a match with any other code, at the lexer's span, comes to.
    fn __outcome(lexer: &mut Lexer<'s, Self>, code: Code) -> Outcome<Self, Self::Error>;

    /// The error for the lexer's span, where no callback has given one.
    #[inline]
    fn __error(_lexer: &mut Lexer<'s, Self>) -> Self::Error {
        Self::Error::default()
    }
}

/// The next item, after any number of skips.
#[inline(always)]
pub fn next<'s, Token: Derived<'s>>(
    lexer: &mut Lexer<'s, Token>,
) -> Option<Result<Token, Token::Error>> {
    loop {
        let code = scan(lexer)?;
        if code < Token::PLAIN {
            return Some(Ok(plain(code, lexer.source(), lexer.span())));
        }
        if let Some(item) = called(lexer, code) {
            return Some(item);
        }
    }
}

/// The token for a match at `span` whose code is under [`Derived::PLAIN`].
#[inline(always)]
pub fn plain<'s, Token: Derived<'s>>(code: Code, source: &'s Token::Source, span: Span) -> Token {
    if Token::UNITS == Token::PLAIN || code < Token::UNITS {
        Token::__unit(code)
    } else {
        Token::__with_text(code, part(source, span))
    }
}

/// The item for any other code, at the lexer's span; `None` if it is skipped.
#[inline(always)]
pub fn called<'s, Token: Derived<'s>>(
    lexer: &mut Lexer<'s, Token>,
    code: Code,
) -> Option<Result<Token, Token::Error>> {
    match Token::__outcome(lexer, code) {
        Outcome::Token(token) => Some(Ok(token)),
        Outcome::Error(error) => Some(Err(error)),
        Outcome::Rejected => Some(Err(Token::__error(lexer))),
        Outcome::Skipped => None,
    }
}

#[inline(always)]
pub fn code_of<'s, Token: Derived<'s>>(RuleId(rule): RuleId) -> Code {
    Token::CODES[usize::from(rule).min(Token::CODES.len() - 1)]
}

/// Moves the lexer's span to the next match or error, and returns its code.
///
/// As in the runtime's driver, only tokens of one byte are taken in line.
#[inline(always)]
pub fn scan<'s, Token: Derived<'s>>(lexer: &mut Lexer<'s, Token>) -> Option<Code> {
    let (input, position) = (Token::__input(lexer.source()), lexer.end);
    if position < input.len() {
        let code = Token::UNITS_OF_BYTES[input[position] as usize] as Code;
        if code < 255 && code < Token::UNITS {
            (lexer.start, lexer.end) = (position, position + 1);
            return Some(code);
        }
    }
    let (code, end) = scan_quickly(lexer, position, true);
    lexer.end = end;
    (code != ENDED).then_some(code)
}

/// The first two tiers, once, from `position`. Moves the start of the span, and returns the code and the end.
#[inline(never)]
fn scan_quickly<'s, Token: Derived<'s>>(
    lexer: &mut Lexer<'s, Token>,
    position: usize,
    goes_on: bool,
) -> (Code, usize) {
    let (scan, modes) = (scan_of(lexer), &mut Modes { current: 0, depth: 0, stack: [] });
    let (start, found) = scan.first_tiers((0, modes), position, lexer.memory.horizon);
    lexer.start = start;
    let (code, end) = match found {
        Found::Token(rule, end) => return (code_of::<Token>(rule), end),
        Found::Stray => return (NO_MATCH, lexer.source().find_boundary(start + 1)),
        Found::Skip(end) => (PASSED, end),
        // White space at the end of a partial input may go on, and is left for the next part.
        _ => (UNDECIDED, if scan.is_last { start } else { position }),
    };
    if goes_on { scan_on(lexer, code, end) } else { (code, end) }
}

/// Goes on from a match that the first two tiers have passed over, or left undecided.
#[inline(never)]
fn scan_on<'s, Token: Derived<'s>>(
    lexer: &mut Lexer<'s, Token>,
    mut code: Code,
    mut end: usize,
) -> (Code, usize) {
    loop {
        (code, end) = match code {
            PASSED => scan_quickly(lexer, end, false),
            UNDECIDED => scan_slowly(lexer, end),
            _ => return (code, end),
        };
    }
}

#[inline(always)]
pub fn scan_of<'s, Token: Derived<'s>>(lexer: &Lexer<'s, Token>) -> Scan<'s, Token::Scanner> {
    Scan {
        scanner: Token::SCANNER,
        input: Token::__input(lexer.source()),
        is_last: !lexer.is_partial,
    }
}

/// The third tier, from `start`.
#[inline(never)]
fn scan_slowly<'s, Token: Derived<'s>>(
    lexer: &mut Lexer<'s, Token>,
    start: usize,
) -> (Code, usize) {
    let scan = &scan_of(lexer);
    lexer.start = start;
    if start == scan.input.len() {
        return (ENDED, start);
    }
    let (tables, mut driver) = (scan.scanner.tables(), Token::__driver());
    let state = tables.start(0, scan.input, start, 0);
    driver.place.position = start;
    if start < lexer.memory.horizon {
        lexer.memory.recall(Token::__identity(), &mut driver.dead_ends);
    }
    let Ok(attempt) = driver.longest_match(scan, state) else { return (ENDED, start) };
    if driver.dead_ends.horizon > start {
        lexer.memory.keep(Token::__identity(), &mut driver.dead_ends);
    }
    let Some(rule) = attempt.rule else {
        return (
            NO_MATCH,
            lexer.source().find_boundary(error_end(scan, Token::SAMPLES, state, start)),
        );
    };
    let end = match tables.effects(rule).has(Effects::TRAILING) {
        true => start + scan.scanner.head_length(rule, &scan.input[start..attempt.end]),
        false => attempt.end,
    };
    (if tables.effects(rule).has(Effects::SKIP) { PASSED } else { code_of::<Token>(rule) }, end)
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
