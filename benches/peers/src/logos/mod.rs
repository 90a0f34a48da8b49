//! The grammars for logos. Each enum has its variants in the order of the rule file.

mod c;
mod csv;
mod html;
mod js;
mod json;
mod log;
mod prose;
mod rust;
mod sql;
mod svg_path;

use crate::{Contender, Engine, Lexed, contender};
use logos::Logos;

macro_rules! plain {
    ($module:ident) => {
        contender!(
            stringify!($module),
            Engine::Logos,
            |text| $module::Token::lexer(text.as_str()).spanned(),
            |item| match item {
                (Ok(token), span) => Lexed::new(*token as u8, span.clone()),
                (Err(()), span) => Lexed::error(span.clone()),
            }
        )
    };
}

pub fn contenders() -> Vec<Contender> {
    vec![
        plain!(c),
        plain!(json),
        plain!(rust),
        plain!(sql),
        plain!(svg_path),
        plain!(js),
        plain!(csv),
        plain!(prose),
        plain!(log),
        contender!("html", Engine::Logos, |text| html::tokens(text.as_str()), |it| it.clone()),
    ]
}
