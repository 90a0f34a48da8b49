//! The kinds of input.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Input for a [`Lexer`](crate::Lexer): `str`, `[u8]`, and whatever dereferences to one.
///
/// The scanner reads a source in one piece. So to be named in `#[logos(source = …)]`, a type of your
/// own needs a cheap [`Source::slice`] that gives a reference to text or bytes; or else it must itself
/// be `AsRef<[u8]>`.
#[expect(clippy::len_without_is_empty, reason = "a new method could clash with the user's")]
pub trait Source {
    /// A part of the source.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The byte, or the array of bytes, at `offset`; `None` if that would pass the end.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part at `range`; `None` unless both its ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether the source can be cut at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary from `index` on.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// As [`Source::slice`], for a range that is known to be good.
    ///
    /// # Safety
    ///
    /// Both ends of `range` must be boundaries, in order.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range is not a part of the source")
    }

    /// The byte at `offset`.
    ///
    /// # Panics
    ///
    /// If there is none.
    #[inline]
    fn read_byte(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset is past the end of the source")
    }

    /// As [`Source::read_byte`].
    ///
    /// # Safety
    ///
    /// `offset` must be less than the length.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read_byte(offset)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline(always)]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.get(offset..)?)
    }

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline(always)]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.as_bytes().read(offset)
    }

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len()).find(|&at| self.is_char_boundary(at)).unwrap_or(self.len())
    }
}

impl<Pointer: Deref<Target: Source>> Source for Pointer {
    type Slice<'a>
        = <Pointer::Target as Source>::Slice<'a>
    where
        Pointer: 'a;

    #[inline]
    fn len(&self) -> usize {
        Pointer::Target::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        Pointer::Target::read(self, offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        Pointer::Target::slice(self, range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        Pointer::Target::is_boundary(self, index)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        Pointer::Target::find_boundary(self, index)
    }
}

/// What [`Source::read`] can give: a `u8`, or a `&[u8; N]`.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The length in bytes.
    const SIZE: usize;

    /// The chunk that `bytes` start with; `None` if they are too few.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;

    /// The chunk at `start`.
    ///
    /// # Safety
    ///
    /// [`Chunk::SIZE`] bytes from `start` must be readable, and stay unchanged for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(start: *const u8) -> Self {
        // SAFETY: the caller vouches for exactly these bytes, for this lifetime.
        let bytes = unsafe { core::slice::from_raw_parts(start, Self::SIZE) };
        Self::from_slice(bytes).expect("a chunk takes `SIZE` bytes")
    }
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<u8> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
