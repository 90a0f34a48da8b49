//! One lexer that guesses where its matches end.

use super::claims::Claims;
use super::guesses::Guess;
use crate::automata::{Dfa, StateId, Verdict};
use crate::regex::{Class, Edge, RangeSet};
use crate::rules::{Command, ModeId, RuleId, RuleSet};
use crate::stages::{Preceding, Stages};
use crate::tools::rule_facts::settle;
use lexgen_runtime::{Fault, Modes, Place};

/// What may come next: classes, the halves of [`Stages::crlf`], and [`Lexer::end_of_input`].
pub type Next = RangeSet;

pub struct Lexer<'g> {
    pub set: &'g RuleSet,
    pub stages: Stages,
    pub dfa: Dfa<Verdict>,
    /// The states from which a match can be reached that a guard may forbid, ascending.
    before_guards: Vec<StateId>,
    /// For each mode, its rules with trailing context and the starts of their heads.
    heads: Vec<Vec<(RuleId, StateId)>>,
}

/// The state of a lexer between two characters.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Configuration {
    /// `None` once no further items matter.
    pub attempt: Option<Attempt>,
    pub claims: Claims,
    pub mode: ModeId,
    /// The top of the mode stack.
    pub stack: Vec<ModeId>,
    /// `more` has kept text.
    pub is_keeping: bool,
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
}

/// How an attempt ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Ending {
    Match(RuleId),
    Unexpected,
    Unfinished,
    /// A byte-order mark that is passed over.
    Mark,
    /// A character of unmatched text that goes on.
    Unmatched,
    EndOfInput,
}

/// An item, without its span.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Output<'g> {
    Token(&'g str),
    /// With no details, since those only word the message.
    Error(Fault),
}

impl<'g> Lexer<'g> {
    pub fn new(set: &'g RuleSet, stages: Stages) -> Self {
        let dfa = stages.minimal();
        let has_guard =
            |&id: &RuleId| set.rule(id).matcher.as_ref().is_some_and(|rule| rule.guard.is_some());
        let mut guarded = Dfa::default();
        for state in dfa.states() {
            let verdict = dfa.accept(state).filter(|verdict| verdict.iter().all(has_guard));
            guarded.push(verdict.map(drop), dfa.edges(state));
        }
        let head = |&id: &RuleId| Some((id, stages.rule(id)?.parts.as_ref()?[0].starts[0]?));
        let heads =
            set.modes.iter().map(|mode| mode.rules.iter().filter_map(head).collect()).collect();
        Lexer { set, stages, dfa, before_guards: guarded.pruned().1, heads }
    }

    pub fn end_of_input(&self) -> Class {
        self.stages.inside_crlf() + 1
    }

    pub fn leads_to_guard(&self, state: StateId) -> bool {
        self.before_guards.binary_search(&state).is_ok()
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
        Attempt { state, heads: self.heads[usize::from(mode)].clone(), length: 0, doom: None }
    }

    /// `run` after one more character, which also narrows `next`; `None` if a guess was wrong.
    pub fn read(
        &self,
        run: &Configuration,
        class: Class,
        next: &mut Next,
    ) -> Option<Configuration> {
        let mut attempt = None;
        if let Some(Attempt { state, heads, length, doom }) = &run.attempt {
            let state = state.and_then(|state| self.dfa.next(state, class));
            (state.is_some() || *length == 0).then_some(())?;
            let advance = |&(rule, head)| Some((rule, self.parts(rule)[0].next(head, class)?));
            let heads = heads.iter().filter_map(advance).collect();
            attempt = Some(Attempt { state, heads, length: 2.min(length + 1), doom: *doom });
        }
        let claims = run.claims.read(self, class, next)?;
        Some(Configuration { attempt, claims, stack: run.stack.clone(), ..*run })
    }

    /// The edges of every state that `run` follows.
    pub fn rows<'l>(&'l self, run: &Configuration, rows: &mut Vec<&'l [Edge<StateId>]>) {
        if let Some(Attempt { state, heads, .. }) = &run.attempt {
            rows.extend(state.map(|state| self.dfa.edges(state)));
            rows.extend(heads.iter().map(|&(rule, head)| self.parts(rule)[0].edges(head)));
        }
        run.claims.rows(self, rows);
    }

    /// The rule that `ending` fires in `run`.
    fn rule(&self, run: &Configuration, ending: Ending) -> Option<RuleId> {
        match ending {
            Ending::Match(rule) => Some(rule),
            Ending::EndOfInput if !run.is_keeping => {
                self.set.eof_rule(&self.set.modes[usize::from(run.mode)])
            }
            _ => None,
        }
    }

    pub fn commands(&self, run: &Configuration, ending: Option<Ending>) -> &'g [Command<ModeId>] {
        let rule = ending.and_then(|ending| self.rule(run, ending));
        rule.map_or(&[], |rule| &self.set.rule(rule).commands)
    }

    /// Leaves `ending` to the runtime, with `depth` more modes under `run.stack`.
    pub fn finish(
        &self,
        run: &mut Configuration,
        ending: Ending,
        depth: usize,
    ) -> Option<Output<'g>> {
        // The runtime sees only the top of the stack, with as much room as the commands could use.
        let (height, mut stack) = (run.stack.len(), std::mem::take(&mut run.stack));
        let room = self.commands(run, Some(ending)).len();
        stack.resize(
            (height + room).min(self.set.options.max_depth.saturating_sub(depth)).max(height),
            0,
        );
        // Only the lengths of texts matter, and of those only whether they are empty.
        let (kept, modes) =
            (usize::from(run.is_keeping), Modes { current: run.mode, depth: height as u16, stack });
        let mut place = Place { position: kept, kept, ..Place::new(modes) };
        let scanned = match (self.rule(run, ending), ending) {
            (Some(id), _) => settle(&mut place, (id, self.set.rule(id)), kept + 1),
            (None, Ending::Unexpected) => Some(place.pass_error(Fault::Unexpected(0), 1)),
            (None, Ending::Unfinished) => {
                Some(place.pass_error(Fault::Unfinished(0, RuleId(0)), 1))
            }
            (None, Ending::EndOfInput) => {
                let modes = Modes { current: 0, depth: (height + depth).min(1) as u16, stack: [] };
                Place { position: kept, kept, ..Place::new(modes) }.finish(None)
            }
            (None, _) => None,
        };
        let Modes { current, depth: height, mut stack } = place.modes;
        stack.truncate(height.into());
        (run.mode, run.stack, run.is_keeping) = (current, stack, place.kept > 0);
        Some(scanned?.0.map_or_else(Output::Error, |id| Output::Token(&self.set.rule(id).name)))
    }
}

impl Configuration {
    /// Takes on `guess`, with which the attempt goes on.
    pub fn go_on(&mut self, guess: &Guess) {
        if let (Some(attempt), Some(_)) = (&mut self.attempt, guess.doom) {
            (attempt.heads, attempt.doom) = (Vec::new(), guess.doom);
        }
    }

    /// Roughly, in words of memory beyond its own.
    pub fn size(&self) -> usize {
        let heads = self.attempt.as_ref().map_or(0, |attempt| attempt.heads.len());
        heads + self.stack.len() / 8 + self.claims.size()
    }
}
