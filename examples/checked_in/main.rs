//! Uses a generated `lexer.rs` that is checked in, so that the build needs nothing of lexgen.
//!
//! `cargo run --example checked_in`

mod lexer;

const SETTINGS: &str = "# A comment\nname = \"demo\"\nretries = 3\nverbose = true\n";

fn main() {
    for (location, item) in lexer::Lexer::new(SETTINGS).located() {
        match item {
            Ok(lexeme) => println!("{location} {:?}", lexeme.token),
            Err(error) => println!("{location} {error}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::lexer::{Lexer, Token};

    #[test]
    fn the_generated_file_is_fresh() {
        let fresh = lexgen_core::compile(include_str!("settings.lex")).unwrap().generate();
        let is_fresh = fresh == include_str!("lexer.rs").replace("\r\n", "\n");
        assert!(is_fresh, "run `lexgen generate settings.lex -o lexer.rs` in examples/checked_in");
    }

    #[test]
    fn reads_payloads() {
        let tokens: Vec<_> =
            Lexer::new("a = \"b\" -3 true").map(|item| item.unwrap().token).collect();
        assert_eq!(
            tokens,
            [Token::Key("a"), Token::Equals, Token::String("b"), Token::Int(-3), Token::Bool(true)]
        );
    }
}
