//! From terms to the minimal automaton. Nothing here knows of Rust or of the rule language.
//!
//! Each step is a value of its own: a [`DerivativeAutomaton`] for each rule, their [`Union`], its
//! [`Subsets`], and the result of [`Dfa::minimize`].

mod derivative;
mod dfa;
mod minimize;
mod paths;
mod subsets;
#[cfg(test)]
mod tests;
mod union;

pub use derivative::DerivativeAutomaton;
pub use dfa::{Dfa, StateId};
pub use paths::ShortestWords;
pub use subsets::{Subsets, TooLarge, Verdict};
pub use union::Union;

use crate::limits;

/// How large one construction may grow.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub states: usize,
    pub steps: usize,
}

impl Budget {
    pub fn new(states: usize) -> Self {
        Budget { states, steps: limits::STEPS + limits::STEPS_PER_STATE * states }
    }
}

/// The part of a [`Budget`] that ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceeded {
    States,
    Steps,
}
