//! A function for each rule with captures, which runs its cuts with their data as constants.

use lexgen_automata::tables::ScannerTables;
use lexgen_runtime::{Cut, Part};

use super::constant::{Constant, Constants};
use crate::emit::text::indented;
use crate::rules::RuleSet;

pub fn functions(set: &RuleSet, scanner: &ScannerTables, constants: &mut Constants<'_>) -> String {
    let (input, bytes) =
        if scanner.tables().is_text { ("str", "input.as_bytes()") } else { ("[u8]", "input") };
    let mut text = String::new();
    for (rule, plan) in &scanner.states.captures {
        let mut body = format!(
            "let (bytes, at_0, at_1) = ({bytes}, Some(bounds.own_start), Some(bounds.end));\n"
        );
        for (point, (cut, [from, to])) in (2..).zip(&plan.steps) {
            let scratch = if let Cut::Split(split) = cut { split.scratch_size() } else { 0 };
            body += &format!(
                "let at_{point} = const {{ Cut::{} }}.find(&TABLES, bytes, [at_{from}, at_{to}], &mut [0; {scratch}]);\n",
                cut.expression(constants)
            );
        }
        body += "[\n";
        for (name, places) in &plan.captures {
            let places: Vec<_> =
                places.iter().map(|[from, to]| format!("[at_{from}, at_{to}]")).collect();
            body += &format!(
                "    captured(&[{}]).and_then(|range| input.get(range)), // {name}\n",
                places.join(", ")
            );
        }
        text += &format!(
            "\n/// The captures of `{}`.\n#[inline]\npub fn captures_{}(input: &{input}, bounds: Bounds) -> [Option<&{input}>; {}] {{\n{}    ]\n}}\n",
            set.rule(*rule).name,
            rule.0,
            plan.captures.len(),
            indented(&body)
        );
    }
    text
}

impl Constant for Cut {
    fn expression(&self, constants: &mut Constants<'_>) -> String {
        match self {
            Cut::Run(run) => format!("Run({})", run.expression(constants)),
            Cut::Walk(part) => format!("Walk({})", part.expression(constants)),
            Cut::Split(split) => format!("Split({})", split.expression(constants)),
            Cut::IfMatches(part) => format!("IfMatches({})", part.expression(constants)),
            plain => format!("{plain:?}"),
        }
    }
}

impl Constant for Part {
    fn expression(&self, constants: &mut Constants<'_>) -> String {
        let run = self
            .run
            .map(|(state, run)| format!("Some(({state:?}, {}))", run.expression(constants)));
        format!("Part {{ start: {:?}, run: {} }}", self.start, run.as_deref().unwrap_or("None"))
    }
}
