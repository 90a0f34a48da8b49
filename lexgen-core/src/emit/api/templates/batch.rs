//! `LexBatch`, and `Lexer::fill`.

/// Many items at once, for [`Lexer::fill`]. It can take over 100 KB, so keep one for many inputs.
pub struct LexBatch {
    items: __lexgen::Batch<LexKind, LexError>,
    //# lanes
    window: __lexgen::Window,
}

#[allow(clippy::large_stack_arrays, clippy::iter_without_into_iter)]
impl LexBatch {
    /// An empty batch.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self {
            items: __lexgen::Batch::EMPTY,
            //# lanes
            window: __lexgen::Window::EMPTY,
        }
    }

    //# lanes
    /// Not part of the API. Tests and benchmarks set the size of the lanes' windows; 0 is no lanes.
    #[doc(hidden)]
    pub const fn __fix_window(&mut self, size: usize) {
        self.window.fixed_size = Some(size);
    }

    /// The number of items.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.items.length
    }

    /// Whether there are no items.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.items.length == 0
    }

    /// The kind of each item; `None` for an error.
    #[must_use]
    pub fn kinds(&self) -> &[Option<LexKind>] {
        &self.items.kinds[..self.items.length]
    }

    /// Where each item starts in the input, in bytes.
    #[must_use]
    pub fn starts(&self) -> &[usize] {
        &self.items.starts[..self.items.length]
    }

    /// Where each item ends.
    #[must_use]
    pub fn ends(&self) -> &[usize] {
        &self.items.ends[..self.items.length]
    }

    /// The kind and the span of each item.
    #[inline]
    #[must_use]
    pub fn iter(&self) -> impl ::core::iter::ExactSizeIterator<Item = (Option<LexKind>, Range<usize>)> + '_ {
        self.kinds().iter().zip(self.starts()).zip(self.ends()).map(|((&kind, &start), &end)| (kind, start..end))
    }

    /// The error of each item whose kind is `None`, in order.
    pub fn errors(&self) -> impl Iterator<Item = &LexError> {
        self.items.errors[..self.items.error_count].iter().flatten()
    }
}

impl ::core::default::Default for LexBatch {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for LexBatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl Lexer<'_> {
    /// Replaces the items in `batch` by the next ones, and runs their actions. Returns false once
    /// there are none. This is the fastest way to lex a whole input.
    #[inline]
    pub fn fill(&mut self, batch: &mut LexBatch) -> bool {
        //# lanes
        batch.window.fill(__lexgen::Filling {
            scan: &scan(self.input, true),
            source: self,
            batch: &mut batch.items,
        });
        //# !lanes
        batch.items.fill(self);
        !batch.is_empty()
    }
}

impl __lexgen::Source for Lexer<'_> {
    type Kind = LexKind;
    type Error = LexError;

    #[inline(always)]
    #[allow(unreachable_code, unused_variables)]
    fn pull(&mut self) -> Option<(Result<LexKind, LexError>, Range<usize>)> {
        let items = &mut Items { input: self.input, base: 0, state: &mut self.state };
        Some(match self.driver.next::<false, true, _>(&scan(self.input, true), items)? {
            Ok(Lexeme { token, span, .. }) => (Ok(LexKind::of_token(&token)), span),
            Err(error) => {
                let span = error.span();
                (Err(error), span)
            }
        })
    }

    #[inline(always)]
    fn position(&self) -> usize {
        self.driver.place.position
    }

    //# lanes
    #[inline(always)]
    fn skip_to(&mut self, position: usize) -> bool {
        self.driver.skip_to(position)
    }

    //# lanes
    #[inline(always)]
    fn plain_kind(&self, rule: __lexgen::RuleId) -> Option<LexKind> {
        LexKind::OF_RULES.get(usize::from(rule.0)).copied().filter(|kind| !kind.is_parsed())
    }

    //# lanes
    #[inline(always)]
    fn kind(&mut self, rule: __lexgen::RuleId, span: Range<usize>) -> Option<LexKind> {
        let bounds = __lexgen::Bounds { start: span.start, own_start: span.start, end: span.end };
        let token = LexStep::token(
            rule,
            self.input.get(span).unwrap_or_default(),
            (self.input, bounds),
            &mut None, //# parsed
        );
        token.map(|token| LexKind::of_token(&token))
    }
}
