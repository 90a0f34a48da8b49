//! Finds the local variables whose values can be followed through a body.

use super::reach::is_assigned;
use super::{text, variables};

const INTEGER_WORDS: [&str; 9] =
    ["int", "char", "bool", "short", "long", "signed", "unsigned", "register", "const"];

/// Each costs a pass over the body.
const MAX_LOCALS: usize = 16;

/// The integer variables of `tokens` that nothing but a plain `=` can change. `has_references`
/// tells whether a function of the scanner could change its argument.
pub fn followable(tokens: &[&str], has_references: bool) -> Vec<String> {
    let starts = (0..tokens.len()).filter(|&i| {
        matches!(tokens[..i], [] | [.., "{" | "}" | ";"] | [.., "for", "("])
            && INTEGER_WORDS.contains(&tokens[i])
    });
    let declared = variables::declared(tokens, |_| false);
    let mut names = Vec::new();
    for start in starts.take(MAX_LOCALS) {
        let scope = start..start + scope_length(&tokens[start..]);
        let types = tokens[start..].iter().take_while(|word| INTEGER_WORDS.contains(word)).count();
        let is_bool = tokens[start..start + types].contains(&"bool");
        let list = text::split(&tokens[start + types..scope.end], ";")[0];
        for declarator in text::split(list, ",").into_iter().take(MAX_LOCALS) {
            let (&[name] | &[name, "=", ..]) = declarator else { continue };
            // A byte that was read is handed to C++ by value, as in `text.push_back(c)`.
            let is_read = |w: &[&str]| w[0] == name && matches!(w[1..], ["=", "input" | "yyinput"]);
            let may_pass = !has_references && tokens.windows(3).any(is_read);
            // In `int a, b, c;` the `b` only looks like an argument.
            let in_list = |i| declarator.len() == 1 && i < start + types + list.len();
            let is_safe = |i| {
                scope.contains(&i)
                    && !(is_bool && converts_to_bool(&tokens[i + 1..]))
                    && !is_changed_otherwise(&tokens[..i], &tokens[i + 1..])
                    && (may_pass || in_list(i) || !is_argument(&tokens[..i], &tokens[i + 1..]))
            };
            if declared.iter().filter(|&&other| other == name).count() <= 1
                && (0..tokens.len()).filter(|&i| tokens[i] == name).all(is_safe)
            {
                names.push(name.to_owned());
            }
        }
    }
    names.truncate(MAX_LOCALS);
    names
}

/// The number of tokens before the `}` of the block in which `tokens` begins.
fn scope_length(tokens: &[&str]) -> usize {
    let mut depth = 0;
    let closes = |&token: &&str| {
        depth += i32::from(token == "{") - i32::from(token == "}");
        depth < 0
    };
    tokens.iter().position(closes).unwrap_or(tokens.len())
}

fn is_changed_otherwise(before: &[&str], after: &[&str]) -> bool {
    let parentheses = after.iter().take_while(|&&token| token == ")").count();
    let last = before.iter().rfind(|&&token| token != "(").copied().unwrap_or_default();
    last == "&"
        || matches!(before, [.., "&", _, "="] | [.., ">", ">"])
        || (after.first() != Some(&"=") && is_assigned(last, &after[parentheses..]))
}

/// Whether `after` gives a `bool` a value that it would not keep as it is.
fn converts_to_bool(after: &[&str]) -> bool {
    after.first() == Some(&"=") && !matches!(after, [_, "true" | "false", ";" | ",", ..])
}

fn is_argument(before: &[&str], after: &[&str]) -> bool {
    !matches!(before, [.., "if" | "while" | "switch", "("]) && text::is_list_item(before, after)
}
