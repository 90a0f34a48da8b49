//! The alphabet of the automata: classes of characters that no pattern tells apart.
//!
//! For `[a-z]+` and `"if"` these are `f`, `i`, the other letters and everything else. However many
//! characters `XID_Continue` holds, it costs a class or two and no states, and a complement can
//! never match part of a character.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Pattern, RangeSet, Shape};
use crate::limits;

/// The number of a class. Classes are ordered by their first character.
pub type Class = u32;

/// What the input is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Text,
    Bytes,
}

impl Encoding {
    /// Every Unicode scalar value, or every byte.
    pub fn universe(self) -> RangeSet {
        match self {
            Encoding::Text => [(0, 0xd7ff), (0xe000, 0x10_ffff)].into_iter().collect(),
            Encoding::Bytes => RangeSet::range(0, 0xff),
        }
    }

    /// The characters below this are one byte long.
    fn first_wide(self) -> u32 {
        if self == Encoding::Text { 0x80 } else { 0x100 }
    }

    /// Appends the bytes of one character of the universe.
    pub fn encode(self, value: u32, bytes: &mut Vec<u8>) {
        match char::from_u32(value).filter(|_| self == Encoding::Text) {
            Some(c) => bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            None => bytes.push(value as u8),
        }
    }

    /// `bytes` as a literal of the rule language.
    pub fn quote(self, bytes: &[u8]) -> String {
        match str::from_utf8(bytes) {
            Ok(text) if self == Encoding::Text || text.is_ascii() => format!("{text:?}"),
            _ => format!("b\"{}\"", bytes.escape_ascii()),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Alphabet {
    encoding: Encoding,
    /// The first character of each stretch that lies in one class, ascending from 0.
    starts: Vec<u32>,
    class_of_stretch: Vec<Class>,
    members: Vec<RangeSet>,
}

impl Alphabet {
    /// The coarsest alphabet in which each set of `patterns` is a union of classes; `None` if
    /// that is over the limits.
    pub fn new<'p>(
        encoding: Encoding,
        patterns: impl IntoIterator<Item = &'p Pattern>,
    ) -> Option<Self> {
        let universe = encoding.universe();
        let sets = distinct_sets(patterns);
        let ranges = sets.iter().copied().chain([&universe]).flat_map(RangeSet::ranges);
        let mut starts: Vec<u32> = ranges.flat_map(|&(first, last)| [first, last + 1]).collect();
        starts.sort_unstable();
        starts.dedup();
        let ends = starts[1..].to_vec();
        starts.pop();

        // Each set gives fresh numbers to the stretches that it covers, splitting their classes.
        let mut numbers = vec![0; starts.len()];
        let (mut fresh, mut steps) = (0, 0);
        for set in sets {
            let mut renamed = FxHashMap::default();
            for stretch in stretches(&starts, set) {
                steps += 1;
                numbers[stretch] = *renamed.entry(numbers[stretch]).or_insert_with(|| {
                    fresh += 1;
                    fresh
                });
            }
            if steps > limits::STEPS {
                return None;
            }
        }

        let mut classes = FxHashMap::default();
        let mut members: Vec<Vec<(u32, u32)>> = Vec::new();
        let mut class_of_stretch = vec![0; starts.len()];
        for stretch in stretches(&starts, &universe) {
            let class = *classes.entry(numbers[stretch]).or_insert(members.len());
            members.resize_with(members.len().max(class + 1), Vec::new);
            members[class].push((starts[stretch], ends[stretch] - 1));
            class_of_stretch[stretch] = class as Class;
        }
        let members: Vec<_> = members.into_iter().map(RangeSet::from_iter).collect();
        (members.len() <= limits::CLASSES).then_some(Alphabet {
            encoding,
            starts,
            class_of_stretch,
            members,
        })
    }

    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    pub fn len(&self) -> u32 {
        self.members.len() as u32
    }

    pub fn class_of(&self, character: u32) -> Class {
        self.class_of_stretch[self.starts.partition_point(|&start| start <= character) - 1]
    }

    /// The class of all of `first..=last`, if they lie in one stretch.
    pub fn class_of_all(&self, first: u32, last: u32) -> Option<Class> {
        let next = self.starts.partition_point(|&start| start <= first);
        self.starts
            .get(next)
            .is_none_or(|&start| start > last)
            .then(|| self.class_of_stretch[next - 1])
    }

    /// The classes that make up `set`, which must be one of those that the alphabet was built for.
    pub fn classes_of(&self, set: &RangeSet) -> RangeSet {
        stretches(&self.starts, set).map(|stretch| self.class_of_stretch[stretch]).collect()
    }

    pub fn members(&self, class: Class) -> &RangeSet {
        &self.members[class as usize]
    }

    /// The class of each byte that is a whole character.
    pub fn narrow_classes(&self) -> impl Iterator<Item = Class> {
        (0..self.encoding.first_wide()).map(|byte| self.class_of(byte))
    }

    /// The classes that hold characters of several bytes.
    pub fn wide_classes(&self) -> impl Iterator<Item = Class> {
        let is_wide = |&(_, last): &(u32, u32)| last >= self.encoding.first_wide();
        (0..self.len())
            .filter(move |&class| self.members(class).ranges().last().is_some_and(is_wide))
    }

    /// The member of `class` that reads best in an example, after its rank: lower reads better.
    pub fn example(&self, class: Class) -> (usize, u32) {
        const BEST_FIRST: [(char, char); 8] = [
            ('a', 'z'),
            ('0', '9'),
            ('A', 'Z'),
            ('!', '~'),
            (' ', ' '),
            ('\n', '\n'),
            ('¡', '\u{10ffff}'),
            ('\0', ' '),
        ];
        let ranges = self.members(class).ranges();
        let within = |(rank, &(low, high)): (usize, &(char, char))| {
            let range = ranges.get(ranges.partition_point(|range| range.1 < low.into()))?;
            (range.0 <= high.into()).then(|| (rank, range.0.max(low.into())))
        };
        BEST_FIRST.iter().enumerate().find_map(within).unwrap_or((BEST_FIRST.len(), ranges[0].0))
    }

    /// Orders classes by their examples, the best first.
    pub fn rank(&self, class: Class) -> u64 {
        let (rank, value) = self.example(class);
        (rank as u64) << 32 | u64::from(value)
    }

    /// An example text for a word of classes.
    pub fn spell(&self, word: &[Class]) -> Vec<u8> {
        let mut bytes = Vec::new();
        for &class in word {
            self.encoding.encode(self.example(class).1, &mut bytes);
        }
        bytes
    }
}

fn stretches<'a>(starts: &'a [u32], set: &'a RangeSet) -> impl Iterator<Item = usize> + 'a {
    let index = |character: u32| starts.partition_point(|&start| start < character);
    set.ranges().iter().flat_map(move |&(first, last)| index(first)..index(last + 1))
}

fn distinct_sets<'p>(patterns: impl IntoIterator<Item = &'p Pattern>) -> Vec<&'p RangeSet> {
    let mut pending: Vec<&Pattern> = patterns.into_iter().collect();
    let (mut visited, mut seen, mut sets) =
        (FxHashSet::default(), FxHashSet::default(), Vec::new());
    while let Some(pattern) = pending.pop() {
        match pattern.shape() {
            _ if !visited.insert(pattern.identity()) => {}
            Shape::Set(set) => sets.extend(seen.insert(set).then_some(set)),
            shape => pending.extend(shape.parts()),
        }
    }
    sets
}
