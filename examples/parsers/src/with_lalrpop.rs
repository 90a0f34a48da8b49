//! LALRPOP takes `Lexer::triples` as it is, and hands a `LexError` back as `ParseError::User`.

use lalrpop_util::{ParseError, lalrpop_mod};

use crate::lexer::Lexer;
use crate::syntax::{Error, Setting};

lalrpop_mod!(grammar);

pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let tokens = Lexer::with_state(source, 0).triples();
    grammar::SettingsParser::new().parse(tokens).map_err(|error| {
        let (span, expected) = match error {
            ParseError::User { error } => return error.into(),
            ParseError::UnrecognizedToken { token: (start, _, end), expected } => {
                (start..end, expected.join(" or "))
            }
            ParseError::UnrecognizedEof { location, expected } => {
                (location..location, expected.join(" or "))
            }
            ParseError::ExtraToken { token: (start, _, end) } => (start..end, "the end".into()),
            ParseError::InvalidToken { location } => (location..location, "a token".into()),
        };
        Error { span, message: format!("expected {expected}") }
    })
}
