//! Just enough of C's lexical grammar to tell code from comments, and tokens from each other.

const OPERATORS: [&str; 17] = [
    "...", "::", "->", "++", "--", "==", "!=", "<=", ">=", "&&", "||", "##", "+=", "-=", "*=",
    "|=", "&=",
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Space,
    Comment,
    Token,
}

/// The kind and length of the first piece of `code`, which is not empty.
fn first_piece(code: &str) -> (Kind, usize) {
    let run = |wanted: fn(char) -> bool| code.find(|c| !wanted(c)).unwrap_or(code.len());
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    if let Some(body) = code.strip_prefix("/*") {
        (Kind::Comment, body.find("*/").map_or(code.len(), |end| end + 4))
    } else if code.starts_with("//") {
        (Kind::Comment, run(|c| c != '\n'))
    } else if code.starts_with("\\\n") {
        (Kind::Space, 2)
    } else if let Some(operator) = OPERATORS.iter().find(|&operator| code.starts_with(operator)) {
        (Kind::Token, operator.len())
    } else if code.starts_with(['"', '\'']) {
        (Kind::Token, quoted_length(code.as_bytes()))
    } else if code.starts_with(is_word) {
        (Kind::Token, run(is_word))
    } else if code.starts_with(char::is_whitespace) {
        (Kind::Space, run(char::is_whitespace))
    } else {
        (Kind::Token, code.chars().next().map_or(0, char::len_utf8))
    }
}

/// The length of the string or character constant that `code` opens. An unclosed one ends with
/// its line.
pub fn quoted_length(code: &[u8]) -> usize {
    let mut end = 1;
    while let Some(&byte) = code.get(end) {
        match byte {
            b'\n' => return end,
            b'\\' => end += 2,
            _ if byte == code[0] => return end + 1,
            _ => end += 1,
        }
    }
    code.len()
}

/// The length of the preprocessor line that `code` opens, with the lines that continue it.
fn directive_length(code: &str) -> usize {
    let mut end = 0;
    while end < code.len() {
        let (kind, length) = first_piece(&code[end..]);
        let piece = &code[end..end + length];
        match piece.find('\n') {
            Some(offset) if kind == Kind::Space && piece != "\\\n" => return end + offset,
            _ => end += length,
        }
    }
    end
}

fn pieces(mut code: &str) -> impl Iterator<Item = (Kind, &str)> {
    let mut at_line_start = true;
    std::iter::from_fn(move || {
        let (kind, mut length) = (!code.is_empty()).then(|| first_piece(code))?;
        if at_line_start && code.starts_with('#') {
            length = directive_length(code);
        }
        let piece;
        (piece, code) = code.split_at(length);
        at_line_start = match kind {
            Kind::Token => false,
            Kind::Space => at_line_start || (piece.contains('\n') && piece != "\\\n"),
            Kind::Comment => at_line_start,
        };
        Some((kind, piece))
    })
}

/// A whole preprocessor line is one token.
pub fn tokens(code: &str) -> impl Iterator<Item = &str> {
    pieces(code).filter(|&(kind, _)| kind == Kind::Token).map(|(_, token)| token)
}

/// What follows the `#`, if `token` is a preprocessor line.
pub fn directive(token: &str) -> Option<&str> {
    token.strip_prefix('#').filter(|rest| !matches!(*rest, "" | "#"))
}

pub fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
}

/// Whether `name` is spelled as macros and tokens usually are.
pub fn is_constant_case(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_uppercase())
        && !name.contains(|c: char| c.is_ascii_lowercase())
}

/// The value of an integer constant, which is a word that begins with a digit.
pub fn integer(token: &str) -> Option<i64> {
    let digits = token.trim_end_matches(['u', 'U', 'l', 'L']);
    match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(hexadecimal) => i64::from_str_radix(hexadecimal, 16).ok(),
        None => i64::from_str_radix(digits, if digits.starts_with('0') { 8 } else { 10 }).ok(),
    }
}

