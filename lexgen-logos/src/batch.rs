//! Items in bulk.
//!
//! The runtime's lanes find the rule and the span of many matches at once. Their callbacks then run
//! in order. One that does more than make an item of its match ends that stretch, and the ordinary
//! scanner goes on until it meets the lanes again.

use core::convert::Infallible;

use lexgen_runtime::{Batch, Filling, RuleId, Scan, Window};

use crate::scan::{Derived, item};
use crate::{Lexer, Logos, Span};

/// The spans of a batch, and room for the lanes.
pub struct Spans {
    batch: Batch<(), Infallible>,
    window: Window,
}

type Item<'s, Token> = Result<Token, <Token as Logos<'s>>::Error>;

/// A lexer as the runtime's batch sees it. The items go to `push`, in the order of their spans.
struct Feed<'l, 's, Token: Logos<'s>, Push> {
    lexer: &'l mut Lexer<'s, Token>,
    push: Push,
    /// The input and the place that the lanes know of.
    source: &'s Token::Source,
    position: usize,
    /// The callback for the match at `position` has run, and left this for `pull`.
    pending: Option<Option<Item<'s, Token>>>,
    /// A callback has put the lexer back, or on other input, so this batch is over.
    is_cut: bool,
}

impl<'l, 's, Token: Logos<'s>, Push: FnMut(Item<'s, Token>)> Feed<'l, 's, Token, Push> {
    fn new(lexer: &'l mut Lexer<'s, Token>, push: Push) -> Self {
        let (source, position) = (lexer.source(), lexer.end);
        Feed { lexer, push, source, position, pending: None, is_cut: false }
    }

    #[inline(always)]
    fn has_same_input(&self) -> bool {
        core::ptr::eq(self.lexer.source(), self.source)
    }
}

impl<'s, Token: Derived<'s>, Push: FnMut(Item<'s, Token>)> lexgen_runtime::Source
    for Feed<'_, 's, Token, Push>
{
    type Kind = ();
    type Error = Infallible;

    #[inline(always)]
    fn pull(&mut self) -> Option<(Result<(), Infallible>, Span)> {
        if self.is_cut {
            return None;
        }
        let item = match self.pending.take().flatten() {
            Some(item) => item,
            None => self.lexer.next()?,
        };
        (self.push)(item);
        self.is_cut = self.lexer.end < self.position || !self.has_same_input();
        self.position = if self.is_cut { self.position } else { self.lexer.end };
        Some((Ok(()), self.lexer.span()))
    }

    #[inline(always)]
    fn position(&self) -> usize {
        self.position
    }

    #[inline(always)]
    fn skip_to(&mut self, position: usize) -> bool {
        if self.is_cut {
            return false;
        }
        self.position = position;
        if self.pending.is_none() {
            (self.lexer.start, self.lexer.end) = (position, position);
        }
        true
    }

    #[inline(always)]
    fn kind(&mut self, RuleId(rule): RuleId, span: Span) -> Option<()> {
        (self.lexer.start, self.lexer.end) = (span.start, span.end);
        match item(self.lexer, rule) {
            Some(item) if self.lexer.span() == span && self.has_same_input() => {
                (self.push)(item);
                Some(())
            }
            other => {
                self.pending = Some(other);
                None
            }
        }
    }
}

/// Takes the next items of a derived lexer.
#[inline]
pub fn fill<'s, Token: Derived<'s>>(
    lexer: &mut Lexer<'s, Token>,
    spans: &mut Spans,
    push: impl FnMut(Item<'s, Token>),
) {
    let (input, is_last) = (Token::input(lexer.source()), !lexer.is_partial);
    let (scan, source) =
        (&Scan { scanner: &Token::SCANNER, input, is_last }, &mut Feed::new(lexer, push));
    spans.window.fill(Filling { scan, source, batch: &mut spans.batch });
    debug_assert!(source.pending.is_none(), "`pull` follows each match that `kind` turns down");
}

/// The same for a lexer that was written by hand.
pub fn fill_by_pulling<'s, Token: Logos<'s>>(
    lexer: &mut Lexer<'s, Token>,
    Spans { batch, .. }: &mut Spans,
    mut push: impl FnMut(Item<'s, Token>),
) {
    batch.length = 0;
    while batch.length < batch.starts.len()
        && let Some(item) = lexer.next()
    {
        push(item);
        (batch.starts[batch.length], batch.ends[batch.length]) = (lexer.start, lexer.end);
        batch.length += 1;
    }
}

#[cfg(feature = "std")]
pub use owned::LexBatch;

#[cfg(feature = "std")]
mod owned {
    extern crate std;

    use core::fmt::{self, Debug};
    use std::boxed::Box;
    use std::vec::Vec;

    use super::{Batch, Spans, Window};
    use crate::{Lexer, Logos, Span};

    /// Some thousand items at once, for [`Lexer::fill`]. It can take over 100 KB.
    pub struct LexBatch<Token, Error = ()> {
        items: Vec<Result<Token, Error>>,
        spans: Box<Spans>,
    }

    impl<Token, Error> LexBatch<Token, Error> {
        /// An empty batch.
        pub fn new() -> Self {
            let spans = Box::new(Spans { batch: Batch::EMPTY, window: Window::EMPTY });
            LexBatch { items: Vec::new(), spans }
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
            &self.spans.batch.starts[..self.len()]
        }

        /// Where each item ends.
        pub fn ends(&self) -> &[usize] {
            &self.spans.batch.ends[..self.len()]
        }

        /// Each item with its span.
        pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Result<Token, Error>, Span)> {
            self.items.iter().zip(spans(&self.spans))
        }

        /// Takes the items out, as [`Lexer::spanned`] would yield them.
        pub fn drain(&mut self) -> impl ExactSizeIterator<Item = (Result<Token, Error>, Span)> {
            self.items.drain(..).zip(spans(&self.spans))
        }
    }

    #[inline]
    fn spans(Spans { batch, .. }: &Spans) -> impl ExactSizeIterator<Item = Span> {
        batch.starts.iter().zip(&batch.ends).map(|(&start, &end)| start..end)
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
        /// Replaces the items in `batch` by the next ones, and runs their callbacks. Returns false
        /// once there are none.
        ///
        /// The items are those of `next`, and the two may be mixed. This is the faster way through
        /// a long input.
        pub fn fill(&mut self, batch: &mut LexBatch<Token, Token::Error>) -> bool {
            batch.items.clear();
            Token::__fill(self, &mut batch.spans, |item| batch.items.push(item));
            !batch.is_empty()
        }
    }
}
