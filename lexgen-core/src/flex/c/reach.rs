//! What a piece of code can do to the scanner, going by the words in it.

use std::ops::{BitOr, BitOrAssign};

use super::text;

/// A set of effects.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Reach(u16);

impl Reach {
    pub const NONE: Self = Self(0);
    /// `return`, `break` and the like.
    pub const JUMPS: Self = Self(1);
    /// It can end the program or throw.
    pub const STOPS: Self = Self(1 << 1);
    pub const REJECTS: Self = Self(1 << 2);
    pub const SETS_MODE: Self = Self(1 << 3);
    pub const SHORTENS: Self = Self(1 << 4);
    pub const KEEPS_TEXT: Self = Self(1 << 5);
    pub const READS_INPUT: Self = Self(1 << 6);
    pub const UNPUTS: Self = Self(1 << 7);
    pub const SWITCHES_INPUT: Self = Self(1 << 8);
    pub const SETS_LINE_START: Self = Self(1 << 9);
    /// All of the above: the effects that decide which tokens come.
    pub const STEERS: Self = Self((1 << 10) - 1);
    pub const READS_MODE: Self = Self(1 << 10);
    /// It assigns to `yytext` or `yyleng`.
    pub const EDITS_TEXT: Self = Self(1 << 11);
    /// Of a macro: it is more than a constant.
    pub const VARIES: Self = Self(1 << 12);
    /// It gives a variable a value with a plain `=`.
    pub const ASSIGNS: Self = Self(1 << 13);
    /// It hands on `yytext` as a pointer; it writes through some pointer. Code that does both may
    /// edit the text.
    pub const LENDS_TEXT: Self = Self(1 << 14);
    pub const STORES: Self = Self(1 << 15);

    /// Whether the two share an effect.
    pub fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// What `tokens[i]` does as a word of C or of flex.
    pub fn of_word(tokens: &[&str], i: usize) -> Self {
        let before = i.checked_sub(1).map_or("", |i| tokens[i]);
        let after = &tokens[i + 1..];
        // The short names are common ones for variables and methods too.
        let is_call = after.first() == Some(&"(") && !matches!(before, "." | "->");
        match tokens[i] {
            "return" | "goto" | "break" | "continue" | "YY_BREAK" | "yyterminate" => Self::JUMPS,
            "throw" | "YY_FATAL_ERROR" | "yy_fatal_error" | "LexerError" => Self::STOPS,
            "exit" | "_exit" | "_Exit" | "abort" | "longjmp" | "siglongjmp" | "errx" if is_call => {
                Self::STOPS
            }
            "=" | "+=" | "-=" | "|=" | "&=" if ends_in_element(&tokens[..i]) => Self::STORES,
            "=" if text::is_name(before) && !matches!(tokens[..i], [.., "." | "->", _]) => {
                Self::ASSIGNS
            }
            "REJECT" => Self::REJECTS,
            "BEGIN" | "yy_push_state" | "yy_pop_state" | "yy_start" => Self::SETS_MODE,
            "YY_START" | "YYSTATE" | "yy_top_state" | "yy_start_stack_ptr" => Self::READS_MODE,
            "yyless" => Self::SHORTENS,
            "yy_c_buf_p" if is_assigned(before, after) => Self::SHORTENS,
            "yymore" => Self::KEEPS_TEXT,
            "yyinput" => Self::READS_INPUT,
            "input" if is_call => Self::READS_INPUT,
            "unput" | "yyunput" => Self::UNPUTS,
            "yy_set_bol" => Self::SETS_LINE_START,
            "yyrestart" | "YY_FLUSH_BUFFER" | "YY_NEW_FILE" | "switch_streams" => {
                Self::SWITCHES_INPUT
            }
            word if BUFFER_FUNCTIONS.iter().any(|end| word.ends_with(end)) => Self::SWITCHES_INPUT,
            "yyin" if after.first() == Some(&"=") => Self::SWITCHES_INPUT,
            "yytext" | "yyleng" => {
                let near = &after[..after.len().min(LONGEST_INDEX)];
                let after = text::bracketed(near, "[").map_or(near, |(_, rest)| rest);
                let is_element = before == "*" || after.len() < near.len();
                if is_assigned(before, after) {
                    Self::EDITS_TEXT
                } else if tokens[i] == "yytext" && (before == "&" || !is_element) {
                    Self::LENDS_TEXT
                } else {
                    Self::NONE
                }
            }
            "strcpy" | "strncpy" | "sprintf" | "snprintf" | "memcpy" | "memmove" | "memset"
            | "strlwr" | "strupr"
                if after.starts_with(&["(", "yytext"]) =>
            {
                Self::EDITS_TEXT
            }
            _ => Self::NONE,
        }
    }
}

/// The ends of their names, since `%option prefix` replaces the `yy`.
const BUFFER_FUNCTIONS: [&str; 7] = [
    "_switch_to_buffer",
    "push_buffer_state",
    "pop_buffer_state",
    "_scan_string",
    "_scan_bytes",
    "_scan_buffer",
    "_flush_buffer",
];

/// Whether `tokens` ends in `p[i]`, `*p` or `*p++`, and does not declare `p`.
fn ends_in_element(tokens: &[&str]) -> bool {
    match *tokens {
        [.., "]"] | [.., "*", _, "++" | "--"] | ["*", _] => true,
        [.., before, "*", _] => !text::is_name(before) || matches!(before, "else" | "do"),
        _ => false,
    }
}

/// In tokens. It keeps the search for a `]` from taking quadratic time.
const LONGEST_INDEX: usize = 64;

/// Whether what stands between `before` and `after` is given a new value.
pub fn is_assigned(before: &str, after: &[&str]) -> bool {
    matches!(before, "++" | "--")
        || matches!(after, ["=" | "++" | "--" | "+=" | "-=" | "*=" | "|=" | "&=", ..])
        || matches!(after, ["^" | "/" | "%", "=", ..] | ["<", "<=", ..] | [">", ">=", ..])
}

impl BitOr for Reach {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Reach {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
