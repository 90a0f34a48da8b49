//! Hash-consed regular expressions over classes.
//!
//! Only the constructors here make terms. They apply the similarity rules of Owens, Reppy and
//! Turon, *Regular-expression derivatives re-examined* (2009): unions and intersections are flat,
//! sorted sets, and concatenation leans right. So a term has finitely many derivatives, and two
//! similar terms are one number.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Alphabet, Edge, Pattern, RangeSet, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

impl Term {
    /// Matches no text.
    pub const NOTHING: Term = Term(0);
    /// Matches the empty text.
    pub const EMPTY: Term = Term(1);
    /// Matches every text.
    pub const ALL: Term = Term(2);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Nothing,
    Empty,
    /// One character out of these classes.
    Classes(Arc<RangeSet>),
    /// The first is never itself a concatenation.
    Concat(Term, Term),
    Repeat(Term, u32, Option<u32>),
    Union(Arc<[Term]>),
    Intersection(Arc<[Term]>),
    Not(Term),
}

/// The arena of terms.
#[derive(Debug)]
pub struct Terms {
    pub(super) class_count: u32,
    nodes: Vec<Node>,
    nullable: Vec<bool>,
    numbers: FxHashMap<Node, Term>,
    /// Holds each pattern, so that no other takes its address.
    lowered: FxHashMap<usize, (Pattern, Term)>,
    pub(super) derivatives: Vec<Option<Arc<[Edge<Term>]>>>,
    /// The work that may still be done; at 0, [`Terms::derivatives`] gives up.
    pub(super) steps: usize,
}

impl Terms {
    pub fn new(alphabet: &Alphabet, steps: usize) -> Self {
        let mut terms = Terms {
            class_count: alphabet.len(),
            nodes: Vec::new(),
            nullable: Vec::new(),
            numbers: FxHashMap::default(),
            lowered: FxHashMap::default(),
            derivatives: Vec::new(),
            steps,
        };
        for node in [Node::Nothing, Node::Empty, Node::Not(Term::NOTHING)] {
            terms.intern(node);
        }
        terms
    }

