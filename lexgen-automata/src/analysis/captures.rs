//! Plans the second pass that finds a rule's captures: the cheapest right cut for each boundary.
//!
//! In a sequence each part takes the longest text that lets the rest match. Only where the part
//! can go on with a character that starts the rest does that take a search.

use lexgen_runtime::{Cut, Part, Run, Split, State};

use super::byte_view::Bytes;
use super::runs::testable;
use crate::automata::{DerivativeAutomaton, Dfa, Exceeded, StateId};
use crate::regex::{Alphabet, Encoding, Pattern, RangeSet, Shape, Term, Terms};

/// Choosing a run takes as long as this many steps of a construction.
const STEPS_PER_BOUNDARY: usize = 2_000;

/// The points are numbered: the start of the match, its end, and then the result of each step.
pub type Points = [usize; 2];

#[derive(Clone, Debug, Default)]
pub struct CapturePlan {
    pub steps: Vec<(Cut, Points)>,
    /// In order of first appearance: each name, and its ends in each alternative that has it.
    pub captures: Vec<(String, Vec<Points>)>,
}

/// A plan whose states are those of `automata`, counted through from 0.
#[derive(Debug, Default)]
pub struct Planned {
    pub plan: CapturePlan,
    pub automata: Dfa<()>,
}

impl Planned {
    pub fn new(
        pattern: &Pattern,
        alphabet: &Alphabet,
        terms: &mut Terms,
        max_states: usize,
    ) -> Result<Self, Exceeded> {
        let mut planner = Planner { planned: Planned::default(), alphabet, terms, max_states };
        planner.visit(pattern, [0, 1])?;
        Ok(planner.planned)
    }

    /// The plan for tables in which the states of `automata` start at `first`.
    pub fn at(&self, first: State) -> CapturePlan {
        let (mut plan, shift) = (self.plan.clone(), |state: &mut State| state.0 += first.0);
        for (cut, _) in &mut plan.steps {
            match cut {
                Cut::Walk(part) | Cut::IfMatches(part) => {
                    shift(&mut part.start);
                    part.run.iter_mut().for_each(|(state, _)| shift(state));
                }
                Cut::IfStarts(start) => shift(start),
                Cut::Split(Split::Search { head, tail, .. }) => {
                    shift(head);
                    shift(tail);
                }
                _ => {}
            }
        }
        plan
    }
}

impl CapturePlan {
    pub fn splits(&self) -> impl Iterator<Item = Split> {
        self.steps.iter().filter_map(|step| match step.0 {
            Cut::Split(split) => Some(split),
            _ => None,
        })
    }
}

struct Planner<'a> {
    planned: Planned,
    alphabet: &'a Alphabet,
    terms: &'a mut Terms,
    max_states: usize,
}

