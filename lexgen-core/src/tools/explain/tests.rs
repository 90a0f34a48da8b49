//! The account against the scanner.

use proptest::prelude::*;

use crate::compile;
use crate::tools::samples::{config, options, rule, rule_file};

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn tells_of_the_items_that_the_scanner_yields(
        rules in prop::collection::vec(rule(), 1..7),
        options in options(),
        texts in prop::collection::vec(prop::collection::vec(0..9_usize, 0..12), 10),
    ) {
        let grammar = compile(&format!("{options} {}", rule_file(&rules, 2))).unwrap();
        for picks in texts {
            let letters = ['a', 'a', 'a', 'b', 'b', '\n', '\r', 'é', '\u{feff}'];
            let text: String = picks.into_iter().map(|pick| letters[pick]).collect();
            let offsets: Vec<_> = text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
            let mut tokenizer = grammar.tokenizer();
            tokenizer.feed(text.as_bytes()).and_then(|()| tokenizer.finish()).unwrap();
            for (rule, span) in grammar.explain(text.as_bytes(), "INITIAL").unwrap().items {
                let told = (rule.map(|id| &*grammar.checked.set.rule(id).name), offsets[span.start]..offsets[span.end]);
                let item = tokenizer.next_item().map(|item| (item.kind().ok(), item.span()));
                prop_assert_eq!(Some(told), item, "{:?}", text);
            }
            prop_assert_eq!(tokenizer.next_item(), None, "{:?}", text);
        }
    }
}
