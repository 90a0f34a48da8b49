//! Adds the lifetimes of the user's state to the templates, which are written as if it had none.
//!
//! With `#![state(&'a mut Arena)]`, `impl Debug for Lexer<'_>` becomes
//! `impl<'a> Debug for Lexer<'_, 'a>`. A new template's type must be listed here.

/// The types that hold the state, and those that hold only a token.
const WITH_STATE: [&str; 11] = [
    "__LexState",
    "Items",
    "Lexer",
    "LexAction",
    "LexKinds",
    "LexLocated",
    "LexLookahead",
    "LexReader",
    "LexTriples",
    "PartialLexer",
    "$name",
];
const WITH_TOKEN: [&str; 3] = ["__LexToken", "Lexeme", "LexStep"];

/// Lists of lifetimes, as they stand between `<` and `>`.
#[derive(Debug, Default)]
pub struct Lifetimes {
    pub state: String,
    /// Those of them that a payload mentions.
    pub token: String,
}

impl Lifetimes {
    /// `code` must be our own, with the head of each `impl` on one line.
    pub fn add_to(&self, code: &str) -> String {
        if self.state.is_empty() {
            return code.into();
        }
        let mut text = String::new();
        for line in code.split_inclusive('\n') {
            let mut line = line.to_string();
            let mut needed = "";
            for (names, list) in [(&WITH_TOKEN[..], &self.token), (&WITH_STATE[..], &self.state)] {
                for name in names {
                    for end in ends_of(name, &line).into_iter().rev() {
                        insert(&mut line, end, list);
                        needed = list;
                    }
                }
            }
            let code = line.trim_start();
            if code.starts_with("impl<") || code.starts_with("impl ") {
                let end = line.len() - code.len() + "impl".len();
                insert(&mut line, end, needed);
            }
            text += &line;
        }
        text
    }
}

/// Where `name` ends in `line`, each time that it is a type. Only `PartialLexer` has no `<` yet.
fn ends_of(name: &str, line: &str) -> Vec<usize> {
    let mut ends = Vec::new();
    for (start, _) in line.match_indices(name) {
        let (before, after) = (&line[..start], &line[start + name.len()..]);
        let is_code =
            !before.contains("//") && !before.ends_with(|c: char| c.is_alphanumeric() || c == '"');
        if is_code && (after.starts_with('<') || name == "PartialLexer" && !after.starts_with("::"))
        {
            ends.push(start + name.len());
        }
    }
    ends
}

/// Adds `list` to the generics at `at`, after the lifetimes that are there.
fn insert(line: &mut String, at: usize, list: &str) {
    // A macro's repetition brings its own last comma.
    let comma = if list.ends_with('*') { " " } else { ", " };
    match &line.as_bytes()[at..] {
        _ if list.is_empty() => {}
        [b'<', b'\'', ..] => {
            line.insert_str(at + line[at..].find('>').unwrap_or(0), &format!(", {list}"))
        }
        [b'<', ..] => line.insert_str(at + 1, &format!("{list}{comma}")),
        _ => line.insert_str(at, &format!("<{list}>")),
    }
}
