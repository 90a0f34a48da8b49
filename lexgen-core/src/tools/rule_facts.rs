//! What several tools need to know of a rule set.

use lexgen_runtime::{Place, Scanned};
use rustc_hash::FxHashMap;

use super::Refusal;
use crate::regex::RangeSet;
use crate::rules::{ModeId, Rule, RuleId, RuleSet};
use crate::stages::Preceding;
use crate::tables::effects_without_action;

pub const BYTE_ORDER_MARK: u32 = 0xfeff;

/// A name for each rule. Rules that share one are numbered: `skip#1`, `skip#2`.
pub fn rule_labels(set: &RuleSet) -> Vec<String> {
    let mut counts = FxHashMap::<&str, usize>::default();
    let mut count = |name| *counts.entry(name).and_modify(|count| *count += 1).or_insert(1);
    let numbers: Vec<_> = set.rules.iter().map(|rule| count(&rule.name)).collect();
    let label = |(name, number): (&str, usize)| match counts[name] {
        1 => name.to_string(),
        _ => format!("{name}#{number}"),
    };
    set.rules.iter().map(|rule| rule.name.as_str()).zip(numbers).map(label).collect()
}

pub fn find_mode(set: &RuleSet, name: &str) -> Result<ModeId, Refusal> {
    let names: Vec<_> = set.modes.iter().map(|mode| mode.name.as_str()).collect();
    let number = names.iter().position(|&known| known == name).map(|number| number as ModeId);
    number.ok_or_else(|| {
        Refusal::new(format!("unknown mode `{name}`; the modes are {}", names.join(", ")))
    })
}

/// The context of a match that follows `character`.
pub fn preceding(character: u32, word_characters: &RangeSet) -> Preceding {
    if character == u32::from('\n') {
        Preceding::LineStart
    } else if word_characters.contains(character) {
        Preceding::Word
    } else {
        Preceding::Other
    }
}

/// Moves `place` past a match of `rule` up to `end` as the driver does, but runs no action.
pub fn settle(
    place: &mut Place<Vec<ModeId>>,
    (id, rule): (RuleId, &Rule),
    end: usize,
) -> Option<Scanned> {
    let first_character_length = usize::from(rule.matcher.is_some());
    place.obey((id, effects_without_action(rule), &rule.commands), end, first_character_length)
}
