//! An automaton that guesses where the captures of a token start and end.
//!
//! It walks the pattern, and guesses where each part ends and which alternative is taken. A guess
//! forbids the texts for which a longer part or an earlier alternative would have done. So on each
//! match exactly one path ends, and its marks are the captures.

use rustc_hash::FxHashMap;

use super::{Spent, Work};
use crate::automata::{Dfa, StateId};
use crate::regex::{Alphabet, Class, Edge, Pattern, Shape, Term, Terms, push_edge};
use crate::rules::{Effect, RuleId, RuleSet, rule_ids};
use crate::stages::Stages;

/// The name of a capture, and whether this is its end.
type Mark<'g> = (&'g str, bool);

/// Choosing and reading take turns. A state accepts once the whole pattern is behind it.
#[derive(Default)]
pub struct Markers<'g> {
    pub dfa: Dfa<()>,
    /// For each state, those that it can become before the next character.
    choices: Vec<Vec<StateId>>,
    /// For each state, the boundaries passed in choosing it, sorted.
    marks: Vec<Vec<Mark<'g>>>,
    /// The first choices of each rule whose tokens have captures.
    pub starts: FxHashMap<RuleId, Vec<StateId>>,
}

/// A pattern with captures, as a sequence or a choice.
struct Group<'g> {
    name: Option<&'g str>,
    is_choice: bool,
    parts: Vec<Part>,
}

#[derive(Clone, Copy)]
struct Part {
    term: Term,
    /// In a sequence, the parts after this one; in a choice, those before it.
    others: Term,
    /// Its own group, if it has captures.
    group: Option<usize>,
}

/// A group that the walk is in.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Frame {
    group: usize,
    part: usize,
    /// What is left of that part.
    left: Term,
    /// What the rest of the group's text must not match.
    forbidden: Term,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Walk<'g> {
    frames: Vec<Frame>,
    marks: Vec<Mark<'g>>,
}

/// What a walk does next, without reading.
enum Task {
    Enter(usize),
    Stay,
    EndPart,
}

struct Builder<'g, 'a> {
    alphabet: &'a Alphabet,
    terms: &'a mut Terms,
    work: &'a mut Work,
    groups: Vec<Group<'g>>,
    walks: Vec<Walk<'g>>,
    states: FxHashMap<Walk<'g>, StateId>,
}

impl<'g> Markers<'g> {
    pub fn new(set: &'g RuleSet, stages: &mut Stages, work: &mut Work) -> Result<Self, Spent> {
        let (mut markers, (groups, walks, states)) = (Markers::default(), Default::default());
        let Stages { alphabet, terms, .. } = stages;
        let mut builder = Builder { alphabet, terms, work, groups, walks, states };
        for (id, rule) in rule_ids().zip(&set.rules) {
            let has_text = matches!(rule.effect, Effect::Token(_)) && !rule.gives_back();
            if let Some(matcher) = rule.matcher.as_ref().filter(|_| has_text)
                && let Some(group) = builder.group(&matcher.head)
            {
                markers.starts.insert(id, builder.choices(Walk::default(), Task::Enter(group))?);
            }
        }
        while let Some(Walk { frames, marks }) = builder.walks.get(markers.marks.len()).cloned() {
            markers.dfa.push(frames.is_empty().then_some(()), &builder.edges(&frames)?);
            markers.choices.push(builder.choices(Walk { frames, marks: Vec::new() }, Task::Stay)?);
            markers.marks.push(marks);
        }
        if builder.terms.is_spent() { Err(Spent) } else { Ok(markers) }
    }

    pub fn choices(&self, state: StateId) -> &[StateId] {
        &self.choices[state.index()]
    }

    pub fn marks(&self, state: Option<StateId>) -> &[Mark<'g>] {
        state.map_or(&[], |state| &self.marks[state.index()])
    }
}

