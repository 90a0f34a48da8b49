//! Without AVX-512 there are no lanes.

use super::{Events, LaneTables, Range, Scan, Segment};

pub const IS_BUILT: bool = false;

pub fn is_available() -> bool {
    false
}

pub fn find_events<'a, S>(
    _: &Scan<'_, S>,
    _: &LaneTables<'_>,
    _: &[u8],
    span: Range<usize>,
    _: &mut [u8],
    _: &mut [u16],
) -> Events<'a> {
    Events { base: span.start, states: &[], offsets: &[] }
}

pub fn copy_tokens(
    _: &LaneTables<'_>,
    _: &Events<'_>,
    first: usize,
    _: [&mut [usize]; 2],
    _: &mut Segment,
) -> (usize, bool) {
    (first, true)
}
