//! "Did you mean" for names.

use crate::diagnostic::Diagnostic;
use crate::syntax::tree::Name;

/// Longer names are not compared, since the cost is quadratic.
const LONGEST: usize = 64;

/// The error for an unknown `what`. Its help is the closest of `known`, or else `fallback`.
pub fn unknown<'a>(
    what: &str,
    name: &Name,
    known: impl IntoIterator<Item = &'a str>,
    fallback: &str,
) -> Diagnostic {
    let error = Diagnostic::error(name.span, format!("unknown {what} `{}`", name.text));
    match closest(&name.text, known) {
        Some(meant) => did_you_mean(error, name, meant),
        None => error.with_help(fallback),
    }
}

pub fn did_you_mean(error: Diagnostic, typed: &Name, meant: &str) -> Diagnostic {
    error.with_help(format!("did you mean `{meant}`?")).with_fix(typed.span, meant)
}

/// The name that `typed` is most likely a slip for. Case is ignored.
pub fn closest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |name: &str| name.to_lowercase().chars().collect::<Vec<_>>();
    let typed = letters(typed);
    let allowed = (typed.len() + 1) / 3;
    known
        .into_iter()
        .filter(|name| {
            name.len() <= LONGEST && name.chars().count().abs_diff(typed.len()) <= allowed
        })
        .map(|name| (edit_distance(&typed, &letters(name)), name))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, name)| name)
}

/// Counts insertions, deletions, replacements and swaps of neighbours.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut cost = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost = cost.min(rows[i - 2][j - 2] + 1);
            }
            row.push(cost);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
