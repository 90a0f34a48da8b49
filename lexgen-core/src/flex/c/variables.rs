//! Tells variables from constants, since `return kind;` and `return NUM;` look alike.

use super::reach::is_assigned;
use super::text;

/// Words that can stand before a name without declaring it.
const NOT_TYPES: [&str; 14] = [
    "return",
    "else",
    "case",
    "goto",
    "do",
    "throw",
    "new",
    "delete",
    "sizeof",
    "namespace",
    "using",
    "typedef",
    "class",
    "BEGIN",
];

/// Each name that is no member of a structure, by its index, with whether it is inside an `enum`.
fn names<'t>(tokens: &'t [&str]) -> impl Iterator<Item = (usize, bool)> + 't {
    let (mut after_enum, mut in_enum) = (false, false);
    tokens.iter().enumerate().filter_map(move |(i, &token)| {
        after_enum |= token == "enum";
        if token == "}" || (!in_enum && matches!(token, "{" | ";" | "(" | ")" | "=")) {
            in_enum = std::mem::take(&mut after_enum) && token == "{";
        }
        let is_member = i > 0 && matches!(tokens[i - 1], "." | "->");
        (text::is_name(token) && !is_member).then_some((i, in_enum))
    })
}

/// The enumerators and the named numbers that `tokens` declares.
pub fn constants<'a>(tokens: &[&'a str]) -> Vec<&'a str> {
    let constants = names(tokens).filter(|&(i, in_enum)| in_enum || is_constant(tokens, i));
    constants.map(|(i, _)| tokens[i]).collect()
}

/// The names that `tokens` gives a new value, or takes the address of.
pub fn assigned<'a>(tokens: &[&'a str]) -> Vec<&'a str> {
    let changes = |&(i, in_enum): &(usize, bool)| {
        let before = |distance| i.checked_sub(distance).map_or("", |i| tokens[i]);
        let is_lent = before(1) == "&" && matches!(before(2), "(" | "," | "=");
        !in_enum && !is_constant(tokens, i) && (is_lent || is_assigned(before(1), &tokens[i + 1..]))
    };
    names(tokens).filter(changes).map(|(i, _)| tokens[i]).collect()
}

/// The names that `tokens` declares as variables or parameters. `is_macro` knows the words that
/// may be no types, as `RETURN` in `RETURN NUM;`.
pub fn declared<'a>(tokens: &[&'a str], is_macro: impl Fn(&str) -> bool) -> Vec<&'a str> {
    let mut names = Vec::new();
    let (mut start, mut in_list) = (0, false);
    for (i, &token) in tokens.iter().enumerate() {
        if !matches!(token, ";" | "{" | "}" | "(" | ")" | "," | "=") {
            if text::directive(token).is_some() {
                start = i + 1;
            }
            continue;
        }
        let is_type = |word: &&str| {
            matches!(*word, "::" | "<" | ">")
                || (text::is_name(word) && !NOT_TYPES.contains(word) && !is_macro(word))
        };
        let declares = match &tokens[start..i] {
            [] | ["struct" | "enum" | "union", _] => false,
            [_] => in_list && tokens[start - 1] == ",",
            [types @ .., last, _] => {
                text::is_name(last) && is_type(last) && types.iter().all(is_type)
            }
        } && text::is_name(tokens[i - 1])
            && matches!(token, ";" | ")" | "," | "=");
        if declares && !is_constant(tokens, i - 1) {
            names.push(tokens[i - 1]);
        }
        in_list = matches!(token, "," | "=") && (declares || in_list);
        start = i + 1;
    }
    names
}

/// Whether `tokens[i]` is the name in a declaration such as `const int NUM = 258;`.
fn is_constant(tokens: &[&str], i: usize) -> bool {
    matches!(tokens[i + 1..], ["=", value, ";" | ",", ..] if text::integer(value).is_some())
        && (tokens[..i].iter().rev().take(16))
            .take_while(|word| !matches!(**word, ";" | "{" | "}" | "("))
            .any(|word| matches!(*word, "const" | "constexpr"))
}
