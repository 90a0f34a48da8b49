//! What the rest of the input must be like for a lexer's guesses to have been right.

use super::lexer::{Lexer, Next};
use super::{Spent, Work};
use crate::automata::StateId;
use crate::regex::{Class, Edge};
use crate::rules::RuleId;

/// All lists are sorted sets.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Claims {
    /// Attempts that must match nothing longer.
    pub failures: Vec<StateId>,
    /// Attempts that must match, since unmatched text was ended where they started.
    pub successes: Vec<StateId>,
    /// Likewise, for one that has read nothing yet. The input may end instead.
    pub next_success: Option<StateId>,
    pub contexts: Vec<Context>,
    pub blames: Vec<Blame>,
}

/// A match of `p / q` was ended after its `p`. So the rule must win further on, with a `q` from
/// that place, and with none from any later end of `p`. Or a match was given back, and its rule
/// must just win.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Context {
    pub rule: RuleId,
    /// In the lexer's automaton.
    pub attempt: StateId,
    /// In that of `p`.
    pub head: Option<StateId>,
    /// In that of `q`; `None` for a match that was given back.
    pub tail: Option<StateId>,
    /// In that of `q`, from the later ends of `p`.
    pub rivals: Vec<StateId>,
}

/// An error was given its kind. It is an unexpected character if the attempt stops in a state
/// where only a guard failed, and else an unfinished token.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Blame {
    pub attempt: StateId,
    pub characters_left: u8,
    pub is_unfinished: bool,
}

impl Blame {
    fn holds_here(&self, lexer: &Lexer<'_>) -> bool {
        self.is_unfinished == lexer.dfa.accept(self.attempt).is_none()
    }
}

impl Context {
    pub fn returned(rule: RuleId, attempt: StateId) -> Self {
        Context { rule, attempt, head: None, tail: None, rivals: Vec::new() }
    }

    fn read(&self, lexer: &Lexer<'_>, class: Class) -> Option<Self> {
        let attempt = lexer.dfa.next(self.attempt, class)?;
        let Some(tail) = self.tail else {
            return lexer.leads_to_return(attempt).then(|| Context::returned(self.rule, attempt));
        };
        let [heads, tails] = lexer.parts(self.rule);
        let tail = tails.next(tail, class)?;
        let head = self.head.and_then(|head| heads.next(head, class));
        let mut rivals: Vec<_> =
            self.rivals.iter().filter_map(|&rival| tails.next(rival, class)).collect();
        rivals.extend(head.and_then(|head| heads.accept(head)).and(tails.starts[0]));
        tidy(&mut rivals);
        (!rivals.contains(&tail)).then_some(Context {
            rule: self.rule,
            attempt,
            head,
            tail: Some(tail),
            rivals,
        })
    }

    /// What may come next if the context ends here.
    fn ending(&self, lexer: &Lexer<'_>) -> Option<Next> {
        let accepts = |&state: &StateId| lexer.parts(self.rule)[1].accept(state).is_some();
        (self.tail.iter().all(accepts) && !self.rivals.iter().any(accepts)).then_some(())?;
        lexer.winners(self.attempt).find(|winner| winner.0 == self.rule).map(|winner| winner.1)
    }
}

impl Claims {
    /// The claims after one more character, which also narrow `next`; `None` if one is broken.
    pub fn read(&self, lexer: &Lexer<'_>, class: Class, next: &mut Next) -> Option<Self> {
        let mut after = Claims::default();
        for state in self.failures.iter().filter_map(|&state| lexer.dfa.next(state, class)) {
            *next = lexer.without_match(state, next)?;
            after.fail(lexer, state);
        }
        for &state in self.successes.iter().chain(&self.next_success) {
            after.successes.push(lexer.dfa.next(state, class)?);
        }
        for context in &self.contexts {
            after.contexts.push(context.read(lexer, class)?);
        }
        for blame in &self.blames {
            match lexer.dfa.next(blame.attempt, class).filter(|_| blame.characters_left > 0) {
                None => blame.holds_here(lexer).then_some(())?,
                Some(attempt) if !lexer.leads_to_guard(attempt) => {
                    blame.is_unfinished.then_some(())?
                }
                Some(attempt) => {
                    let characters_left = blame.characters_left - 1;
                    after.blames.push(Blame { attempt, characters_left, ..*blame });
                }
            }
        }
        tidy(&mut after.successes);
        tidy(&mut after.contexts);
        tidy(&mut after.blames);
        Some(after)
    }

