//! Recognises arithmetic by its context-free grammar alone: Chomsky normal form, then CYK.
//!
//! `cargo run --example cyk -- '(x + 2) * y'`

#[path = "../arithmetic/lexer.rs"]
mod lexer;
mod normal_form;
#[cfg(test)]
#[path = "../arithmetic/parser.rs"]
#[expect(dead_code, reason = "the tests only ask whether there is a tree")]
mod parser;
mod recognize;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use lexer::{Lexer, Token};
use normal_form::{NormalForm, Production, Symbol};
use recognize::recognize;

/// The table takes memory quadratic in the number of tokens.
const MOST_TOKENS: usize = 300;

/// `E: E + T | T`, `T: T * F | F`, `F: ID | NUM | ( E )`.
fn arithmetic() -> Vec<Production<Token>> {
    let [e, t, f] = [0, 1, 2].map(Symbol::Nonterminal);
    let token = Symbol::Terminal;
    vec![
        (0, vec![e, token(Token::Plus), t]),
        (0, vec![t]),
        (1, vec![t, token(Token::Times), f]),
        (1, vec![f]),
        (2, vec![token(Token::Id)]),
        (2, vec![token(Token::Num)]),
        (2, vec![token(Token::Lparen), e, token(Token::Rparen)]),
    ]
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or_else(|| "(x + 2) * y".into());
    let tokens: Result<Vec<_>, _> =
        Lexer::new(&source).map(|item| item.map(|lexeme| lexeme.token)).collect();
    let complaint = match tokens {
        Err(error) => error.to_string(),
        Ok(tokens) if tokens.len() > MOST_TOKENS => format!("more than {MOST_TOKENS} tokens"),
        Ok(tokens) => {
            let is_expression = recognize(&NormalForm::new(&arithmetic()), &tokens);
            println!("{}", if is_expression { "an expression" } else { "not an expression" });
            return ExitCode::from(u8::from(!is_expression));
        }
    };
    eprintln!("error: {complaint}");
    ExitCode::from(2)
}
