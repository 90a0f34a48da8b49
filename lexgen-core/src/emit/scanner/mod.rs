//! The scanner of a rule set: a module with its tables, and the `Scanner` that hands them to the
//! runtime.
//!
//! For a façade the module has the runtime's items, and `Rules`, the scanner; `TABLES` and `NAMES`;
//! `driver()`; and `Stack`, the type of its mode stack.

mod captures;
mod constant;
mod direct;

use lexgen_automata::tables::ScannerTables;
use lexgen_runtime::Names;

use self::constant::Constants;
use super::hygiene::{PRELUDE, UNFORMATTED};
use super::text::indented;
use super::{Features, runtime};
use crate::rules::RuleSet;

/// The runtime is linted in its own crate. In a user's, lints could only report what they cannot mend.
/// No group of rustc's and no restriction is allowed whole, since crates forbid members of those.
pub const ALLOWED_LINTS: &str = "dead_code, unused_assignments, unused_imports, unused_labels, unused_macros, unused_mut, unused_variables, \
     unreachable_code, unreachable_patterns, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery, \
     clippy::large_stack_arrays";

#[derive(Clone, Copy, Debug)]
pub struct Module<'a> {
    pub name: &'a str,
    /// Such as `pub(crate)`; empty for a private module.
    pub visibility: &'a str,
    pub runtime: Runtime<'a>,
    pub layout: Layout,
}

/// Where a scanner finds the runtime.
#[derive(Clone, Copy, Debug)]
pub enum Runtime<'a> {
    /// Its module ends with a copy of the parts that it needs.
    Copied,
    /// All of it is at this path, as seen from inside the module.
    At(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// For the compiler alone.
    Compact,
    Readable,
}

impl Module<'_> {
    /// `features` are those of the runtime: all of them, unless it is copied.
    pub fn write(&self, set: &RuleSet, scanner: &ScannerTables, features: &Features) -> String {
        let mut constants = Constants::new(features, self.layout);
        constants.declare("TABLES", "Tables<'static>", &scanner.tables());
        let rules: Vec<_> = set.rules.iter().map(|rule| rule.name.as_str()).collect();
        let modes: Vec<_> = set.modes.iter().map(|mode| mode.name.as_str()).collect();
        let names = Names { rules: &rules, modes: &modes, is_text: scanner.tables().is_text };
        constants.declare("NAMES", "Names<'static>", &names);
        let optional =
            |feature, method| if features.admit(feature) { method } else { String::new() };
        let methods = [
            method("itself(&self) -> &Self", "&Rules"),
            first(scanner, &mut constants),
            direct::method(set, scanner),
            optional("runs", run_end(scanner)),
            optional("keywords", keywords(scanner, &mut constants)),
            optional("trailing", head_length(scanner, &mut constants)),
        ];
        let captures = captures::functions(set, scanner, &mut constants);
        let (depth, words) = (set.stack_size(), scanner.state_set_words());
        let (bits, no_bits) = match features.admit("dead_ends") {
            true => (format!("    type Bits = [u64; {words}];\n"), format!(", [0; {words}]")),
            false => Default::default(),
        };
        let runtime = match self.runtime {
            Runtime::Copied => runtime::items(features, set.options.safe, self.layout),
            Runtime::At(path) => format!("\npub use {path}::*;\n"),
        };
        let body = format!(
            "{PRELUDE}
#[derive(Clone)]
pub struct Rules;

impl Scanner for Rules {{
    type Stack = Stack;
{bits}
    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {{
        &TABLES
    }}
{}}}

pub type Stack = [ModeId; {depth}];

#[inline]
pub fn driver() -> Driver<Rules> {{
    Driver::new([0; {depth}]{no_bits})
}}
{captures}{}{runtime}",
            indented(&methods.concat()),
            constants.finish(),
        );
        let opening = format!("{} mod {}", self.visibility, self.name);
        format!(
            "\n// The automaton of the rules.\n{UNFORMATTED}\n#[allow({ALLOWED_LINTS})]\n{} {{\n{}}}\n",
            opening.trim_start(),
            indented(&body)
        )
    }
}