impl Planner<'_> {
    /// Plans the captures in `pattern`, which matches the text between `ends`.
    fn visit(&mut self, pattern: &Pattern, ends: Points) -> Result<(), Exceeded> {
        if let Some(capture) = pattern.capture() {
            let captures = &mut self.planned.plan.captures;
            match captures.iter_mut().find(|known| known.0 == capture.name) {
                Some((_, places)) => places.push(ends),
                None => captures.push((capture.name.clone(), vec![ends])),
            }
        }
        let parts = pattern.shape().parts();
        let Some(last) = parts.iter().rposition(Pattern::has_captures) else { return Ok(()) };
        match pattern.shape() {
            Shape::Union(_) => self.alternatives(parts, last, ends),
            Shape::Repeat { min: 0, .. } => {
                self.alternatives(&[parts[0].clone(), Pattern::sequence(Vec::new())], 0, ends)
            }
            _ => self.sequence(parts, last, ends),
        }
    }

    fn step(&mut self, cut: Cut, points: Points) -> usize {
        self.planned.plan.steps.push((cut, points));
        self.planned.plan.steps.len() + 1
    }

    /// No part after `last` has a capture.
    fn sequence(&mut self, parts: &[Pattern], last: usize, ends: Points) -> Result<(), Exceeded> {
        // What follows each part, and its length in bytes if that is fixed.
        let mut rests = vec![(Term::EMPTY, Some(0)); parts.len()];
        for index in (1..parts.len()).rev() {
            let (term, (rest, length)) = (self.term(&parts[index]), rests[index]);
            let length = length.and_then(|rest| Some(rest + self.length(&parts[index])?));
            rests[index - 1] = (self.terms.concat(term, rest), length);
        }
        let [mut from, to] = ends;
        for (part, &(rest, rest_length)) in parts[..=last].iter().zip(&rests) {
            let end = match (self.length(part), rest_length) {
                _ if std::ptr::eq(part, &parts[parts.len() - 1]) => to,
                (Some(length), _) => self.step(Cut::Ahead(length), [from, to]),
                (_, Some(length)) => self.step(Cut::Behind(length), [from, to]),
                (None, None) => {
                    let cut = self.boundary(part, rest)?;
                    self.step(cut, [from, to])
                }
            };
            self.visit(part, [from, end])?;
            from = end;
        }
        Ok(())
    }

    fn boundary(&mut self, part: &Pattern, rest: Term) -> Result<Cut, Exceeded> {
        self.terms.spend(STEPS_PER_BOUNDARY).ok_or(Exceeded::Steps)?;
        let term = self.term(part);
        let (head, follow) = (self.automaton(term)?, self.first_classes(rest)?);
        let inside = self.bytes(&classes(&head, &|_, _| true), false);
        let following = self.bytes(&follow, false);
        let mut cheapest = None;
        for bytes in [Bytes::such_that(|byte| !following.contains(byte)), inside] {
            let (set, tested) = testable(bytes);
            let fits = inside.iter().all(|byte| tested.contains(byte) && !following.contains(byte));
            if fits && cheapest.is_none_or(|(count, _)| set.count < count) {
                cheapest = Some((set.count, Run::While(set)));
            }
        }
        if let Some((_, run)) = cheapest {
            return Ok(Cut::Run(run));
        }
        let onward = classes(&head, &|state, _| head.accept(state).is_some());
        if onward.intersection(&follow).is_empty() {
            return Ok(Cut::Walk(self.part(&head)));
        }
        let tail = self.automaton(rest)?;
        Ok(Cut::Split(match tail.fixed_length() {
            Some(count) => Split::FixedTail(count),
            None => Split::Search {
                head: self.part(&head).start,
                tail: self.part(&tail).start,
                tail_states: tail.len().max(1),
            },
        }))
    }

    /// No alternative after `last` has a capture.
    fn alternatives(
        &mut self,
        parts: &[Pattern],
        last: usize,
        ends: Points,
    ) -> Result<(), Exceeded> {
        let [mut open, to] = ends;
        let mut later = vec![RangeSet::default(); parts.len()];
        for index in (1..parts.len()).rev() {
            let term = self.term(&parts[index]);
            later[index - 1] = later[index].union(&self.first_classes(term)?);
        }
        for (index, part) in parts[..=last].iter().enumerate() {
            let term = self.term(part);
            let is_told_by_start = !self.terms.is_nullable(term)
                && self.first_classes(term)?.intersection(&later[index]).is_empty();
            let from = if index + 1 == parts.len() {
                open
            } else if is_told_by_start && later[index].is_empty() {
                self.step(Cut::IfAny, [open, to])
            } else {
                let automaton = self.automaton(term)?;
                let part = self.part(&automaton);
                let cut =
                    if is_told_by_start { Cut::IfStarts(part.start) } else { Cut::IfMatches(part) };
                self.step(cut, [open, to])
            };
            self.visit(part, [from, to])?;
            if index < last {
                open = self.step(Cut::Unless, [open, from]);
            }
        }
        Ok(())
    }

    fn term(&mut self, pattern: &Pattern) -> Term {
        self.terms.lower(pattern, self.alphabet)
    }

    fn automaton(&mut self, term: Term) -> Result<Dfa<()>, Exceeded> {
        let room = self.max_states.saturating_sub(self.planned.automata.len());
        Ok(DerivativeAutomaton::new(self.terms, term, room)?.dfa.minimize())
    }

    /// The classes that a match of `term` may start with, and perhaps more.
    fn first_classes(&mut self, term: Term) -> Result<RangeSet, Exceeded> {
        let edges = self.terms.derivatives(term).ok_or(Exceeded::Steps)?;
        Ok(edges.iter().map(|edge| (edge.first, edge.last)).collect())
    }

    /// Adds `dfa` to the automata, and picks the state that loops on the most bytes.
    fn part(&mut self, dfa: &Dfa<()>) -> Part {
        /// Looking at every state of a large automaton would gain little.
        const MOST_STATES: usize = 32;
        let first = self.planned.automata.len();
        self.planned.automata.append(dfa, |()| ());
        if dfa.len() == 0 {
            self.planned.automata.push(None, &[]);
        }
        let (mut run, mut most) = (None, 1);
        for state in dfa.states().take(MOST_STATES).filter(|&state| dfa.loops(state)) {
            let looping = classes(dfa, &|source, target| source == state && target == state);
            let (set, bytes) = testable(self.bytes(&looping, true));
            if bytes.len() > most {
                (run, most) = (Some((State(first + state.index()), Run::While(set))), bytes.len());
            }
        }
        Part { start: State(first), run }
    }

    /// The bytes of `classes`. Those of longer characters go together: they are in if any such
    /// character is, or with `needs_all` only if all are.
    fn bytes(&self, classes: &RangeSet, needs_all: bool) -> Bytes {
        let narrow: Vec<_> = self.alphabet.narrow_classes().collect();
        let has_wide = self.alphabet.wide_classes().any(|it| classes.contains(it) != needs_all);
        Bytes::such_that(|byte| match narrow.get(usize::from(byte)) {
            Some(&class) => classes.contains(class),
            None => has_wide != needs_all,
        })
    }

    /// The bytes in every match of `pattern`, where its form shows that.
    fn length(&self, pattern: &Pattern) -> Option<usize> {
        let mut lengths = pattern.shape().parts().iter().map(|part| self.length(part));
        match *pattern.shape() {
            Shape::Set(_) if self.alphabet.encoding() == Encoding::Bytes => Some(1),
            Shape::Set(ref set) => {
                let width = |value| char::from_u32(value).map(char::len_utf8);
                width(set.ranges().first()?.0)
                    .filter(|&it| width(set.ranges()[set.ranges().len() - 1].1) == Some(it))
            }
            Shape::Sequence(_) => lengths.sum(),
            Shape::Union(_) => lengths.next()?.filter(|&first| lengths.all(|it| it == Some(first))),
            Shape::Intersection(_) => lengths.find_map(|length| length),
            Shape::Repeat { min, max, .. } if max == Some(min) => {
                Some(lengths.next()?? * min as usize)
            }
            Shape::Repeat { .. } | Shape::Not(_) => None,
        }
    }
}

/// The classes on those edges of `dfa` whose source and target pass `test`.
fn classes(dfa: &Dfa<()>, test: &dyn Fn(StateId, StateId) -> bool) -> RangeSet {
    let mut ranges = Vec::new();
    for state in dfa.states() {
        for edge in dfa.edges(state).iter().filter(|edge| test(state, edge.target)) {
            ranges.push((edge.first, edge.last));
        }
    }
    ranges.into_iter().collect()
}
