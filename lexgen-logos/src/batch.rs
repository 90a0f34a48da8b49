//! Items in bulk.
//!
//! The runtime's lanes find the rule and the span of many matches at once. Callbacks run in order as
//! their matches come up. One that does more than make an item of its match ends that stretch, and the
//! ordinary scanner goes on until it meets the lanes again. The other tokens are made at the end.

use core::convert::Infallible;
use core::fmt::{self, Debug};

use lexgen_runtime::{Batch, Filling, RuleId, Window};

use crate::scan::{Code, Derived, NO_MATCH, called, code_of, plain, scan, scan_of};
use crate::{Lexer, Logos, Span};

/// Some thousand items at once, for [`Lexer::fill`]. It can take over 100 KB.
pub struct LexBatch<Token, Error = ()> {
    items: Vec<Result<Token, Error>>,
    /// The errors and the items from callbacks, until they take their places in `items`.
    made: Vec<Result<Token, Error>>,
    /// For each item its span, and its code; or `NO_MATCH` if it is in `made`.
    matches: Box<Batch<Code, Infallible>>,
    window: Box<Window>,
}

impl<Token, Error> LexBatch<Token, Error> {
    /// An empty batch.
    pub fn new() -> Self {
        let (matches, window) = (Box::new(Batch::EMPTY), Box::new(Window::EMPTY));
        LexBatch { items: Vec::new(), made: Vec::new(), matches, window }
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// Each token or error.
    pub fn items(&self) -> &[Result<Token, Error>] {
        &self.items
    }

    /// Where each item starts in the input, in bytes.
    pub fn starts(&self) -> &[usize] {
        &self.matches.starts[..self.len()]
    }

    /// Where each item ends.
    pub fn ends(&self) -> &[usize] {
        &self.matches.ends[..self.len()]
    }

    /// Each item with its span.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Result<Token, Error>, Span)> {
        self.items.iter().zip(spans(&self.matches))
    }

    /// Takes the items out, as [`Lexer::spanned`] would yield them.
    pub fn drain(&mut self) -> impl ExactSizeIterator<Item = (Result<Token, Error>, Span)> {
        self.items.drain(..).zip(spans(&self.matches))
    }
}

#[inline]
fn spans(matches: &Batch<Code, Infallible>) -> impl ExactSizeIterator<Item = Span> {
    matches.starts.iter().zip(&matches.ends).map(|(&start, &end)| start..end)
}

impl<Token, Error> Default for LexBatch<Token, Error> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Token: Debug, Error: Debug> Debug for LexBatch<Token, Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// Replaces the items in `batch` by the next ones, and runs their callbacks. Returns false once
    /// there are none.
    ///
    /// The items are those of `next`, and the two may be mixed.
    pub fn fill(&mut self, batch: &mut LexBatch<Token, Token::Error>) -> bool {
        batch.items.clear();
        batch.made.clear();
        Token::__fill(self, batch);
        !batch.is_empty()
    }
}

/// Fills the empty `batch` from a derived lexer.
pub fn fill<'s, Token: Derived<'s>>(
    lexer: &mut Lexer<'s, Token>,
    batch: &mut LexBatch<Token, Token::Error>,
) {
    let LexBatch { items, made, matches, window } = batch;
    let (scan, source, position) = (&scan_of(lexer), lexer.source(), lexer.end);
    let feed = &mut Feed { lexer, made, source, position, pending: None, is_cut: false };
    window.fill(Filling { scan, source: feed, batch: matches });
    debug_assert!(feed.pending.is_none(), "`pull` follows each match that `kind` turns down");

    let codes = matches.kinds[..matches.length].iter().map(|code| code.unwrap_or(NO_MATCH));
    let matches = codes.zip(spans(matches));
    if made.is_empty() {
        return items.extend(matches.map(|(code, span)| Ok(plain(code, source, span))));
    }
    let mut made = made.drain(..);
    items.extend(matches.map(|(code, span)| match code {
        NO_MATCH => made.next().expect("each other item has been made"),
        code => Ok(plain(code, source, span)),
    }));
}

/// The same for a lexer that was written by hand.
pub fn fill_by_pulling<'s, Token: Logos<'s>>(
    lexer: &mut Lexer<'s, Token>,
    LexBatch { items, matches, .. }: &mut LexBatch<Token, Token::Error>,
) {
    for (start, end) in matches.starts.iter_mut().zip(&mut matches.ends) {
        let Some(item) = lexer.next() else { break };
        items.push(item);
        (*start, *end) = (lexer.start, lexer.end);
    }
}

/// A lexer as the runtime's batch sees it.
struct Feed<'l, 's, Token: Logos<'s>> {
    lexer: &'l mut Lexer<'s, Token>,
    made: &'l mut Vec<Result<Token, Token::Error>>,
    /// The input and the place that the lanes know of.
    source: &'s Token::Source,
    position: usize,
    /// The callback for the match at `position` has run, and `pull` is to report what came of it.
    pending: Option<Called>,
    /// A callback has put the lexer back, or on other input, so this batch is over.
    is_cut: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Called {
    Item,
    Skip,
}

impl<'s, Token: Derived<'s>> Feed<'_, 's, Token> {
    fn call(&mut self, code: Code) -> Called {
        let Some(item) = called(self.lexer, code) else { return Called::Skip };
        self.made.push(item);
        Called::Item
    }

    fn has_left_the_input(&self) -> bool {
        self.lexer.end < self.position || !core::ptr::eq(self.lexer.source(), self.source)
    }

    /// Finishes the pull after a callback.
    fn pull_after(&mut self, called: Called) -> Option<(Result<Code, Infallible>, Span)> {
        if called == Called::Skip {
            self.made.push(self.lexer.next()?);
        }
        self.is_cut = self.has_left_the_input();
        self.position = if self.is_cut { self.position } else { self.lexer.end };
        Some((Ok(NO_MATCH), self.lexer.span()))
    }
}

impl<'s, Token: Derived<'s>> lexgen_runtime::Source for Feed<'_, 's, Token> {
    type Kind = Code;
    type Error = Infallible;

    #[inline(always)]
    fn pull(&mut self) -> Option<(Result<Code, Infallible>, Span)> {
        let called = match self.pending.take() {
            Some(called) => called,
            None if self.is_cut => return None,
            None => match scan(self.lexer)? {
                code if code < Token::PLAIN => {
                    self.position = self.lexer.end;
                    return Some((Ok(code), self.lexer.span()));
                }
                code => self.call(code),
            },
        };
        self.pull_after(called)
    }

    #[inline(always)]
    fn position(&self) -> usize {
        self.position
    }

    #[inline(always)]
    fn skip_to(&mut self, position: usize) -> bool {
        if !self.is_cut {
            self.position = position;
        }
        if !self.is_cut && self.pending.is_none() {
            (self.lexer.start, self.lexer.end) = (position, position);
        }
        !self.is_cut
    }

    #[inline(always)]
    fn plain_kind(&self, rule: RuleId) -> Option<Code> {
        Some(code_of::<Token>(rule)).filter(|&code| code < Token::PLAIN)
    }

    #[inline(always)]
    fn kind(&mut self, rule: RuleId, span: Span) -> Option<Code> {
        if let Some(code) = self.plain_kind(rule) {
            return Some(code);
        }
        (self.lexer.start, self.lexer.end) = (span.start, span.end);
        let called = self.call(code_of::<Token>(rule));
        if called == Called::Item && self.lexer.span() == span && !self.has_left_the_input() {
            return Some(NO_MATCH);
        }
        self.pending = Some(called);
        None
    }
}
