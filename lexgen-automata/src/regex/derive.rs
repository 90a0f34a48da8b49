//! Brzozowski derivatives.
//!
//! The derivative of a term by a character matches what may follow that character. All of a term's
//! derivatives are taken at once, as a row of edges, so the cost follows the number of ranges that
//! the term tells apart and not the size of the alphabet. For `[a-z]* "if"` the row is
//! `[a-h] → [a-z]* "if"`, `i → [a-z]* "if" | "f"` and `[j-z] → [a-z]* "if"`.

use std::sync::Arc;

use super::term::Node;
use super::{Edge, Term, Terms, overlay, push_edge};

type Row = Vec<Edge<Term>>;

impl Terms {
    /// The derivatives of `term` other than [`Term::NOTHING`], sorted by class; `None` once the
    /// permitted steps are spent.
    pub fn derivatives(&mut self, term: Term) -> Option<Arc<[Edge<Term>]>> {
        if let Some(row) = &self.derivatives[term.index()] {
            // Charged again, since every caller copies the row.
            self.steps = self.steps.checked_sub(1 + row.len() / 2)?;
            return Some(Arc::clone(row));
        }
        let row: Arc<[_]> = self.derive(term)?.into();
        self.steps = self.steps.checked_sub(1 + row.len())?;
        self.derivatives[term.index()] = Some(Arc::clone(&row));
        Some(row)
    }

    fn derive(&mut self, term: Term) -> Option<Row> {
        match self.node(term).clone() {
            Node::Nothing | Node::Empty => Some(Row::new()),
            Node::Classes(set) => {
                let edge = |&(first, last)| Edge { first, last, target: Term::EMPTY };
                Some(set.ranges().iter().map(edge).collect())
            }
            Node::Concat(..) => self.derive_concat(term),
            Node::Repeat(inner, min, max) => {
                let rest = self.repeat(inner, min.saturating_sub(1), max.map(|max| max - 1));
                self.followed_by(inner, rest)
            }
            Node::Union(members) => {
                let edges = self.gather(&members)?;
                self.combine(&edges, Self::union)
            }
            Node::Intersection(members) => {
                let edges = self.gather(&members)?;
                self.combine(&edges, |terms, targets| {
                    if targets.len() == members.len() {
                        terms.intersection(targets)
                    } else {
                        Term::NOTHING
                    }
                })
            }
            Node::Not(inner) => {
                // The added edge brings in the classes by which `inner` has no derivative.
                let mut edges = self.gather(&[inner])?;
                edges.push(Edge { first: 0, last: self.class_count - 1, target: Term::NOTHING });
                self.combine(&edges, |terms, targets| terms.not(targets[0]))
            }
        }
    }

    /// Loops along the concatenation, which may be far longer than the stack is deep.
    fn derive_concat(&mut self, mut term: Term) -> Option<Row> {
        let mut edges = Row::new();
        while let Node::Concat(head, tail) = *self.node(term) {
            let row = self.followed_by(head, tail)?;
            match (self.is_nullable(head), edges.is_empty()) {
                (false, true) => return Some(row),
                (false, false) => term = Term::NOTHING,
                (true, _) => term = tail,
            }
            edges.extend(row);
        }
        edges.extend_from_slice(&self.derivatives(term)?);
        self.combine(&edges, Self::union)
    }

    /// The derivatives of `head`, each followed by `rest`. Distributing over unions keeps every
    /// state a flat set, where equal states would otherwise differ in their grouping.
    fn followed_by(&mut self, head: Term, rest: Term) -> Option<Row> {
        let mut row = self.derivatives(head)?.to_vec();
        self.steps = self.steps.checked_sub(row.len())?;
        for edge in &mut row {
            edge.target = match self.node(edge.target).clone() {
                Node::Union(members) => {
                    let parts: Vec<_> =
                        members.iter().map(|&member| self.concat(member, rest)).collect();
                    self.union(&parts)
                }
                _ => self.concat(edge.target, rest),
            };
        }
        Some(row)
    }

    fn gather(&mut self, members: &[Term]) -> Option<Row> {
        let mut edges = Row::new();
        for &member in members {
            edges.extend_from_slice(&self.derivatives(member)?);
        }
        Some(edges)
    }

    /// One row from overlapping edges, with `join` applied to the targets of each class.
    fn combine(
        &mut self,
        edges: &[Edge<Term>],
        join: impl Fn(&mut Self, &[Term]) -> Term,
    ) -> Option<Row> {
        let mut row = Row::new();
        for Edge { first, last, target } in overlay(edges, &mut self.steps)? {
            let target = join(self, &target);
            if target != Term::NOTHING {
                push_edge(&mut row, Edge { first, last, target });
            }
        }
        Some(row)
    }
}
