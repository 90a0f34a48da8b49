//! The rules in `json.lex`, and the decoding of strings.

lexgen_macro::include_lexer!("examples/json_stream/json.lex");

/// The value of a string literal. The rule has already checked the form of its escapes.
fn unquote(literal: &[u8]) -> Result<String, &'static str> {
    let inside = &literal[1..literal.len() - 1];
    let mut rest = str::from_utf8(inside).map_err(|_| "this string is not UTF-8")?;
    let mut value = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        value += &rest[..backslash];
        rest = &rest[backslash..];
        // A run of `\u` escapes is UTF-16, in which a character may take two.
        let mut units = Vec::new();
        while let Some(digits) = rest.strip_prefix("\\u") {
            units.push(u16::from_str_radix(&digits[..4], 16).expect("the rule has four digits"));
            rest = &digits[4..];
        }
        value += &String::from_utf16(&units).map_err(|_| "this string has a lone surrogate")?;
        if let [b'\\', letter, ..] = *rest.as_bytes() {
            value.push(match letter {
                b'b' => '\x08',
                b'f' => '\x0c',
                b'n' => '\n',
                b'r' => '\r',
                b't' => '\t',
                _ => letter.into(),
            });
            rest = &rest[2..];
        }
    }
    Ok(value + rest)
}
