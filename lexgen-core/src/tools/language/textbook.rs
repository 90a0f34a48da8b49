//! Known answers from the theory of automata.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::tests::{are_equal, language};
use super::{Construction, Language, pattern_of_grammar};
use crate::tools::samples::{config, pattern};

const ATOMS: &[&str] = &["'a'", "'b'", "'c'"];

/// A pattern in the usual short notation.
fn short(pattern: &str) -> Language {
    language(&format!("regex({pattern:?})"))
}

#[test]
fn derivatives() {
    let by = |word: &str| short("(ab)*").derivative(word.as_bytes()).unwrap();
    assert_eq!(by("a").as_deref(), Some("'b' \"ab\"*"));
    assert_eq!(by("ab").as_deref(), Some("\"ab\"*"));
    assert_eq!(by("b"), None);
}

#[test]
fn states_of_minimal_automata() {
    let states = |pattern: &str| short(pattern).facts().unwrap().states;
    let known = [
        ("(ab)*", 2),
        ("[a-z]*eau", 4),
        ("(a|b)*abba(a|b)*", 5),
        ("(ab|ba)(a|b)*", 4),
        ("(00)*|(000)*", 6),
    ];
    for (pattern, expected) in known {
        assert_eq!(states(pattern), expected, "{pattern}");
    }
    for n in 1..=8 {
        assert_eq!(states(&format!("(a|b)*b(a|b){{{}}}", n - 1)), 1 << n);
    }
}

#[test]
fn equal_languages() {
    for (a, b) in [
        ("a*(a*ba*ba*)*", "a*(ba*ba*)*"),
        ("(b|ab*a)*ab*", "b*a(b|ab*a)*"),
        ("(a|bb*(a|c)c)*", "a*(b+(a|c)ca*)*"),
    ] {
        assert!(are_equal(&short(a), &short(b)), "{a} and {b}");
        assert!(!are_equal(&short(a), &short(&format!("{b}a"))));
    }
    assert!(are_equal(&language("(!any*)*"), &language("\"\"")));
}

#[test]
fn ardens_equations() {
    let grammar = "X1 = 'a' X1 | 'b' X2 | \"\"; X2 = 'b' X2 | ('a' | 'c') X3; X3 = 'c' X1;";
    assert!(are_equal(&language(&pattern_of_grammar(grammar).unwrap()), &short("(a|bb*(a|c)c)*")));
}

#[test]
fn first_letters_last_letters_and_pairs() {
    let language = short("a*b(ab)*c");
    let facts = language.facts().unwrap();
    assert_eq!((facts.first.as_deref(), facts.last.as_deref()), (Some("[ab]"), Some("'c'")));
    let (_, positions) = language.construct(Construction::Glushkov).unwrap();
    let letter = |position: usize| positions.states[position].meaning.trim_matches('\'');
    let mut pairs = BTreeSet::new();
    for (position, state) in positions.states.iter().enumerate().skip(1) {
        pairs.extend(
            state.edges.iter().map(|edge| [letter(position), letter(edge.target.index())].concat()),
        );
    }
    assert_eq!(Vec::from_iter(pairs), ["aa", "ab", "ba", "bc"]);
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn identities(e in pattern(ATOMS, 2, true), f in pattern(ATOMS, 2, true)) {
        for (left, right) in [
            (format!("({e} {f})* {e}"), format!("{e} ({f} {e})*")),
            (format!("({e} | {f})*"), format!("({e}* {f})* {e}*")),
            (format!("({e} | {f})*"), format!("({e}* {f}*)*")),
            (format!("{e}**"), format!("{e}*")),
        ] {
            prop_assert!(are_equal(&language(&left), &language(&right)), "{} and {}", left, right);
        }
    }

    #[test]
    fn the_position_automaton_has_one_state_more_than_the_pattern_has_letters(source in pattern(ATOMS, 4, false)) {
        let source = source.replace("{2}", "").replace("{1,3}", "?").replace("{2,}", "+");
        let states = language(&source).diagram(Construction::Glushkov, &[]).unwrap().states();
        prop_assert_eq!(states, source.matches(['a', 'b', 'c']).count() + 1);
    }

    #[test]
    fn short_words_decide_emptiness_and_finiteness(source in pattern(ATOMS, 3, true)) {
        let facts = language(&source).facts().unwrap();
        let has_length = |length: usize| {
            language(&source).example_outside(&language(&format!("!any{{{length}}}"))).unwrap().is_some()
        };
        let k = facts.states;
        prop_assert_eq!(!facts.examples.is_empty(), (0..k).any(has_length));
        prop_assert_eq!(facts.pumping.is_some(), (k..2 * k).any(has_length));
    }
}
