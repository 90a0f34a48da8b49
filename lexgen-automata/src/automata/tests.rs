//! Hopcroft's algorithm against Moore's.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Dfa, StateId};
use crate::regex::{Edge, push_edge};

const CLASSES: u32 = 3;

/// Moore's minimisation: tell states apart by their successors' blocks until nothing changes.
pub fn moore<A: Clone + Eq + std::hash::Hash>(dfa: &Dfa<A>, classes: u32) -> Dfa<A> {
    let mut blocks = vec![0; dfa.len()];
    loop {
        let signature = |state| {
            let successors =
                (0..classes).map(|class| dfa.next(state, class).map(|next| blocks[next.index()]));
            (dfa.accept(state), successors.collect::<Vec<_>>())
        };
        let signatures: Vec<_> = dfa.states().map(signature).collect();
        let first_alike = |own| signatures.iter().position(|other| other == own).unwrap();
        let refined: Vec<usize> = signatures.iter().map(first_alike).collect();
        if refined == blocks {
            return dfa.quotient(&blocks);
        }
        blocks = refined;
    }
}

fn automaton() -> impl Strategy<Value = Dfa<u8>> {
    let state = (
        prop::option::weighted(0.4, 0..2_u8),
        prop::array::uniform3(prop::option::of(0..64_usize)),
    );
    prop::collection::vec(state, 1..24).prop_map(|states| {
        let mut dfa = Dfa::default();
        dfa.starts = vec![Some(StateId::new(0)), Some(StateId::new(states.len() / 2))];
        for (accept, targets) in &states {
            let mut row = Vec::new();
            for (class, target) in (0..CLASSES).zip(targets) {
                if let Some(target) = target.map(|target| StateId::new(target % states.len())) {
                    push_edge(&mut row, Edge { first: class, last: class, target });
                }
            }
            dfa.push(*accept, &row);
        }
        dfa.pruned().0
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn hopcroft_equals_moore(dfa in automaton()) {
        prop_assert_eq!(dfa.minimize(), moore(&dfa, CLASSES));
    }

    #[test]
    fn two_copies_minimise_to_one(dfa in automaton()) {
        let mut doubled = dfa.clone();
        doubled.starts[1] = doubled.append(&dfa, |&accept| accept)[1];
        prop_assert_eq!(doubled.minimize(), dfa.minimize());
    }
}
