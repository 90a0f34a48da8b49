//! The value of a quoted literal.

use syn::Lit;

use super::cursor::Parsed;
use super::tree::Unit;
use crate::diagnostic::{Diagnostic, Span, excerpt};

pub struct Literal {
    pub units: Vec<Unit>,
    /// Written between single quotes, so that it may be the end of a range.
    pub is_single: bool,
}

pub fn read(spelling: &str, span: Span) -> Parsed<Literal> {
    // `syn` accepts these, and rustc does not.
    if matches!(spelling.trim_start_matches('b'), "'\t'" | "'\r'" | "'\n'") {
        return Err(Diagnostic::error(
            span,
            "between single quotes this character must be escaped",
        )
        .with_help(r"write `'\t'`, `'\r'` or `'\n'`"));
    }
    let literal = syn::parse_str::<Lit>(spelling).map_err(|_| malformed(spelling, span))?;
    if !literal.suffix().is_empty() {
        let message = format!("`{}` directly after a quote is read as a suffix", literal.suffix());
        return Err(Diagnostic::error(span, message).with_help("put a space after the quote"));
    }
    let (units, is_single) = match literal {
        Lit::Char(c) => (vec![Unit::Char(c.value())], true),
        Lit::Byte(byte) => (vec![Unit::Byte(byte.value())], true),
        Lit::Str(text) => (text.value().chars().map(Unit::Char).collect(), false),
        Lit::ByteStr(text) => (text.value().into_iter().map(Unit::Byte).collect(), false),
        _ => {
            return Err(Diagnostic::error(span, "a C string is not a pattern")
                .with_help("drop the `c`, or put a space after it"));
        }
    };
    Ok(Literal { units, is_single })
}

fn malformed(spelling: &str, span: Span) -> Diagnostic {
    let help = if spelling.starts_with('\'') && !spelling.contains('\\') {
        "single quotes hold one character; write longer text between double quotes"
    } else {
        r#"the escapes are Rust's: \n \r \t \0 \\ \' \" \x7f \u{e9}, and b'\xff' for a byte; r"…" has none"#
    };
    Diagnostic::error(span, format!("`{}` is not a valid literal", excerpt(spelling)))
        .with_help(help)
}
