//! Lists the words of a finite automaton, with letters that match in either case counted once.

use crate::automata::{Dfa, StateId};
use crate::regex::{Alphabet, Encoding, RangeSet};
use crate::sort;
use lexgen_runtime::LONGEST_KEYWORD;

/// The characters outside ASCII that simple case folding pairs with an ASCII letter.
const FOLDED_INTO_ASCII: [(u8, char); 2] = [(b's', '\u{17f}'), (b'k', '\u{212a}')];

/// One character of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    Exact(u32),
    /// A lower-case ASCII letter or its capital; with `true`, also its partner outside ASCII.
    EitherCase(u8, bool),
}

#[derive(Clone, Debug)]
pub struct Word {
    pub letters: Vec<Letter>,
    /// In lower case where case does not count.
    pub bytes: Vec<u8>,
    /// For each byte, the bits that do not count.
    pub ignored: Vec<u8>,
    /// `ſ` and the Kelvin sign may stand for each `s` and `k`, of which there is one at least.
    pub folds_beyond_ascii: bool,
}

impl Word {
    /// `None` if the hash table cannot hold it.
    fn new(letters: &[Letter], encoding: Encoding) -> Option<Word> {
        let (mut bytes, mut ignored) = (Vec::new(), Vec::new());
        for &letter in letters {
            match letter {
                Letter::Exact(character) => encoding.encode(character, &mut bytes),
                Letter::EitherCase(byte, _) => bytes.push(byte),
            }
            ignored.resize(bytes.len(), if matches!(letter, Letter::Exact(_)) { 0 } else { 0x20 });
        }
        let folds_beyond_ascii =
            letters.iter().any(|letter| matches!(letter, Letter::EitherCase(_, true)));
        let folds_throughout = letters.iter().all(|&letter| match letter {
            Letter::Exact(character) => character < 0x80 && partner(character as u8).is_none(),
            Letter::EitherCase(byte, folds) => folds || partner(byte).is_none(),
        });
        let word = Word { letters: letters.to_vec(), bytes, ignored, folds_beyond_ascii };
        (word.bytes.len() <= LONGEST_KEYWORD && (folds_throughout || !folds_beyond_ascii))
            .then_some(word)
    }

    pub fn ignores_case(&self) -> bool {
        self.ignored.iter().any(|&bits| bits != 0)
    }
}

fn partner(letter: u8) -> Option<u32> {
    FOLDED_INTO_ASCII.iter().find(|pair| pair.0 == letter).map(|pair| pair.1.into())
}

/// The non-empty words of `dfa`; `None` if there are more than `most`, or one is unfit for hashing.
pub fn words(dfa: &Dfa<()>, alphabet: &Alphabet, most: usize) -> Option<Vec<Word>> {
    let mut lister = Lister { dfa, alphabet, most, prefix: Vec::new(), words: Vec::new() };
    lister.visit(dfa.starts[0]?)?;
    Some(lister.words)
}

struct Lister<'a> {
    dfa: &'a Dfa<()>,
    alphabet: &'a Alphabet,
    most: usize,
    prefix: Vec<Letter>,
    words: Vec<Word>,
}

impl Lister<'_> {
    fn visit(&mut self, state: StateId) -> Option<()> {
        if self.dfa.accept(state).is_some() && !self.prefix.is_empty() {
            self.words.push(Word::new(&self.prefix, self.alphabet.encoding())?);
        }
        if self.words.len() > self.most || self.prefix.len() > LONGEST_KEYWORD {
            return None;
        }
        let mut edges = self.dfa.edges(state).to_vec();
        sort::by_rank(&mut edges, |edge| edge.target.index() as u64);
        for group in edges.chunk_by(|a, b| a.target == b.target) {
            let classes = group.iter().flat_map(|edge| edge.first..=edge.last);
            let characters: RangeSet =
                classes.flat_map(|class| self.alphabet.members(class).ranges()).copied().collect();
            if characters.len() > 3 * self.most {
                return None;
            }
            for letter in letters(&characters) {
                self.prefix.push(letter);
                self.visit(group[0].target)?;
                self.prefix.pop();
            }
        }
        Some(())
    }
}

fn letters(characters: &RangeSet) -> impl Iterator<Item = Letter> {
    let either_case = |byte: u8| {
        byte.is_ascii_alphabetic()
            && characters.contains(byte.into())
            && characters.contains((byte ^ 0x20).into())
    };
    characters.values().filter_map(move |character| match u8::try_from(character) {
        Ok(byte) if either_case(byte) => {
            let folds = partner(byte).is_some_and(|partner| characters.contains(partner));
            byte.is_ascii_lowercase().then_some(Letter::EitherCase(byte, folds))
        }
        _ if FOLDED_INTO_ASCII
            .iter()
            .any(|&(byte, partner)| character == partner.into() && either_case(byte)) =>
        {
            None
        }
        _ => Some(Letter::Exact(character)),
    })
}
