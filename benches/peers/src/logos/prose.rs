//! Words, numbers and punctuation in any script.

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\p{White_Space}+")]
pub enum Token {
    #[regex(r"[\p{Letter}\p{Mark}]+")]
    Word,
    #[regex(r"\p{Number}+")]
    Number,
    #[regex(r"\p{Punctuation}")]
    Punctuation,
    #[regex(r"(?s).", priority = 0)]
    Other,
}
