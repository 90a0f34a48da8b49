//! Each vector back end, and what is built on it, against byte-by-byte tests.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::run::{ByteSet, Run, load};
use super::{vector, words};

/// Bytes that cluster where signed and unsigned comparisons differ.
fn byte() -> impl Strategy<Value = u8> {
    prop_oneof![
        any::<u8>(),
        prop::sample::select(&[0, 1, b'A', b'a', 0x7e, 0x7f, 0x80, 0x81, 0xfe, 0xff])
    ]
}

fn set() -> impl Strategy<Value = ByteSet> {
    // A range of all 256 bytes is written as the negation of none.
    let range = (byte(), byte())
        .prop_map(|(a, b)| (a.min(b), a.max(b)))
        .prop_filter("all", |&range| range != (0, 255));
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
    fn back_ends_test_each_byte(set in set(), offset in 0..16_usize, bytes in prop::array::uniform16(byte()), next in prop::array::uniform16(byte())) {
        let leading = [vector::first_outside, words::first_outside].map(|find| find(&set, &bytes, offset));
        prop_assert_eq!(leading, [bytes[offset..].iter().position(|&byte| !set.contains(byte)); 2]);
        let first = bytes[11];
        let pair = (0..16).position(|index| bytes[index] == first && set.contains(next[index]));
        let found = [vector::first_pair, words::first_pair].map(|find| find(first, &bytes, &set, &next));
        prop_assert_eq!(found, [pair; 2]);
    }

    #[test]
    fn runs_end_where_a_loop_would(set in set(), first in byte(), input in input(), start in 0..40_usize) {
        let start = start.min(input.len());
        let padded: Vec<u8> = input[start..].iter().copied().chain([0; 16]).take(16).collect();
        prop_assert_eq!(&load(&input, start)[..], padded);
        let skip = |run: Run| run.skip(&input, start, |position| run.skip_rest(&input, position));
        let end_where = |stops: &dyn Fn(usize) -> bool| (start..input.len()).find(|&at| stops(at)).unwrap_or(input.len());
        prop_assert_eq!(skip(Run::While(set)), end_where(&|at| !set.contains(input[at])));
        let near = Run::While(set).end_near(&input, start / 2, start);
        let end = near.unwrap_or_else(|position| Run::While(set).skip_rest(&input, position));
        prop_assert_eq!(end, skip(Run::While(set)));
        let may_pair = |at: usize| input[at] == first && input.get(at + 1).is_none_or(|&next| set.contains(next));
        prop_assert_eq!(skip(Run::UntilPair(first, set)), end_where(&may_pair));
    }
}
