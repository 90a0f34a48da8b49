//! CYK against the arithmetic example's parser, which shares no code with it.

use super::*;

const WORDS: [&str; 6] = ["x", "1", "+", "*", "(", ")"];

/// A seeded xorshift generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 32) as usize % bound
    }

    /// Few strings of random tokens are expressions, so these grow from one and are then damaged.
    fn words(&mut self) -> Vec<&'static str> {
        let mut words = vec!["x"];
        for _ in 0..self.below(6) {
            let operands: Vec<_> = (0..words.len()).filter(|&at| words[at] == "x").collect();
            let at = operands[self.below(operands.len())];
            words.splice(
                at..=at,
                [["x", "+", "x"], ["1", "*", "x"], ["(", "x", ")"]][self.below(3)],
            );
        }
        for _ in 0..self.below(3) {
            let at = self.below(words.len() + 1);
            let end = words.len().min(at + self.below(2));
            words.splice(at..end, WORDS.get(self.below(8)).copied());
        }
        words
    }
}

#[test]
fn the_parser_accepts_what_the_grammar_derives() {
    let (grammar, mut random, mut accepted) = (NormalForm::new(&arithmetic()), Random(1), 0);
    for _ in 0..2000 {
        let source = random.words().join(" ");
        let lexemes: Vec<_> = Lexer::new(&source).map(Result::unwrap).collect();
        let tokens: Vec<_> = lexemes.iter().map(|lexeme| lexeme.token).collect();
        let is_derived = recognize(&grammar, &tokens);
        assert_eq!(parser::parse(&source).is_ok(), is_derived, "{source}");
        accepted += usize::from(is_derived);
    }
    assert!((400..1600).contains(&accepted), "{accepted} of 2000 is too one-sided");
}

#[test]
fn the_normal_form_keeps_a_language_with_empty_and_unit_productions() {
    let ([s, a], [open, close]) = ([0, 1].map(Symbol::Nonterminal), [1, -1].map(Symbol::Terminal));
    let balanced = [(0, vec![a]), (1, vec![s]), (1, vec![open, s, close, a]), (1, vec![])];
    let grammar = NormalForm::new(&balanced);
    for bits in 1..512_u32 {
        let steps: Vec<i32> =
            (0..bits.ilog2()).map(|bit| if bits >> bit & 1 == 1 { 1 } else { -1 }).collect();
        let height =
            steps.iter().try_fold(0, |height, step| Some(height + step).filter(|&next| next >= 0));
        assert_eq!(recognize(&grammar, &steps), height == Some(0), "{steps:?}");
    }
}
