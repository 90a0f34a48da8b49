//! A place between two items, to go on from in the same input or in an edited one.

use crate::context::Preceding;
use crate::driver::Driver;
use crate::place::Place;
use crate::returns::Returns;
use crate::scanner::Scanner;
use crate::tables::Tables;
use crate::text::is_boundary;

/// All that the items after a place depend on, apart from the text. Its only offset is the position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Checkpoint<Stack> {
    pub place: Place<Stack>,
    preceding: Preceding, //# start_context
    is_before_leading_mark: bool,
}

impl<Stack: Copy> Checkpoint<Stack> {
    pub const fn new(place: Place<Stack>, tables: &Tables<'_>, input: &[u8]) -> Self {
        let position = place.position;
        //# again
        let place = Place { returns: Returns { position: 0, count: place.returns.to(position) }, ..place };
        Checkpoint {
            place,
            preceding: tables.preceding(input, position, 0), //# start_context
            is_before_leading_mark: tables.ignores_mark && position == 0 && matches!(input, [0xef, 0xbb, 0xbf, ..]),
        }
    }
}

impl<S: Scanner> Driver<S> {
    /// Goes on from `place`, if that is a place between the characters of `input`. The dead ends stay,
    /// or a parser that peeks would have each found again.
    pub fn resume(&mut self, tables: &Tables<'_>, input: &[u8], place: Place<S::Stack>) -> bool {
        let is_boundary = |position| is_boundary(input, tables.is_text, position);
        let fits = is_boundary(place.position) && place.position.checked_sub(place.kept).is_some_and(is_boundary);
        if fits {
            // The input may have grown since its end was dealt with.
            let is_finished = place.is_finished && place.position == input.len();
            (self.place, self.reach) = (Place { is_finished, ..place }, 0);
            self.place.returns.position = self.place.position; //# again
        }
        fits
    }

    /// Where the text starts that nothing since the last call has depended on, up to one past `length`.
    pub fn take_reach(&mut self, length: usize) -> usize {
        // All tiers look at one more character, or at a `\r\n`, and the first two at nothing else.
        core::mem::take(&mut self.reach).max(self.place.position).saturating_add(4).min(length + 1)
    }
}
