//! The bytes of a source of the user's own, which the scanner reads in one piece.

use crate::Source;

/// `Input(source).bytes()` is the inherent method where its bounds hold, and else that of [`Lent`].
pub struct Input<'s, S: ?Sized>(pub &'s S);

impl<'s, S, Slice> Input<'s, S>
where
    S: Source<Slice<'s> = &'s Slice> + ?Sized,
    Slice: AsRef<[u8]> + ?Sized + 's,
{
    /// The slice from end to end.
    #[inline]
    pub fn bytes(self) -> &'s [u8] {
        self.0.slice(0..self.0.len()).expect("a source can be sliced from end to end").as_ref()
    }
}

/// For a source whose slices are owned, and so cannot lend their bytes for long enough.
pub trait Lent<'s, S: ?Sized> {
    /// What the source itself lends.
    fn bytes(self) -> &'s [u8]
    where
        S: AsRef<[u8]>;
}

impl<'s, S: ?Sized> Lent<'s, S> for Input<'s, S> {
    #[inline]
    fn bytes(self) -> &'s [u8]
    where
        S: AsRef<[u8]>,
    {
        self.0.as_ref()
    }
}
