//! Decides whether the scanner must remember failed attempts to stay linear.
//!
//! Going back is quadratic only where many attempts fail over the same text. In `/* /* /* …` they
//! do: a second comment can start inside the first, and both go on without end. With
//! `'"' [^ '"']* '"'` an attempt can fail far too, but a second string cannot start inside it, since
//! its quote would end the first. So no text is read by more than a few failures.

use rustc_hash::FxHashMap;

use super::ByteView;
use crate::automata::{Dfa, StateId};
use crate::regex::Edge;

/// Ordinary text fails over short distances, which are cheaper to read again than to remember.
const GRACE: usize = 32;
/// Past this many pairs of edges, failures are taken to overlap.
const MOST_WORK: usize = 20_000;

/// How far a failed attempt may read before the driver remembers it. `None` where going back is
/// linear anyway.
pub fn reread_limit(view: &ByteView<'_>) -> Option<usize> {
    let (length, is_cyclic) = view.dfa.longest_simple_path(|state| view.rule(state).is_none());
    (is_cyclic && may_overlap(view)).then_some(GRACE + 4 * length)
}

/// Whether an attempt that starts inside a failing one can fail beside it for any length.
fn may_overlap(view: &ByteView<'_>) -> bool {
    let (dfa, may_fail) = (view.dfa, |state| view.rule(state).is_none());
    let mut pairs = Pairs::default();
    let mut starts: Vec<_> = dfa.starts.iter().flatten().copied().collect();
    starts.dedup();
    let mut work = dfa.len().saturating_mul(starts.len());
    if work > MOST_WORK {
        return true;
    }
    // Trailing context and actions can put the next start anywhere in the earlier attempt, but what
    // that attempt reads after its last match is still a path of states that may fail.
    for earlier in dfa.states().flat_map(|state| dfa.edges(state)).map(|edge| edge.target) {
        starts
            .iter()
            .filter(|_| may_fail(earlier))
            .for_each(|&later| _ = pairs.number((earlier, later)));
    }
    let mut product = Dfa::<()>::default();
    while let Some(&(earlier, later)) = pairs.list.get(product.len()) {
        work += dfa.edges(earlier).len() * dfa.edges(later).len();
        if work > MOST_WORK {
            return true;
        }
        let mut row = Vec::new();
        for own in dfa.edges(earlier).iter().filter(|edge| may_fail(edge.target)) {
            for other in dfa
                .edges(later)
                .iter()
                .filter(|edge| edge.first <= own.last && own.first <= edge.last)
            {
                let (first, last) = (own.first.max(other.first), own.last.min(other.last));
                row.push(Edge { first, last, target: pairs.number((own.target, other.target)) });
            }
        }
        product.push(None, &row);
    }
    let (length, is_cyclic) =
        product.longest_simple_path(|pair| may_fail(pairs.list[pair.index()].1));
    is_cyclic || length > GRACE
}

/// Numbers the pairs of states of an earlier attempt and a later one.
#[derive(Default)]
struct Pairs {
    list: Vec<(StateId, StateId)>,
    numbers: FxHashMap<(StateId, StateId), StateId>,
}

impl Pairs {
    fn number(&mut self, pair: (StateId, StateId)) -> StateId {
        *self.numbers.entry(pair).or_insert_with(|| {
            self.list.push(pair);
            StateId::new(self.list.len() - 1)
        })
    }
}
