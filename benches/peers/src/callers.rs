//! The ways in which programs call a lexer. Each takes the lexer's own iterator, and a `view` of its
//! items, and returns a sum on which all lexers must agree.

use crate::{Lexed, Text};
use std::hint::black_box;
use std::iter::Peekable;

/// How a lexer is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Caller {
    /// Into vectors of kinds, starts and ends: by `fill`, or else by a loop.
    Fill,
    /// The same, with the lanes switched off.
    FillWithoutLanes,
    /// See [`sum`].
    Loop,
    /// See [`bump`].
    Bump,
    /// See [`collect`].
    Collect,
    /// See [`peek`].
    Peekable,
    /// The same with `lookahead()`, where there is one.
    Lookahead,
    /// See [`branch`].
    Branch,
}

/// Makes a [`Contender`](crate::Contender) from a lexer and a view of its items. All callers are
/// instantiated in the calling crate, as they would be in one program.
#[macro_export]
macro_rules! contender {
    (@loop $grammar:expr, $engine:expr, |$text:ident| $lexer:expr, |$item:ident| $view:expr) => {
        $crate::Contender {
            grammar: $grammar,
            engine: $engine,
            tokens: |$text| $crate::callers::tokens($lexer, |$item| $view),
            callers: [($crate::callers::Caller::Loop, (|$text| $crate::callers::sum($lexer, |$item| $view)) as $crate::callers::Call)].into(),
        }
    };
    ($grammar:expr, $engine:expr, |$text:ident| $lexer:expr, |$item:ident| $view:expr) => {{
        use $crate::callers::{self, Caller};
        let mut contender = $crate::contender!(@loop $grammar, $engine, |$text| $lexer, |$item| $view);
        contender.callers.extend::<[(Caller, callers::Call); 5]>([
            (Caller::Fill, |$text| callers::push($lexer, |$item| $view, $text)),
            (Caller::Bump, |$text| callers::bump($lexer, |$item| $view)),
            (Caller::Collect, |$text| callers::collect($lexer, |$item| $view)),
            (Caller::Peekable, |$text| callers::peek($lexer.peekable(), |$item| $view)),
            (Caller::Branch, |$text| callers::branch($lexer, |$item| $view)),
        ]);
        contender
    }};
}

/// A caller, compiled around one lexer.
pub type Call = fn(&Text) -> usize;

/// All the items, to compare them. It reaches the lexer through `dyn`, to be no further caller.
pub fn tokens<I: Iterator>(mut lexer: I, view: impl Fn(&I::Item) -> Lexed) -> Vec<Lexed> {
    (black_box(&mut lexer) as &mut dyn Iterator<Item = I::Item>).map(|item| view(&item)).collect()
}

/// One `for` loop, which adds up kinds, spans and payloads.
#[inline(always)]
pub fn sum<I: Iterator>(lexer: I, view: impl Fn(&I::Item) -> Lexed) -> usize {
    let mut total = 0_usize;
    for item in lexer {
        total = total.wrapping_add(view(&item).weight());
    }
    total
}

/// A parser whose `bump` stores the next kind and span, and is not inlined.
pub fn bump<I: Iterator>(lexer: I, view: impl Fn(&I::Item) -> Lexed) -> usize {
    struct Parser<I> {
        lexer: I,
        current: Lexed,
    }

    #[inline(never)]
    fn bump<I: Iterator>(parser: &mut Parser<I>, view: &impl Fn(&I::Item) -> Lexed) {
        match parser.lexer.next() {
            Some(item) => parser.current = view(&item),
            None => parser.current.kind = Lexed::END,
        }
    }

    let (mut parser, mut total) = (Parser { lexer, current: Lexed::new(0, 0..0) }, 0_usize);
    while parser.current.kind != Lexed::END {
        total = total.wrapping_add(parser.current.weight());
        bump(&mut parser, &view);
    }
    total
}

/// `.map(…).collect()` into a new vector of kind, start and end.
#[inline(always)]
pub fn collect<I: Iterator>(lexer: I, view: impl Fn(&I::Item) -> Lexed) -> usize {
    let triple = |item| {
        let Lexed { kind, span, .. } = view(&item);
        (kind, span.start, span.end)
    };
    let tokens: Vec<_> = black_box(lexer.map(triple).collect());
    tokens.len() + tokens.last().map_or(0, |last| last.1)
}

/// A parser that looks at each token's kind in one function, and takes the token in another.
pub fn peek<I: Iterator>(mut lexer: Peekable<I>, view: impl Fn(&I::Item) -> Lexed) -> usize {
    #[inline(never)]
    fn next_kind<I: Iterator>(lexer: &mut Peekable<I>, view: &impl Fn(&I::Item) -> Lexed) -> u8 {
        lexer.peek().map_or(Lexed::END, |item| view(item).kind)
    }

    #[inline(never)]
    fn take<I: Iterator>(lexer: &mut Peekable<I>, view: &impl Fn(&I::Item) -> Lexed) -> usize {
        lexer.next().map_or(0, |item| view(&item).weight())
    }

    let mut total = 0_usize;
    while next_kind(&mut lexer, &view) != Lexed::END {
        total = total.wrapping_add(take(&mut lexer, &view));
    }
    total
}

/// A loop that pushes each kind, start and end on vectors that have room already.
#[inline(always)]
pub fn push<I: Iterator>(lexer: I, view: impl Fn(&I::Item) -> Lexed, text: &Text) -> usize {
    text.with_columns(|columns| {
        for item in lexer {
            let Lexed { kind, span, .. } = view(&item);
            columns.kinds.push(kind);
            columns.starts.push(span.start);
            columns.ends.push(span.end);
        }
    })
}

/// A loop that takes a different branch for each kind.
#[inline(always)]
pub fn branch<I: Iterator>(lexer: I, view: impl Fn(&I::Item) -> Lexed) -> usize {
    let mut state = 0_usize;
    for item in lexer {
        let Lexed { kind, span, payload } = view(&item);
        // `black_box` is a side effect that the optimiser neither merges across arms nor hoists,
        // so the match stays a jump and cannot become a table of constants.
        macro_rules! arms {
            ($($kind:literal)*) => {
                match kind {
                    $($kind => {
                        black_box::<u8>($kind);
                        state.rotate_left($kind % 31 + 1)
                    })*
                    _ => !state,
                }
            };
        }
        let turned = arms!(
            0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
            33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61
            62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90
            91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110 111 112 113 114
            115 116 117 118 119 120 121 122 123 124 125 126 127 128 129 130 131 132 133 134 135 136
            137 138 139 140 141 142 143 144 145 146 147 148 149 150 151 152 153 154 155 156 157 158
            159 160 161 162 163 164 165 166 167 168 169 170 171 172 173 174 175 176 177 178 179 180
            181 182 183 184 185 186 187 188 189 190 191
        );
        state = turned.wrapping_add(span.start + span.end + payload);
    }
    state
}
