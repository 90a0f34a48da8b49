//! What the minimal automaton tells of a language.

use super::{Language, shortest_accepted};
use crate::automata::{Dfa, StateId};
use crate::regex::{Alphabet, RangeSet};
use crate::tools::Refusal;
use crate::tools::notation::Notation;

const EXAMPLES: usize = 5;

/// Facts about a [`Language`]. Texts are UTF-8 unless the pattern is over bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Facts {
    /// The states of the minimal automaton, without the dead state.
    pub states: usize,
    /// Whether the empty text matches.
    pub matches_empty_text: bool,
    /// A few of the shortest matches, shortest first; none if nothing matches.
    pub examples: Vec<Vec<u8>>,
    /// For an infinite language, `[u, v, w]` such that `v` is not empty, and `u`, any number of
    /// `v` and `w` make a match. `None` for a finite one.
    pub pumping: Option<[Vec<u8>; 3]>,
    /// The characters that a match can start with, for people to read; `None` if there are none.
    pub first: Option<String>,
    /// Likewise, those that a match can end with.
    pub last: Option<String>,
}

impl Language {
    /// Measures the language.
    ///
    /// # Errors
    ///
    /// If its automaton is over the limits.
    pub fn facts(&self) -> Result<Facts, Refusal> {
        let (alphabet, dfa) = self.minimal()?;
        let start = dfa.starts[0];
        let first = start.iter().flat_map(|&start| dfa.edges(start));
        let last = dfa.states().flat_map(|state| dfa.edges(state));
        let last = last.filter(|edge| dfa.accept(edge.target).is_some());
        let mut notation = Notation::labels(&alphabet);
        let mut label = |set: RangeSet| (!set.is_empty()).then(|| notation.classes(&set));
        Ok(Facts {
            states: dfa.len(),
            matches_empty_text: start.is_some_and(|start| dfa.accept(start).is_some()),
            examples: start.map(|start| examples(&dfa, start, &alphabet)).unwrap_or_default(),
            pumping: start.and_then(|start| pumping(&dfa, start, &alphabet)),
            first: label(first.map(|edge| (edge.first, edge.last)).collect()),
            last: label(last.map(|edge| (edge.first, edge.last)).collect()),
        })
    }
}

/// Searches breadth first. The first few words pass no state by more than its first few ways in.
pub fn examples(dfa: &Dfa<()>, start: StateId, alphabet: &Alphabet) -> Vec<Vec<u8>> {
    // Each visit holds a state, and the visit and character before it.
    let mut visits: Vec<(StateId, Option<(usize, u32)>)> = vec![(start, None)];
    let mut counts = vec![0; dfa.len()];
    let (mut found, mut done) = (Vec::new(), 0);
    while let Some(&(state, _)) = visits.get(done).filter(|_| found.len() < EXAMPLES) {
        found.extend(dfa.accept(state).map(|()| done));
        let mut choices = Vec::new();
        for edge in dfa.edges(state).iter().filter(|edge| counts[edge.target.index()] < EXAMPLES) {
            // ASCII has the lowest classes, so the best examples are among an edge's first.
            for class in (edge.first..=edge.last).take(128) {
                let (rank, best) = alphabet.example(class);
                let members = alphabet.members(class);
                let next = (best..).take(EXAMPLES).take_while(|&c| members.contains(c));
                let others = members.values().take(EXAMPLES).map(|c| (usize::MAX, c));
                let mut ranked: Vec<_> = next.map(|c| (rank, c)).collect();
                ranked.extend(
                    others
                        .filter(|other| !(best..best + ranked.len() as u32).contains(&other.1))
                        .collect::<Vec<_>>(),
                );
                choices.extend(ranked.into_iter().map(|(rank, c)| (rank, c, edge.target)));
            }
        }
        choices.sort_unstable();
        for (_, character, target) in choices {
            if counts[target.index()] < EXAMPLES {
                counts[target.index()] += 1;
                visits.push((target, Some((done, character))));
            }
        }
        done += 1;
    }
    let spell = |visit: usize| {
        let steps: Vec<_> =
            std::iter::successors(visits[visit].1, |step| visits[step.0].1).collect();
        let mut text = Vec::new();
        steps.iter().rev().for_each(|step| alphabet.encoding().encode(step.1, &mut text));
        text
    };
    found.into_iter().map(spell).collect()
}

fn pumping(dfa: &Dfa<()>, start: StateId, alphabet: &Alphabet) -> Option<[Vec<u8>; 3]> {
    // Peel off the states from which every path ends. From each of the rest a loop can be reached.
    let incoming = dfa.incoming();
    let mut ways_on: Vec<_> = dfa.states().map(|state| dfa.edges(state).len()).collect();
    let mut ending: Vec<_> = dfa.states().filter(|state| ways_on[state.index()] == 0).collect();
    while let Some(state) = ending.pop() {
        for source in incoming[state.index()].iter().map(|edge| edge.target) {
            ways_on[source.index()] -= 1;
            ending.extend((ways_on[source.index()] == 0).then_some(source));
        }
    }
    let (mut pivot, mut is_passed) = (start, vec![false; dfa.len()]);
    while !std::mem::replace(&mut is_passed[pivot.index()], true) {
        let targets = dfa.edges(pivot).iter().map(|edge| edge.target);
        pivot = targets.filter(|target| ways_on[target.index()] > 0).min()?;
    }
    let way_from = |source| dfa.shortest_words(&[source], alphabet).word(pivot);
    let u = if pivot == start { Vec::new() } else { way_from(start) };
    let words = [u, way_from(pivot), shortest_accepted(dfa, pivot, alphabet)?];
    Some(words.map(|word| alphabet.spell(&word)))
}
