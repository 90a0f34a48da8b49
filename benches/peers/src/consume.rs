//! What is done with the tokens while the clock runs.

use crate::{Lexed, Text};
use std::hint::black_box;

/// Adds up kinds, spans and payloads, with no branch of its own.
#[inline(always)]
pub fn sum(tokens: impl Iterator<Item = Lexed>) -> usize {
    let mut total = 0_usize;
    for Lexed { kind, span, payload } in tokens {
        total = total.wrapping_add(usize::from(kind) + span.start + span.end + payload);
    }
    total
}

/// Takes a different branch for each kind, as a parser does.
#[inline(always)]
pub fn branch(tokens: impl Iterator<Item = Lexed>) -> usize {
    let mut state = 0_usize;
    for Lexed { kind, span, payload } in tokens {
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

/// Reads every byte once: the limit for any lexer.
pub fn bare(text: &mut Text) -> usize {
    text.as_str().bytes().fold(0, u8::wrapping_add).into()
}
