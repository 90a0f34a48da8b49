//! Takes comments out of C, regular-expression literals out of JavaScript, and spaces out of JSON.

/// C with a space in place of each comment.
pub fn comments(source: &str) -> String {
    rewrite(source, |_, rest| comment(rest).map(|length| (length, " ")))
}

/// JSON on one line.
pub fn white_space(source: &str) -> String {
    rewrite(source, |_, rest| rest.starts_with([' ', '\n', '\r', '\t']).then_some((1, "")))
}

/// JavaScript with the name `re` in place of each regular-expression literal.
pub fn regex_literals(source: &str) -> String {
    rewrite(source, |before, rest| {
        if !rest.starts_with('/') || comment(rest).is_some() {
            return None;
        }
        let before = before.trim_end();
        let wants_operand =
            before.ends_with(|last| "(,=:[!&|?;{}>+".contains(last)) || before.ends_with("return");
        wants_operand.then(|| (regex(rest), " re"))
    })
}

/// Copies `source`. Outside strings and comments, `replace` sees the output so far and the rest of
/// the source, and may give a length to drop and a text to put there.
fn rewrite(source: &str, replace: impl Fn(&str, &str) -> Option<(usize, &'static str)>) -> String {
    let (mut output, mut rest) = (String::new(), source);
    while let Some(first) = rest.chars().next() {
        let (length, text) = replace(&output, rest).unwrap_or_else(|| {
            let length = comment(rest).or_else(|| string(rest)).unwrap_or(first.len_utf8());
            (length, &rest[..length])
        });
        output += text;
        rest = &rest[length..];
    }
    output
}

fn comment(text: &str) -> Option<usize> {
    if let Some(body) = text.strip_prefix("/*") {
        return body.find("*/").map(|end| end + 4);
    }
    text.starts_with("//").then(|| text.find('\n').unwrap_or(text.len()))
}

fn string(text: &str) -> Option<usize> {
    let quote = text.bytes().next().filter(|first| b"\"'`".contains(first))?;
    unescaped(text).find(|&(_, byte)| byte == quote).map(|(at, _)| at + 1)
}

/// The length of a regular-expression literal without its flags.
fn regex(text: &str) -> usize {
    let mut in_class = false;
    let end = unescaped(text).find(|&(_, byte)| {
        in_class = byte == b'[' || in_class && byte != b']';
        byte == b'/' && !in_class
    });
    end.map_or(1, |(at, _)| at + 1)
}

/// The bytes after the first, less backslashes and what they escape.
fn unescaped(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut escaping = false;
    text.bytes().enumerate().skip(1).filter(move |&(_, byte)| {
        let escaped = escaping;
        escaping = !escaped && byte == b'\\';
        !escaped && !escaping
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_go_and_strings_stay() {
        assert_eq!(comments("a/* ' */b \"/*\\\"*/\" '\"' // é\nc"), "a b \"/*\\\"*/\" '\"'  \nc");
    }

    #[test]
    fn regex_literals_go_and_divisions_stay() {
        assert_eq!(regex_literals(r#"x=/["/]\//g,a/b/c;/*'*/"#), "x= reg,a/b/c;/*'*/");
    }
}