    /// Claims that the attempt in `state` matches nothing longer.
    pub fn fail(&mut self, lexer: &Lexer<'_>, state: StateId) {
        if let (Err(place), [_, ..]) = (self.failures.binary_search(&state), lexer.dfa.edges(state))
        {
            self.failures.insert(place, state);
        }
    }

    pub fn add_context(&mut self, context: Context) {
        self.contexts.push(context);
        tidy(&mut self.contexts);
    }

    /// Each guess of which attempts succeed and which trailing contexts end here, with what may then come next.
    pub fn end_contexts(
        mut self,
        lexer: &Lexer<'_>,
        next: Next,
        work: &mut Work,
    ) -> Result<Vec<(Claims, Next)>, Spent> {
        tidy(&mut self.blames);
        let contexts = std::mem::take(&mut self.contexts);
        let successes = std::mem::take(&mut self.successes);
        let mut guesses = vec![(self, next)];
        for state in successes {
            for (mut claims, next) in std::mem::take(&mut guesses) {
                work.spend(16 + claims.size())?;
                let unmet = lexer.without_match(state, &next).unwrap_or_default();
                guesses.push((claims.clone(), next.difference(&unmet)));
                claims.successes.push(state);
                guesses.push((claims, unmet));
            }
            guesses.retain(|(_, next)| !next.is_empty());
        }
        for context in contexts {
            let ending = context.ending(lexer);
            for index in 0..guesses.len() {
                let (claims, next) = &guesses[index];
                work.spend(16 + claims.size() + context.rivals.len())?;
                let next = ending.as_ref().map(|ending| next.intersection(ending));
                if let Some(next) = next.filter(|next| !next.is_empty()) {
                    let mut claims = claims.clone();
                    claims.fail(lexer, context.attempt);
                    guesses.push((claims, next));
                }
                guesses[index].0.contexts.push(context.clone());
            }
        }
        Ok(guesses)
    }

    pub fn hold_at_end(&self, lexer: &Lexer<'_>) -> bool {
        self.successes.is_empty()
            && self.contexts.is_empty()
            && self.blames.iter().all(|blame| blame.holds_here(lexer))
    }

    /// The edges of every state that is being followed.
    pub fn rows<'l>(&self, lexer: &'l Lexer<'_>, rows: &mut Vec<&'l [Edge<StateId>]>) {
        let attempts =
            (self.failures.iter().chain(&self.successes).chain(&self.next_success).copied())
                .chain(self.contexts.iter().map(|context| context.attempt))
                .chain(self.blames.iter().map(|blame| blame.attempt));
        rows.extend(attempts.map(|state| lexer.dfa.edges(state)));
        for context in self.contexts.iter().filter(|context| context.tail.is_some()) {
            let [heads, tails] = lexer.parts(context.rule);
            rows.extend(context.head.map(|state| heads.edges(state)));
            rows.extend(
                context.rivals.iter().chain(&context.tail).map(|&state| tails.edges(state)),
            );
        }
    }

    /// Roughly, in words of memory.
    pub fn size(&self) -> usize {
        let contexts = self.contexts.iter().map(|context| 8 + context.rivals.len());
        self.failures.len() + self.successes.len() + self.blames.len() + contexts.sum::<usize>()
    }
}

fn tidy<T: Ord>(set: &mut Vec<T>) {
    set.sort_unstable();
    set.dedup();
}
