//! The scanner's classes, and the tables that find a character's.

use rustc_hash::FxHashMap;

use super::numbers::Packed;
use crate::automata::Dfa;
use crate::regex::{Alphabet, Class, Encoding};

/// Merging compares whole columns, which is too slow for larger tables.
const MOST_MERGED_CELLS: usize = 1 << 21;

/// The classes of the characters of several bytes.
#[derive(Debug)]
pub enum WideClasses {
    One(usize),
    /// The levels of a [`lexgen_runtime::Trie`], from the top.
    Trie([Packed; 3]),
}

/// The classes of the alphabet, with those merged that the scanner treats alike. Once the keywords
/// are out of the automaton, that is most letters.
#[derive(Debug)]
pub struct Columns {
    of_class: Vec<u32>,
    /// One class of each column.
    pub classes: Vec<Class>,
}

impl Columns {
    /// Two classes share a column if they have the same edges and the same `trait_of`.
    pub fn new<A>(dfa: &Dfa<A>, alphabet: &Alphabet, trait_of: impl Fn(Class) -> usize) -> Self {
        let all = || (0..alphabet.len()).collect();
        if dfa.len().saturating_mul(alphabet.len() as usize) > MOST_MERGED_CELLS {
            return Columns { of_class: all(), classes: all() };
        }
        let mut targets = vec![vec![0_u32; dfa.len()]; alphabet.len() as usize];
        for state in dfa.states() {
            for edge in dfa.edges(state) {
                for column in &mut targets[edge.first as usize..=edge.last as usize] {
                    column[state.index()] = super::number(Some(edge.target)).0 as u32;
                }
            }
        }
        let (mut numbers, mut classes) = (FxHashMap::default(), Vec::new());
        let number = |(class, targets)| {
            *numbers.entry((trait_of(class), targets)).or_insert_with(|| {
                classes.push(class);
                classes.len() as u32 - 1
            })
        };
        Columns { of_class: (0..).zip(targets).map(number).collect(), classes }
    }

    /// The columns of the bytes that are characters.
    pub fn of_bytes(&self, alphabet: &Alphabet) -> Packed {
        alphabet.narrow_classes().map(|class| self.of_class[class as usize] as usize).collect()
    }

    /// The columns of the other characters.
    pub fn of_wide_characters(&self, alphabet: &Alphabet) -> WideClasses {
        if alphabet.encoding() == Encoding::Bytes {
            return WideClasses::One(0);
        }
        let column = |class: Class| self.of_class[class as usize];
        let first = column(alphabet.class_of(0x80));
        if alphabet.wide_classes().all(|class| column(class) == first) {
            return WideClasses::One(first as usize);
        }
        let (mut middles, mut leaves) = (Chunks::default(), Chunks::default());
        let mut leaf = |start: u32| match alphabet.class_of_all(start, start + 63) {
            Some(class) => leaves.number(vec![column(class); 64]),
            None => leaves.number(
                (start..start + 64).map(|character| column(alphabet.class_of(character))).collect(),
            ),
        };
        let mut uniform = FxHashMap::default();
        let mut middle = |start: u32| {
            let mut chunk = || (start..start + 4096).step_by(64).map(&mut leaf).collect();
            match alphabet.class_of_all(start, start + 4095) {
                _ if start < 0x1_0000 => middles.push(chunk()),
                Some(class) => *uniform.entry(class).or_insert_with(|| middles.number(chunk())),
                None => middles.number(chunk()),
            }
        };
        let top: Vec<u32> = (0..0x11_0000).step_by(4096).map(&mut middle).collect();
        WideClasses::Trie([&top, &middles.numbers, &leaves.numbers].map(|level| Packed::new(level)))
    }
}

/// One level of the trie, in which equal chunks are stored once.
#[derive(Default)]
struct Chunks {
    known: FxHashMap<Vec<u32>, u32>,
    numbers: Vec<u32>,
}

impl Chunks {
    fn number(&mut self, chunk: Vec<u32>) -> u32 {
        self.known.get(&chunk).copied().unwrap_or_else(|| self.push(chunk))
    }

    /// Adds `chunk` even if it is known.
    fn push(&mut self, chunk: Vec<u32>) -> u32 {
        let number = (self.numbers.len() / chunk.len()) as u32;
        self.numbers.extend(&chunk);
        self.known.insert(chunk, number);
        number
    }
}
