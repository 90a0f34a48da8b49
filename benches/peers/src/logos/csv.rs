//! Comma-separated values, as in RFC 4180.

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
pub enum Token {
    #[regex(r#"[^",\r\n][^,\r\n]*"#)]
    Field,
    #[regex(r#""([^"]|"")*""#)]
    Quoted,
    #[token(",")]
    Comma,
    #[regex(r"\r?\n")]
    Newline,
}
