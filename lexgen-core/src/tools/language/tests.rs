//! Every way between patterns, automata and grammars keeps the language.

use proptest::prelude::*;

use super::{Construction, Language, Method, Step, pattern_of_grammar};
use crate::regex::{Pattern, Shape};
use crate::tools::Syntax;
use crate::tools::samples::{config, pattern, texts};

const ATOMS: &[&str] = &["'a'", "'a'", "'b'", "'b'", "[ab]", "[^a]", "any", "\"\"", "\"ab\""];
const METHODS: [Method; 3] = [Method::Elimination, Method::Arden, Method::Paths];

pub fn language(pattern: &str) -> Language {
    Language::parse(pattern).unwrap_or_else(|error| panic!("{pattern}: {error}"))
}

pub fn are_equal(a: &Language, b: &Language) -> bool {
    a.example_outside(b).unwrap().is_none() && b.example_outside(a).unwrap().is_none()
}

/// The meaning of a pattern, by trying every split.
fn matches(pattern: &Pattern, text: &[u8]) -> bool {
    fn in_turn(parts: &[Pattern], text: &[u8]) -> bool {
        let Some((first, rest)) = parts.split_first() else { return text.is_empty() };
        (0..=text.len()).any(|cut| matches(first, &text[..cut]) && in_turn(rest, &text[cut..]))
    }
    match *pattern.shape() {
        Shape::Set(ref set) => matches!(*text, [only] if set.contains(only.into())),
        Shape::Sequence(ref parts) => in_turn(parts, text),
        Shape::Union(ref parts) => parts.iter().any(|part| matches(part, text)),
        Shape::Intersection(ref parts) => parts.iter().all(|part| matches(part, text)),
        Shape::Not(ref inner) => !matches(inner, text),
        Shape::Repeat { ref inner, min, max } => {
            let most = max.unwrap_or(u32::MAX).min(min.max(text.len() as u32));
            (min..=most).any(|count| in_turn(&vec![inner.clone(); count as usize], text))
        }
    }
}

