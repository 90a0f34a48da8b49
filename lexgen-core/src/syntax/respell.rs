//! The quoted spelling of a class that was written as in lex.

/// The ranges of a POSIX class such as `alpha`.
pub fn posix_class(name: &str) -> Option<&'static str> {
    Some(match name {
        "alpha" => "'a'-'z' 'A'-'Z'",
        "digit" => "'0'-'9'",
        "alnum" => "'a'-'z' 'A'-'Z' '0'-'9'",
        "upper" => "'A'-'Z'",
        "lower" => "'a'-'z'",
        "xdigit" => "'0'-'9' 'a'-'f' 'A'-'F'",
        "space" => r"' ' '\t'-'\r'",
        "blank" => r"' ' '\t'",
        _ => return None,
    })
}

/// Reads the class that `line` starts with as lex would. Returns its length and our spelling.
pub fn lex_class(line: &str) -> Option<(usize, String)> {
    let inside = line.strip_prefix('[')?;
    let negated = inside.starts_with('^');
    let mut chars = inside[usize::from(negated)..].chars();
    let mut spelling = String::from(if negated { "[^ " } else { "[" });
    let mut can_start_range = false;
    loop {
        let element = match chars.next()? {
            ']' => {
                return Some((line.len() - chars.as_str().len(), format!("{}]", spelling.trim())));
            }
            '-' if can_start_range && !chars.as_str().starts_with(']') => {
                spelling.pop();
                spelling.push('-');
                can_start_range = false;
                continue;
            }
            '\\' => escape(&mut chars)?,
            c => quote(c),
        };
        can_start_range = !spelling.ends_with('-');
        spelling += &element;
        spelling.push(' ');
    }
}

fn escape(chars: &mut std::str::Chars<'_>) -> Option<String> {
    Some(match chars.next()? {
        c @ ('n' | 'r' | 't' | '0') => format!("'\\{c}'"),
        'f' => r"'\x0c'".into(),
        'v' => r"'\x0b'".into(),
        'x' => format!("'\\x{}{}'", chars.next()?, chars.next()?),
        'd' => posix_class("digit")?.into(),
        's' => posix_class("space")?.into(),
        'w' => format!("{} '_'", posix_class("alnum")?),
        c => quote(c),
    })
}

fn quote(c: char) -> String {
    format!("{c:?}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn quotes_each_element() {
        for (lex, ours) in [
            (r"[ \t]", r"[' ' '\t']"),
            ("[0-9eE]", "['0'-'9' 'e' 'E']"),
            ("[a-z#-]", "['a'-'z' '#' '-']"),
            (r#"[^"\\\]]"#, r#"[^ '"' '\\' ']']"#),
        ] {
            assert_eq!(super::lex_class(lex), Some((lex.len(), ours.to_string())));
        }
    }
}
