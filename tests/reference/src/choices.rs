//! The decisions behind a random case.

/// A source of decisions: a seed for the tests, or a fuzzer's bytes.
#[derive(Clone, Debug)]
pub struct Choices<'a> {
    /// Each decides once, so that a small mutation is a small change. `state` decides after them.
    bytes: &'a [u8],
    state: u64,
}

impl<'a> Choices<'a> {
    /// Decisions that depend on `seed` alone.
    pub fn from_seed(seed: u64) -> Self {
        Choices { bytes: &[], state: seed }
    }

    /// Decisions that follow `bytes` for as long as they last.
    pub fn from_bytes(bytes: &'a [u8]) -> Self {
        Choices { bytes, state: 0 }
    }

    /// A number less than `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        if let Some((&byte, rest)) = self.bytes.split_first().filter(|_| bound <= 256) {
            self.bytes = rest;
            return usize::from(byte) % bound;
        }
        // Steele, Lea and Flood's SplitMix64.
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    /// A number from `least` to `most`.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    /// True once in `times`.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    /// One of `options`.
    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    /// From `least` to `most` results of `make`.
    pub fn several<T>(
        &mut self,
        least: usize,
        most: usize,
        mut make: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.between(least, most)).map(|_| make(self)).collect()
    }
}
