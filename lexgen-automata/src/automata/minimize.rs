//! Hopcroft's minimisation, on ranges of classes.
//!
//! States start in one block for each accepted value. A *splitter* block then divides the others:
//! two states stay together only if the same classes lead from them into the splitter. Taking all
//! classes at once, and only the edges that exist, makes the cost follow the number of edges and
//! not states times classes. When a block splits, all its parts but the largest become splitters,
//! so each state is in a splitter a logarithmic number of times.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Dfa, StateId};
use crate::regex::Class;
use crate::sort;

impl<A: Clone + Eq + Hash> Dfa<A> {
    /// The minimal automaton of one that has no dead states. States are numbered breadth first,
    /// so automata that accept alike over one alphabet become equal values.
    pub fn minimize(&self) -> Self {
        let incoming = self.incoming();
        let mut partition = Partition::by_accept(self);
        while let Some(splitter) = partition.next_splitter() {
            let mut edges: Vec<(StateId, Class, Class)> = Vec::new();
            for state in &partition.states[partition.blocks[splitter].clone()] {
                edges.extend(
                    incoming[state.index()].iter().map(|edge| (edge.target, edge.first, edge.last)),
                );
            }
            edges.sort_unstable();
            edges.dedup_by(|next, kept| {
                let continues = next.0 == kept.0 && next.1 == kept.2 + 1;
                if continues {
                    kept.2 = next.2;
                }
                continues
            });
            let ranges: Vec<_> = edges.iter().map(|&(_, first, last)| (first, last)).collect();
            let mut rest = &ranges[..];
            let mut sources = Vec::new();
            for of_source in edges.chunk_by(|a, b| a.0 == b.0) {
                let (source, (classes, others)) = (of_source[0].0, rest.split_at(of_source.len()));
                sources.push((partition.block_of[source.index()], classes, source));
                rest = others;
            }
            sources.sort_unstable();
            for of_block in sources.chunk_by(|a, b| a.0 == b.0) {
                let groups = of_block.chunk_by(|a, b| a.1 == b.1);
                partition
                    .split(of_block[0].0, groups.map(|group| group.iter().map(|source| source.2)));
            }
        }
        self.quotient(&partition.block_of)
    }

    /// One state for each block that can be reached.
    pub(super) fn quotient(&self, block_of: &[usize]) -> Self {
        let mut numbers = vec![None; self.len()];
        let mut kept = Vec::new();
        let mut visit = |state: StateId, kept: &mut Vec<StateId>| {
            numbers[block_of[state.index()]].get_or_insert_with(|| {
                kept.push(state);
                StateId::new(kept.len() - 1)
            });
        };
        self.starts.iter().flatten().for_each(|&start| visit(start, &mut kept));
        let mut done = 0;
        while let Some(&state) = kept.get(done) {
            self.edges(state).iter().for_each(|edge| visit(edge.target, &mut kept));
            done += 1;
        }
        self.select(&kept, |state| numbers[block_of[state.index()]])
    }
}

struct Partition {
    /// Each block's states lie together.
    states: Vec<StateId>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Range<usize>>,
    splitters: Vec<usize>,
    is_splitter: Vec<bool>,
}

impl Partition {
    fn by_accept<A: Eq + Hash>(dfa: &Dfa<A>) -> Self {
        let mut numbers = FxHashMap::default();
        let mut number = |state| {
            let fresh = numbers.len();
            *numbers.entry(dfa.accept(state)).or_insert(fresh)
        };
        let block_of: Vec<usize> = dfa.states().map(&mut number).collect();
        let mut states: Vec<_> = dfa.states().collect();
        sort::by_rank(&mut states, |state| block_of[state.index()] as u64);
        let (mut position, mut blocks) = (vec![0; dfa.len()], Vec::new());
        for (index, state) in states.iter().enumerate() {
            position[state.index()] = index;
            blocks.resize(block_of[state.index()] + 1, index..index);
            blocks[block_of[state.index()]].end += 1;
        }
        // The missing dead state is the one block that need not split the others.
        let (splitters, is_splitter) = ((0..blocks.len()).collect(), vec![true; blocks.len()]);
        Partition { states, position, block_of, blocks, splitters, is_splitter }
    }

    fn next_splitter(&mut self) -> Option<usize> {
        self.splitters.pop().inspect(|&block| self.is_splitter[block] = false)
    }

    /// Moves each group of states out of `block` into a block of its own.
    fn split(
        &mut self,
        block: usize,
        groups: impl Iterator<Item = impl ExactSizeIterator<Item = StateId>>,
    ) {
        let first_new = self.blocks.len();
        for group in groups {
            let end = self.blocks[block].end;
            if group.len() == self.blocks[block].len() {
                break;
            }
            for state in group {
                self.blocks[block].end -= 1;
                let (from, to) = (self.position[state.index()], self.blocks[block].end);
                self.states.swap(from, to);
                self.position[self.states[from].index()] = from;
                self.position[state.index()] = to;
                self.block_of[state.index()] = self.blocks.len();
            }
            self.blocks.push(self.blocks[block].end..end);
            self.is_splitter.push(false);
        }
        let parts = (first_new..self.blocks.len()).chain([block]);
        let largest = parts.clone().max_by_key(|&part| self.blocks[part].len());
        let exempt = if self.is_splitter[block] { Some(block) } else { largest };
        for part in parts.filter(|&part| Some(part) != exempt) {
            self.is_splitter[part] = true;
            self.splitters.push(part);
        }
    }
}
