//! Sets of code points, bytes or classes.

/// Sorted, inclusive ranges that neither overlap nor touch, so equal sets are equal values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RangeSet(Vec<(u32, u32)>);

impl RangeSet {
    pub fn range(first: u32, last: u32) -> Self {
        RangeSet(vec![(first, last)])
    }

    pub fn single(value: u32) -> Self {
        Self::range(value, value)
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn values(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|&(first, last)| (last - first) as usize + 1).sum()
    }

    pub fn contains(&self, value: u32) -> bool {
        let index = self.0.partition_point(|&(_, last)| last < value);
        self.0.get(index).is_some_and(|&(first, _)| first <= value)
    }

    pub fn union(&self, other: &Self) -> Self {
        self.0.iter().chain(&other.0).copied().collect()
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.difference(&self.difference(other))
    }

    pub fn difference(&self, other: &Self) -> Self {
        let mut kept = Vec::new();
        for &(mut first, last) in &self.0 {
            let holes = &other.0[other.0.partition_point(|&(_, end)| end < first)..];
            for &(start, end) in holes.iter().take_while(|hole| hole.0 <= last) {
                if first < start {
                    kept.push((first, start - 1));
                }
                first = end + 1;
            }
            if first <= last {
                kept.push((first, last));
            }
        }
        RangeSet(kept)
    }
}

impl FromIterator<(u32, u32)> for RangeSet {
    fn from_iter<I: IntoIterator<Item = (u32, u32)>>(ranges: I) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        RangeSet(ranges)
    }
}

impl FromIterator<u32> for RangeSet {
    fn from_iter<I: IntoIterator<Item = u32>>(values: I) -> Self {
        values.into_iter().map(|value| (value, value)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::RangeSet;

    fn from_bits(bits: u32) -> RangeSet {
        (0..7).filter(|bit| bits >> bit & 1 == 1).collect()
    }

    #[test]
    fn operations_equal_those_on_bits() {
        for (a, b) in (0..128).flat_map(|a| (0..128).map(move |b| (a, b))) {
            assert_eq!(from_bits(a).union(&from_bits(b)), from_bits(a | b));
            assert_eq!(from_bits(a).intersection(&from_bits(b)), from_bits(a & b));
            assert_eq!(from_bits(a).difference(&from_bits(b)), from_bits(a & !b));
            assert_eq!(from_bits(a).contains(b % 8), a >> (b % 8) & 1 == 1);
        }
    }
}
