//! Questions about the paths of an automaton: shortest words, and cycles.

use super::{Dfa, StateId};
use crate::regex::{Alphabet, Class, Edge};
use crate::sort;

/// A shortest non-empty word to each state that has one.
pub struct ShortestWords {
    /// The states in order of their word's length.
    pub order: Vec<StateId>,
    /// The last class of each word, and the state before it unless that is where the word starts.
    steps: Vec<Option<(Class, Option<StateId>)>>,
}

impl ShortestWords {
    pub fn word(&self, state: StateId) -> Vec<Class> {
        let steps =
            std::iter::successors(self.steps[state.index()], |step| self.steps[step.1?.index()]);
        let mut word: Vec<_> = steps.map(|step| step.0).collect();
        word.reverse();
        word
    }
}

impl<A> Dfa<A> {
    /// Searches breadth first from `sources`, preferring the classes that read best.
    pub fn shortest_words(&self, sources: &[StateId], alphabet: &Alphabet) -> ShortestWords {
        let mut words = ShortestWords { order: Vec::new(), steps: vec![None; self.len()] };
        let expand = |state: StateId, before: Option<StateId>, words: &mut ShortestWords| {
            let fresh =
                self.edges(state).iter().filter(|edge| words.steps[edge.target.index()].is_none());
            // ASCII has the lowest classes, so the best example is among an edge's first.
            let classes = fresh.flat_map(|edge| {
                (edge.first..=edge.last).take(128).map(|class| (class, edge.target))
            });
            let mut ranked: Vec<_> = classes.collect();
            sort::by_rank(&mut ranked, |&(class, _)| alphabet.rank(class));
            for (class, target) in ranked {
                words.steps[target.index()].get_or_insert_with(|| {
                    words.order.push(target);
                    (class, before)
                });
            }
        };
        sources.iter().for_each(|&source| expand(source, None, &mut words));
        let mut done = 0;
        while let Some(&state) = words.order.get(done) {
            expand(state, Some(state), &mut words);
            done += 1;
        }
        words
    }

    /// The most states on a path that keeps to those `within`, with the edges that close a cycle
    /// left out; and whether there were any.
    pub fn longest_simple_path(&self, within: impl Fn(StateId) -> bool) -> (usize, bool) {
        #[derive(Clone, Copy, PartialEq)]
        enum Mark {
            Unseen,
            OnPath,
            Length(usize),
        }
        let mut marks = vec![Mark::Unseen; self.len()];
        let (mut longest, mut is_cyclic) = (0, false);
        for root in self.states().filter(|&state| within(state)) {
            // Each entry holds a state, its next edge, and the longest path below it so far.
            let mut path =
                Vec::from_iter((marks[root.index()] == Mark::Unseen).then_some((root, 0, 0)));
            while let Some((state, next_edge, below)) = path.last_mut() {
                marks[state.index()] = Mark::OnPath;
                let Some(target) = self.edges(*state).get(*next_edge).map(|edge| edge.target)
                else {
                    marks[state.index()] = Mark::Length(*below + 1);
                    longest = longest.max(*below + 1);
                    path.pop();
                    continue;
                };
                match marks[target.index()] {
                    Mark::Unseen if within(target) => {
                        path.push((target, 0, 0));
                        continue;
                    }
                    Mark::Unseen => {}
                    Mark::OnPath => is_cyclic = true,
                    Mark::Length(length) => *below = length.max(*below),
                }
                *next_edge += 1;
            }
        }
        (longest, is_cyclic)
    }

    /// The length of every word of a minimal automaton with one start, if all have the same.
    pub fn fixed_length(&self) -> Option<usize> {
        let mut depths = vec![None; self.len()];
        *depths.first_mut()? = Some(0);
        // The states are numbered breadth first, so each has its depth before its turn.
        for state in self.states() {
            let depth = depths[state.index()]? + 1;
            let is_level =
                |edge: &Edge<StateId>| *depths[edge.target.index()].get_or_insert(depth) == depth;
            let goes_on = self.accept(state).is_some() && !self.edges(state).is_empty();
            (self.edges(state).iter().all(is_level) && !goes_on).then_some(())?;
        }
        depths[self.len() - 1]
    }

    /// Whether the automaton, which must have no dead states, accepts finitely many words.
    pub fn is_finite(&self) -> bool {
        let (_, is_cyclic) = self.longest_simple_path(|_| true);
        !is_cyclic
    }
}
