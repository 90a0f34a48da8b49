//! The code that turns a match into an item. `Code` in `lexgen-logos` explains the numbers.

use std::fmt::Write;

use lexgen_runtime::FirstBytes;
use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree};

use super::item::Enum;
use super::lower::Lowered;
use super::template::{fill_at, parse, tokens};
use super::tokens::{Angles, Code, take_until};
use crate::rules::Effect;
use crate::syntax::{Cursor, SpanTable};
use crate::tables::ScannerTables;

pub struct Arms {
    /// The constants that give each rule its code.
    pub numbers: TokenStream,
    /// For the variants with no payload, those that hold their text, and all else.
    pub units: TokenStream,
    pub texts: TokenStream,
    pub others: TokenStream,
}

impl Arms {
    pub fn new(
        item: &Enum<'_>,
        lowered: &Lowered,
        tables: &ScannerTables,
        spans: &SpanTable,
    ) -> Self {
        let (mut codes, mut count) = (vec![0; item.definitions.len()], 0);
        let path = |variant: usize| {
            let names = [item.name, item.variants[variant].name];
            names.map(|name| name.word().unwrap_or_default()).join("::")
        };
        // Numbers the variants of patterns with no callback, and returns each with such a pattern.
        let mut plain = |has_payload: bool| {
            let mut found = Vec::<(usize, usize, _)>::new();
            for (code, definition) in codes.iter_mut().zip(&item.definitions) {
                let Some(variant) = definition.variant.filter(|&variant| {
                    item.variants[variant].payload.is_some() == has_payload
                        && definition.callback.is_none()
                }) else {
                    continue;
                };
                if found.last().is_none_or(|last| last.1 != variant) {
                    found.push((count, variant, definition.span));
                    count += 1;
                }
                *code = count - 1;
            }
            found
        };
        let (with_nothing, with_text) = (plain(false), plain(true));

        // The last arm takes all other codes, which leaves the optimiser no case to test for.
        let pattern =
            |code: usize, end: usize| if code + 1 == end { "_".into() } else { code.to_string() };
        let mut units = String::new();
        for &(code, variant, _) in &with_nothing {
            _ = write!(units, "{} => {},", pattern(code, with_nothing.len()), path(variant));
        }
        let texts = with_text.iter().map(|&(code, variant, span)| {
            let arm = format!("{} => {}(__text),", pattern(code, count), path(variant));
            fill_at(spans.ends(span).0, &arm, &[])
        });
        let (units, texts) = (or_unreachable(parse(&units)), or_unreachable(texts.collect()));

        let (plain_count, mut others) = (count, TokenStream::new());
        let mut is_skip = vec![false; codes.len()];
        for (origin, rule) in lowered.origins.iter().zip(&lowered.set.rules) {
            is_skip[origin.definition] = rule.effect == Effect::Skip;
        }
        for ((code, definition), is_skip) in codes.iter_mut().zip(&item.definitions).zip(is_skip) {
            let outcome = match (definition.variant, definition.callback) {
                (Some(_), None) => continue,
                (Some(variant), Some(_)) => {
                    let closure =
                        if item.variants[variant].payload.is_some() { "" } else { "|()|" };
                    format!("token({closure} {}, $call)", path(variant))
                }
                (None, Some(_)) => "skipped($call)".into(),
                (None, None) => "Outcome::Skipped".into(),
            };
            // The scanner does these skips, and `next` then needs no loop. Their callbacks are still checked.
            let guard = if is_skip { "if false" } else { "" };
            let arm = format!("{count} {guard} => __logos::{outcome},");
            others.extend(match definition.callback {
                Some(callback) => fill_at(place(callback), &arm, &[("call", &call(callback))]),
                None => parse(&arm),
            });
            (*code, count) = (count, count + 1);
        }
        let codes = lowered.origins.iter().map(|origin| codes[origin.definition]);
        let codes: Vec<_> = codes.chain([u16::MAX.into()]).collect();
        let unit_of = |byte| {
            let rule =
                tables.modes[0].first_bytes.view().get(byte).checked_sub(FirstBytes::FIRST_RULE)?;
            u8::try_from(codes[rule]).ok().filter(|_| codes[rule] < with_nothing.len())
        };
        let of_bytes = Literal::byte_string(&Vec::from_iter(
            (0..256).map(|byte| unit_of(byte).unwrap_or(u8::MAX)),
        ));
        let numbers = parse(&format!(
            "const CODES: &'static [__logos::Code] = &{codes:?};
            const UNITS_OF_BYTES: &'static [::core::primitive::u8; 256] = {of_bytes};
            const UNITS: __logos::Code = {};
            const PLAIN: __logos::Code = {plain_count};",
            with_nothing.len()
        ));
        Arms { numbers, units, texts, others }
    }
}

fn or_unreachable(arms: TokenStream) -> TokenStream {
    if arms.is_empty() { parse("_ => ::core::unreachable!(),") } else { arms }
}

/// The call of `callback` on the lexer.
pub fn call(callback: Code<'_>) -> TokenStream {
    let place = place(callback);
    if !callback[0].is_punct('|') {
        return fill_at(place, "$function(__lexer)", &[("function", &tokens(callback))]);
    }
    let mut input = Cursor::new(&callback[1..], callback[0].span);
    let parameter = tokens(take_until(&mut input, '|', Angles::Always));
    input.eat("|");
    // logos pastes the body into a block. So it may be statements with no braces, and has never had
    // to satisfy the lints on closures, which pass over generated bars and parentheses.
    let body = input.rest;
    let (form, body) = match input.eat_group(Delimiter::Parenthesis) {
        Some(group) if body.len() == 1 => ("($body)", &group.tokens[..]),
        _ if body.iter().any(|token| token.is_punct(';')) => ("{ $body }", body),
        _ => ("$body", body),
    };
    let template = format!("__logos::call(__lexer, |$parameter| {form})");
    fill_at(place, &template, &[("parameter", &parameter), ("body", &tokens(body))])
}

/// Where the compiler has the first token of `code`.
pub fn place(code: Code<'_>) -> Span {
    code[0].original.as_ref().map_or_else(Span::call_site, TokenTree::span)
}
