//! Which rules match a same text.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Refusal;
use super::rule_facts::rule_labels;
use crate::grammar::Grammar;
use crate::rules::RuleId;

const MOST_OVERLAPS: usize = 100_000;
/// Pairs of rules looked at, and characters of examples.
const MOST_STEPS: usize = 20_000_000;

/// Two rules of one mode that match a same text. Rules that share a name are numbered: `skip#2`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// Their names, that of the higher priority first.
    pub rules: [String; 2],
    /// Where they stand in the text of the rules, in bytes.
    pub spans: [Range<usize>; 2],
    /// A mode in which both match the text.
    pub mode: String,
    /// A shortest such text, with any trailing context. It is UTF-8 unless the rules say `#![bytes]`.
    pub text: Vec<u8>,
    /// The rule that takes the text if nothing follows: the first of the two, or one before both.
    pub winner: String,
}

impl Grammar {
    /// Each pair of rules that match a same text, in the order of the rules.
    ///
    /// # Errors
    ///
    /// If there are too many to list.
    pub fn overlaps(&self) -> Result<Vec<Overlap>, Refusal> {
        let (set, stages, dfa) = (&self.checked.set, &self.stages, &self.stages.subsets.dfa);
        let starts: Vec<_> = dfa.starts.iter().flatten().copied().collect();
        let (words, labels) = (dfa.shortest_words(&starts, &stages.alphabet), rule_labels(set));
        let label = |id: RuleId| labels[usize::from(id)].clone();
        let (mut seen, mut found, mut steps) = (FxHashSet::default(), Vec::new(), 0);
        for &state in &words.order {
            let members = stages.subsets.members[state.index()].iter();
            let rules: Vec<_> = members.filter_map(|&it| stages.union.states.accept(it)).collect();
            let pairs = (0..rules.len()).flat_map(|later| (0..later).map(move |it| [it, later]));
            for pair in pairs.map(|pair| pair.map(|index| *rules[index])) {
                steps += 1;
                if steps > MOST_STEPS || found.len() > MOST_OVERLAPS {
                    return Err(Refusal::new(format!(
                        "the rules overlap too much to list: the limits are {MOST_OVERLAPS} pairs \
                         and {MOST_STEPS} steps"
                    )));
                } else if !seen.insert(pair) {
                    continue;
                }
                let word = words.word(state);
                let after = |start| word.iter().try_fold(start, |at, &class| dfa.next(at, class));
                let start =
                    dfa.starts.iter().position(|start| start.and_then(after) == Some(state));
                let start = start.expect("the word leads from some start");
                steps += word.len() * (start + 1);
                let overlap = Overlap {
                    rules: pair.map(label),
                    spans: pair.map(|id| set.rule(id).span).map(|span| span.start..span.end),
                    mode: set.modes[start / 3].name.clone(),
                    text: stages.alphabet.spell(&word),
                    winner: label(*rules[0]),
                };
                found.push((pair, overlap));
            }
        }
        found.sort_by_key(|(pair, _)| *pair);
        Ok(found.into_iter().map(|(_, overlap)| overlap).collect())
    }
}
