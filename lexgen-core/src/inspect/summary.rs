//! What a lexer is like: its modes, its sizes, and which fast paths it got.

use crate::grammar::Grammar;
use crate::regex::Encoding;
use crate::rules::{Effect, Mode, RuleId};
use crate::tables::{ModeTables, NoLanes};
use lexgen_runtime::{FirstBytes, Run};

/// How many rules an explanation names.
const MOST_NAMED: usize = 5;

/// The sizes of a lexer, and its fast paths.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The number of rules, `skip` and `more` included.
    pub rules: usize,
    /// The states of the minimal automaton, without the dead state.
    pub states: usize,
    /// The classes of characters that the rules tell apart.
    pub classes: usize,
    /// The size of the scanner's tables.
    pub table_bytes: usize,
    /// Each fast path. Which ones exist may change between releases.
    pub fast_paths: Vec<FastPath>,
}

/// Whether a lexer got one fast path.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FastPath {
    /// A short name.
    pub name: &'static str,
    /// The mode; `None` where all modes share the path.
    pub mode: Option<String>,
    /// Whether the lexer has it.
    pub is_used: bool,
    /// What it covers, and what kept any rule from it.
    pub detail: String,
}

impl Grammar {
    /// The names of the modes, `INITIAL` first.
    pub fn modes(&self) -> impl Iterator<Item = &str> {
        self.checked.set.modes.iter().map(|mode| mode.name.as_str())
    }

    /// Whether the rules say `#![bytes]`.
    pub fn is_for_bytes(&self) -> bool {
        self.checked.set.options.encoding == Encoding::Bytes
    }

    /// Whether a rule has an action, which only generated code runs.
    pub fn has_actions(&self) -> bool {
        self.checked.set.has_actions()
    }

    /// Measures the lexer.
    pub fn summary(&self) -> Summary {
        let mut fast_paths = vec![self.runs(), self.direct(), self.lanes()];
        fast_paths.extend(self.capture_searches());
        for (id, (mode, tables)) in
            self.checked.set.modes.iter().zip(&self.scanner.modes).enumerate()
        {
            let unmatched =
                self.checked.set.unmatched_rule(mode).map(|_| ("unmatched", self.unmatched(id)));
            let paths = [
                ("first byte", first_byte(tables)),
                ("white space", self.gap(mode, tables)),
                ("keywords", self.keywords(mode, tables)),
            ];
            fast_paths.extend(
                paths
                    .into_iter()
                    .chain(unmatched)
                    .map(|(name, outcome)| fast_path(name, Some(mode.name.clone()), outcome)),
            );
        }
        Summary {
            rules: self.checked.set.rules.len(),
            states: self.stages.minimal().len(),
            classes: self.stages.alphabet.len() as usize,
            table_bytes: self.scanner.size(),
            fast_paths,
        }
    }

    fn runs(&self) -> FastPath {
        let runs = &self.scanner.runs;
        let used = || runs.of_state.iter().flatten().map(|&run| runs.runs[usize::from(run)]);
        let mut detail = format!("looping states that skip 16 bytes at a time: {}", used().count());
        let pairs = used().filter(|run| matches!(run, Run::UntilPair(..))).count();
        if pairs > 0 {
            detail += &format!(", {pairs} of them up to a two-byte terminator");
        }
        if runs.left_out > 0 {
            detail += &format!(
                "; {} more do not, since there are too many different loops",
                runs.left_out
            );
        }
        let none = "no state loops on itself";
        fast_path("runs", None, if used().count() > 0 { Ok(detail) } else { Err(none.into()) })
    }

    fn direct(&self) -> FastPath {
        let outcome = match self.scanner.direct.cycles.iter().map(Vec::len).sum() {
            0_usize => Err("no state near the start of a token has a few plain edges".into()),
            count => {
                Ok(format!("states that are comparisons and jumps in generated code: {count}"))
            }
        };
        fast_path("direct code", None, outcome)
    }

    fn lanes(&self) -> FastPath {
        let outcome = match &self.scanner.lanes {
            Ok(lanes) => {
                let rest =
                    if lanes.is_partial { "; the tokens that reach others are pulled" } else { "" };
                Ok(format!(
                    "states that `fill` walks on 64 slices at once, with AVX-512 VBMI2: {}{rest}",
                    lanes.state_count
                ))
            }
            Err(NoLanes::SwitchedOff) => Err("they are switched off"),
            Err(NoLanes::Safe) => Err("`#![safe]` rules out vector instructions"),
            Err(NoLanes::TooManyClasses) => {
                Err("the rules tell apart more than 127 classes of characters")
            }
            Err(NoLanes::TooManyEdges) => {
                Err("the first states have too many different edges for 128 slots")
            }
            Err(NoLanes::NoPlainToken) => {
                Err("each token of `INITIAL` has an action, a command or trailing context")
            }
        };
        fast_path("lanes", None, outcome.map_err(String::from))
    }

