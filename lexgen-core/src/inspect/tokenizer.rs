//! Lexes a stream with the same scanner that generated code has.

use std::convert::Infallible;
use std::fmt;
use std::ops::Range;

use super::interpreter::Interpreter;
use crate::grammar::Grammar;
use crate::rules::{Effect, RuleSet};
use lexgen_runtime::{
    Acted, Batch, Bounds, Driver, Facade, Fault, Filling, Locator, Match, Modes, RuleId, Scan,
    Scanned, Source, Window,
};

/// Runs rules on input that arrives in pieces. It follows `->` commands, and runs no actions.
///
/// Memory follows the longest token and the largest piece, not the input.
///
/// ```
/// let grammar = lexgen_core::compile("NUM = [0-9]+; skip ' ';")?;
/// let mut tokenizer = grammar.tokenizer();
/// tokenizer.feed(b"12 3")?;
/// assert_eq!(tokenizer.next_item().unwrap().text(), b"12");
/// assert!(tokenizer.next_item().is_none()); // The 3 may go on.
/// tokenizer.finish()?;
/// assert_eq!(tokenizer.next_item().unwrap().kind(), Ok("NUM"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Tokenizer<'g> {
    interpreter: Interpreter<'g>,
    driver: Driver<Interpreter<'g>>,
    /// Items that are lexed already, and how many of them and of their errors are taken.
    batch: Box<Batch<Matched, Fault>>,
    taken: usize,
    errors_taken: usize,
    window: Box<Window>,
    locator: Locator,
    buffer: Vec<u8>,
    /// The offset of `buffer` in the input.
    released: usize,
    /// How much of `buffer` is whole characters.
    checked: usize,
    is_finished: bool,
    /// The message of the last error.
    message: String,
}

/// A token, or input that did not lex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item<'a> {
    kind: Result<&'a str, &'a str>,
    pub(crate) fault: Option<Fault>,
    text: &'a [u8],
    /// Each name, and its place in `text`.
    pub(crate) captures: Vec<(&'a str, Range<usize>)>,
    start: usize,
    location: (usize, usize),
}

impl<'a> Item<'a> {
    /// The name of the token's rule, or the message of the error.
    ///
    /// # Errors
    ///
    /// Where the input did not lex.
    pub fn kind(&self) -> Result<&'a str, &'a str> {
        self.kind
    }

    /// The item's text, which is UTF-8 unless the rules say `#![bytes]`.
    pub fn text(&self) -> &'a [u8] {
        self.text
    }

    /// The name and the text of each capture that took part in the token, in the pattern's order.
    pub fn captures(&self) -> impl Iterator<Item = (&'a str, &'a [u8])> {
        self.captures.iter().map(|(name, range)| (*name, &self.text[range.clone()]))
    }

    /// Where the text is in the whole input, in bytes.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// The line on which the text starts, from 1.
    pub fn line(&self) -> usize {
        self.location.0
    }

    /// The column at which the text starts, in characters from 1.
    pub fn column(&self) -> usize {
        self.location.1
    }
}

/// The rules are for text, and the input is not UTF-8.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidUtf8 {
    byte: u8,
    offset: usize,
    location: (usize, usize),
}

impl fmt::Display for InvalidUtf8 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let InvalidUtf8 { byte, offset, location: (line, column) } = self;
        write!(
            f,
            "line {line}, column {column} is not valid UTF-8 (byte 0x{byte:02X} at offset {offset})"
        )
    }
}

impl std::error::Error for InvalidUtf8 {}

