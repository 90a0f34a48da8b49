//! What a lexer may guess after a character or before a match, and what it then claims.

use lexgen_runtime::BLAME_LENGTH;

use super::claims::{Blame, Claims, Context};
use super::lexer::{Attempt, Configuration, Ending, Lexer, Next};
use super::{Spent, Work};
use crate::automata::StateId;
use crate::regex::Class;
use crate::rules::{Bom, ErrorSpan, RuleId};
use crate::stages::Preceding;

pub struct Guess {
    /// `None` if the attempt goes on.
    pub ending: Option<Ending>,
    /// The attempt, with what is guessed of it.
    pub attempt: Option<Attempt>,
    pub claims: Claims,
    pub next: Next,
}

impl Guess {
    /// It leaves `run` as it is, apart from `ending`.
    pub fn plain(run: &Configuration, ending: Option<Ending>, next: &Next) -> Self {
        let (attempt, claims) = (run.attempt.clone(), run.claims.clone());
        Guess { ending, attempt, claims, next: next.clone() }
    }
}

/// Adds what a guess claims.
type Claim<'a> = &'a dyn Fn(&mut Claims);

struct Guesser<'a> {
    lexer: &'a Lexer<'a>,
    run: &'a Configuration,
    /// For the guesses that are added next.
    attempt: Option<Attempt>,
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
        let attempt = run.attempt.clone();
        let mut guesser = Guesser { lexer: self, run, attempt, work, guesses: Vec::new() };
        match &run.attempt {
            None => guesser.add(None, next.clone(), &|_| {})?,
            Some(_) if is_mark && self.set.options.bom == Bom::Skip => {
                guesser.add(Some(Ending::Mark), next.clone(), &|_| {})?;
            }
            Some(attempt @ Attempt { marker: Some(marker), .. }) => {
                for &marker in self.markers.choices(*marker) {
                    guesser.attempt = Some(Attempt { marker: Some(marker), ..attempt.clone() });
                    if self.markers.dfa.accept(marker).is_some() {
                        guesser.matches(attempt, next)?;
                    }
                    let onward = self.along(self.markers.dfa.edges(marker));
                    guesser.add(None, next.intersection(&onward), &|_| {})?;
                }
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

    /// Every guess of which of [`Lexer::foreseen`] wins after `preceding`. `mark` is the class of the
    /// byte-order mark, at the start of the input.
    pub fn beginnings(
        &self,
        run: &Configuration,
        next: &Next,
        (preceding, mark): (Preceding, Option<Class>),
        work: &mut Work,
    ) -> Result<Vec<Guess>, Spent> {
        let (attempt, options) = (self.attempt(run.mode, preceding), &self.set.options);
        let guess = |ending, winner, marker, next: &Next| Guess {
            attempt: Some(Attempt { winner, marker, ..attempt.clone() }),
            ..Guess::plain(run, ending, next)
        };
        let mut guesses = vec![guess(None, None, None, next)];
        let unmatched = self.set.unmatched_rule(&self.set.modes[usize::from(run.mode)]);
        for &rule in &self.foreseen[usize::from(run.mode)] {
            let is_unmatched = unmatched == Some(rule);
            let mut next = next.difference(&Next::single(self.end_of_input()));
            if let Some(mark) = mark
                && (options.bom == Bom::Skip || is_unmatched && options.ignores_mark())
            {
                next = next.difference(&Next::single(mark));
            }
            let markers = self.markers.starts.get(&rule);
            work.spend((8 + run.size()) * markers.map_or(1, Vec::len))?;
            for &marker in markers.into_iter().flatten() {
                let next = next.intersection(&self.along(self.markers.dfa.edges(marker)));
                guesses.push(guess(None, Some(rule), Some(marker), &next));
            }
            let mut given = guess(Some(Ending::Return(rule)), Some(rule), None, &next);
            match attempt.state {
                _ if markers.is_some() => continue,
                Some(state) if is_unmatched => given.claims.fail(self, state),
                Some(state) => given.claims.add_context(Context::returned(rule, state)),
                None if is_unmatched => {}
                None => continue,
            }
            guesses.push(given);
        }
        Ok(guesses)
    }
}

impl Guesser<'_> {
    fn add(&mut self, ending: Option<Ending>, next: Next, claim: Claim<'_>) -> Result<(), Spent> {
        if !next.is_empty() && ending.is_none_or(|ending| self.is_as_foreseen(ending)) {
            self.work.spend(4 + self.run.size())?;
            let mut claims = self.run.claims.clone();
            claim(&mut claims);
            for (claims, next) in claims.end_contexts(self.lexer, next, self.work)? {
                self.guesses.push(Guess { ending, attempt: self.attempt.clone(), claims, next });
            }
        }
        Ok(())
    }

    /// Whether `ending` agrees with what was guessed where the attempt began.
    fn is_as_foreseen(&self, ending: Ending) -> bool {
        let (lexer, mode) = (self.lexer, usize::from(self.run.mode));
        let rule = match ending {
            Ending::Match(rule) => Some(rule),
            Ending::Unmatched => lexer.set.unmatched_rule(&lexer.set.modes[mode]),
            _ => None,
        };
        let winner = rule.filter(|rule| lexer.foreseen[mode].binary_search(rule).is_ok());
        self.attempt.as_ref().is_some_and(|attempt| attempt.winner == winner)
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
            if let tail @ Some(_) = heads.accept(head).and(tails.starts[0]) {
                let context =
                    Context { rule, attempt: state, head: Some(head), tail, rivals: Vec::new() };
                let ending = Some(Ending::Match(rule));
                self.add(ending, next.clone(), &|claims| claims.add_context(context.clone()))?;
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
        let lexer = self.lexer;
        let state = state.filter(|_| lexer.set.options.error_span == ErrorSpan::Attempt);
        let covered = lexer.along(state.map_or(&[][..], |state| lexer.dfa.edges(state)));
        self.add(Some(error), next.difference(&covered), claim)?;
        let ended = self.guesses.len();
        self.add(None, next.intersection(&covered), claim)?;
        for attempt in self.guesses[ended..].iter_mut().flat_map(|guess| &mut guess.attempt) {
            (attempt.heads, attempt.doom) = (Vec::new(), Some(error));
        }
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
