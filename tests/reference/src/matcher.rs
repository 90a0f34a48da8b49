//! Every place at which a match of a pattern can end, by the definition of each operator.

use std::collections::HashMap;
use std::ops::Range;

use crate::alphabet::Alphabet;
use crate::pattern::{Class, Pattern};

const WORDS: usize = 8;
/// The most characters in an input.
pub const LONGEST_INPUT: usize = 64 * WORDS - 1;

/// A set of places between characters.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Places([u64; WORDS]);

impl Places {
    pub fn of(places: impl IntoIterator<Item = usize>) -> Places {
        let mut set = Places::default();
        places.into_iter().for_each(|place| set.0[place / 64] |= 1 << (place % 64));
        set
    }

    /// In ascending order.
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let word = self.0.iter().position(|&bits| bits != 0)?;
            let bit = self.0[word].trailing_zeros() as usize;
            self.0[word] ^= 1 << bit;
            Some(64 * word + bit)
        })
    }

    fn or(self, other: Places) -> Places {
        Places(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    fn without(self, other: Places) -> Places {
        Places(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }
}

pub struct Matcher<'a> {
    alphabet: Alphabet,
    input: &'a [char],
    /// By the address of a pattern and a start. Without it, nested loops take exponential time.
    known: HashMap<(*const Pattern, usize), Places>,
}

impl<'a> Matcher<'a> {
    pub fn new(alphabet: Alphabet, input: &'a [char]) -> Self {
        assert!(input.len() <= LONGEST_INPUT);
        Matcher { alphabet, input, known: HashMap::new() }
    }

    /// Each `end` for which `pattern` matches `input[start..end]`.
    pub fn ends(&mut self, pattern: &'a Pattern, start: usize, nocase: bool) -> Places {
        if matches!(pattern, Pattern::Literal(_) | Pattern::One(_)) {
            return self.find_ends(pattern, start, nocase);
        }
        let key = (std::ptr::from_ref(pattern), start);
        self.known.get(&key).copied().unwrap_or_else(|| {
            let ends = self.find_ends(pattern, start, nocase);
            self.known.insert(key, ends);
            ends
        })
    }

    /// Whether `parts`, one after another, match `span`.
    pub fn matches(&mut self, parts: &'a [Pattern], span: Range<usize>, nocase: bool) -> bool {
        let ends = parts
            .iter()
            .fold(Places::of([span.start]), |starts, part| self.ends_from(part, starts, nocase));
        ends.iter().any(|end| end == span.end)
    }

    /// Whether a character of `class` stands at `place`.
    pub fn is_at(&self, class: &Class, place: usize, nocase: bool) -> bool {
        self.input.get(place).is_some_and(|&c| class.contains(c, nocase, self.alphabet))
    }

    /// The end of the longest text from `starts` that begins a match of `pattern`, which must have
    /// no dead end; 0 if there are no starts.
    pub fn reach(&mut self, pattern: &'a Pattern, starts: Places, nocase: bool) -> usize {
        let mut reach = starts.iter().last().unwrap_or(0);
        match pattern {
            Pattern::Literal(text) => {
                for start in starts.iter() {
                    let pairs = self.input[start..].iter().zip(text);
                    reach = reach
                        .max(start + pairs.take_while(|it| self.are_same(*it, nocase)).count());
                }
            }
            Pattern::Sequence(parts) => {
                let mut starts = starts;
                for part in parts {
                    reach = reach.max(self.reach(part, starts, nocase));
                    starts = self.ends_from(part, starts, nocase);
                }
            }
            Pattern::Union(parts) => {
                parts.iter().for_each(|part| reach = reach.max(self.reach(part, starts, nocase)));
            }
            Pattern::Repeat(inner, _, most) => {
                let (mut seen, mut newest, mut count) = (starts, starts, 0);
                while newest != Places::default() && Some(count) != *most {
                    reach = reach.max(self.reach(inner, newest, nocase));
                    newest = self.ends_from(inner, newest, nocase).without(seen);
                    (seen, count) = (seen.or(newest), count + 1);
                }
            }
            Pattern::Until(_) => {
                for start in starts.iter() {
                    let end = self.ends(pattern, start, nocase).iter().next();
                    reach = reach.max(end.unwrap_or(self.input.len()));
                }
            }
            Pattern::NoCase(inner) => return self.reach(inner, starts, true),
            Pattern::Regex(inner) | Pattern::Fragment(inner) | Pattern::Capture(_, inner) => {
                return self.reach(inner, starts, nocase);
            }
            _ => reach = self.ends_from(pattern, starts, nocase).iter().fold(reach, usize::max),
        }
        reach
    }

    fn are_same(&self, (a, b): (&char, &char), nocase: bool) -> bool {
        a == b || nocase && self.alphabet.cases(*a).contains(b)
    }

    fn ends_from(&mut self, pattern: &'a Pattern, starts: Places, nocase: bool) -> Places {
        starts
            .iter()
            .fold(Places::default(), |ends, start| ends.or(self.ends(pattern, start, nocase)))
    }

    fn find_ends(&mut self, pattern: &'a Pattern, start: usize, nocase: bool) -> Places {
        let (here, onwards) = (Places::of([start]), start..=self.input.len());
        match pattern {
            Pattern::Literal(text) => {
                let same = |pair| self.are_same(pair, nocase);
                let found = self.input.get(start..start + text.len());
                Places::of(
                    found
                        .filter(|found| found.iter().zip(text).all(same))
                        .map(|_| start + text.len()),
                )
            }
            Pattern::One(class) => {
                Places::of(self.is_at(class, start, nocase).then_some(start + 1))
            }
            Pattern::Sequence(parts) => {
                parts.iter().fold(here, |starts, part| self.ends_from(part, starts, nocase))
            }
            Pattern::Union(parts) => parts
                .iter()
                .fold(Places::default(), |ends, part| ends.or(self.ends(part, start, nocase))),
            Pattern::Intersection(left, right) => {
                let left = self.ends(left, start, nocase);
                left.without(left.without(self.ends(right, start, nocase)))
            }
            Pattern::Difference(left, right) => {
                self.ends(left, start, nocase).without(self.ends(right, start, nocase))
            }
            Pattern::Complement(inner) => {
                Places::of(onwards).without(self.ends(inner, start, nocase))
            }
            Pattern::Repeat(inner, least, most) => {
                let mut newest =
                    (0..*least).fold(here, |starts, _| self.ends_from(inner, starts, nocase));
                let (mut ends, mut count) = (newest, *least);
                while newest != Places::default() && Some(count) != *most {
                    newest = self.ends_from(inner, newest, nocase).without(ends);
                    (ends, count) = (ends.or(newest), count + 1);
                }
                ends
            }
            Pattern::Until(inner) => {
                Places::of(self.ends_from(inner, Places::of(onwards), nocase).iter().next())
            }
            Pattern::Unmatched => Places::default(),
            Pattern::NoCase(inner) => self.ends(inner, start, true),
            Pattern::Regex(inner) | Pattern::Fragment(inner) | Pattern::Capture(_, inner) => {
                self.ends(inner, start, nocase)
            }
        }
    }
}
