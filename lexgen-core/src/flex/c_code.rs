//! Just enough of C's lexical grammar to tell code from comments and statements from each other.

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
    } else if code.starts_with("::") {
        (Kind::Token, 2)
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

fn pieces(mut code: &str) -> impl Iterator<Item = (Kind, &str)> {
    std::iter::from_fn(move || {
        let (kind, length) = (!code.is_empty()).then(|| first_piece(code))?;
        let piece;
        (piece, code) = code.split_at(length);
        Some((kind, piece))
    })
}

pub fn tokens(code: &str) -> impl Iterator<Item = &str> {
    pieces(code).filter(|&(kind, _)| kind == Kind::Token).map(|(_, token)| token)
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

/// The statements that `tokens` runs one after the other, without their semicolons. Plain blocks
/// are opened; an `if` or a loop stays whole, with its body. `None` if the brackets do not pair.
pub fn statements<'t, 'a>(tokens: &'t [&'a str]) -> Option<Vec<&'t [&'a str]>> {
    let mut statements = Vec::new();
    let (mut start, mut open_blocks, mut depth) = (0, 0_usize, 0_usize);
    for (i, &token) in tokens.iter().enumerate() {
        let end = match (token, depth) {
            ("{", 0) if start == i => {
                open_blocks += 1;
                i
            }
            ("}", 0) => {
                open_blocks = open_blocks.checked_sub(1)?;
                i
            }
            (";", 0) => i,
            ("}", 1) => {
                depth = 0;
                i + 1
            }
            ("{" | "(", _) => {
                depth += 1;
                continue;
            }
            ("}" | ")", _) => {
                depth = depth.checked_sub(1)?;
                continue;
            }
            _ => continue,
        };
        statements.push(&tokens[start..end]);
        start = i + 1;
    }
    statements.push(&tokens[start..]);
    statements.retain(|statement| !statement.is_empty());
    (open_blocks == 0 && depth == 0).then_some(statements)
}
