//! Builds the perfect hash table of a mode's keywords.
//!
//! Where no seed sends every keyword to a slot of its own, the keywords are first sorted into
//! buckets, and each bucket gets a displacement that moves it to free slots: *hash and displace*,
//! after Belazzougui, Botelho and Dietzfelbinger (2009).

use super::numbers::Packed;
use crate::analysis::Word;
use crate::rules::RuleId;
use crate::runtime::keywords::{Keywords, SHORT};
use crate::runtime::tables::Numbers;

/// Up to this many keywords, a seed alone is likely to be found.
const MOST_UNDISPLACED: usize = 20;
const SEEDS_PER_SIZE: usize = 200;

#[derive(Debug)]
pub struct KeywordTable {
    /// Its slices are empty; [`KeywordTable::view`] fills them in.
    shape: Keywords<'static>,
    displacements: Packed,
    entries: Vec<u8>,
    long: Vec<u8>,
    pub count: usize,
    pub folds_beyond_ascii: bool,
}

impl KeywordTable {
    /// `None` if there are no keywords, or in the unlikely case that no seed separates them.
    pub fn new(keywords: &[(RuleId, &Word)]) -> Option<Self> {
        let mut shape = Keywords {
            longest: keywords.iter().map(|(_, word)| word.bytes.len()).max()?,
            ignores_case: keywords.iter().any(|(_, word)| word.ignores_case()),
            seeds: [0; 2],
            slot_bits: 0,
            bucket_bits: 0,
            displacements: Numbers(1, &[]),
            entries: &[],
            long: &[],
        };
        let digests: Vec<u128> =
            keywords.iter().map(|(_, word)| shape.digest(&word.bytes)).collect();
        let mut random = SplitMix(0);
        let fewest_bits = (keywords.len() + keywords.len() / 8 + 1).next_power_of_two().ilog2();
        for attempt in 0..4 * SEEDS_PER_SIZE {
            shape.seeds = [random.next() | 1, random.next() | 1];
            shape.slot_bits = fewest_bits + (attempt / SEEDS_PER_SIZE) as u32;
            shape.bucket_bits =
                if keywords.len() <= MOST_UNDISPLACED { 0 } else { shape.slot_bits - 1 };
            if let Some((displacements, slots)) = place(&shape, &digests) {
                return Some(Self::fill(shape, keywords, &displacements, &slots));
            }
        }
        None
    }

    fn fill(
        shape: Keywords<'static>,
        keywords: &[(RuleId, &Word)],
        displacements: &[u32],
        slots: &[usize],
    ) -> Self {
        let size = shape.key_size() + 4;
        // An empty slot has length 0, which no token has.
        let (mut entries, mut long) = (vec![0; size << shape.slot_bits], Vec::new());
        for (&(rule, word), slot) in keywords.iter().zip(slots) {
            let (entry, length) = (&mut entries[slot * size..][..size], word.bytes.len());
            if length > SHORT {
                entry[..4].copy_from_slice(&(long.len() as u32).to_le_bytes());
                long.extend(
                    word.bytes
                        .iter()
                        .zip(&word.ignored)
                        .flat_map(|(&byte, &ignored)| [byte, ignored]),
                );
            } else {
                entry[..length].copy_from_slice(&word.bytes);
                if shape.ignores_case {
                    entry[shape.width()..][..length].copy_from_slice(&word.ignored);
                }
            }
            let [low, high] = rule.to_le_bytes();
            entry[shape.key_size()..].copy_from_slice(&[
                low,
                high,
                length as u8,
                word.folds_beyond_ascii.into(),
            ]);
        }
        let folds_beyond_ascii = keywords.iter().any(|(_, word)| word.folds_beyond_ascii);
        KeywordTable {
            shape,
            displacements: Packed::new(displacements),
            entries,
            long,
            count: keywords.len(),
            folds_beyond_ascii,
        }
    }

    pub fn view(&self) -> Keywords<'_> {
        Keywords {
            displacements: self.displacements.view(),
            entries: &self.entries,
            long: &self.long,
            ..self.shape
        }
    }
}

/// The displacement of each bucket and the slot of each digest, if these seeds allow them.
fn place(shape: &Keywords<'_>, digests: &[u128]) -> Option<(Vec<u32>, Vec<usize>)> {
    let mut places: Vec<_> = digests.iter().map(|&digest| shape.place(digest)).zip(0..).collect();
    places.sort_unstable();
    if places.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return None;
    }
    let mut buckets: Vec<_> = places.chunk_by(|a, b| a.0.0 == b.0.0).collect();
    buckets.sort_by_key(|bucket| std::cmp::Reverse(bucket.len()));
    let mut is_taken = vec![false; 1 << shape.slot_bits];
    let (mut displacements, mut slots) = (vec![0; 1 << shape.bucket_bits], vec![0; digests.len()]);
    for bucket in buckets {
        let fits = |displacement: &usize| {
            bucket.iter().all(|&((_, slot), _)| !is_taken[slot ^ displacement])
        };
        let displacement = (0..is_taken.len()).find(fits)?;
        for &((number, slot), index) in bucket {
            (displacements[number], slots[index]) = (displacement as u32, slot ^ displacement);
            is_taken[slot ^ displacement] = true;
        }
    }
    Some((displacements, slots))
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
