//! Inputs on which each attempt runs to the end and fails. A lexer that did not remember that would
//! take billions of steps on each.

use logos::{Lexer, Logos};

const REPEATS: usize = 50_000;

macro_rules! comments {
    ($name:ident, $comment:literal) => {
        #[derive(Logos, Clone, Debug, PartialEq)]
        enum $name {
            #[regex($comment)]
            Comment,
            #[regex("[/(* ]")]
            Mark,
            #[token("!", |lex| lex.bump(1))]
            Escape,
        }
    };
}

comments!(Slashes, r"/\*([^*]|\*+[^*/])*\*+/");
comments!(Brackets, r"\(\*([^*]|\*+[^*)])*\*+\)");

#[test]
fn with_bump() {
    let input = "/* !x".repeat(REPEATS);
    assert_eq!(Slashes::lexer(&input).filter(Result::is_ok).count(), 4 * REPEATS);
}

#[test]
fn with_morph() {
    fn pass<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>, expected: &str) {
        assert_eq!(lexer.take(expected.len()).filter(Result::is_ok).count(), expected.len());
    }
    let input = "/* (* ".repeat(REPEATS);
    let mut lexer = Slashes::lexer(&input);
    for _ in 0..REPEATS {
        pass(&mut lexer, "/* ");
        let mut other = lexer.clone().morph::<Brackets>();
        pass(&mut other, "(* ");
        lexer = other.morph();
    }
    assert_eq!(lexer.next(), None);
}

#[test]
fn with_attempts_that_are_out_of_step() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("a|(aaaaa)*b")]
        Letters,
    }
    assert_eq!(Token::lexer(&"a".repeat(REPEATS)).count(), REPEATS);
}
