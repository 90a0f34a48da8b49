//! The path data of SVG: one-letter commands between many numbers.

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ ,\t\r\n]+")]
pub enum Token {
    #[regex(r"[Mm]")]
    Move,
    #[regex(r"[Ll]")]
    Line,
    #[regex(r"[Hh]")]
    Horizontal,
    #[regex(r"[Vv]")]
    Vertical,
    #[regex(r"[Cc]")]
    Cubic,
    #[regex(r"[Ss]")]
    SmoothCubic,
    #[regex(r"[Qq]")]
    Quadratic,
    #[regex(r"[Tt]")]
    SmoothQuadratic,
    #[regex(r"[Aa]")]
    Arc,
    #[regex(r"[Zz]")]
    Close,
    #[regex(r"[+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+\-]?[0-9]+)?")]
    Number,
}