fn method(signature: &str, body: &str) -> String {
    format!("\n#[inline(always)]\nfn {signature} {{\n{}}}\n", indented(body))
}

/// A `match` whose last arm takes all other values. With one arm, just its value.
fn exhaustive_match(subject: &str, arms: &[(usize, String)]) -> String {
    let Some(((_, last), others)) = arms.split_last() else {
        return "::core::unreachable!()".into();
    };
    let others: String =
        others.iter().map(|(number, value)| format!("    {number} => {value},\n")).collect();
    if others.is_empty() {
        last.clone()
    } else {
        format!("match {subject} {{\n{others}    _ => {last},\n}}")
    }
}

fn first(scanner: &ScannerTables, constants: &mut Constants<'_>) -> String {
    let mut arms = Vec::new();
    for (index, mode) in scanner.modes.iter().enumerate() {
        let name = format!("FIRST_BYTES_{index}");
        constants.declare(&name, "Numbers<'static>", &mode.first_bytes.view());
        let gap_end = match mode.gap {
            Some(run) => format!(
                "if skips_gap {{ Some(|at| after_run::<{run}>(self, input, at)) }} else {{ None }}"
            ),
            None => "None::<fn(usize) -> usize>".into(),
        };
        arms.push((index, format!("FirstBytes({name}).sort(input, position, {gap_end})")));
    }
    let signature = "first(&self, mode: ModeId, input: &[u8], position: usize, skips_gap: bool) -> (usize, First)";
    method(signature, &exhaustive_match("mode", &arms))
}

/// Gives each run a loop of its own, in which its bytes are constants.
fn run_end(scanner: &ScannerTables) -> String {
    let arm = |run| (run, format!("after_run::<{run}>(self, input, position)"));
    let arms: Vec<_> = (0..scanner.runs.runs.len()).map(arm).collect();
    let signature = "run_end(&self, run: usize, input: &[u8], position: usize) -> usize";
    method(signature, &exhaustive_match("run", &arms))
}

fn keywords(scanner: &ScannerTables, constants: &mut Constants<'_>) -> String {
    let (mut tables, mut look_ups) = (Vec::new(), Vec::new());
    for (index, mode) in scanner.modes.iter().enumerate() {
        let Some(table) = &mode.keywords else { continue };
        constants.declare(&format!("KEYWORDS_{index}"), "Keywords<'static>", &table.view());
        tables.push((index, format!("Some(&KEYWORDS_{index})")));
        look_ups.push((index, format!("KEYWORDS_{index}.find(host, rest, length)")));
    }
    let count = tables.len();
    if count < scanner.modes.len() {
        tables.push((0, "None".into()));
        look_ups.push((0, "host".into()));
    }
    let table = method(
        "keywords(&self, mode: ModeId) -> Option<&Keywords<'_>>",
        &exhaustive_match("mode", &tables),
    );
    let signature =
        "keyword(&self, mode: ModeId, host: RuleId, rest: &[u8], length: usize) -> RuleId";
    match count {
        0 | 1 => table,
        // Each look-up needs its table as a constant.
        _ => table + &method(signature, &exhaustive_match("mode", &look_ups)),
    }
}

fn head_length(scanner: &ScannerTables, constants: &mut Constants<'_>) -> String {
    let mut arms = Vec::new();
    for (rule, split) in &scanner.states.splits {
        let name = format!("SPLIT_{}", rule.0);
        constants.declare(&name, "Split", split);
        let call = format!("{name}.head_length(&TABLES, text, &mut [0; {name}.scratch_size()])");
        arms.push((usize::from(*rule), call));
    }
    let signature = "head_length(&self, rule: RuleId, text: &[u8]) -> usize";
    let body = format!("self.count_steps(text.len());\n{}", exhaustive_match("rule.0", &arms));
    method(signature, &body)
}