    /// `None` if there are no captures.
    fn capture_searches(&self) -> Option<FastPath> {
        let plans = &self.scanner.states.captures;
        let searching =
            plans.iter().filter(|(_, plan)| plan.splits().any(|it| it.scratch_size() > 0));
        let names: Vec<_> = searching
            .take(MOST_NAMED)
            .map(|it| format!("`{}`", self.checked.set.rule(it.0).name))
            .collect();
        let outcome = match names[..] {
            [] => Ok(format!("rules whose captures are found with no search: {}", plans.len())),
            _ => Err(format!(
                "a part can go on with what starts the next, so its end takes a search, in {}",
                names.join(", ")
            )),
        };
        (!plans.is_empty()).then(|| fast_path("captures", None, outcome))
    }

    fn gap(&self, mode: &Mode, tables: &ModeTables) -> Result<String, String> {
        match tables.gap {
            Some(_) => Ok("skipped without a dispatch".into()),
            None if mode.rules.iter().all(|&id| self.checked.set.rule(id).effect != Effect::Skip) => Err("there is no `skip` rule".into()),
            None => Err("no `skip` is a plain run of characters that start no other rule, with no context, command or action".into()),
        }
    }

    fn unmatched(&self, mode: usize) -> Result<String, String> {
        let tables = self.scanner.tables();
        match tables.unmatched_runs.optional(mode).map(|run| tables.runs[run]) {
            Some(Run::Long(set)) => {
                let stops = (0..=255).filter(|&byte| !set.contains(byte)).count();
                Ok(format!("skipped by vectors; bytes at which the other rules are tried: {stops}"))
            }
            _ => {
                Err("every byte may start another rule, or there are too many different loops"
                    .into())
            }
        }
    }

    fn keywords(&self, mode: &Mode, tables: &ModeTables) -> Result<String, String> {
        let left: Vec<_> = mode.rules.iter().filter_map(|&id| self.why_not_hashed(id)).collect();
        let mut notes: Vec<_> = left.iter().take(MOST_NAMED).cloned().collect();
        notes.extend(
            (left.len() > MOST_NAMED).then(|| format!("and {} more", left.len() - MOST_NAMED)),
        );
        let left =
            (!notes.is_empty()).then(|| format!("left in the automaton: {}", notes.join(", ")));
        match (&tables.keywords, left) {
            (Some(table), Some(left)) => Ok(format!("{} found by hash; {left}", table.count)),
            (Some(table), None) => Ok(format!("{} found by hash", table.count)),
            (None, left) => Err(left.unwrap_or_else(|| {
                "no rule is a word that a later, endless rule also matches".into()
            })),
        }
    }

    /// The reason, for a rule that looks like a keyword: it has few words, and starts with a letter.
    fn why_not_hashed(&self, id: RuleId) -> Option<String> {
        let (rule, dfa) = (self.checked.set.rule(id), &self.stages.rule(id)?.whole.dfa);
        let letters =
            ('a'..='z').chain('A'..='Z').map(|letter| self.stages.alphabet.class_of(letter.into()));
        let first_letters = letters
            .filter(|&class| dfa.starts[0].and_then(|start| dfa.next(start, class)).is_some())
            .count();
        let looks_like_keyword =
            (1..26).contains(&first_letters) && dfa.len() > 2 && dfa.is_finite();
        let reason = if rule.matcher.as_ref()?.has_context() {
            "has context"
        } else {
            "not a few words of a later, endless rule"
        };
        (looks_like_keyword && !self.scanner.is_keyword[usize::from(id)])
            .then(|| format!("`{}` ({reason})", rule.name))
    }
}

fn first_byte(tables: &ModeTables) -> Result<String, String> {
    let entries = tables.first_bytes.view();
    match (0..256).filter(|&byte| entries.get(byte) >= FirstBytes::FIRST_RULE).count() {
        0 => Err("no byte is a whole token with no command".into()),
        count => Ok(format!("bytes that are a whole token at once: {count}")),
    }
}

fn fast_path(
    name: &'static str,
    mode: Option<String>,
    outcome: Result<String, String>,
) -> FastPath {
    let is_used = outcome.is_ok();
    let (Ok(detail) | Err(detail)) = outcome;
    FastPath { name, mode, is_used, detail }
}