impl Grammar {
    /// A tokenizer in the mode `INITIAL`.
    pub fn tokenizer(&self) -> Tokenizer<'_> {
        let interpreter = Interpreter::new(self);
        Tokenizer {
            driver: interpreter.driver(),
            interpreter,
            batch: Box::new(Batch::EMPTY),
            taken: 0,
            errors_taken: 0,
            window: Box::new(Window::EMPTY),
            locator: Locator::new(&self.scanner.tables()),
            buffer: Vec::new(),
            released: 0,
            checked: 0,
            is_finished: false,
            message: String::new(),
        }
    }

    /// A tokenizer that starts in `mode`; `None` if that is not one of [`Grammar::modes`].
    pub fn tokenizer_in(&self, mode: &str) -> Option<Tokenizer<'_>> {
        let mut tokenizer = self.tokenizer();
        tokenizer.driver.begin(self.modes().position(|name| name == mode)? as u8);
        Some(tokenizer)
    }
}

impl Tokenizer<'_> {
    /// Adds a piece of input, which may end inside a character. After [`Tokenizer::finish`] it is ignored.
    ///
    /// # Errors
    ///
    /// If the rules are for text and the input is not UTF-8. The items before that place can
    /// still be taken.
    pub fn feed(&mut self, piece: &[u8]) -> Result<(), InvalidUtf8> {
        if self.is_finished {
            return Ok(());
        }
        self.buffer.extend_from_slice(piece);
        if !self.interpreter.grammar.is_for_bytes()
            && let Err(error) = str::from_utf8(&self.buffer[self.checked..])
        {
            self.checked += error.valid_up_to();
            // An error with no length is a character that the next piece may finish.
            return error.error_len().map_or(Ok(()), |_| Err(self.invalid_utf8()));
        }
        self.checked = self.buffer.len();
        Ok(())
    }

    /// Says that there is no more input.
    ///
    /// # Errors
    ///
    /// If the rules are for text and the input ends inside a character.
    pub fn finish(&mut self) -> Result<(), InvalidUtf8> {
        self.is_finished = self.checked == self.buffer.len();
        if self.is_finished { Ok(()) } else { Err(self.invalid_utf8()) }
    }

    /// The next item; `None` if that takes more input, or after the last.
    pub fn next_item(&mut self) -> Option<Item<'_>> {
        if self.taken == self.batch.length && !self.refill() {
            return None;
        }
        let (start, end) = (self.batch.starts[self.taken], self.batch.ends[self.taken]);
        let outcome = match self.batch.kinds[self.taken] {
            Some(matched) => Ok(matched),
            None => Err(self.batch.errors[self.errors_taken]?),
        };
        self.taken += 1;
        self.errors_taken += usize::from(outcome.is_err());
        let set = &self.interpreter.grammar.checked.set;
        if let Err(fault) = outcome {
            self.message = Described(fault, &self.interpreter).to_string();
        }
        let kind = outcome
            .map(|(rule, _)| set.rule(rule).name.as_str())
            .map_err(|_| self.message.as_str());
        let location = self.locator.locate(&self.buffer, start);
        let (grammar, rest) = (self.interpreter.grammar, &self.buffer[start..]);
        let captures = outcome.map(|(rule, kept)| grammar.captures(rule, rest, kept..end - start));
        Some(Item {
            kind,
            captures: captures.unwrap_or_default(),
            fault: outcome.err(),
            text: &self.buffer[start..end],
            start: self.released + start,
            location,
        })
    }

    /// Lexes a batch. If no item comes of it, lets go of the input that is done with, and returns false.
    fn refill(&mut self) -> bool {
        let (input, set) = (&self.buffer[..self.checked], &self.interpreter.grammar.checked.set);
        let scan = Scan { scanner: &self.interpreter, input, is_last: self.is_finished };
        let mut source = Pulled { driver: &mut self.driver, scan: &scan, set };
        self.window.fill(Filling { scan: &scan, source: &mut source, batch: &mut self.batch });
        (self.taken, self.errors_taken) = (0, 0);
        if self.batch.length == 0 && !scan.is_last {
            let length = self.driver.release(&scan);
            self.locator.release(input, length);
            self.buffer.drain(..length);
            (self.released, self.checked) = (self.released + length, self.checked - length);
        }
        self.batch.length > 0
    }

    /// Lexes one item of a finished input, and not a batch. Gives its span, and the place after it.
    #[cfg(feature = "editor")]
    pub(crate) fn step(&mut self) -> Option<(Range<usize>, &lexgen_runtime::Place<Vec<u8>>)> {
        let scan = Scan { scanner: &self.interpreter, input: &self.buffer, is_last: true };
        let mut facade = NoActions(&self.interpreter.grammar.checked.set);
        let (_, bounds) = self.driver.next::<true, false, _>(&scan, &mut facade)?;
        Some((bounds.span(0), &self.driver.place))
    }

    fn invalid_utf8(&self) -> InvalidUtf8 {
        let offset = self.released + self.checked;
        // A copy, since the items before this place are yet to be located.
        let mut locator = self.locator;
        let location = locator.locate(&self.buffer, self.checked);
        InvalidUtf8 { byte: self.buffer[self.checked], offset, location }
    }

    /// How many steps the scanner has taken.
    #[cfg(feature = "internals")]
    #[doc(hidden)]
    pub fn steps(&self) -> usize {
        self.interpreter.steps.get()
    }

    /// Sets the size of the lanes' windows; 0 is no lanes.
    #[cfg(feature = "internals")]
    #[doc(hidden)]
    pub fn fix_window(&mut self, size: usize) {
        self.window.fixed_size = Some(size);
    }
}

