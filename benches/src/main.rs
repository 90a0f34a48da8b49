//! The benchmark of lexgen: `cargo run --release --manifest-path benches/Cargo.toml -- --help`.
//!
//! This crate holds only lexgen's own lexers, so that a change to the generator rebuilds little.

use lexgen_bench_peers::callers::{self, Caller};
use lexgen_bench_peers::{Contender, Engine, Lexed, Text, contender};
use std::process::ExitCode;

/// A lexer with all its callers. `$view` is the macro that reads its items.
macro_rules! lexer {
    ($grammar:literal, $module:ident, $view:ident) => {{
        use $module::{LexBatch, LexKind, LexLookahead, Lexer};

        /// `callers::peek`, with our own look-ahead.
        fn look_ahead(text: &Text) -> usize {
            #[inline(never)]
            fn next_kind(lexer: &mut LexLookahead<'_>) -> u8 {
                let kind = |token| LexKind::from(token) as u8;
                lexer.peek().map_or(Lexed::END, |item| item.map_or(Lexed::ERROR, kind))
            }

            #[inline(never)]
            fn take(lexer: &mut LexLookahead<'_>) -> usize {
                lexer.next().as_ref().map_or(0, |item| $view!($module, item).weight())
            }

            let (mut lexer, mut total) = (Lexer::new(text.as_str()).lookahead(), 0_usize);
            while next_kind(&mut lexer) != Lexed::END {
                total = total.wrapping_add(take(&mut lexer));
            }
            total
        }

        fn fill(text: &Text, has_lanes: bool) -> usize {
            let (mut lexer, mut batch) = (Lexer::new(text.as_str()), LexBatch::new());
            if !has_lanes {
                batch.__fix_window(0);
            }
            text.with_columns(|columns| {
                while lexer.fill(&mut batch) {
                    let kinds = batch.kinds().iter();
                    columns
                        .kinds
                        .extend(kinds.map(|kind| kind.map_or(Lexed::ERROR, |kind| kind as u8)));
                    columns.starts.extend_from_slice(batch.starts());
                    columns.ends.extend_from_slice(batch.ends());
                }
            })
        }

        let mut contender =
            contender!($grammar, Engine::Lexgen, |text| Lexer::new(text.as_str()), |item| $view!(
                $module, item
            ));
        contender.callers.extend::<[(Caller, callers::Call); 3]>([
            (Caller::Fill, |text| fill(text, true)),
            (Caller::FillWithoutLanes, |text| fill(text, false)),
            (Caller::Lookahead, look_ahead),
        ]);
        contender
    }};
}

#[allow(unused_macros, reason = "LEXGEN_BENCH_LEXERS may leave them out")]
macro_rules! safe_lexer {
    ($grammar:literal, $module:ident, $view:ident) => {
        contender!(@loop $grammar, Engine::Safe, |text| $module::Lexer::new(text.as_str()), |item| $view!($module, item))
    };
}

/// For tokens with no payloads.
macro_rules! plain {
    ($module:ident, $item:ident) => {
        match $item {
            Ok(lexeme) => Lexed::new(lexeme.token as u8, lexeme.span.clone()),
            Err(error) => Lexed::error(error.span()),
        }
    };
}

#[allow(unused_macros, reason = "LEXGEN_BENCH_LEXERS may leave HTML out")]
macro_rules! html {
    ($module:ident, $item:ident) => {{
        use $module::{LexKind, Lexeme, Token::*};
        match $item {
            Ok(Lexeme { token, span, .. }) => {
                let payload = match token {
                    Text(text) | Entity(text) | OpenTag(text) | CloseTag(text)
                    | Attribute(text) | SingleQuoted(text) | Value(text) => text.len(),
                    Number(number) => *number as usize,
                    Stray | Doctype | Eq | Quote | TagEnd => 0,
                };
                Lexed { kind: LexKind::from(token) as u8, span: span.clone(), payload }
            }
            Err(error) => Lexed::error(error.span()),
        }
    }};
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

fn main() -> ExitCode {
    lexgen_bench_harness::main([lexers(), lexgen_bench_drop_in::contenders()].concat())
}