    /// Counts work that is done outside the arena; `None` once the permitted steps are spent.
    pub fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.checked_sub(steps)?;
        Some(())
    }

    pub fn node(&self, term: Term) -> &Node {
        &self.nodes[term.index()]
    }

    /// Whether the permitted steps are spent. Terms made since then mean nothing.
    pub fn is_spent(&self) -> bool {
        self.steps == 0
    }

    /// Whether `term` matches the empty text.
    pub fn is_nullable(&self, term: Term) -> bool {
        self.nullable[term.index()]
    }

    /// The term of `pattern`, whose sets `alphabet` must have been built for.
    pub fn lower(&mut self, pattern: &Pattern, alphabet: &Alphabet) -> Term {
        if let Some(&(_, term)) = self.lowered.get(&pattern.identity()) {
            return term;
        }
        let parts: Vec<_> =
            pattern.shape().parts().iter().map(|part| self.lower(part, alphabet)).collect();
        let term = match *pattern.shape() {
            Shape::Set(ref set) => self.classes(alphabet.classes_of(set)),
            Shape::Sequence(_) => {
                parts.into_iter().rfold(Term::EMPTY, |rest, part| self.concat(part, rest))
            }
            Shape::Union(_) => self.union(&parts),
            Shape::Intersection(_) => self.intersection(&parts),
            Shape::Not(_) => self.not(parts[0]),
            Shape::Repeat { min, max, .. } => self.repeat(parts[0], min, max),
        };
        self.lowered.insert(pattern.identity(), (pattern.clone(), term));
        term
    }

    pub fn classes(&mut self, classes: RangeSet) -> Term {
        if classes.is_empty() {
            Term::NOTHING
        } else {
            self.intern(Node::Classes(Arc::new(classes)))
        }
    }

    pub fn concat(&mut self, first: Term, second: Term) -> Term {
        match (first, second) {
            (Term::NOTHING, _) | (_, Term::NOTHING) => return Term::NOTHING,
            (Term::EMPTY, only) | (only, Term::EMPTY) => return only,
            (Term::ALL, Term::ALL) => return Term::ALL,
            // The result is never used, and a long `first` would take memory.
            _ if self.steps == 0 => return first,
            _ => {}
        }
        let (mut heads, mut last) = (Vec::new(), first);
        while let Node::Concat(head, tail) = *self.node(last) {
            heads.push(head);
            last = tail;
        }
        let end = self.intern(Node::Concat(last, second));
        heads.into_iter().rfold(end, |rest, head| self.intern(Node::Concat(head, rest)))
    }

    pub fn repeat(&mut self, inner: Term, min: u32, max: Option<u32>) -> Term {
        let min = if self.is_nullable(inner) { 0 } else { min };
        match (self.node(inner), min, max) {
            (Node::Empty, ..) | (_, _, Some(0)) | (Node::Nothing, 0, _) => Term::EMPTY,
            (Node::Nothing, ..) | (_, 1, Some(1)) | (Node::Not(Term::NOTHING), ..) => inner,
            (Node::Classes(set), 0, None) if set.len() == self.class_count as usize => Term::ALL,
            (&Node::Repeat(core, low, high), ..) if counts_merge((low, high), (min, max)) => {
                self.repeat(core, low * min, high.zip(max).map(|(high, max)| high * max))
            }
            _ => self.intern(Node::Repeat(inner, min, max)),
        }
    }

    pub fn not(&mut self, inner: Term) -> Term {
        match *self.node(inner) {
            Node::Not(core) => core,
            _ => self.intern(Node::Not(inner)),
        }
    }

    pub fn union(&mut self, parts: &[Term]) -> Term {
        if let [only] = *parts {
            return only;
        }
        let mut members = Vec::with_capacity(parts.len());
        for &part in parts {
            match self.node(part) {
                Node::Nothing => {}
                Node::Not(Term::NOTHING) => return Term::ALL,
                Node::Union(inner) => members.extend_from_slice(inner),
                _ => members.push(part),
            }
        }
        self.set_of(members, Term::NOTHING, Node::Union)
    }

    pub fn intersection(&mut self, parts: &[Term]) -> Term {
        let mut members = Vec::with_capacity(parts.len());
        for &part in parts {
            match self.node(part) {
                Node::Nothing => return Term::NOTHING,
                Node::Not(Term::NOTHING) => {}
                Node::Intersection(inner) => members.extend_from_slice(inner),
                _ => members.push(part),
            }
        }
        if members.contains(&Term::EMPTY) {
            let nullable = members.iter().all(|&member| self.is_nullable(member));
            return if nullable { Term::EMPTY } else { Term::NOTHING };
        }
        self.set_of(members, Term::ALL, Node::Intersection)
    }

    fn set_of(
        &mut self,
        mut members: Vec<Term>,
        neutral: Term,
        node: fn(Arc<[Term]>) -> Node,
    ) -> Term {
        self.steps = self.steps.saturating_sub(members.len());
        members.sort_unstable();
        members.dedup();
        match members[..] {
            [] => neutral,
            [only] => only,
            _ => self.intern(node(members.into())),
        }
    }

    fn intern(&mut self, node: Node) -> Term {
        // A term takes the memory of several edges.
        self.steps = self.steps.saturating_sub(4);
        if let Some(&term) = self.numbers.get(&node) {
            return term;
        }
        self.nullable.push(match &node {
            Node::Nothing | Node::Classes(_) => false,
            Node::Empty => true,
            Node::Concat(head, tail) => self.is_nullable(*head) && self.is_nullable(*tail),
            Node::Repeat(_, min, _) => *min == 0,
            Node::Union(members) => members.iter().any(|&member| self.is_nullable(member)),
            Node::Intersection(members) => members.iter().all(|&member| self.is_nullable(member)),
            Node::Not(inner) => !self.is_nullable(*inner),
        });
        let term = Term(self.nodes.len() as u32);
        self.nodes.push(node.clone());
        self.derivatives.push(None);
        self.numbers.insert(node, term);
        term
    }
}

/// Whether `(p{low,high}){min,max}` is one repetition of `p`: no count between its ends is missed.
fn counts_merge((low, high): (u32, Option<u32>), (min, max): (u32, Option<u32>)) -> bool {
    let reach = match high {
        Some(high) => u64::from(high) * u64::from(min),
        None if min == 0 => 0,
        None => u64::MAX - 1,
    };
    let fits = |a: u32, b: u32| a.checked_mul(b).is_some();
    (max == Some(min) || u64::from(low) * (u64::from(min) + 1) <= reach + 1)
        && fits(low, min)
        && high.zip(max).is_none_or(|(high, max)| fits(high, max))
}
