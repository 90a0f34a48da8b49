//! The lines of a service's log.

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r" +")]
pub enum Token {
    #[regex(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    Date,
    #[regex(r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{3})?")]
    Time,
    #[regex(r"[0-9]{1,3}(\.[0-9]{1,3}){3}")]
    Address,
    #[regex(r"[0-9]+")]
    Number,
    #[regex(r"DEBUG|INFO|WARN|ERROR")]
    Level,
    #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")]
    Word,
    #[regex(r"/[a-z0-9/_.\-]*")]
    Path,
    #[regex(r#""[^"\n]*""#)]
    Quoted,
    #[regex(r"[\[\]=:,]")]
    Sign,
    #[token("\n")]
    Newline,
}
