//! Each vector back end, and what is built on it, against byte-by-byte tests.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{ByteSet, Run, padded_end, sources, vector};

#[path = "words.rs"]
#[allow(clippy::duplicate_mod, reason = "on some processors it is also the module `vector`")]
mod words;

/// Bytes that cluster where signed and unsigned comparisons differ.
fn byte() -> impl Strategy<Value = u8> {
    prop_oneof![any::<u8>(), prop::sample::select(&[0, 1, b'A', b'a', 0x7e, 0x7f, 0x80, 0x81, 0xfe, 0xff])]
}

fn set() -> impl Strategy<Value = ByteSet> {
    // A range of all 256 bytes is written as the negation of none.
    let range =
        (byte(), byte()).prop_map(|(a, b)| (a.min(b), a.max(b))).prop_filter("all", |&range| range != (0, 255));
    (any::<bool>(), 0..2_usize, prop::collection::vec(range, 0..4))
        .prop_map(|(negated, folded, ranges)| ByteSet::new(negated, folded, &ranges))
}

/// Repeated bytes, so that runs cross several chunks.
fn input() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec((byte(), 1..24_usize), 0..8)
        .prop_map(|runs| runs.into_iter().flat_map(|(byte, count)| vec![byte; count]).collect())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn back_ends_test_each_byte(set in set(), bytes in prop_oneof![9 => prop::array::uniform16(byte()), 1 => Just([b' '; 16])]) {
        let expected = bytes.map(|byte| {
            let tested = |index| if index < set.folded { byte | 0x20 } else { byte };
            (0..set.count).any(|index| (set.ranges[index].0..=set.ranges[index].1).contains(&tested(index)))
        });
        prop_assert_eq!(bytes.map(|byte| set.contains(byte) != set.negated), expected);
        let native = vector::in_ranges(&set, bytes.first_chunk().unwrap());
        let portable = words::in_ranges(&set, bytes.first_chunk().unwrap());
        prop_assert_eq!((native & !vector::ALL, portable & !words::ALL), (0, 0));
        for (mask, width, stride) in [(native, vector::WIDTH, vector::STRIDE), (portable, words::WIDTH, words::STRIDE)] {
            let found = (0..width).map(|index| mask >> (stride * index) & ((1 << stride) - 1) != 0);
            prop_assert_eq!(found.collect::<Vec<_>>(), &expected[..width]);
        }
    }

    #[test]
    fn runs_end_where_a_loop_would(set in set(), first in byte(), input in input(), start in 0..40_usize) {
        let start = start.min(input.len());
        let end_where = |stops: &dyn Fn(usize) -> bool| (start..input.len()).find(|&at| stops(at)).unwrap_or(input.len());
        let end = end_where(&|at| !set.contains(input[at]));
        prop_assert_eq!(Run::While(set).end(&input, start), end);
        if let (Some(chunk), ..vector::WIDTH) = (input.first_chunk(), start) {
            prop_assert_eq!(Run::While(set).length_in(chunk, start), (end < vector::WIDTH).then(|| end - start));
        }
        let may_pair = |at: usize| input[at] == first && input.get(at + 1).is_none_or(|&next| set.contains(next));
        prop_assert_eq!(Run::UntilPair(first, set).end(&input, start), end_where(&may_pair));
    }

    #[test]
    fn the_end_is_padded_with_zeros(input in input(), length in 0..=16_usize) {
        let start = input.len().saturating_sub(length);
        let padded: Vec<u8> = input[start..].iter().copied().chain([0; 16]).take(16).collect();
        prop_assert_eq!(&padded_end(&input, start).to_le_bytes()[..], padded);
    }
}

#[test]
fn each_file_uses_only_those_before_it() {
    let mut known = vec!["vector", "wide_vector"];
    for file in sources::FILES {
        for path in file.text.lines().filter_map(|line| line.strip_prefix("use crate::")) {
            let module = path.split([':', ';']).next().unwrap();
            assert!(known.contains(&module), "{} uses {module}", file.name);
        }
        known.push(file.name);
    }
}

#[test]
fn a_long_run_ends_at_every_offset_and_alignment() {
    let text = [b'a'; 400];
    for set in [ByteSet::new(false, 0, &[(b'a', b'z')]), ByteSet::new(true, 0, &[(b'{', b'{')])] {
        for start in [0, 1, 17, 48, 63] {
            for end in start..=text.len() {
                let mut input = text;
                input.get_mut(end).into_iter().for_each(|byte| *byte = b'{');
                assert_eq!(Run::Long(set).end(&input, start), end);
            }
        }
    }
}
