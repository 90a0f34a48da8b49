//! Four ways from a pattern to an automaton.

use rustc_hash::FxHashMap;

use super::nfa::{Nfa, Step, spend};
use super::{Arena, Language, budget, too_large};
use crate::automata::StateId;
use crate::regex::{Alphabet, Node, Pattern, RangeSet, Shape, Term, Terms};
use crate::tools::notation::Notation;
use crate::tools::{Diagram, Refusal};

/// Characters and operators in a pattern whose counts are to be written out.
const MOST_WRITTEN_OUT: u64 = 50_000;

/// A way from a pattern to an automaton. Only Brzozowski's takes `!`, `until`, and `&` or `-` of
/// more than classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// A state for each derivative. The automaton is deterministic.
    Brzozowski,
    /// A state for each partial derivative.
    Antimirov,
    /// A state for each character or class in the pattern, and a start.
    Glushkov,
    /// A few states for each operator, joined by ε-transitions.
    Thompson,
}

impl Language {
    /// Draws the automaton that `construction` gives, after each of `steps` in turn.
    ///
    /// # Errors
    ///
    /// If the construction does not take the pattern's operators, or a limit is exceeded.
    pub fn diagram(&self, construction: Construction, steps: &[Step]) -> Result<Diagram, Refusal> {
        let (alphabet, nfa) = self.construct(construction)?;
        steps.iter().try_fold(nfa, |nfa, &step| nfa.apply(step, &alphabet))?.diagram(&alphabet)
    }

    pub(super) fn construct(&self, construction: Construction) -> Result<(Alphabet, Nfa), Refusal> {
        let mut arena = self.arena()?;
        let nfa = match construction {
            Construction::Brzozowski => {
                let automaton = arena.automaton()?;
                let mut notation = Notation::labels(&arena.alphabet);
                Nfa::from_dfa(&automaton.dfa, |state| {
                    notation.label(&arena.terms, automaton.terms[state.index()])
                })
            }
            Construction::Antimirov => {
                arena.root = arena.terms.lower(&classical(&self.pattern)?, &arena.alphabet);
                antimirov(&mut arena)?
            }
            Construction::Glushkov => {
                Builder::new(&arena.alphabet).glushkov(&self.written_out()?)?
            }
            Construction::Thompson => {
                Builder::new(&arena.alphabet).thompson(&self.written_out()?)?
            }
        };
        Ok((arena.alphabet, nfa))
    }

    fn written_out(&self) -> Result<Pattern, Refusal> {
        if self.pattern.size() > MOST_WRITTEN_OUT {
            return Err(Refusal::new(format!(
                "the pattern's size, with counts written out, is over this construction's limit of {MOST_WRITTEN_OUT}"
            )));
        }
        classical(&self.pattern).map(|pattern| without_counts(&pattern))
    }
}

/// `pattern` with only union, concatenation and repetition.
fn classical(pattern: &Pattern) -> Result<Pattern, Refusal> {
    let all = |parts: &[Pattern]| parts.iter().map(classical).collect::<Result<_, _>>();
    Ok(match *pattern.shape() {
        Shape::Set(_) => pattern.clone(),
        Shape::Sequence(ref parts) => Pattern::sequence(all(parts)?),
        Shape::Union(ref parts) => Pattern::new(Shape::Union(all(parts)?)),
        Shape::Repeat { ref inner, min, max } => classical(inner)?.repeat(min, max),
        Shape::Intersection(_) | Shape::Not(_) => Pattern::set(pattern.as_set().ok_or_else(|| {
            Refusal::new("only Brzozowski's construction takes `!`, `until`, and `&` or `-` of more than classes")
        })?),
    })
}

/// A classical pattern with no repetition but `*`, `+` and `?`.
fn without_counts(pattern: &Pattern) -> Pattern {
    let mut parts: Vec<_> = pattern.shape().parts().iter().map(without_counts).collect();
    match *pattern.shape() {
        Shape::Sequence(_) => Pattern::sequence(parts),
        Shape::Union(_) => Pattern::new(Shape::Union(parts)),
        Shape::Repeat { min, max, .. } => {
            let inner = parts.remove(0);
            let copy = |index| match max {
                None if index + 1 >= min => inner.clone().repeat(min.min(1), None),
                Some(_) if index >= min => inner.clone().repeat(0, Some(1)),
                _ => inner.clone(),
            };
            Pattern::sequence((0..max.unwrap_or(min.max(1))).map(copy).collect())
        }
        _ => pattern.clone(),
    }
}

fn antimirov(Arena { alphabet, terms, root }: &mut Arena) -> Result<Nfa, Refusal> {
    let (mut nfa, mut notation) = (Nfa::default(), Notation::labels(alphabet));
    let mut found = vec![*root];
    let mut numbers = FxHashMap::from_iter([(*root, StateId::new(0))]);
    let (all, mut steps) = (RangeSet::range(0, alphabet.len() - 1), budget().steps);
    while let Some(&term) = found.get(nfa.states.len()) {
        let source = nfa.add(notation.label(terms, term));
        nfa.states[source.index()].is_accepting = terms.is_nullable(term);
        for (classes, rest) in linear_form(terms, term, &all, &mut steps)? {
            let target = *numbers.entry(rest).or_insert_with(|| {
                found.push(rest);
                StateId::new(found.len() - 1)
            });
            nfa.connect(source, &classes, target);
        }
        if terms.is_spent() || found.len() > budget().states {
            return Err(too_large());
        }
    }
    Ok(nfa)
}

