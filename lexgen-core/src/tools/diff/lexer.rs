//! One lexer that guesses where its matches end.

use std::mem::{Discriminant, discriminant};

use super::claims::Claims;
use super::markers::Markers;
use super::{Spent, Work};
use crate::automata::{Dfa, StateId, Verdict};
use crate::regex::{Class, Edge, RangeSet};
use crate::rules::{Command, ModeId, RuleId, RuleSet};
use crate::stages::{Preceding, Stages};
use crate::tools::rule_facts::settle;
use lexgen_runtime::{Fault, Modes, Place};

/// What may come next: classes, the halves of [`Stages::crlf`], and [`Lexer::end_of_input`].
pub type Next = RangeSet;

/// The age of the oldest start: two lexers have two starts each.
const OLDEST: usize = 4;

pub struct Lexer<'g> {
    pub set: &'g RuleSet,
    pub stages: Stages,
    pub dfa: Dfa<Verdict>,
    pub markers: Markers<'g>,
    /// The states from which a match can be reached that a guard may forbid, ascending.
    before_guards: Vec<StateId>,
    /// Likewise for a match that is given back.
    before_returns: Vec<StateId>,
    /// For each mode, its rules with trailing context and the starts of their heads.
    heads: Vec<Vec<(RuleId, StateId)>>,
    /// For each mode, the rules whose matches must be guessed where they start: those with `again`,
    /// which acts there, and those with captures. Ascending.
    pub foreseen: Vec<Vec<RuleId>>,
}

/// Stands for an offset. It is 0 for the present one and greater for earlier ones; only the order
/// among those of both lexers is kept.
pub type Age = u8;

/// The state of a lexer between two characters.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Configuration {
    /// `None` until the next one is guessed, and once no further items matter.
    pub attempt: Option<Attempt>,
    pub claims: Claims,
    pub mode: ModeId,
    /// The top of the mode stack.
    pub stack: Vec<ModeId>,
    /// Of the match under way, with the text that `more` has kept.
    pub start: Age,
    /// Likewise, without that text.
    pub own_start: Age,
    /// An item that ends here, and waits for the other lexer's.
    pub output: Option<Output>,
    /// How often `again` has come back here, less one for each frame popped here.
    pub returns: u16,
}

/// The match under way.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Attempt {
    pub state: Option<StateId>,
    /// The state of each `p` of a `p / q` that is still alive.
    pub heads: Vec<(RuleId, StateId)>,
    /// The characters read, counted up to 2.
    pub length: u8,
    /// It was guessed to fail with this error, which covers all that it reads.
    pub doom: Option<Ending>,
    /// The one of [`Lexer::foreseen`] that was guessed to win. Without one, none of them may.
    pub winner: Option<RuleId>,
    /// In [`Lexer::markers`], if that rule has captures.
    pub marker: Option<StateId>,
}

/// How an attempt ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Ending {
    Match(RuleId),
    /// The match that starts here is given back, unless a command fails.
    Return(RuleId),
    Unexpected,
    Unfinished,
    /// A byte-order mark that is passed over.
    Mark,
    /// A character of unmatched text that goes on.
    Unmatched,
    EndOfInput,
}

/// An item that ends at the present offset.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Output {
    pub kind: Result<RuleId, Discriminant<Fault>>,
    pub start: Age,
    /// The last state of its marker.
    pub marker: Option<StateId>,
}

/// Why a guess cannot be acted on.
pub enum Obstacle {
    /// A `pop` reaches under the top of the stack.
    NeedsFrame,
    WrongGuess,
}

impl<'g> Lexer<'g> {
    pub fn new(set: &'g RuleSet, mut stages: Stages, work: &mut Work) -> Result<Self, Spent> {
        let (dfa, markers) = (stages.minimal(), Markers::new(set, &mut stages, work)?);
        let states_before = |is_goal: &dyn Fn(&Verdict) -> bool| {
            let mut goals = Dfa::default();
            for state in dfa.states() {
                goals.push(dfa.accept(state).filter(|it| is_goal(it)).map(drop), dfa.edges(state));
            }
            goals.pruned().1
        };
        let has_guard =
            |&id: &RuleId| set.rule(id).matcher.as_ref().is_some_and(|rule| rule.guard.is_some());
        let gives_back = |&id: &RuleId| set.rule(id).matcher.is_some() && set.rule(id).gives_back();
        let before_guards = states_before(&|verdict| verdict.iter().all(has_guard));
        let before_returns = states_before(&|verdict| verdict.iter().any(gives_back));
        let head = |&id: &RuleId| Some((id, stages.rule(id)?.parts.as_ref()?[0].starts[0]?));
        let heads =
            set.modes.iter().map(|mode| mode.rules.iter().filter_map(head).collect()).collect();
        let is_foreseen = |id: &RuleId| gives_back(id) || markers.starts.contains_key(id);
        let foreseen = (set.modes.iter())
            .map(|mode| mode.rules.iter().copied().filter(is_foreseen).collect())
            .collect();
        Ok(Lexer { set, stages, dfa, markers, before_guards, before_returns, heads, foreseen })
    }

