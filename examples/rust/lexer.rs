//! The rules in `rust.lex`, and the one action that they need.

use unicode_ident::{is_xid_continue, is_xid_start};

lexgen_macro::include_lexer!("examples/rust/rust.lex");

/// Lengthens a match such as `r##"` through the closing `"##` and any suffix.
fn finish_raw_string(lex: &mut LexAction) -> Result<(), &'static str> {
    let hashes = lex.text().trim_matches(|c| c != '#');
    if !lex.extend_through(&format!("\"{hashes}")) {
        // Takes the text that was searched, or each later opening would search it again.
        lex.extend_while(|_| true);
        return Err("unterminated raw string");
    }
    if lex.peek().is_some_and(|c| c == '_' || is_xid_start(c)) {
        lex.extend_while(is_xid_continue);
    }
    Ok(())
}
