//! From an automaton back to a pattern.

use std::collections::BTreeMap;

use super::equations::{Algebra, Equation};
use super::{Language, budget};
use crate::automata::Dfa;
use crate::regex::{RangeSet, Term, Terms};
use crate::tools::diagram::by_target;
use crate::tools::notation::Notation;
use crate::tools::{Refusal, Syntax};

/// States of an automaton, or equations of a system, to be turned into a pattern.
pub const MOST_UNKNOWNS: usize = 2000;

/// A way from an automaton to a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Removes states one by one, each time the one with the fewest paths through it.
    Elimination,
    /// Solves the automaton's equations by Arden's lemma, from the last to the first.
    Arden,
    /// McNaughton and Yamada's paths between every two states, through ever more others.
    Paths,
}

impl Language {
    /// A pattern for the same texts without `&`, `-`, `!` or `until`, classes aside.
    ///
    /// # Errors
    ///
    /// If the automaton or the pattern is over the limits.
    pub fn plain(&self, method: Method, syntax: Syntax) -> Result<String, Refusal> {
        let (alphabet, dfa) = self.minimal()?;
        let mut notation = Notation::exact(&alphabet, syntax);
        if dfa.len() > MOST_UNKNOWNS {
            return Err(Refusal::new(format!(
                "the automaton has {} states, over the limit of {MOST_UNKNOWNS} for writing it as a pattern",
                dfa.len()
            )));
        }
        if dfa.starts[0].is_none() {
            return Ok(notation.classes(&RangeSet::default()));
        }
        let mut algebra = Algebra::new(Terms::new(&alphabet, budget().steps));
        let system = equations(&dfa, &mut algebra.terms);
        let term = match method {
            Method::Elimination => eliminate(system, &mut algebra),
            Method::Arden => algebra.solve(system),
            Method::Paths => paths(&system, &mut algebra),
        }?;
        notation.pattern(&algebra.terms, term)
    }
}

fn equations(dfa: &Dfa<()>, terms: &mut Terms) -> Vec<Equation> {
    let mut equation = |state| Equation {
        coefficients: (by_target(dfa.edges(state)).into_iter())
            .map(|(target, classes)| (target.index(), terms.classes(classes)))
            .collect(),
        constant: if dfa.accept(state).is_some() { Term::EMPTY } else { Term::NOTHING },
    };
    dfa.states().map(&mut equation).collect()
}

/// The equations are a graph whose edges bear patterns, and their constants the edges to a new end.
/// With a new start too, every old state can go, and one edge is left.
fn eliminate(mut graph: Vec<Equation>, algebra: &mut Algebra) -> Result<Term, Refusal> {
    let start = graph.len();
    let mut left: Vec<_> = (0..start).rev().collect();
    graph.push(Equation { coefficients: BTreeMap::from([(0, Term::EMPTY)]), ..Equation::NOTHING });
    loop {
        let (mut ways_in, mut ways_out) = (vec![0; graph.len()], vec![0; graph.len()]);
        for (source, edges) in graph.iter().enumerate() {
            ways_out[source] = usize::from(edges.constant != Term::NOTHING);
            for &target in edges.coefficients.keys().filter(|&&target| target != source) {
                ways_in[target] += 1;
                ways_out[source] += 1;
            }
            algebra.spend(edges.coefficients.len() / 4)?;
        }
        let paths_through = |&index: &usize| ways_in[left[index]] * ways_out[left[index]];
        let Some(index) = (0..left.len()).min_by_key(paths_through) else {
            return Ok(graph[start].constant);
        };
        algebra.substitute(&mut graph, left.remove(index))?;
    }
}

/// After round `k`, `ways[i][j]` matches the non-empty paths from `i` to `j` that pass no state
/// but those of the rounds so far.
fn paths(system: &[Equation], algebra: &mut Algebra) -> Result<Term, Refusal> {
    let mut ways: Vec<_> = system.to_vec();
    for k in (0..ways.len()).rev() {
        let from_k = ways[k].coefficients.clone();
        let around = algebra.star(from_k.get(&k).copied().unwrap_or(Term::NOTHING));
        // Later rounds read only the rows up to `k`, and the result only the first.
        for from_i in &mut ways[..k.max(1)] {
            let Some(to_k) = from_i.coefficients.get_mut(&k) else { continue };
            let way_in = algebra.then(*to_k, around);
            *to_k = way_in;
            for (&j, &way_out) in from_k.iter().filter(|(j, _)| **j != k) {
                // In the last round `i` is `k`, and the new paths include the old.
                if k == 0 {
                    from_i.coefficients.insert(j, algebra.then(around, way_out));
                } else {
                    let through = algebra.then(way_in, way_out);
                    algebra.add(from_i, through, Some(j));
                }
                algebra.spend(1)?;
            }
        }
    }
    let mut result = system[0].constant;
    for (_, &way) in
        ways[0].coefficients.iter().filter(|(j, _)| system[**j].constant == Term::EMPTY)
    {
        result = algebra.or(result, way);
        algebra.spend(1)?;
    }
    algebra.spend(1).map(|()| result)
}