    pub fn end_of_input(&self) -> Class {
        self.stages.inside_crlf() + 1
    }

    pub fn leads_to_guard(&self, state: StateId) -> bool {
        self.before_guards.binary_search(&state).is_ok()
    }

    pub fn leads_to_return(&self, state: StateId) -> bool {
        self.before_returns.binary_search(&state).is_ok()
    }

    /// What comes next if one of `edges` is taken.
    pub fn along(&self, edges: &[Edge<StateId>]) -> Next {
        let mut next: Next = edges.iter().map(|edge| (edge.first, edge.last)).collect();
        for (character, half) in [('\r', self.stages.crlf()), ('\n', self.stages.inside_crlf())] {
            if next.contains(self.stages.alphabet.class_of(character.into())) {
                next = next.union(&Next::single(half));
            }
        }
        next
    }

    /// The automata of `p` and `q`, for a rule `p / q`.
    pub fn parts(&self, rule: RuleId) -> &[Dfa<()>; 2] {
        let parts = self.stages.rule(rule).and_then(|rule| rule.parts.as_ref());
        parts.expect("only rules with trailing context have their heads followed")
    }

    /// The rules that can win in `state`, each with what must come next for that.
    pub fn winners(&self, state: StateId) -> impl Iterator<Item = (RuleId, Next)> {
        let mut open = Next::range(0, self.end_of_input());
        self.dfa.accept(state).into_iter().flatten().filter_map(move |&id| {
            let passed = self.stages.rule(id)?.lookahead.union(&Next::single(self.end_of_input()));
            let won = open.intersection(&passed);
            open = open.difference(&passed);
            Some((id, won))
        })
    }

    /// The part of `next` before which no rule matches in `state`, if there is any.
    pub fn without_match(&self, state: StateId, next: &Next) -> Option<Next> {
        let left = self.winners(state).fold(next.clone(), |left, (_, won)| left.difference(&won));
        (!left.is_empty()).then_some(left)
    }

    /// The context after a character. `is_mark` says that it was a leading byte-order mark.
    pub fn context(&self, preceding: Preceding, is_mark: bool) -> Preceding {
        if is_mark && self.set.options.ignores_mark() { Preceding::LineStart } else { preceding }
    }

    pub fn attempt(&self, mode: ModeId, preceding: Preceding) -> Attempt {
        let state = self.dfa.starts[3 * usize::from(mode) + preceding as usize];
        let heads = self.heads[usize::from(mode)].clone();
        Attempt { state, heads, length: 0, doom: None, winner: None, marker: None }
    }

    /// `run` after one more character, which also narrows `next`; `None` if a guess was wrong.
    pub fn read(
        &self,
        run: &Configuration,
        class: Class,
        next: &mut Next,
    ) -> Option<Configuration> {
        let mut attempt = None;
        if let Some(before) = &run.attempt {
            let state = before.state.and_then(|state| self.dfa.next(state, class));
            (state.is_some() || before.length == 0).then_some(())?;
            let marker = match before.marker {
                Some(marker) => Some(self.markers.dfa.next(marker, class)?),
                None => None,
            };
            let advance = |&(rule, head)| Some((rule, self.parts(rule)[0].next(head, class)?));
            let heads = before.heads.iter().filter_map(advance).collect();
            let length = 2.min(before.length + 1);
            attempt = Some(Attempt { state, heads, length, marker, ..*before });
        }
        let claims = run.claims.read(self, class, next)?;
        let (start, own_start) = (run.start + 1, run.own_start + 1);
        Some(Configuration { attempt, claims, stack: run.stack.clone(), start, own_start, ..*run })
    }

