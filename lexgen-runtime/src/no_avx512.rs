//! Without AVX-512 there are no lanes.

use super::{Events, LaneTables, Range, Scan, Segment};

pub const IS_BUILT: bool = false;

pub fn is_available() -> bool {
    false
}

pub fn find_events<S>(_: &Scan<'_, S>, _: &LaneTables<'_>, _: Range<usize>, _: &mut Events) {}

pub fn copy_tokens(
    _: &LaneTables<'_>,
    _: &Events,
    first: usize,
    _: [&mut [usize]; 2],
    _: &mut Segment,
) -> (usize, bool) {
    (first, true)
}

pub fn look_up_kinds<Kind>(_: &[Kind; 256], _: &[u16], _: &mut [Kind]) {}