/// Reads `source` back from each method, in each syntax, and from its grammar.
fn check_round_trips(source: &str, parse: fn(&str) -> Result<Language, crate::Error>) {
    let original = parse(source).unwrap();
    let mut written = vec![pattern_of_grammar(&original.right_linear_grammar().unwrap()).unwrap()];
    for method in METHODS {
        written.push(original.plain(method, Syntax::Lexgen).unwrap());
        written.push(format!("regex({:?})", original.plain(method, Syntax::Regex).unwrap()));
    }
    for text in written {
        let copy = parse(&text).unwrap_or_else(|error| panic!("{source} as {text}: {error}"));
        assert!(are_equal(&original, &copy), "{source} as {text}");
        assert!(copy.construct(Construction::Thompson).is_ok(), "{text} is not plain");
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn the_constructions_reach_one_minimal_automaton(
        source in pattern(ATOMS, 3, false),
        steps in prop::collection::vec(prop::sample::select(&[Step::RemoveEpsilon, Step::Determinize, Step::Complete, Step::Minimize][..]), 0..4),
    ) {
        use Construction::{Antimirov, Brzozowski, Glushkov, Thompson};
        let language = language(&source);
        for construction in [Brzozowski, Antimirov, Glushkov, Thompson] {
            let (alphabet, mut nfa) = language.construct(construction).unwrap();
            for &step in &steps {
                nfa = nfa.apply(step, &alphabet).unwrap();
                for state in &nfa.states {
                    let classes: crate::regex::RangeSet = state.edges.iter().map(|edge| (edge.first, edge.last)).collect();
                    let is_disjoint = state.edges.windows(2).all(|pair| pair[0].last < pair[1].first);
                    let holds = match step {
                        Step::RemoveEpsilon => state.epsilon.is_empty(),
                        Step::Complete => classes.len() == alphabet.len() as usize,
                        Step::Determinize | Step::Minimize => state.epsilon.is_empty() && is_disjoint,
                    };
                    prop_assert!(holds, "{:?} after {:?}", step, construction);
                }
            }
            prop_assert_eq!(nfa.minimal().unwrap(), language.minimal().unwrap().1, "{:?}", construction);
        }
    }

    #[test]
    fn every_method_and_the_grammar_keep_the_language(source in pattern(ATOMS, 3, true)) {
        // Beyond this, patterns can outgrow their limit.
        if language(&source).facts().unwrap().states <= 7 {
            check_round_trips(&source, Language::parse);
        }
    }

    #[test]
    fn any_class_is_written_so_that_it_reads_back(
        ranges in prop::collection::vec((0..=255_u8, 0..4_u8), 1..8),
        negation in prop::sample::select(&["", "^"][..]),
    ) {
        let class = |quote: fn(u8) -> String| {
            let range = |&(first, more): &(u8, u8)| format!(" {}-{}", quote(first), quote(first.saturating_add(more)));
            format!("[{negation}{}]", ranges.iter().map(range).collect::<String>())
        };
        check_round_trips(&class(|byte| format!("{:?}", char::from(byte))), Language::parse);
        check_round_trips(&class(|byte| format!(r"b'\x{byte:02x}'")), Language::parse_bytes);
    }

    #[test]
    fn answers_agree_with_trying_every_short_text(a in pattern(ATOMS, 3, true), b in pattern(ATOMS, 2, true)) {
        let (a, b, texts) = (language(&a), language(&b), texts("abc", 3));
        let in_a = |text: &[u8]| matches(&a.pattern, text);
        let is_outside = |text: &[u8]| in_a(text) && !matches(&b.pattern, text);
        let shortest = texts.iter().find(|text| is_outside(text.as_bytes())).map(String::len);
        let outside = a.example_outside(&b).unwrap().filter(|text| text.len() <= 3);
        prop_assert_eq!(outside.as_ref().map(Vec::len), shortest);
        prop_assert!(outside.is_none_or(|text| is_outside(&text)));

        let facts = a.facts().unwrap();
        prop_assert_eq!(facts.matches_empty_text, in_a(b""));
        prop_assert!(facts.examples.iter().filter(|text| text.len() < 7).all(|text| in_a(text)));
        prop_assert!(facts.examples.is_sorted_by_key(Vec::len));
        prop_assert_eq!(facts.pumping.is_none(), a.minimal().unwrap().1.is_finite());
        for (count, [u, v, w]) in facts.pumping.iter().cycle().take(3).enumerate() {
            let pumped = [&u[..], &v.repeat(count), w].concat();
            prop_assert!(!v.is_empty() && (pumped.len() > 6 || in_a(&pumped)));
        }

        let derivative = a.derivative(b"ab").unwrap().map(|text| language(&text));
        for text in &texts[..13] {
            let follows = derivative.as_ref().is_some_and(|rest| matches(&rest.pattern, text.as_bytes()));
            prop_assert_eq!(follows, in_a(format!("ab{text}").as_bytes()));
        }
    }
}

#[test]
fn unicode_properties_keep_their_names() {
    for (source, expected) in [
        ("unicode(XID_Continue)", "unicode(XID_Continue)"),
        ("unicode(XID_Start) | '_'", "(unicode(XID_Start) | '_')"),
        ("unicode(Greek) - 'π'", "(unicode(Greek) - 'π')"),
        (r#"regex(r"\W")"#, r#"(any - regex(r"\w"))"#),
    ] {
        assert_eq!(language(source).plain(Method::Elimination, Syntax::Lexgen).unwrap(), expected);
        check_round_trips(source, Language::parse);
    }
}

#[test]
fn a_grammar_may_have_words_and_empty_prefixes() {
    let pattern =
        pattern_of_grammar("S = \"ab\" S | T; T = S | 'c'; T = 'd' U; U = 'e' U;").unwrap();
    assert!(are_equal(&language(&pattern), &language("\"ab\"* 'c'")), "{pattern}");
}
