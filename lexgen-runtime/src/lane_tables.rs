//! The automaton in the form that the lanes walk: one that never stops.
//!
//! Where a step of the scanner's automaton would die, this one reports the state that it was in, and
//! goes on as from the start on the same byte. On `ab 12;` it reports "in a word" at the space, "in
//! white space" at `1` and "in a number" at `;`. Each such *event* ends one match and starts the next.

use crate::wide_vector;

/// Each table has up to 128 entries, which two vectors hold, and zeros are left off its end. States
/// and classes count from 1. Class 0 is a byte that changes nothing.
#[derive(Clone, Copy, Debug)] //# generator
pub struct LaneTables<'a> {
    /// Most edges of a state lead to one target, on one of eight sets of classes. These are the sets
    /// of each class, and the set and the target of each state.
    pub class_sets: &'a [u8],
    pub state_sets: &'a [u8],
    pub set_targets: &'a [u8],
    /// Any other edge is in the slot `(state + class) % 128`, whose check is the class.
    pub checks: &'a [u8],
    pub targets: &'a [u8],
    /// The state after a first byte of each class.
    pub starts: &'a [u8],
    /// The same while a lane warms up. A byte that starts no match is then taken to be inside a string.
    pub guesses: &'a [u8],
    //# keywords
    /// For each first byte, a bit for the length of each keyword. They count modulo 128 and 8.
    pub keyword_lengths: &'a [u8],
    //# unicode_classes folded_keywords
    /// Characters of several bytes are not all alike.
    pub looks_at_wide: bool,
    /// The state in which lanes begin. It dies at the first character.
    pub trap: u8,
    /// The low and the high byte of what an event of each state means: a constant below, or a token's rule.
    pub outcomes: [&'a [u8]; 2],
}

impl LaneTables<'_> {
    /// Not an event that ends a match: a seam, or none at all.
    pub const STOP: u16 = 0;
    pub const SKIP: u16 = 1;
    /// Only the ordinary scanner can tell what the match is.
    pub const ASK: u16 = Self::HOST - 1;
    pub const FIRST_RULE: u16 = 2;
    /// Added to the rule of a match that may be a keyword.
    pub const HOST: u16 = 0x8000;
    /// Added to the state that follows an event. Look-ups ignore it.
    pub const AFTER_EVENT: u8 = 0x80;
    /// In place of a state: here a lane began otherwise than the one before it ended.
    pub const SEAM: u8 = Self::AFTER_EVENT;
}

/// The events of a window: the state of each, its offset from `base` in the input, and the byte there.
#[repr(C, align(64))]
pub struct Events {
    /// First each byte's class, after 64 zeros; then each byte's event, or 0; at last only the events.
    pub states: [u8; 128 + Self::MOST_BYTES],
    pub offsets: [u16; 64 + Self::MOST],
    pub bytes: [u8; 64 + Self::MOST], //# keywords
    pub base: usize,
    pub count: usize,
}

impl Events {
    pub const MOST: usize = if wide_vector::IS_BUILT { 8192 } else { 0 };
    /// A lane has blocks of 16 bytes. An odd number of them spreads the lanes over the cache.
    pub const MOST_BYTES: usize = if wide_vector::IS_BUILT { 64 * 16 * 17 } else { 0 };
    pub const NONE: Self = Events {
        states: [0; _],
        offsets: [0; _],
        bytes: [0; _], //# keywords
        base: 0,
        count: 0,
    };

    #[inline(always)]
    pub fn position(&self, event: usize) -> usize {
        self.base + self.offsets[event] as usize
    }
}

/// The rules and offsets of some tokens, and which of them may be keywords. Settling their kinds may undo
/// some, so they are few: at most `room`.
pub struct Segment {
    pub room: usize,
    pub count: usize,
    pub rules: [u16; Self::MOST],
    pub offsets: [[u16; Self::MOST + Self::SLACK]; 2],
    pub host_count: usize,
    pub hosts: [u16; Self::MOST],
}

impl Segment {
    pub const MOST: usize = if wide_vector::IS_BUILT { 512 } else { 1 };
    /// Tokens are copied this many at a time, so each list needs as much room.
    pub const SLACK: usize = 32;
    pub const EMPTY: Self =
        Segment { room: 0, count: 0, rules: [0; _], offsets: [[0; _]; 2], host_count: 0, hosts: [0; _] };
}
