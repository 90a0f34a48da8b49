//! Finds keywords by a perfect hash, after the automaton has matched them as identifiers.
//!
//! With `IF = "if"; ID = [a-z]+;` the automaton knows only `ID`, the *host*. When it has matched
//! `if` in `if (x)`, the next 8 bytes are loaded and masked to `if\0\0\0\0\0\0`. Their hash names one
//! entry, and one comparison with that decides between `IF` and `ID`, with no branch.
//!
//! A keyword that is longer than the table is wide has two entries. One holds its first bytes and
//! the rule [`LONG_KEYWORD`], which sends the texts that start so to a second, slower look-up.

use crate::ids::RuleId;
use crate::numbers::Numbers;
use crate::text::{cold, padded_end};

//# long_keywords folded_keywords
/// No keyword is longer.
pub const LONGEST_KEYWORD: usize = 254;
//# long_keywords
/// The length in the second entry of a long keyword.
pub const STORED_ELSEWHERE: u8 = 255;
//# long_keywords
/// Stands for a text that starts as a long keyword does. It is above every rule.
pub const LONG_KEYWORD: RuleId = RuleId(0xfffe);

/// For each length up to one more than the widest table, a mask of that many bytes.
const LOW_BYTES: [[u64; 2]; 18] = {
    let (mut masks, mut mask, mut length) = ([[0; 2]; 18], 0_u128, 1);
    while length < masks.len() {
        mask = mask << 8 | 0xff;
        (masks[length], length) = ([mask as u64, (mask >> 64) as u64], length + 1);
    }
    masks
};

/// What is hashed of a text: its first bytes, and its length as far as that is compared.
pub type Key = ([u64; 2], usize);

/// The keywords of one mode.
#[derive(Clone, Copy, Debug)] //# generator
pub struct Keywords<'a> {
    /// How many bytes are compared in one step: 8 or 16.
    pub width: usize,
    /// Some keyword has letters that match in either case.
    pub ignores_case: bool,
    pub seeds: [u64; 3],
    pub slot_bits: u32,
    //# keyword_buckets
    pub bucket_bits: u32,
    //# keyword_buckets
    /// For each bucket, what moves its keywords to free slots. A small table has no buckets.
    pub displacements: Numbers<'a>,
    /// For each slot, the number of an entry.
    pub slots: Numbers<'a>,
    /// Each entry has the keyword in `width` bytes; with `ignores_case`, as many bytes with the
    /// bits that do not count; two bytes of rule; the length; and whether it folds beyond ASCII.
    pub entries: &'a [u8],
    //# long_keywords
    /// The long keywords, each at the offset that its entry has for a text: the length, and then
    /// each byte with the bits of it that do not count.
    pub long: &'a [u8],
    //# folded_keywords
    /// The length of the longest keyword, if in any `ſ` and the Kelvin sign may stand for `s` and `k`.
    pub longest_folded: usize,
}

