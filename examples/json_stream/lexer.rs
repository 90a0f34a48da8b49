//! The rules in `json.lex`, and the decoding of strings.

lexgen_macro::include_lexer!("examples/json_stream/json.lex");

/// The value of the text between two quotes. The rule has already checked the form of its escapes.
fn unquote(mut rest: &str) -> Result<String, &'static str> {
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
