//! Tokens in bulk: their kinds, starts and ends, each in an array of its own.

use crate::ids::RuleId;
use crate::place::Range;
use crate::wide_vector;

/// The most items in a batch, which the lanes need to be large; and the most errors.
#[allow(clippy::let_and_return)] //# generator
pub const BATCH_ITEMS: usize = {
    let items = 256;
    //# lanes
    let items = if wide_vector::IS_BUILT { 4096 } else { items };
    items
};
pub const BATCH_ERRORS: usize = BATCH_ITEMS / 8;

/// A kind or an error, and its span.
pub type Spanned<Kind, Error> = (Result<Kind, Error>, Range<usize>);

/// A lexer, as a batch sees it.
pub trait Source {
    type Kind: Copy;
    type Error;

    /// The next item and its span, by the ordinary scanner.
    fn pull(&mut self) -> Option<Spanned<Self::Kind, Self::Error>>;

    fn position(&self) -> usize;

    //# lanes
    /// Moves on to `position`, if the lexer is in its first mode with nothing kept or suspended.
    fn skip_to(&mut self, position: usize) -> bool;

    //# lanes
    /// The kind of every match of `rule`, if that needs no look at it. There may be no such rule.
    fn plain_kind(&self, rule: RuleId) -> Option<Self::Kind>;

    //# lanes
    /// The kind of the match of `rule` at `span`; `None` if only `pull` can tell.
    fn kind(&mut self, rule: RuleId, span: Range<usize>) -> Option<Self::Kind>;
}

/// The arrays start at cache lines, which is where vectors are stored and copied soonest.
#[repr(C, align(64))]
pub struct Batch<Kind, Error> {
    /// `None` for an error.
    pub kinds: [Option<Kind>; BATCH_ITEMS],
    pub starts: [usize; BATCH_ITEMS],
    pub ends: [usize; BATCH_ITEMS],
    pub length: usize,
    pub error_count: usize,
    pub errors: [Option<Error>; BATCH_ERRORS],
}

impl<Kind: Copy, Error> Batch<Kind, Error> {
    pub const EMPTY: Self = Batch {
        kinds: [None; BATCH_ITEMS],
        starts: [0; BATCH_ITEMS],
        ends: [0; BATCH_ITEMS],
        length: 0,
        error_count: 0,
        errors: [const { None }; BATCH_ERRORS],
    };

    //# !lanes
    /// Replaces the items by the next ones of `source`.
    #[inline]
    pub fn fill(&mut self, source: &mut impl Source<Kind = Kind, Error = Error>) {
        (self.length, self.error_count) = (0, 0);
        self.pull_to(usize::MAX, source);
    }

    //# lanes
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.length == BATCH_ITEMS || self.error_count == BATCH_ERRORS
    }

    /// Adds items until the lexer is at or past `goal`. Returns false if room or items ran out first.
    #[inline(never)]
    pub fn pull_to(&mut self, goal: usize, source: &mut impl Source<Kind = Kind, Error = Error>) -> bool {
        let mut length = self.length;
        while length < BATCH_ITEMS && source.position() < goal {
            let Some((item, span)) = source.pull() else { break };
            (self.kinds[length], self.starts[length], self.ends[length]) =
                (item.as_ref().ok().copied(), span.start, span.end);
            length += 1;
            if let Err(error) = item {
                (self.errors[self.error_count], self.error_count) = (Some(error), self.error_count + 1);
                if self.error_count == BATCH_ERRORS {
                    break;
                }
            }
        }
        self.length = length;
        source.position() >= goal && self.error_count < BATCH_ERRORS
    }
}