/// Each way for a classical term to start: the classes, and the partial derivative by them.
fn linear_form(
    terms: &mut Terms,
    term: Term,
    all: &RangeSet,
    steps: &mut usize,
) -> Result<Vec<(RangeSet, Term)>, Refusal> {
    let mut form = Vec::new();
    // Each entry is a term whose first character is wanted, and what follows that term.
    let mut pending = vec![(term, Term::EMPTY)];
    while let Some((term, rest)) = pending.pop() {
        spend(steps, 4)?;
        match terms.node(term).clone() {
            Node::Classes(classes) => {
                spend(steps, classes.ranges().len())?;
                form.push((RangeSet::clone(&classes), rest));
            }
            Node::Not(Term::NOTHING) => form.push((all.clone(), terms.concat(term, rest))),
            Node::Concat(head, tail) => {
                pending.extend(terms.is_nullable(head).then_some((tail, rest)));
                pending.push((head, terms.concat(tail, rest)));
            }
            Node::Repeat(inner, min, max) => {
                let again = terms.repeat(inner, min.saturating_sub(1), max.map(|max| max - 1));
                pending.push((inner, terms.concat(again, rest)));
            }
            Node::Union(members) => pending.extend(members.iter().rev().map(|&one| (one, rest))),
            Node::Nothing | Node::Empty | Node::Intersection(_) | Node::Not(_) => {}
        }
    }
    Ok(form)
}

/// Builds from a classical pattern without counts.
struct Builder<'a> {
    alphabet: &'a Alphabet,
    notation: Notation<'a>,
    nfa: Nfa,
    steps: usize,
}

/// What Glushkov's construction needs to know of a part of the pattern.
#[derive(Default)]
struct Ends {
    is_nullable: bool,
    /// The positions that a match can start at, each with its classes.
    first: Vec<(StateId, RangeSet)>,
    last: Vec<StateId>,
}

impl<'a> Builder<'a> {
    fn new(alphabet: &'a Alphabet) -> Self {
        let mut nfa = Nfa::default();
        nfa.add(String::new());
        Builder { alphabet, notation: Notation::labels(alphabet), nfa, steps: budget().steps }
    }

    fn classes(&mut self, set: &RangeSet) -> Result<RangeSet, Refusal> {
        let classes = self.alphabet.classes_of(set);
        spend(&mut self.steps, set.ranges().len() + classes.len())?;
        Ok(classes)
    }

    fn glushkov(mut self, pattern: &Pattern) -> Result<Nfa, Refusal> {
        let Ends { is_nullable, first, last } = self.positions(pattern)?;
        self.follow(&[StateId::new(0)], &first)?;
        self.nfa.states[0].is_accepting = is_nullable;
        last.iter().for_each(|state| self.nfa.states[state.index()].is_accepting = true);
        Ok(self.nfa)
    }

    fn follow(&mut self, last: &[StateId], first: &[(StateId, RangeSet)]) -> Result<(), Refusal> {
        for &source in last {
            for (target, classes) in first {
                spend(&mut self.steps, 1 + classes.ranges().len())?;
                self.nfa.connect(source, classes, *target);
            }
        }
        Ok(())
    }

    fn positions(&mut self, pattern: &Pattern) -> Result<Ends, Refusal> {
        let mut ends = Ends::default();
        match pattern.shape() {
            Shape::Set(set) => {
                let classes = self.classes(set)?;
                let position = self.nfa.add(self.notation.classes(&classes));
                (ends.first, ends.last) = (vec![(position, classes)], vec![position]);
            }
            Shape::Sequence(parts) => {
                ends.is_nullable = true;
                for part in parts {
                    let next = self.positions(part)?;
                    self.follow(&ends.last, &next.first)?;
                    if ends.is_nullable {
                        ends.first.extend(next.first);
                    }
                    if !next.is_nullable {
                        ends.last.clear();
                    }
                    ends.last.extend(next.last);
                    ends.is_nullable &= next.is_nullable;
                }
            }
            Shape::Repeat { inner, min, max } => {
                ends = self.positions(inner)?;
                ends.is_nullable |= *min == 0;
                if max.is_none() {
                    self.follow(&ends.last, &ends.first)?;
                }
            }
            union => {
                for part in union.parts() {
                    let next = self.positions(part)?;
                    ends.is_nullable |= next.is_nullable;
                    ends.first.extend(next.first);
                    ends.last.extend(next.last);
                }
            }
        }
        Ok(ends)
    }

    fn thompson(mut self, pattern: &Pattern) -> Result<Nfa, Refusal> {
        let end = self.piece(pattern, StateId::new(0))?;
        self.nfa.states[end.index()].is_accepting = true;
        Ok(self.nfa)
    }

    /// Adds the automaton of `pattern` from `start`, and returns its end. It has no edge into
    /// `start` and none out of its end, so one piece's end can be the next one's start.
    fn piece(&mut self, pattern: &Pattern, start: StateId) -> Result<StateId, Refusal> {
        let parts = match pattern.shape() {
            Shape::Set(set) => {
                let (classes, end) = (self.classes(set)?, self.nfa.add(String::new()));
                self.nfa.connect(start, &classes, end);
                return Ok(end);
            }
            Shape::Sequence(parts) => {
                return parts.iter().try_fold(start, |state, part| self.piece(part, state));
            }
            shape => shape.parts(),
        };
        let mut inner = Vec::new();
        for part in parts {
            let first = self.nfa.add(String::new());
            inner.push((first, self.piece(part, first)?));
        }
        let end = self.nfa.add(String::new());
        let mut join = |from: StateId, to| self.nfa.states[from.index()].epsilon.push(to);
        for (first, last) in inner {
            join(start, first);
            join(last, end);
            if let Shape::Repeat { max: None, .. } = pattern.shape() {
                join(last, first);
            }
        }
        if let Shape::Repeat { min: 0, .. } = pattern.shape() {
            join(start, end);
        }
        Ok(end)
    }
}