impl<'g> Builder<'g, '_> {
    /// The number of a new group for `pattern`, if that has captures.
    fn group(&mut self, pattern: &'g Pattern) -> Option<usize> {
        pattern.has_captures().then_some(())?;
        let leaf = |term| Part { term, others: Term::EMPTY, group: None };
        let (mut parts, mut is_choice) = (Vec::new(), false);
        if pattern.shape().parts().iter().any(Pattern::has_captures) {
            for part in pattern.shape().parts() {
                let term = self.terms.lower(part, self.alphabet);
                parts.push(Part { group: self.group(part), ..leaf(term) });
            }
            let is_optional = matches!(pattern.shape(), Shape::Repeat { min: 0, .. });
            parts.extend(is_optional.then_some(leaf(Term::EMPTY)));
            is_choice = is_optional || matches!(pattern.shape(), Shape::Union(_));
        } else {
            parts.push(leaf(self.terms.lower(pattern, self.alphabet)));
        }
        if is_choice {
            parts.iter_mut().fold(Term::NOTHING, |earlier, part| {
                part.others = earlier;
                self.terms.union(&[earlier, part.term])
            });
        } else {
            parts.iter_mut().rfold(Term::EMPTY, |later, part| {
                part.others = later;
                self.terms.concat(part.term, later)
            });
        }
        let name = pattern.capture().map(|capture| capture.name.as_str());
        self.groups.push(Group { name, is_choice, parts });
        Some(self.groups.len() - 1)
    }

    fn state(&mut self, mut walk: Walk<'g>) -> StateId {
        walk.marks.sort_unstable();
        *self.states.entry(walk).or_insert_with_key(|walk| {
            self.walks.push(walk.clone());
            StateId::new(self.walks.len() - 1)
        })
    }

    /// Every way from `task` to a part that reads, or to the end of the pattern.
    fn choices(&mut self, walk: Walk<'g>, task: Task) -> Result<Vec<StateId>, Spent> {
        let (mut pending, mut choices) = (vec![(walk, task)], Vec::new());
        while let Some((mut walk, task)) = pending.pop() {
            self.work.spend(32 + 4 * (walk.frames.len() + walk.marks.len()))?;
            match (task, walk.frames.last().copied()) {
                (Task::Enter(group), _) => {
                    let Group { name, is_choice, ref parts } = self.groups[group];
                    walk.marks.extend(name.map(|name| (name, false)));
                    let first = if is_choice { parts } else { &parts[..1] };
                    for (part, &Part { others, .. }) in first.iter().enumerate() {
                        let forbidden = if is_choice { others } else { Term::NOTHING };
                        pending.push(self.start_part(walk.clone(), group, part, forbidden));
                    }
                }
                (_, None) => choices.push(self.state(walk)),
                (Task::Stay, Some(frame)) => {
                    if frame.left != Term::EMPTY {
                        choices.push(self.state(walk.clone()));
                    }
                    pending.push((walk, Task::EndPart));
                }
                (Task::EndPart, Some(frame)) if !self.terms.is_nullable(frame.left) => {}
                (Task::EndPart, Some(Frame { group, part, left, forbidden })) => {
                    let Group { name, is_choice, ref parts } = self.groups[group];
                    walk.frames.pop();
                    if !is_choice && part + 1 < parts.len() {
                        let not_empty = self.terms.not(Term::EMPTY);
                        let longer = self.terms.intersection(&[left, not_empty]);
                        let rival = self.terms.concat(longer, parts[part].others);
                        let forbidden = self.terms.union(&[forbidden, rival]);
                        pending.push(self.start_part(walk, group, part + 1, forbidden));
                    } else if !self.terms.is_nullable(forbidden) {
                        walk.marks.extend(name.map(|name| (name, true)));
                        pending.push((walk, Task::EndPart));
                    }
                }
            }
        }
        Ok(choices)
    }

    fn start_part(
        &self,
        mut walk: Walk<'g>,
        group: usize,
        part: usize,
        forbidden: Term,
    ) -> (Walk<'g>, Task) {
        let Part { term, group: inner, .. } = self.groups[group].parts[part];
        walk.frames.push(Frame { group, part, left: term, forbidden });
        (walk, inner.map_or(Task::Stay, Task::Enter))
    }

    fn edges(&mut self, frames: &[Frame]) -> Result<Vec<Edge<StateId>>, Spent> {
        let mut rows = Vec::new();
        for term in frames.iter().flat_map(|frame| [frame.left, frame.forbidden]) {
            rows.push(self.terms.derivatives(term).ok_or(Spent)?);
        }
        let ends = |edge: &Edge<Term>| [edge.first, edge.last + 1];
        let mut cuts: Vec<Class> = rows.iter().flat_map(|row| row.iter().flat_map(ends)).collect();
        self.work.spend(cuts.len() * rows.len())?;
        cuts.sort_unstable();
        cuts.dedup();
        let mut edges = Vec::new();
        for cut in cuts.windows(2) {
            let after = |row: &[Edge<Term>]| {
                let edge = row.get(row.partition_point(|edge| edge.last < cut[0]));
                edge.filter(|edge| edge.first <= cut[0]).map_or(Term::NOTHING, |edge| edge.target)
            };
            let frames: Vec<_> = (frames.iter().zip(rows.chunks(2)))
                .map(|(it, rows)| Frame {
                    left: after(&rows[0]),
                    forbidden: after(&rows[1]),
                    ..*it
                })
                .collect();
            if frames.iter().all(|it| it.left != Term::NOTHING && it.forbidden != Term::ALL) {
                let target = self.state(Walk { frames, marks: Vec::new() });
                push_edge(&mut edges, Edge { first: cut[0], last: cut[1] - 1, target });
            }
        }
        Ok(edges)
    }
}
