//! The automaton in the form that the lanes walk: one that never stops.
//!
//! Where a step of the scanner's automaton would die, this one reports the state that it was in, and
//! goes on as from the start on the same byte. On `ab 12;` it reports "in a word" at the space, "in
//! white space" at `1` and "in a number" at `;`. Each such *event* ends one match and starts the next.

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
    /// The state after a first byte of each class. The second list takes a byte that starts no match
    /// to be inside a string, which rights a lane that began in one.
    pub starts: [&'a [u8]; 2],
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

/// The state of each event of a window, and its offset from `base` in the input.
pub struct Events<'a> {
    pub base: usize,
    pub states: &'a [u8],
    pub offsets: &'a [u16],
}

/// The rules of some tokens, and which of them may be keywords. Settling their kinds may undo some, so
/// they are few: at most `room`.
pub struct Segment {
    pub room: usize,
    pub count: usize,
    pub rules: [u16; 256],
    pub host_count: usize,
    pub hosts: [u16; 256],
}

impl Segment {
    pub const EMPTY: Self = Segment { room: 256, count: 0, rules: [0; _], host_count: 0, hosts: [0; _] };
    /// Tokens are copied this many at a time, so each list needs as much room.
    pub const SLACK: usize = 32;
}
