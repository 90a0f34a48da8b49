//! Which parts of the runtime and of a façade a lexer needs.
//!
//! Their source marks the optional parts. A line `//# a b` keeps the item, statement, field or arm
//! after it only for a lexer with the feature `a` or `b`. At the end of a line of code, the mark is
//! for that line alone. `!a` is the lack of `a`.

use lexgen_automata::tables::{KeywordTable, ScannerTables};
use lexgen_runtime::{Command, Keywords, QuickWalk, Run};

use crate::rules::{Effect, RuleSet};

const MARK: &str = "//# ";

/// The names of the features that a lexer has.
#[derive(Clone, Debug)]
pub struct Features(Vec<&'static str>);

impl Features {
    /// Those that the scanner of `set` uses.
    pub fn of(set: &RuleSet, scanner: &ScannerTables) -> Self {
        Features(uses(set, scanner).into_iter().filter(|it| it.1).map(|it| it.0).collect())
    }

    /// Those of the whole runtime, which serves this scanner and every other.
    pub fn all(set: &RuleSet, scanner: &ScannerTables) -> Self {
        Features(uses(set, scanner).into_iter().map(|it| it.0).collect())
    }

    pub fn add(&mut self, names: &[&'static str]) {
        self.0.extend_from_slice(names);
    }

    /// Whether any of the conditions of a mark holds. An empty mark always does.
    pub fn admit(&self, mark: &str) -> bool {
        let holds =
            |name: &str| self.0.contains(&name.trim_start_matches('!')) != name.starts_with('!');
        mark.is_empty() || mark.split(' ').any(holds)
    }

    /// The lines of `source`, which rustfmt has laid out, without the parts for other features.
    pub fn select<'s>(&self, source: &'s str) -> Vec<&'s str> {
        let lines: Vec<&str> = source.lines().collect();
        let (mut kept, mut next) = (Vec::<&str>::new(), 0);
        while let Some(&line) = lines.get(next) {
            next += 1;
            match line.split_once(MARK) {
                Some((code, mark)) if code.trim().is_empty() && !self.admit(mark) => {
                    next += extent(&lines[next..]);
                }
                Some((code, mark)) if code.trim().is_empty() || !self.admit(mark) => {}
                Some((code, _)) => kept.push(code.trim_end()),
                None => push_tidily(&mut kept, line),
            }
        }
        kept
    }
}

fn uses(set: &RuleSet, scanner: &ScannerTables) -> Vec<(&'static str, bool)> {
    let (tables, captures) = (scanner.tables(), &scanner.states.captures);
    let keywords = |test: fn(Keywords<'_>) -> bool| {
        scanner
            .modes
            .iter()
            .any(|mode| mode.keywords.as_ref().map(KeywordTable::view).is_some_and(test))
    };
    let uses_stack =
        tables.commands.iter().any(|command| matches!(command, Command::Push(_) | Command::Pop));
    vec![
        ("actions", set.has_actions()),
        ("again", set.rules.iter().any(|rule| rule.may_give_back())),
        ("captures", !captures.is_empty()),
        ("commands", !tables.commands.is_empty()),
        ("compression", tables.compression.is_some()),
        ("dead_ends", tables.reread_limit.is_some()),
        ("eof", set.rules.iter().any(|rule| rule.matcher.is_none())),
        ("error_span", tables.errors_cover_attempt),
        ("folded_keywords", keywords(|table| table.longest_folded > 0)),
        ("guards", tables.guards.is_some()),
        ("keyword_buckets", keywords(|table| table.bucket_bits > 0)),
        ("keywords", keywords(|_| true)),
        ("lanes", tables.lanes.is_some()),
        ("later_runs", scanner.direct.cycles.iter().flatten().any(|state| state.is_later_run)),
        ("long_keywords", keywords(|table| !table.long.is_empty())),
        ("long_runs", tables.runs.iter().any(|run| matches!(run, Run::Long(_)))),
        ("more", set.rules.iter().any(|rule| rule.effect == Effect::More)),
        ("pairs", tables.runs.iter().any(|run| matches!(run, Run::UntilPair(..)))),
        ("quick_walk", tables.quick_walk != QuickWalk::Off),
        ("runs", !tables.runs.is_empty() || !captures.is_empty()),
        ("skip_mark", tables.skips_mark),
        ("splits", captures.iter().any(|(_, plan)| plan.splits().next().is_some())),
        ("stack", uses_stack || set.has_actions()),
        ("start_context", tables.start_context.is_some()),
        ("stops", scanner.direct.has_stops()),
        ("trailing", !scanner.states.splits.is_empty()),
        ("unicode_classes", tables.trie.is_some()),
        ("unmatched", set.rules.iter().any(|rule| rule.is_unmatched())),
    ]
}

/// How many of `lines` the first construct takes, with its comments and attributes.
fn extent(lines: &[&str]) -> usize {
    let depth = |line: &str| line.len() - line.trim_start().len();
    let is_preamble = |line: &&&str| line.trim_start().starts_with(['/', '#']);
    let first = lines.iter().take_while(is_preamble).count();
    let goes_on = |line: &&&str| {
        let code = line.trim_start();
        let closes = code.starts_with(['}', ')', ']', '{', '|', '-']) || code == "where";
        line.is_empty() || depth(line) + usize::from(closes) > depth(lines[first])
    };
    let rest = &lines[first + 1..];
    let rest = &rest[..rest.iter().take_while(goes_on).count()];
    first + 1 + rest.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1)
}

/// Adds `line`, without the blank lines or the `where` that a part left behind.
fn push_tidily<'s>(kept: &mut Vec<&'s str>, line: &'s str) {
    if line.trim_start().starts_with('}') && kept.last() == Some(&"") {
        kept.pop();
    }
    if line.trim() == "{" && kept.last().is_some_and(|last| last.trim() == "where") {
        kept.pop();
    }
    if !line.is_empty() || kept.last().is_some_and(|last| !last.is_empty() && !last.ends_with('{'))
    {
        kept.push(line);
    }
}

#[cfg(test)]
mod tests {
    use super::Features;

    #[test]
    fn a_mark_covers_one_construct() {
        let source = "impl A {\n    //# a b\n    /// Doc.\n    fn f(\n        x: u8,\n    ) {\n        \
                      one();\n\n        two();\n    }\n\n    #[cold] //# !a\n    fn g() {}\n}\n";
        let select = |name| Features(vec![name]).select(source).join("\n");
        assert_eq!(select("c"), "impl A {\n    #[cold]\n    fn g() {}\n}");
        let whole = source.replace("    //# a b\n", "").replace("    #[cold] //# !a\n", "");
        assert_eq!(select("a"), whole.trim_end());
    }
}