/// A rule, and the length of what `more` kept before its match.
type Matched = (RuleId, usize);

/// The driver, as a batch pulls from it.
struct Pulled<'a, 'g> {
    driver: &'a mut Driver<Interpreter<'g>>,
    scan: &'a Scan<'a, Interpreter<'g>>,
    set: &'g RuleSet,
}

impl Source for Pulled<'_, '_> {
    type Kind = Matched;
    type Error = Fault;

    fn pull(&mut self) -> Option<(Result<Matched, Fault>, Range<usize>)> {
        let item = self.driver.next::<true, false, _>(self.scan, &mut NoActions(self.set));
        item.map(|(outcome, bounds)| {
            (outcome.map(|rule| (rule, bounds.own_start - bounds.start)), bounds.span(0))
        })
    }

    fn position(&self) -> usize {
        self.driver.place.position
    }

    fn skip_to(&mut self, position: usize) -> bool {
        self.driver.skip_to(position)
    }

    fn plain_kind(&self, rule: RuleId) -> Option<Matched> {
        (usize::from(rule) < self.set.rules.len()).then_some((rule, 0))
    }

    fn kind(&mut self, rule: RuleId, _: Range<usize>) -> Option<Matched> {
        self.plain_kind(rule)
    }
}

/// Takes each action to do nothing.
struct NoActions<'g>(&'g RuleSet);

impl Facade<Vec<u8>> for NoActions<'_> {
    type Item = Scanned;
    type Token = ();
    type Error = Infallible;

    fn item(&mut self, scanned: Scanned) -> Scanned {
        scanned
    }

    fn act(
        &mut self,
        rule: RuleId,
        _: &mut Match,
        _: &mut Modes<Vec<u8>>,
    ) -> Acted<(), Infallible> {
        Ok(matches!(self.0.rule(rule).effect, Effect::Token(_)).then_some(()))
    }

    fn acted(&mut self, rule: RuleId, _: Result<(), Infallible>, bounds: Bounds) -> Scanned {
        (Ok(rule), bounds)
    }
}

impl fmt::Debug for Tokenizer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokenizer")
            .field("offset", &(self.released + self.driver.place.position))
            .finish_non_exhaustive()
    }
}

struct Described<'a>(Fault, &'a Interpreter<'a>);

impl fmt::Display for Described<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.describe(&self.1.names(), f)?;
        if self.0 == Fault::Loop && self.1.grammar.has_actions() {
            f.write_str("; no action is run here, so let a command leave the mode")?;
        }
        Ok(())
    }
}
