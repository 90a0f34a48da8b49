//! Finds the Unicode properties in a set of hundreds of ranges, so that it can be written in a line.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::regex::{Encoding, RangeSet};
use crate::rules::unicode::{COMMON_PROPERTIES, property, word_characters};

/// A set with no more ranges than this beyond ASCII is listed.
const FEW_RANGES: usize = 5;
/// How often what is left over beside a property is searched again.
const DEPTH: usize = 3;
/// A search compares a set with every property; after this many, sets are listed.
const MOST_SEARCHES: usize = 300;

#[derive(Clone)]
pub enum Form {
    Listed(RangeSet),
    Property(&'static str),
    /// The `regex` crate's `\w`.
    Word,
    Without(Box<[Form; 2]>),
    Either(Box<[Form; 2]>),
}

static NAMED: LazyLock<Vec<(Form, RangeSet)>> = LazyLock::new(|| {
    let named = |name| Some((Form::Property(name), property(name)?));
    let mut sets: Vec<_> = COMMON_PROPERTIES.split_whitespace().filter_map(named).collect();
    sets.push((Form::Word, word_characters(Encoding::Text)));
    let complement = |(form, set): &(Form, RangeSet)| {
        let any = Encoding::Text.universe();
        (Form::Without([Form::Listed(any.clone()), form.clone()].into()), any.difference(set))
    };
    let complements: Vec<_> = sets.iter().map(complement).collect();
    sets.extend(complements);
    sets
});

#[derive(Default)]
pub struct Namer {
    /// The place in [`NAMED`] of the nearest set, by a set's characters beyond ASCII.
    nearest: FxHashMap<RangeSet, Option<usize>>,
}

impl Namer {
    /// A short way to write exactly `set`.
    pub fn form(&mut self, set: &RangeSet, encoding: Encoding) -> Form {
        self.search(set.clone(), if encoding == Encoding::Text { DEPTH } else { 0 })
    }

    fn search(&mut self, set: RangeSet, depth: usize) -> Form {
        let Some(index) = (depth > 0).then(|| self.nearest(&set)).flatten() else {
            return Form::Listed(set);
        };
        let (form, named) = &NAMED[index];
        let (mut form, surplus, missing) =
            (form.clone(), named.difference(&set), set.difference(named));
        if !surplus.is_empty() {
            form = Form::Without([form, self.search(surplus, depth - 1)].into());
        }
        if !missing.is_empty() {
            form = Form::Either([form, self.search(missing, depth - 1)].into());
        }
        form
    }

    fn nearest(&mut self, set: &RangeSet) -> Option<usize> {
        let wide = set.difference(&RangeSet::range(0, 0x7f));
        let count = wide.ranges().len();
        if count <= FEW_RANGES {
            return None;
        }
        if self.nearest.len() == MOST_SEARCHES {
            return *self.nearest.get(&wide)?;
        }
        *self.nearest.entry(wide).or_insert_with_key(|wide| {
            let beyond_ascii =
                |set: RangeSet| set.ranges().iter().filter(|range| range.1 > 0x7f).count();
            let distance = |named: &RangeSet| {
                beyond_ascii(named.difference(wide)) + beyond_ascii(wide.difference(named))
            };
            let distances = NAMED.iter().map(|(_, named)| distance(named));
            let (least, index) = distances.zip(0..).min()?;
            (least + 2 < count).then_some(index)
        })
    }
}
