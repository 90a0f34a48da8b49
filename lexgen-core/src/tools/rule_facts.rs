//! What several tools need to know of a rule set.

use rustc_hash::FxHashMap;

use super::Refusal;
use crate::regex::RangeSet;
use crate::rules::{Command, ModeId, RuleSet};
use crate::runtime::fault::Fault;
use crate::stages::Preceding;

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

/// Runs `commands` up to the first that fails, on a stack that may hold `capacity` modes.
pub fn obey(
    commands: &[Command<ModeId>],
    mode: &mut ModeId,
    stack: &mut Vec<ModeId>,
    capacity: usize,
) -> Result<(), Fault> {
    for &command in commands {
        match command {
            Command::Push(_) if stack.len() >= capacity => return Err(Fault::FullStack),
            Command::Push(next) => stack.push(std::mem::replace(mode, next)),
            Command::Pop => *mode = stack.pop().ok_or(Fault::EmptyStack)?,
            Command::Begin(next) => *mode = next,
        }
    }
    Ok(())
}
