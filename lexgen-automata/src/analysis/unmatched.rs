//! What an `unmatched` rule can skip by vectors, and when it cannot do what it seems to.

use lexgen_runtime::Run;

use super::byte_view::{ByteView, Bytes, sure_rule};
use super::failures;
use super::runs::{Runs, testable};
use crate::diagnostic::{Diagnostic, Lint};
use crate::regex::{Encoding, RangeSet};
use crate::rules::{ModeId, Rule, RuleId, RuleSet};
use crate::stages::Stages;

/// The number of the run of the bytes at which no rule of `mode` can start.
pub fn run(view: &ByteView<'_>, mode: ModeId, runs: &mut Runs) -> Option<u8> {
    let mut firsts = Vec::new();
    for edge in view.starts(mode).iter().flatten().flat_map(|&start| view.dfa.edges(start)) {
        for class in edge.first..=edge.last {
            for &(first, last) in view.alphabet.members(class).ranges() {
                let encoding = view.alphabet.encoding();
                firsts.push((first_byte(first, encoding), first_byte(last, encoding)));
            }
        }
    }
    let firsts: RangeSet = firsts.into_iter().collect();
    let (set, skipped) = testable(Bytes::such_that(|byte| !firsts.contains(byte.into())));
    (skipped != Bytes::NONE).then(|| runs.number(Run::Long(set)))?
}

/// UTF-8 keeps the order of characters, so a range of them has a range of first bytes.
fn first_byte(character: u32, encoding: Encoding) -> u32 {
    let mut bytes = Vec::new();
    encoding.encode(character, &mut bytes);
    bytes[0].into()
}

/// The warning for the `unmatched` rule `id` if it fires in none of its modes.
pub fn hidden(set: &RuleSet, stages: &Stages, id: RuleId) -> Option<Diagnostic> {
    let (rule, dfa, mut earlier) = (set.rule(id), &stages.subsets.dfa, None);
    let is_match = |state| dfa.accept(state).and_then(|it| sure_rule(set, it)).is_some();
    for (mode, starts) in set.modes.iter().zip(dfa.starts.chunks(3)) {
        match set.unmatched_rule(mode).filter(|_| mode.rules.binary_search(&id).is_ok()) {
            Some(first) if first != id => earlier = Some(set.rule(first)),
            Some(_) => {
                for &start in starts {
                    let matches = dfa.edges(start?).iter().filter(|edge| is_match(edge.target));
                    let count: u32 = matches.map(|edge| edge.last - edge.first + 1).sum();
                    (count == stages.alphabet.len()).then_some(())?;
                }
            }
            None => {}
        }
    }
    let warning = |cause: &str| {
        let message = format!("`{}` can never win: {cause}", rule.name);
        Diagnostic::warning(Lint::HiddenRule, rule.span, message)
    };
    Some(match earlier {
        Some(first) => warning(&format!("unmatched text goes to the earlier `{}`", first.name))
            .with_related(first.span, "this rule fires instead"),
        None => warning("some other rule matches every character")
            .with_help("remove the rule for `any` character, or else this one"),
    })
}

/// The match that ends a stretch is found again as the next token, unless the mode changes. Only
/// failures are remembered, so long matches that overlap may then be found many times.
pub fn rereading(set: &RuleSet, stages: &Stages, rule: &Rule) -> Option<Diagnostic> {
    let view = || ByteView::new(set, &stages.alphabet, &stages.subsets.dfa);
    (!rule.commands.is_empty()).then(|| failures::reread_limit(&view()))??;
    let message = format!(
        "`{}` leaves its mode before a match that can be of any length, so lexing may take quadratic time",
        rule.name
    );
    let help = "that match is read to see where the unmatched text ends; move the commands to the rules that follow it";
    Some(Diagnostic::warning(Lint::UnboundedContext, rule.span, message).with_help(help))
}
