//! The very files that the peers compile under logos. Here that name stands for lexgen-logos.

use lexgen_bench_peers::callers::Caller;
use lexgen_bench_peers::{Contender, Engine, HtmlKind, Lexed, Text, contender};
use logos::{LexBatch, Logos};

#[path = "../../peers/src/logos"]
mod grammars {
    pub mod c;
    pub mod csv;
    pub mod html;
    pub mod js;
    pub mod json;
    pub mod log;
    pub mod prose;
    pub mod rust;
    pub mod sql;
    pub mod svg_path;
}

fn fill<'s, Token>(text: &'s Text, kind: impl Fn(Token) -> u8) -> usize
where
    Token: Logos<'s, Source = str, Extras = (), Error = ()> + Copy,
{
    let (mut lexer, mut batch) = (Token::lexer(text.as_str()), LexBatch::new());
    text.with_columns(|columns| {
        while lexer.fill(&mut batch) {
            columns.kinds.extend(batch.items().iter().map(|item| item.map_or(Lexed::ERROR, &kind)));
            columns.starts.extend_from_slice(batch.starts());
            columns.ends.extend_from_slice(batch.ends());
        }
    })
}

macro_rules! plain {
    ($($module:ident)*) => {
        vec![$({
            use grammars::$module::Token;
            let mut contender = contender!(
                stringify!($module),
                Engine::DropIn,
                |text| Token::lexer(text.as_str()).spanned(),
                |item| match item {
                    (Ok(token), span) => Lexed::new(*token as u8, span.clone()),
                    (Err(()), span) => Lexed::error(span.clone()),
                }
            );
            contender.callers.insert(Caller::Fill, |text| fill(text, |token: Token| token as u8));
            contender
        }),*]
    };
}

/// A lexer for each grammar.
pub fn contenders() -> Vec<Contender> {
    let mut all = plain!(c json rust sql svg_path js csv prose log);
    // It changes its enum every few tokens, so it has no use for `fill`, and pushes each token.
    all.push(contender!(
        "html",
        Engine::DropIn,
        |text| grammars::html::tokens(text.as_str()),
        |it| it.clone()
    ));
    all
}
