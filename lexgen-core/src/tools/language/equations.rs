//! Systems of equations between languages, and operators that keep their solutions short.

use std::collections::BTreeMap;

use super::budget;
use crate::regex::{Node, RangeSet, Term, Terms};
use crate::tools::Refusal;

/// `X = c₁ X₁ | c₂ X₂ | … | constant`.
#[derive(Clone)]
pub struct Equation {
    /// The coefficient of each unknown, by its number.
    pub coefficients: BTreeMap<usize, Term>,
    pub constant: Term,
}

impl Equation {
    pub const NOTHING: Self = Equation { coefficients: BTreeMap::new(), constant: Term::NOTHING };
}

pub struct Algebra {
    pub terms: Terms,
    steps: usize,
}

impl Algebra {
    pub fn new(terms: Terms) -> Self {
        Algebra { terms, steps: budget().steps }
    }

    /// Counts `cost`. No result may be used before this has passed.
    pub fn spend(&mut self, cost: usize) -> Result<(), Refusal> {
        self.steps = self.steps.saturating_sub(cost);
        if self.steps == 0 || self.terms.is_spent() {
            return Err(Refusal::new("finding the pattern takes more work than the limit allows"));
        }
        Ok(())
    }

    fn factors(&mut self, mut term: Term) -> Vec<Term> {
        let mut factors = Vec::new();
        while let Node::Concat(head, tail) = *self.terms.node(term) {
            factors.push(head);
            term = tail;
        }
        factors.extend((term != Term::EMPTY).then_some(term));
        self.steps = self.steps.saturating_sub(1 + factors.len());
        factors
    }

    fn product(&mut self, factors: &[Term], end: Term) -> Term {
        factors.iter().rfold(end, |rest, &factor| self.terms.concat(factor, rest))
    }

    pub fn star(&mut self, term: Term) -> Term {
        self.terms.repeat(term, 0, None)
    }

    /// Concatenation, which makes `x x*` into `x+`.
    pub fn then(&mut self, first: Term, second: Term) -> Term {
        let (head, tail) = match *self.terms.node(second) {
            Node::Concat(head, tail) => (head, tail),
            _ => (second, Term::EMPTY),
        };
        if let Node::Repeat(inner, 0, None) = *self.terms.node(head)
            && let Some(before) = self.factors(first).strip_suffix(&self.factors(inner)[..])
        {
            let plus = self.terms.repeat(inner, 1, None);
            let end = self.terms.concat(plus, tail);
            return self.product(before, end);
        }
        self.terms.concat(first, second)
    }

    /// Union, with what both start or end with taken out, and classes merged.
    pub fn or(&mut self, left: Term, right: Term) -> Term {
        if left == Term::NOTHING || right == Term::NOTHING || left == right {
            return left.max(right);
        }
        let (left, right) = (self.factors(left), self.factors(right));
        let same = |pair: &(&Term, &Term)| pair.0 == pair.1;
        let start = left.iter().zip(&right).take_while(same).count();
        let (prefix, left, right) = (&left[..start], &left[start..], &right[start..]);
        let end = left.iter().rev().zip(right.iter().rev()).take_while(same).count();
        let (left, suffix) = left.split_at(left.len() - end);
        let mut pending = vec![
            self.product(left, Term::EMPTY),
            self.product(&right[..right.len() - end], Term::EMPTY),
        ];

        let (mut members, mut classes, mut min) = (Vec::new(), RangeSet::default(), 1);
        while let Some(member) = pending.pop() {
            match self.terms.node(member) {
                Node::Empty => min = 0,
                Node::Repeat(inner, 0, Some(1)) => pending.extend([*inner, Term::EMPTY]),
                Node::Union(inner) => pending.extend(inner.iter()),
                Node::Classes(set) => classes = classes.union(set),
                _ => members.push(member),
            }
        }
        members.push(self.terms.classes(classes));
        let mut middle = self.terms.union(&members);
        if !self.terms.is_nullable(middle) {
            middle = self.terms.repeat(middle, min, Some(1));
        }
        let (prefix, suffix) =
            (self.product(prefix, Term::EMPTY), self.product(suffix, Term::EMPTY));
        let rest = self.then(middle, suffix);
        self.then(prefix, rest)
    }

    /// Adds `term` times the unknown `unknown`, or else times ε, to `equation`.
    pub fn add(&mut self, equation: &mut Equation, term: Term, unknown: Option<usize>) {
        let slot = match unknown {
            Some(unknown) => equation.coefficients.entry(unknown).or_insert(Term::NOTHING),
            None => &mut equation.constant,
        };
        *slot = self.or(*slot, term);
    }

    /// Takes the unknown `gone` out of the system. By Arden's lemma the least solution of
    /// `X = A X | B` is `A* B`, which is put in wherever `X` stands.
    pub fn substitute(&mut self, system: &mut [Equation], gone: usize) -> Result<(), Refusal> {
        let mut solved = std::mem::replace(&mut system[gone], Equation::NOTHING);
        let repeated = self.star(solved.coefficients.remove(&gone).unwrap_or(Term::NOTHING));
        self.spend(1)?;
        for equation in system {
            let Some(way_in) = equation.coefficients.remove(&gone) else { continue };
            let way_in = self.then(way_in, repeated);
            let ways_out = solved.coefficients.iter().map(|(&next, &term)| (Some(next), term));
            for (unknown, way_out) in ways_out.chain([(None, solved.constant)]) {
                let through = self.then(way_in, way_out);
                self.add(equation, through, unknown);
                self.spend(1)?;
            }
        }
        Ok(())
    }

    /// The least solution for the unknown 0, by substitution from the last equation to the first.
    pub fn solve(&mut self, mut system: Vec<Equation>) -> Result<Term, Refusal> {
        for unknown in (1..system.len()).rev() {
            self.substitute(&mut system, unknown)?;
        }
        let repeated = self.star(system[0].coefficients.remove(&0).unwrap_or(Term::NOTHING));
        let solution = self.then(repeated, system[0].constant);
        self.spend(1).map(|()| solution)
    }
}
