//! Random enums, compiled under logos and under lexgen-logos, give the same tokens, spans, errors
//! and extras on random inputs, whole and partial.

use lexgen_beside_logos::{random, under_both};

trait Input: std::fmt::Debug {
    const IS_BYTES: bool;

    fn of(bytes: &[u8]) -> &Self;
}

impl Input for str {
    const IS_BYTES: bool = false;

    fn of(bytes: &[u8]) -> &str {
        str::from_utf8(bytes).unwrap()
    }
}

impl Input for [u8] {
    const IS_BYTES: bool = true;

    fn of(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

type Items<Source> = fn(&Source, bool) -> Vec<String>;

fn compare<Source: Input + ?Sized>(seed: u64, ours: Items<Source>, theirs: Items<Source>) {
    let rng = &mut fastrand::Rng::with_seed(seed);
    let source = random::token_enum(seed, random::Priorities::Some);
    // With look-ahead, partial lexers stop at different places: see `differences.rs`.
    let looks_ahead = ["$", "(?-u:\\\\b", "(?-u:\\\\B"].iter().any(|look| source.contains(look));
    for _ in 0..1000 {
        let bytes = random::input(rng, Source::IS_BYTES);
        let input = Source::of(&bytes);
        for is_partial in [false, !looks_ahead] {
            assert_eq!(
                ours(input, is_partial),
                theirs(input, is_partial),
                "on {input:?}, partial: {is_partial}, with\n{source}"
            );
        }
    }
}

macro_rules! compare {
    ($name:ident, $seed:literal, $($item:tt)*) => {
        #[allow(clippy::all, reason = "the enums are random")]
        mod $name {
            super::under_both! { $($item)* }

            #[test]
            fn agrees() {
                super::compare::<ours::Source>($seed, ours::items, theirs::items);
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
