//! Compares a `Tokenizer` with the reference. The fuzz target `scanner` shares this file.

use lexgen_core::__private::{Tuning, compile_tuned};
use lexgen_core::Grammar;
use lexgen_reference::{Choices, Item, RuleSet, shown_capture};

/// Each item, with the message of an error.
type Items = Vec<(Item, Option<String>)>;

/// The fast paths for which `is_on` says so, and compressed tables likewise.
pub fn tuning(mut is_on: impl FnMut() -> bool) -> Tuning {
    let mut tuning = Tuning::FAST;
    let Tuning { keywords, runs, pairs, first_byte, gaps, direct, lanes, .. } = &mut tuning;
    for switch in [keywords, runs, pairs, first_byte, gaps, direct, lanes] {
        *switch = is_on();
    }
    if is_on() {
        tuning.most_dense_bytes = 0;
    }
    tuning
}

/// `None` if the rules are over a limit or would loop, as a few random ones are.
pub fn compile(rules: &str, tuning: Tuning) -> Option<Grammar> {
    // A low limit, so that those few take little time.
    match compile_tuned(&format!("#![max_states(3000)]\n{rules}"), tuning) {
        Ok(grammar) => Some(grammar),
        Err(error) if error.to_string().contains("limit") => None,
        Err(error) if error.to_string().contains("would loop") => None,
        Err(error) => panic!("{error}\nin the rules\n{rules}"),
    }
}

/// Lexes `input` in pieces that end at `cuts`.
pub fn tokenize(grammar: &Grammar, input: &[u8], cuts: &[usize]) -> Items {
    let (mut tokenizer, mut items, mut fed) = (grammar.tokenizer(), Vec::new(), 0);
    // These inputs are too short for the lanes to be chosen, so most get windows of a fixed size.
    tokenizer.fix_window([0, 24, 70, 1000][(input.len() + cuts.len()) % 4]);
    for cut in cuts.iter().copied().map(Some).chain([None]) {
        tokenizer.feed(&input[fed..cut.unwrap_or(input.len())]).expect("the input is valid");
        match cut {
            Some(cut) => fed = cut,
            None => tokenizer.finish().expect("the input is whole"),
        }
        while let Some(item) = tokenizer.next_item() {
            assert_eq!(item.text(), &input[item.span()]);
            assert!(items.len() <= 5000 * (input.len() + 1), "the lexer loops");
            let mut kind = item.kind().unwrap_or_else(Item::kind_of_error).to_string();
            kind.extend(item.captures().map(|(name, text)| shown_capture(name, text)));
            let found = Item { kind, span: item.span(), line: item.line(), column: item.column() };
            items.push((found, item.kind().err().map(String::from)));
        }
    }
    items
}

/// One rule set, compiled in one way.
pub struct Subject<'a> {
    set: &'a RuleSet,
    tuning: Tuning,
    pub grammar: Grammar,
}

impl<'a> Subject<'a> {
    pub fn new(set: &'a RuleSet, tuning: Tuning) -> Option<Self> {
        Some(Subject { set, tuning, grammar: compile(&set.to_string(), tuning)? })
    }

    /// Checks `input` in one pass, and in pieces of random sizes.
    pub fn check(&self, input: &[u8], choices: &mut Choices<'_>) {
        let most = choices.pick(&[1, 3, 20, 100]);
        let cuts = std::iter::successors(Some(0), |cut| Some(cut + choices.between(1, most)));
        let cuts: Vec<_> = cuts.take_while(|&cut| cut <= input.len()).collect();
        self.check_cuts(input, &[cuts]);
    }

    /// Checks `input` in one pass, and cut in each of these ways.
    pub fn check_cuts(&self, input: &[u8], ways: &[Vec<usize>]) {
        let Some((cuts, _)) = self.fault(input, ways) else { return };
        // Shrinks the input, as long as one pass or single bytes still show a fault.
        let fault = |input: &[u8]| self.fault(input, &[(0..=input.len()).collect()]);
        let mut least = input.to_vec();
        for length in [64, 16, 4, 3, 2, 1, 1] {
            for start in (0..least.len()).rev() {
                let shorter = [
                    &least[..start.min(least.len())],
                    least.get(start + length..).unwrap_or_default(),
                ]
                .concat();
                if self.is_input(&shorter) && fault(&shorter).is_some() {
                    least = shorter;
                }
            }
        }
        let (cuts, fault) =
            fault(&least).or_else(|| self.fault(input, &[cuts])).expect("it failed before");
        let (Subject { set, tuning, .. }, input) = (self, least.escape_ascii());
        panic!("{fault}\ninput: b\"{input}\"\ncuts: {cuts:?}\n{tuning:?}\n{set}");
    }

    fn is_input(&self, bytes: &[u8]) -> bool {
        self.set.is_for_bytes() || str::from_utf8(bytes).is_ok()
    }

    /// The first cuts with which `input` is lexed wrongly, and what is wrong.
    fn fault(&self, input: &[u8], ways: &[Vec<usize>]) -> Option<(Vec<usize>, String)> {
        let whole = tokenize(&self.grammar, input, &[]);
        let items: Vec<_> = whole.iter().map(|(item, _)| item.clone()).collect();
        if let Some(fault) = difference(&self.set.lex(input), &items) {
            return Some((Vec::new(), fault));
        }
        ways.iter().find_map(|cuts| {
            Some((cuts.clone(), difference(&whole, &tokenize(&self.grammar, input, cuts))?))
        })
    }
}

pub fn difference<T: PartialEq + std::fmt::Debug>(expected: &[T], found: &[T]) -> Option<String> {
    let index = (0..=expected.len()).find(|&index| expected.get(index) != found.get(index))?;
    Some(format!("item {index} should be {:?}\nbut is {:?}", expected.get(index), found.get(index)))
}
