//! `fill` against `next`.

use logos::{Filter, LexBatch, Lexer, Logos};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = Vec<usize>, skip "[ \n]+", error(usize, |lex| lex.span().len()))]
enum Token<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
    #[token("if", |lex| lex.extras.push(lex.span().start))]
    If,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
    #[regex(r#""[^"\n]*""#)]
    Text,
    #[token("#", |lex| lex.bump(lex.remainder().find('\n').unwrap_or(0)))]
    Comment,
    #[token("-", |lex| if lex.span().start % 2 == 0 { Filter::Skip } else { Filter::Emit(()) })]
    #[regex("[.,]|\\.\\.\\.")]
    Mark,
    #[token("@", include)]
    Include,
}

fn include<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    *lex = Token::lexer_with_extras("if included", lex.extras.clone());
}

/// Mostly plain tokens, and one of the last `rare` pieces about every `gap` of them.
fn input(seed: u64, gap: u64) -> String {
    const PLAIN: [&str; 8] = ["ab ", "é ", "12,", "\n", "\"a # b\"", "...", "if ", "  "];
    const RARE: [&str; 6] = ["# \"", "-", "300 ", "?", "\"", ".."];
    let mut state = seed;
    let mut below = |bound: u64| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((state >> 33) % bound) as usize
    };
    (0..12_000).map(|_| if below(gap) == 0 { RARE[below(6)] } else { PLAIN[below(8)] }).collect()
}

#[test]
fn fill_gives_the_items_of_next_and_runs_each_callback_once() {
    for (seed, gap) in [(1, 2), (2, 30), (3, 300), (4, 3000), (5, 100_000)] {
        let text = input(seed, gap);
        let with_include = format!("{text}\n@{text}");
        let mut batch = LexBatch::new();
        let lexers =
            [Token::lexer(&text), Lexer::new_partial(text.as_str()), Token::lexer(&with_include)];
        for mut lexer in lexers {
            let mut pulled = lexer.clone().spanned();
            let mut filled = Vec::new();
            while lexer.fill(&mut batch) {
                let spans =
                    batch.starts().iter().zip(batch.ends()).map(|(&start, &end)| start..end);
                assert!(batch.iter().eq(batch.items().iter().zip(spans)));
                filled.extend(batch.drain());
                filled.extend(lexer.next().map(|item| (item, lexer.span())));
            }
            assert!(filled.into_iter().eq(pulled.by_ref()), "seed {seed}");
            assert_eq!((lexer.span(), &lexer.extras), (pulled.span(), &pulled.extras));
        }
    }
}
