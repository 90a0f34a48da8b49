//! What a lexer may guess after a character, and what it then claims.

use lexgen_runtime::BLAME_LENGTH;

use super::claims::{Blame, Claims, Context};
use super::lexer::{Attempt, Configuration, Ending, Lexer, Next};
use super::{Spent, Work};
use crate::automata::StateId;
use crate::rules::{Bom, ErrorSpan, RuleId};
use crate::stages::Preceding;

pub struct Guess {
    /// `None` if the attempt goes on.
    pub ending: Option<Ending>,
    /// The error that an attempt which goes on will end in, if that is decided.
    pub doom: Option<Ending>,
    pub claims: Claims,
    pub next: Next,
}

/// Adds what a guess claims.
type Claim<'a> = &'a dyn Fn(&mut Claims);

struct Guesser<'a> {
    lexer: &'a Lexer<'a>,
    run: &'a Configuration,
    work: &'a mut Work,
    guesses: Vec<Guess>,
}

impl Lexer<'_> {
    /// Every guess after a character, which is `preceding` to the next. `is_mark` says that it was a
    /// leading byte-order mark.
    pub fn guesses(
        &self,
        run: &Configuration,
        next: &Next,
        (preceding, is_mark): (Preceding, bool),
        work: &mut Work,
    ) -> Result<Vec<Guess>, Spent> {
        let mut guesser = Guesser { lexer: self, run, work, guesses: Vec::new() };
        match &run.attempt {
            None => guesser.add(None, next.clone(), &|_| {})?,
            Some(_) if is_mark && self.set.options.bom == Bom::Skip => {
                guesser.add(Some(Ending::Mark), next.clone(), &|_| {})?;
            }
            Some(Attempt { state, doom: Some(error), .. }) => {
                guesser.error(*error, *state, next, &|_| {})?;
            }
            Some(attempt) => {
                guesser.matches(attempt, next)?;
                let failing =
                    attempt.state.map_or(Some(next.clone()), |it| self.without_match(it, next));
                if let Some(next) = failing.filter(|_| attempt.length == 1) {
                    let is_mark = is_mark && self.set.options.ignores_mark();
                    guesser.failures(attempt.state, next, preceding, is_mark)?;
                }
                if attempt.state.is_some_and(|state| !self.dfa.edges(state).is_empty()) {
                    guesser.add(None, next.clone(), &|_| {})?;
                }
            }
        }
        Ok(guesser.guesses)
    }
}

impl Guesser<'_> {
    fn add(&mut self, ending: Option<Ending>, next: Next, claim: Claim<'_>) -> Result<(), Spent> {
        if !next.is_empty() {
            self.work.spend(4 + self.run.size())?;
            let mut claims = self.run.claims.clone();
            claim(&mut claims);
            for (claims, next) in claims.end_contexts(self.lexer, next, self.work)? {
                self.guesses.push(Guess { ending, doom: None, claims, next });
            }
        }
        Ok(())
    }

    /// The guesses that a token ends here.
    fn matches(&mut self, attempt: &Attempt, next: &Next) -> Result<(), Spent> {
        let (lexer, Some(state)) = (self.lexer, attempt.state) else { return Ok(()) };
        for (rule, won) in lexer.winners(state) {
            if lexer.stages.rule(rule).is_some_and(|rule| rule.parts.is_none()) {
                let ending = Some(Ending::Match(rule));
                self.add(ending, next.intersection(&won), &|claims| claims.fail(lexer, state))?;
            }
        }
        for &(rule, head) in &attempt.heads {
            let [heads, tails] = lexer.parts(rule);
            if let Some(tail) = heads.accept(head).and(tails.starts[0]) {
                let context =
                    Context { rule, attempt: state, head: Some(head), tail, rivals: Vec::new() };
                let ending = Some(Ending::Match(rule));
                self.add(ending, next.clone(), &|claims| claims.contexts.push(context.clone()))?;
            }
        }
        Ok(())
    }

    /// The guesses that nothing matches at the character that led to `state`.
    fn failures(
        &mut self,
        state: Option<StateId>,
        next: Next,
        preceding: Preceding,
        is_mark: bool,
    ) -> Result<(), Spent> {
        let (lexer, set) = (self.lexer, self.lexer.set);
        let fail = |claims: &mut Claims| state.into_iter().for_each(|it| claims.fail(lexer, it));
        if is_mark {
            return self.add(Some(Ending::Mark), next, &fail);
        } else if let Some(rule) = set.unmatched_rule(&set.modes[usize::from(self.run.mode)]) {
            return self.unmatched(rule, next, preceding, &fail);
        }
        let Some(attempt) = state else { return self.add(Some(Ending::Unexpected), next, &fail) };
        let is_open = lexer.leads_to_guard(attempt);
        for error in [Ending::Unfinished].into_iter().chain(is_open.then_some(Ending::Unexpected)) {
            let is_unfinished = error == Ending::Unfinished;
            let blame = Blame { attempt, characters_left: BLAME_LENGTH - 1, is_unfinished };
            self.error(error, state, &next, &|claims| {
                fail(claims);
                claims.blames.extend(is_open.then_some(blame));
            })?;
        }
        Ok(())
    }

    /// Ends the failed attempt in `error`, or goes on with it if the error covers the next character.
    fn error(
        &mut self,
        error: Ending,
        state: Option<StateId>,
        next: &Next,
        claim: Claim<'_>,
    ) -> Result<(), Spent> {
        let (lexer, stages) = (self.lexer, &self.lexer.stages);
        let state = state.filter(|_| lexer.set.options.error_span == ErrorSpan::Attempt);
        let edges = state.map_or(&[][..], |state| lexer.dfa.edges(state));
        let mut covered: Next = edges.iter().map(|edge| (edge.first, edge.last)).collect();
        for (character, half) in [('\r', stages.crlf()), ('\n', stages.inside_crlf())] {
            if covered.contains(stages.alphabet.class_of(character.into())) {
                covered = covered.union(&Next::single(half));
            }
        }
        self.add(Some(error), next.difference(&covered), claim)?;
        let ended = self.guesses.len();
        self.add(None, next.intersection(&covered), claim)?;
        self.guesses[ended..].iter_mut().for_each(|guess| guess.doom = Some(error));
        Ok(())
    }

    /// Unmatched text goes on if the next attempt fails too, and else ends in a match of `rule`.
    fn unmatched(
        &mut self,
        rule: RuleId,
        next: Next,
        preceding: Preceding,
        claim: Claim<'_>,
    ) -> Result<(), Spent> {
        let (lexer, end) = (self.lexer, Next::single(self.lexer.end_of_input()));
        let start = lexer.attempt(self.run.mode, preceding).state;
        self.add(Some(Ending::Unmatched), next.difference(&end), &|claims| {
            claim(claims);
            start.into_iter().for_each(|start| claims.fail(lexer, start));
        })?;
        let next = if start.is_some() { next } else { next.intersection(&end) };
        self.add(Some(Ending::Match(rule)), next, &|claims| {
            claim(claims);
            claims.next_success = start;
        })
    }
}