/// The value of a character constant, if it is ASCII. Above that, its sign is the compiler's choice.
pub fn character(token: &str) -> Option<u8> {
    let body = token.strip_prefix('\'')?.strip_suffix('\'')?;
    let byte = match *body.as_bytes() {
        [byte] | [b'\\', byte @ (b'\\' | b'\'' | b'"' | b'?')] => byte,
        [b'\\', b'x', ..] => u8::from_str_radix(&body[2..], 16).ok()?,
        [b'\\', b'0'..=b'7', ..] => u8::from_str_radix(&body[1..], 8).ok()?,
        [b'\\', letter] => (7..).zip(*b"abtnvfr").find(|&(_, known)| known == letter)?.0,
        _ => return None,
    };
    byte.is_ascii().then_some(byte)
}

/// The indices of the tokens outside all brackets, those of the outermost brackets included.
pub fn outermost<'t>(tokens: &'t [&str]) -> impl Iterator<Item = usize> + 't {
    let mut depth = 0_usize;
    (0..tokens.len()).filter(move |&i| match tokens[i] {
        "(" | "[" | "{" => {
            depth += 1;
            depth == 1
        }
        ")" | "]" | "}" => {
            depth = depth.saturating_sub(1);
            depth == 0
        }
        _ => depth == 0,
    })
}

/// What stands between the bracket that opens `tokens` and its partner, and what follows that.
pub fn bracketed<'t, 'a>(
    tokens: &'t [&'a str],
    opening: &str,
) -> Option<(&'t [&'a str], &'t [&'a str])> {
    let end = (*tokens.first()? == opening).then(|| outermost(tokens).nth(1))??;
    Some((&tokens[1..end], &tokens[end + 1..]))
}

/// The parts of `tokens` between the separators that are outside all brackets.
pub fn split<'t, 'a>(tokens: &'t [&'a str], separator: &str) -> Vec<&'t [&'a str]> {
    let ends = outermost(tokens).filter(|&i| tokens[i] == separator).chain([tokens.len()]);
    let mut start = 0;
    ends.map(|end| &tokens[std::mem::replace(&mut start, end + 1)..end]).collect()
}

/// Whether what stands between `before` and `after` is a whole item of a list in parentheses.
pub fn is_list_item(before: &[&str], after: &[&str]) -> bool {
    matches!((before, after), ([.., "(" | ","], [")" | ",", ..]))
}

/// The lines of all comments, without their markers.
pub fn comments(code: &str) -> Vec<String> {
    comment_lines(pieces(code))
}

/// The lines of the comments before the first token, such as a licence.
pub fn leading_comments(code: &str) -> Vec<String> {
    comment_lines(pieces(code).take_while(|&(kind, _)| kind != Kind::Token))
}

fn comment_lines<'a>(pieces: impl Iterator<Item = (Kind, &'a str)>) -> Vec<String> {
    let mut all = Vec::new();
    for (_, comment) in pieces.filter(|&(kind, _)| kind == Kind::Comment) {
        let body = &comment[2..];
        let body = body.strip_suffix("*/").filter(|_| comment.starts_with("/*")).unwrap_or(body);
        let mut lines = dedent(body.trim_end());
        if lines.iter().skip(1).all(|line| line.is_empty() || line.starts_with('*')) {
            for line in lines.iter_mut().skip(1) {
                let text = line.trim_start_matches('*');
                *line = text.strip_prefix([' ', '\t']).unwrap_or(text);
            }
        }
        all.extend(lines.into_iter().skip_while(|line| line.is_empty()).map(str::to_owned));
    }
    all
}

/// The lines of a text that began in the middle of a line, without their common indentation.
pub fn dedent(text: &str) -> Vec<&str> {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let mut lines = text.lines().map(str::trim_end);
    let first = lines.next().map(str::trim_start);
    let common = lines.clone().filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
    first.into_iter().chain(lines.map(|line| line.get(common..).unwrap_or(""))).collect()
}
