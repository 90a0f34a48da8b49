//! Finds keywords by a perfect hash, after the automaton has matched them as identifiers.

use super::run::{cold, load};
use super::tables::{NO_RULE, Numbers, Rule};
use super::walk::Walk;

/// Keywords up to this length are compared in one step.
pub const SHORT: usize = 16;
/// No keyword is longer.
pub const LONGEST: usize = 255;

const CASE_BITS: u128 = u128::MAX / 0xff * 0x20;

/// For each length, a mask of that many bytes.
const LOW_BYTES: [u128; SHORT + 1] = {
    let (mut masks, mut length) = ([0; SHORT + 1], 1);
    while length <= SHORT {
        masks[length] = masks[length - 1] << 8 | 0xff;
        length += 1;
    }
    masks
};

/// The keywords of one mode.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a> {
    pub longest: usize,
    /// Some keyword has letters that match in either case.
    pub ignores_case: bool,
    pub seeds: [u64; 2],
    pub slot_bits: u32,
    pub bucket_bits: u32,
    /// For each bucket, what moves its keywords to free slots.
    pub displacements: Numbers<'a>,
    /// For each slot: the keyword in [`Keywords::width`] bytes; with `ignores_case`, as many bytes
    /// with the bits that do not count; two bytes of rule; the length; and whether `ſ` and the
    /// Kelvin sign may stand for its `s` and `k`. A long keyword has its offset in `long` instead.
    pub entries: &'a [u8],
    /// Each byte of each long keyword, followed by the bits of it that do not count.
    pub long: &'a [u8],
}

impl Keywords<'_> {
    #[inline(always)]
    pub fn width(&self) -> usize {
        if self.longest <= 8 { 8 } else { SHORT }
    }

    /// The size of an entry before its rule.
    #[inline(always)]
    pub fn key_size(&self) -> usize {
        if self.ignores_case { 2 * self.width() } else { self.width() }
    }

    /// What is hashed for a text of any length.
    pub fn digest(&self, text: &[u8]) -> u128 {
        let chunks =
            (0..text.len()).step_by(SHORT).map(|at| self.fold(u128::from_le_bytes(load(text, at))));
        chunks.fold(0, |digest, chunk| {
            digest.wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835).rotate_left(61) ^ chunk
        })
    }

    /// The bucket of a digest, and its slot before the displacement.
    #[inline(always)]
    pub fn place(&self, digest: u128) -> (usize, usize) {
        let high = if self.width() == 8 { 0 } else { (digest >> 64) as u64 };
        let hash = (digest as u64)
            .wrapping_mul(self.seeds[0])
            .wrapping_add(high.wrapping_mul(self.seeds[1]));
        let bucket =
            hash >> (64 - self.slot_bits - self.bucket_bits) & ((1 << self.bucket_bits) - 1);
        (bucket as usize, (hash >> (64 - self.slot_bits)) as usize)
    }

    /// The keyword that the first `length` bytes of `rest` spell, or else `rule`.
    #[inline(always)]
    pub fn find(&self, rule: Rule, rest: &[u8], length: usize) -> Rule {
        if self.longest > SHORT && length.wrapping_sub(SHORT + 1) < self.longest - SHORT {
            cold();
            return self.find_slowly(&rest[..length]).map_or(rule, |found| found.0);
        }
        let text = u128::from_le_bytes(load(rest, 0)) & LOW_BYTES[length.min(self.width())];
        let entry = self.entry(self.fold(text));
        let ignored = if self.ignores_case { self.word(&entry[self.width()..]) } else { 0 };
        let differences = (text | ignored) ^ self.word(entry);
        let high = if self.width() == 8 { 0 } else { (differences >> 64) as u64 };
        let (keyword, expected_length, _) = self.facts(entry);
        let is_keyword = differences as u64 | high | (length ^ expected_length) as u64 == 0;
        core::hint::select_unpredictable(is_keyword, keyword, rule)
    }

    /// See [`super::program::Program::folded_keyword`]. Simple case folding pairs these two
    /// characters, and no others, with ASCII letters.
    #[inline(never)]
    pub fn find_folded(&self, input: &[u8], start: usize, walk: &mut Walk) -> bool {
        // The automaton has passed over whatever ASCII a keyword starts with.
        let seen = input[start..].iter().take(self.longest.min(walk.end - start + 1));
        if !seen.into_iter().any(|byte| matches!(byte, 0xc5 | 0xe2)) {
            return true;
        }
        let (mut text, mut end, mut is_folded) = ([0; LONGEST], start, false);
        for index in 0..self.longest {
            let (letter, length) = match input[end..] {
                [] => return false,
                [0xc5, 0xbf, ..] => (b's', 2),
                [0xe2, 0x84, 0xaa, ..] => (b'k', 3),
                [byte @ 0..=0x7f, ..] => (byte, 1),
                _ => break,
            };
            (text[index], end, is_folded) = (letter, end + length, is_folded || length > 1);
            let found = self.find_slowly(&text[..=index]).filter(|found| found.1 && is_folded);
            let rule = found.map_or(NO_RULE, |found| found.0);
            if rule != NO_RULE && (end > walk.end || end == walk.end && rule < walk.rule) {
                (walk.rule, walk.end) = (rule, end);
            }
        }
        true
    }

    /// The rule of a keyword of any length, and whether `ſ` and the Kelvin sign may stand in it.
    #[inline(never)]
    fn find_slowly(&self, text: &[u8]) -> Option<(Rule, bool)> {
        let entry = self.entry(self.digest(text));
        let (rule, length, folds) = self.facts(entry);
        let matches = |(index, byte): (usize, &u8)| {
            let (expected, ignored) = if length > SHORT {
                let offset = self.word(entry) as usize + 2 * index;
                (self.long[offset], self.long[offset + 1])
            } else {
                (entry[index], if self.ignores_case { entry[self.width() + index] } else { 0 })
            };
            byte | ignored == expected
        };
        (length == text.len() && text.iter().enumerate().all(matches)).then_some((rule, folds))
    }

    #[inline(always)]
    fn fold(&self, text: u128) -> u128 {
        if self.ignores_case { text | CASE_BITS } else { text }
    }

    #[inline(always)]
    fn entry(&self, digest: u128) -> &[u8] {
        let (bucket, mut slot) = self.place(digest);
        if self.bucket_bits > 0 {
            slot = (slot ^ self.displacements.get(bucket)) & ((1 << self.slot_bits) - 1);
        }
        let size = self.key_size() + 4;
        &self.entries[slot * size..][..size]
    }

    #[inline(always)]
    fn word(&self, bytes: &[u8]) -> u128 {
        match (self.width(), bytes.first_chunk(), bytes.first_chunk()) {
            (SHORT, Some(bytes), _) => u128::from_le_bytes(*bytes),
            (_, _, bytes) => bytes.map_or(0, |bytes| u64::from_le_bytes(*bytes).into()),
        }
    }

    #[inline(always)]
    fn facts(&self, entry: &[u8]) -> (Rule, usize, bool) {
        let facts = &entry[self.key_size()..];
        (
            usize::from(u16::from_le_bytes([facts[0], facts[1]])),
            usize::from(facts[2]),
            facts[3] != 0,
        )
    }
}
