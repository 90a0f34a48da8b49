//! One stable sort for all types. Each use of the standard library's is compiled anew, and together they
//! would be a sixth of this crate's code, which every user of the macro builds.

/// Puts the lowest ranks first. Equal ones keep their order.
pub fn by_rank<T>(items: &mut [T], rank: impl Fn(&T) -> u64) {
    let mut ranks = Vec::with_capacity(items.len());
    for item in &*items {
        ranks.push(rank(item));
    }
    for (place, source) in swaps(&ranks).into_iter().enumerate() {
        items.swap(place, source);
    }
}

/// For each place in turn, where its item is by then.
fn swaps(ranks: &[u64]) -> Vec<usize> {
    let mut order: Vec<(u64, usize)> = ranks.iter().copied().zip(0..).collect();
    order.sort_unstable();
    let mut place_of: Vec<usize> = (0..ranks.len()).collect();
    let (mut item_at, mut sources) = (place_of.clone(), Vec::new());
    for (place, (_, item)) in order.into_iter().enumerate() {
        let (source, displaced) = (place_of[item], item_at[place]);
        (place_of[displaced], item_at[source]) = (source, displaced);
        sources.push(source);
    }
    sources
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn agrees_with_the_standard_sort(mut items: Vec<u8>) {
            let mut expected = items.clone();
            expected.sort_by_key(|item| item % 8);
            super::by_rank(&mut items, |&item| u64::from(item % 8));
            prop_assert_eq!(items, expected);
        }
    }
}