    /// The edges of every state that `run` follows.
    pub fn rows<'l>(&'l self, run: &Configuration, rows: &mut Vec<&'l [Edge<StateId>]>) {
        if let Some(Attempt { state, heads, marker, .. }) = &run.attempt {
            rows.extend(marker.map(|state| self.markers.dfa.edges(state)));
            rows.extend(state.map(|state| self.dfa.edges(state)));
            rows.extend(heads.iter().map(|&(rule, head)| self.parts(rule)[0].edges(head)));
        }
        run.claims.rows(self, rows);
    }

    /// The rule that `ending` fires in `run`.
    fn rule(&self, run: &Configuration, ending: Ending) -> Option<RuleId> {
        match ending {
            Ending::Match(rule) | Ending::Return(rule) => Some(rule),
            Ending::EndOfInput if run.start == run.own_start => {
                self.set.eof_rule(&self.set.modes[usize::from(run.mode)])
            }
            _ => None,
        }
    }

    pub fn commands(&self, run: &Configuration, ending: Option<Ending>) -> &'g [Command<ModeId>] {
        let rule = ending.and_then(|ending| self.rule(run, ending));
        rule.map_or(&[], |rule| &self.set.rule(rule).commands)
    }

    /// Leaves `ending` to the runtime, with `depth` more modes under `run.stack`. The attempt is
    /// left only if there is more to come of it.
    pub fn finish(
        &self,
        run: &mut Configuration,
        ending: Ending,
        depth: usize,
    ) -> Result<(), Obstacle> {
        // The runtime sees only the top of the stack, with as much room as the commands could use.
        let (height, mut stack) = (run.stack.len(), run.stack.clone());
        let commands = self.commands(run, Some(ending));
        let room = self.set.options.max_depth.saturating_sub(depth);
        stack.resize((height + commands.len()).min(room).max(height), 0);
        // Only the order of offsets matters to it, so they are made from ages.
        let (length, kept) = (usize::from(run.own_start), usize::from(run.start - run.own_start));
        let modes = Modes { current: run.mode, depth: height as u16, stack };
        let mut place = Place { position: OLDEST - length, kept, ..Place::new(modes) };
        let scanned = match (self.rule(run, ending), ending) {
            (Some(id), _) => settle(&mut place, (id, self.set.rule(id)), OLDEST),
            (None, Ending::Unexpected) => Some(place.pass_error(Fault::Unexpected(0), length)),
            (None, Ending::Unfinished) => {
                Some(place.pass_error(Fault::Unfinished(0, RuleId(0)), length))
            }
            (None, Ending::EndOfInput) => {
                place.modes.depth = (height + depth).min(1) as u16;
                place.finish(None)
            }
            (None, Ending::Mark) => {
                place.position = OLDEST;
                None
            }
            (None, _) => return Ok(()),
        };
        let fault = scanned.and_then(|(outcome, _)| outcome.err());
        let has_returned = fault.is_none() && commands.last() == Some(&Command::Again);
        match ending {
            _ if depth > 0 && fault == Some(Fault::EmptyStack) => return Err(Obstacle::NeedsFrame),
            // The match is an error, which is yielded where it ends.
            Ending::Return(_) if !has_returned => return Ok(()),
            Ending::Match(_) if has_returned => return Err(Obstacle::WrongGuess),
            _ => {}
        }
        run.output = scanned.map(|(outcome, bounds)| Output {
            kind: outcome.map_err(|fault| discriminant(&fault)),
            start: (OLDEST - bounds.start) as Age,
            marker: run.marker(),
        });
        run.attempt.take_if(|_| !has_returned || ending != Ending::EndOfInput);
        run.returns += u16::from(has_returned);
        let Modes { current, depth: height, mut stack } = place.modes;
        stack.truncate(height.into());
        (run.mode, run.stack, run.start, run.own_start) = (current, stack, place.kept as Age, 0);
        Ok(())
    }
}

impl Configuration {
    pub fn marker(&self) -> Option<StateId> {
        self.attempt.as_ref()?.marker
    }

    /// Roughly, in words of memory beyond its own.
    pub fn size(&self) -> usize {
        let heads = self.attempt.as_ref().map_or(0, |attempt| attempt.heads.len());
        heads + self.stack.len() / 8 + self.claims.size()
    }
}
