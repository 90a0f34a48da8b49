//! Counts how often `again` goes back to one place, so that no rules can loop.

/// How many returns to one place are allowed, besides one for each mode that may be pushed.
pub const MOST_RETURNS: usize = 4096;

/// The last place that `again` went back to, and how often it did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Returns {
    pub position: usize,
    pub count: usize,
}

impl Returns {
    /// How often the lexer has gone back to `position`, which is where it is.
    #[inline]
    pub const fn to(self, position: usize) -> usize {
        if self.position == position { self.count } else { 0 }
    }
}