impl Keywords<'_> {
    /// The size of an entry before its rule.
    #[inline(always)]
    pub fn key_size(&self) -> usize {
        if self.ignores_case { 2 * self.width } else { self.width }
    }

    /// The key of the first `length` bytes of `rest`.
    #[inline(always)]
    pub fn key(&self, rest: &[u8], length: usize) -> Key {
        let bytes = if rest.len() >= 16 {
            self.words(rest, 0)
        } else {
            cold();
            self.words(&padded_end(rest, 0).to_le_bytes(), 0)
        };
        let length = if length > self.width { self.width + 1 } else { length };
        ([bytes[0] & LOW_BYTES[length][0], bytes[1] & LOW_BYTES[length][1]], length)
    }

    /// The top bits are a key's slot, and the next ones its bucket.
    #[inline(always)]
    pub fn hash(&self, (words, length): Key) -> u64 {
        let case_bits = if self.ignores_case { u64::MAX / 0xff * 0x20 } else { 0 };
        let mut text = (words[0] | case_bits).wrapping_mul(self.seeds[0]);
        if self.width > 8 {
            text = text.wrapping_add((words[1] | case_bits).wrapping_mul(self.seeds[1]));
        }
        text.wrapping_add((length as u64).wrapping_mul(self.seeds[2]))
    }

    //# keyword_buckets
    #[inline(always)]
    pub fn bucket(&self, hash: u64) -> usize {
        (hash >> (64 - self.slot_bits - self.bucket_bits) & ((1 << self.bucket_bits) - 1)) as usize
    }

    /// The keyword that the first `length` bytes of `rest` spell, or else `host`.
    #[inline(always)]
    pub fn find(&self, host: RuleId, rest: &[u8], length: usize) -> RuleId {
        let (text, compared) = self.key(rest, length);
        let entry = self.entry((text, compared));
        let (expected, facts) = (self.words(entry, 0), self.key_size());
        let ignored = if self.ignores_case { self.words(entry, self.width) } else { [0; 2] };
        let differences = ((text[0] | ignored[0]) ^ expected[0]) | ((text[1] | ignored[1]) ^ expected[1]);
        let is_keyword = differences | (compared as u64 ^ entry[facts + 2] as u64) == 0;
        let keyword = entry[facts] as u16 | (entry[facts + 1] as u16) << 8;
        let rule = RuleId(core::hint::select_unpredictable(is_keyword, keyword, host.0));
        //# long_keywords
        if !self.long.is_empty() && rule == LONG_KEYWORD {
            cold();
            return self.find_long(&rest[..length]).unwrap_or(host);
        }
        rule
    }

    //# long_keywords
    /// What stands for the key of a long keyword.
    pub fn digest(&self, text: &[u8]) -> Key {
        let case_bit = if self.ignores_case { 0x20 } else { 0 };
        let mix = |digest: u64, &byte: &u8| {
            (digest.rotate_left(23) ^ u64::from(byte | case_bit)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        ([text.iter().fold(0, mix), 0], text.len())
    }

    //# long_keywords
    #[inline(never)]
    fn find_long(&self, text: &[u8]) -> Option<RuleId> {
        let entry = self.entry(self.digest(text.get(..LONGEST_KEYWORD).unwrap_or(text)));
        let [low, high, STORED_ELSEWHERE, _] = entry[self.key_size()..] else { return None };
        let (&length, letters) = self.long[self.words(entry, 0)[0] as usize..].split_first()?;
        let matches = |(byte, letter): (&u8, &[u8])| byte | letter[1] == letter[0];
        (usize::from(length) == text.len() && text.iter().zip(letters.chunks(2)).all(matches))
            .then_some(RuleId(u16::from_le_bytes([low, high])))
    }

    //# folded_keywords
    /// Offers `found` each keyword at `start` that is spelt with `ſ` or the Kelvin sign, and its
    /// end. Simple case folding pairs these two characters, and no others, with ASCII letters. The
    /// automaton has matched up to `end`. Returns false if more input could add one.
    #[inline(never)]
    pub fn find_folded(
        &self,
        input: &[u8],
        core::ops::Range { start, end }: core::ops::Range<usize>,
        mut found: impl FnMut(RuleId, usize),
    ) -> bool {
        // The automaton has passed over whatever ASCII a keyword starts with.
        let mut seen = input[start..].iter().take(self.longest_folded.min(end - start + 1));
        if !seen.any(|byte| matches!(byte, 0xc5 | 0xe2)) {
            return true;
        }
        let (mut text, mut end, mut is_folded) = ([0; LONGEST_KEYWORD], start, false);
        for index in 0..self.longest_folded {
            let (letter, length) = match input[end..] {
                [] => return false,
                [0xc5, 0xbf, ..] => (b's', 2),
                [0xe2, 0x84, 0xaa, ..] => (b'k', 3),
                [byte @ 0..=0x7f, ..] => (byte, 1),
                _ => break,
            };
            (text[index], end, is_folded) = (letter, end + length, is_folded || length > 1);
            if let Some(rule) = is_folded.then(|| self.find_foldable(&text[..=index])).flatten() {
                found(rule, end);
            }
        }
        true
    }

    //# folded_keywords
    /// The rule of `text`, if it is a keyword in which `ſ` and the Kelvin sign may stand.
    fn find_foldable(&self, text: &[u8]) -> Option<RuleId> {
        const NONE: RuleId = RuleId(u16::MAX);
        let (rule, key) = (self.find(NONE, text, text.len()), self.key(text, text.len()));
        //# long_keywords
        let key = if text.len() > self.width { self.digest(text) } else { key };
        (rule != NONE && self.entry(key)[self.key_size() + 3] != 0).then_some(rule)
    }

    #[inline(always)]
    fn entry(&self, key: Key) -> &[u8] {
        let (hash, size) = (self.hash(key), self.key_size() + 4);
        let slot = (hash >> (64 - self.slot_bits)) as usize;
        //# keyword_buckets
        let slot = slot ^ if self.bucket_bits > 0 { self.displacements.get(self.bucket(hash)) } else { 0 };
        let start = self.slots.get(slot) * size;
        &self.entries[start..start + size]
    }

    /// The `width` of `bytes` from `start`.
    #[inline(always)]
    fn words(&self, bytes: &[u8], start: usize) -> [u64; 2] {
        [word_at(bytes, start), if self.width == 8 { 0 } else { word_at(bytes, start + 8) }]
    }
}

/// One load when optimised. Without optimisation the methods of slices would take ten calls.
#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> u64 {
    let [a, b, c, d, e, f, g, h, ..] = *(if at == 0 { bytes } else { &bytes[at..] }) else { return 0 };
    u64::from_le_bytes([a, b, c, d, e, f, g, h])
}
