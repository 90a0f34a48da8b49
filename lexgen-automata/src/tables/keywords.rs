//! Builds the perfect hash table of a mode's keywords.
//!
//! A small table has enough slots for some seed to give each keyword its own. In a large one the
//! keywords are first sorted into buckets, and each bucket gets a displacement that moves it to free
//! slots: *hash and displace*, after Belazzougui, Botelho and Dietzfelbinger (2009).

use rustc_hash::FxHashSet;

use super::numbers::Packed;
use crate::analysis::Word;
use crate::rules::RuleId;
use crate::sort;
use lexgen_runtime::{Key, Keywords, LONG_KEYWORD, Numbers, STORED_ELSEWHERE};

/// Up to this many entries need no buckets, and a few thousand slots.
const MOST_UNDISPLACED: usize = 180;
const SEEDS_PER_SIZE: usize = 300;

#[derive(Debug)]
pub struct KeywordTable {
    /// Its slices are empty; [`KeywordTable::view`] fills them in.
    shape: Keywords<'static>,
    displacements: Packed,
    slots: Packed,
    entries: Vec<u8>,
    long: Vec<u8>,
    pub count: usize,
}

impl KeywordTable {
    /// `None` if there are no keywords, or in the unlikely case that no seed separates them.
    pub fn new(keywords: &[(RuleId, &Word)]) -> Option<Self> {
        let lengths = || keywords.iter().map(|(_, word)| word.bytes.len());
        let is_wide = 8 * lengths().filter(|&length| length > 8).count() > keywords.len();
        let (longest, folds) =
            (lengths().max()?, keywords.iter().any(|(_, word)| word.folds_beyond_ascii));
        let shape = Keywords {
            width: if is_wide { 16 } else { 8 },
            longest_folded: if folds { longest } else { 0 },
            ignores_case: keywords.iter().any(|(_, word)| word.ignores_case()),
            seeds: [0; 3],
            slot_bits: 0,
            bucket_bits: 0,
            displacements: Numbers::U8(&[]),
            slots: Numbers::U8(&[]),
            entries: &[],
            long: &[],
        };
        let (displacements, slots, entries, long) = Default::default();
        let mut table =
            KeywordTable { shape, displacements, slots, entries, long, count: keywords.len() };
        let keys = table.add_entries(keywords);
        table.separate(&keys).then_some(table)
    }

    pub fn view(&self) -> Keywords<'_> {
        let (displacements, slots) = (self.displacements.view(), self.slots.view());
        Keywords { displacements, slots, entries: &self.entries, long: &self.long, ..self.shape }
    }

    /// The bytes in its tables.
    pub fn size(&self) -> usize {
        self.displacements.size() + self.slots.size() + self.entries.len() + self.long.len()
    }

    /// Returns the key of each entry.
    fn add_entries(&mut self, keywords: &[(RuleId, &Word)]) -> Vec<Key> {
        let (shape, width) = (self.shape, self.shape.width);
        let (mut keys, mut beginnings) = (Vec::new(), FxHashSet::default());
        let case_bit = if shape.ignores_case { 0x20 } else { 0 };
        for &(rule, Word { bytes, ignored, folds_beyond_ascii, .. }) in keywords {
            let facts = |RuleId(rule), length: u8| {
                [rule as u8, (rule >> 8) as u8, length, (*folds_beyond_ascii).into()]
            };
            if bytes.len() <= width {
                keys.push(shape.key(bytes, bytes.len()));
                self.add_entry(bytes, ignored, facts(rule, bytes.len() as u8));
                continue;
            }
            keys.push(shape.digest(bytes));
            self.add_entry(
                &(self.long.len() as u32).to_le_bytes(),
                &[],
                facts(rule, STORED_ELSEWHERE),
            );
            self.long.push(bytes.len() as u8);
            self.long
                .extend(bytes.iter().zip(ignored).flat_map(|(&byte, &ignored)| [byte, ignored]));
            let beginning: Vec<u8> = bytes[..width].iter().map(|byte| byte | case_bit).collect();
            if beginnings.insert(beginning.clone()) {
                keys.push(shape.key(bytes, bytes.len()));
                self.add_entry(
                    &beginning,
                    &vec![case_bit; width],
                    facts(LONG_KEYWORD, width as u8 + 1),
                );
            }
        }
        keys
    }

    fn add_entry(&mut self, bytes: &[u8], ignored: &[u8], facts: [u8; 4]) {
        for part in [bytes, ignored].into_iter().take(self.shape.key_size() / self.shape.width) {
            self.entries
                .extend(part.iter().copied().chain(std::iter::repeat(0)).take(self.shape.width));
        }
        self.entries.extend(facts);
    }

    /// Looks for seeds and a size with which each key has a slot of its own.
    fn separate(&mut self, keys: &[Key]) -> bool {
        let is_small = keys.len() <= MOST_UNDISPLACED;
        let fewest_slots =
            if is_small { keys.len().pow(2) / 8 + 2 * keys.len() } else { keys.len() * 9 / 8 };
        let mut random = SplitMix(0);
        for attempt in 0..3 * SEEDS_PER_SIZE {
            let shape = &mut self.shape;
            shape.seeds = std::array::from_fn(|_| random.next() | 1);
            shape.slot_bits =
                fewest_slots.next_power_of_two().ilog2() + (attempt / SEEDS_PER_SIZE) as u32;
            shape.bucket_bits = if is_small { 0 } else { shape.slot_bits - 1 };
            if let Some((displacements, slots)) = place(shape, keys) {
                self.displacements = Packed::new(if is_small { &[] } else { &displacements });
                self.slots = Packed::new(&slots);
                return true;
            }
        }
        false
    }
}

/// The displacement of each bucket and the entry of each slot, if these seeds allow them. A free
/// slot names the first entry, which no text that lands there can equal.
fn place(shape: &Keywords<'_>, keys: &[Key]) -> Option<(Vec<u32>, Vec<u32>)> {
    let (mut seen, mut places) = (FxHashSet::default(), Vec::new());
    for (entry, &key) in (0..).zip(keys) {
        let hash = shape.hash(key);
        let place = (shape.bucket(hash), (hash >> (64 - shape.slot_bits)) as usize);
        places.push(seen.insert(place).then_some((place, entry))?);
    }
    sort::by_rank(&mut places, |&((bucket, slot), _)| (bucket as u64) << 32 | slot as u64);
    let mut buckets: Vec<_> = places.chunk_by(|a, b| a.0.0 == b.0.0).collect();
    sort::by_rank(&mut buckets, |bucket| !(bucket.len() as u64));
    let (mut displacements, mut slots) =
        (vec![0; 1 << shape.bucket_bits], vec![None; 1 << shape.slot_bits]);
    for bucket in buckets {
        let fits = |displacement: &usize| {
            bucket.iter().all(|&((_, slot), _)| slots[slot ^ displacement].is_none())
        };
        let displacement = (0..slots.len()).find(fits)?;
        for &((number, slot), entry) in bucket {
            (displacements[number], slots[slot ^ displacement]) =
                (displacement as u32, Some(entry));
        }
    }
    Some((displacements, slots.into_iter().map(Option::unwrap_or_default).collect()))
}

/// A fixed sequence of well-mixed numbers, so that the output is reproducible.
struct SplitMix(u64);

impl SplitMix {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }
}
