//! Finds keywords by a perfect hash, after the automaton has matched them as identifiers.

use super::run::load;
use super::tables::{LONG_KEYWORD, NO_RULE, Numbers, Rule};
use super::walk::Walk;

/// No keyword is longer.
pub const LONGEST: usize = 254;
/// The length in the entry of a keyword that is longer than the table is wide.
pub const ELSEWHERE: u8 = 255;

const CASE_BITS: u64 = u64::MAX / 0xff * 0x20;

/// For each length up to one more than the widest table, a mask of that many bytes.
const LOW_BYTES: [[u64; 2]; 18] = {
    let (mut masks, mut mask, mut length) = ([[0; 2]; 18], 0_u128, 1);
    while length < masks.len() {
        mask = mask << 8 | 0xff;
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

/// The keywords of one mode.
///
/// A keyword that is longer than `width` has two entries. One holds its first bytes and the rule
/// [`LONG_KEYWORD`], which sends the texts that start so to [`Keywords::find_long`].
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a> {
    /// How many bytes are compared in one step: 8 or 16.
    pub width: usize,
    pub longest: usize,
    /// Some keyword has letters that match in either case.
    pub ignores_case: bool,
    pub seeds: [u64; 3],
    pub slot_bits: u32,
    pub bucket_bits: u32,
    /// For each bucket, what moves its keywords to free slots. A small table has no buckets.
    pub displacements: Numbers<'a>,
    /// For each slot, the number of an entry.
    pub slots: Numbers<'a>,
    /// Each entry has the keyword in `width` bytes; with `ignores_case`, as many bytes with the
    /// bits that do not count; two bytes of rule; the length, or [`ELSEWHERE`]; and whether `ſ`
    /// and the Kelvin sign may stand for its `s` and `k`.
    pub entries: &'a [u8],
    /// The long keywords, each at the offset that its entry has for a text: the length, and then
    /// each byte with the bits of it that do not count.
    pub long: &'a [u8],
}

impl Keywords<'_> {
    /// The size of an entry before its rule.
    #[inline(always)]
    pub fn key_size(&self) -> usize {
        if self.ignores_case { 2 * self.width } else { self.width }
    }

    /// The first `length` bytes of `rest`, as far as the table is wide, and the length to compare.
    #[inline(always)]
    pub fn key(&self, rest: &[u8], length: usize) -> ([u64; 2], usize) {
        let (length, bytes) = (length.min(self.width + 1), self.words(&load(rest, 0)));
        ([bytes[0] & LOW_BYTES[length][0], bytes[1] & LOW_BYTES[length][1]], length)
    }

    /// What stands for the key of a long keyword.
    pub fn digest(&self, text: &[u8]) -> ([u64; 2], usize) {
        let case_bit = if self.ignores_case { 0x20 } else { 0 };
        let mix = |digest: u64, &byte: &u8| {
            (digest.rotate_left(23) ^ u64::from(byte | case_bit))
                .wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        ([text.iter().fold(0, mix), 0], text.len())
    }

    /// The bucket of a key, and its slot before the displacement.
    #[inline(always)]
    pub fn place(&self, (words, length): ([u64; 2], usize)) -> (usize, usize) {
        let case_bits = if self.ignores_case { CASE_BITS } else { 0 };
        let low = (words[0] | case_bits).wrapping_mul(self.seeds[0]);
        let high =
            if self.width == 8 { 0 } else { (words[1] | case_bits).wrapping_mul(self.seeds[1]) };
        let hash = low.wrapping_add(high).wrapping_add((length as u64).wrapping_mul(self.seeds[2]));
        let bucket =
            hash >> (64 - self.slot_bits - self.bucket_bits) & ((1 << self.bucket_bits) - 1);
        (bucket as usize, (hash >> (64 - self.slot_bits)) as usize)
    }

    /// The keyword that the first `length` bytes of `rest` spell, [`LONG_KEYWORD`] if they may
    /// spell a long one, or else `rule`.
    #[inline(always)]
    pub fn find(&self, rule: Rule, rest: &[u8], length: usize) -> Rule {
        let (text, length) = self.key(rest, length);
        let entry = self.entry((text, length));
        let (expected, ignored) =
            (self.words(entry), self.words(&entry[self.key_size() - self.width..]));
        let differences = |half: usize| {
            (text[half] | if self.ignores_case { ignored[half] } else { 0 }) ^ expected[half]
        };
        let (keyword, expected_length, _) = self.facts(entry);
        let is_keyword = differences(0) | differences(1) | (length ^ expected_length) as u64 == 0;
        core::hint::select_unpredictable(is_keyword, keyword, rule)
    }

    /// The rule of `text`, if it is a keyword that is longer than the table is wide.
    #[inline(never)]
    pub fn find_long(&self, text: &[u8]) -> Option<Rule> {
        let entry = self.entry(self.digest(text.get(..LONGEST).unwrap_or(text)));
        let (rule, length, _) = self.facts(entry);
        let offset = (length == usize::from(ELSEWHERE)).then(|| self.words(entry)[0] as usize)?;
        let (&length, letters) = self.long[offset..].split_first()?;
        let matches = |(byte, letter): (&u8, &[u8])| byte | letter[1] == letter[0];
        (usize::from(length) == text.len() && text.iter().zip(letters.chunks(2)).all(matches))
            .then_some(rule)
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
            let rule = if is_folded { self.find_foldable(&text[..=index]) } else { NO_RULE };
            if rule != NO_RULE && (end > walk.end || end == walk.end && rule < walk.rule) {
                (walk.rule, walk.end) = (rule, end);
            }
        }
        true
    }

    /// The rule of `text`, if it is a keyword in which `ſ` and the Kelvin sign may stand.
    fn find_foldable(&self, text: &[u8]) -> Rule {
        let (rule, key) = match self.find(NO_RULE, text, text.len()) {
            LONG_KEYWORD => (self.find_long(text).unwrap_or(NO_RULE), self.digest(text)),
            rule => (rule, self.key(text, text.len())),
        };
        if self.facts(self.entry(key)).2 { rule } else { NO_RULE }
    }

    #[inline(always)]
    fn entry(&self, key: ([u64; 2], usize)) -> &[u8] {
        let (bucket, mut slot) = self.place(key);
        if self.bucket_bits > 0 {
            slot ^= self.displacements.get(bucket);
        }
        let size = self.key_size() + 4;
        &self.entries[self.slots.get(slot) * size..][..size]
    }

    /// The first `width` of `bytes`.
    #[inline(always)]
    fn words(&self, bytes: &[u8]) -> [u64; 2] {
        let word = |index: usize| u64::from_le_bytes(bytes.as_chunks().0[index]);
        [word(0), if self.width == 8 { 0 } else { word(1) }]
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
