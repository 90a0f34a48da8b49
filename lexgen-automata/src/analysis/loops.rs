//! Refuses rules whose `again` comes back to the same place in the same modes.
//!
//! Modes that hand a match to each other are no loop by themselves: after
//! `skip [0-9] -> begin(N), again;`, the mode `N` may take digits, and give back all else. So the
//! automata of the modes run side by side, and for each input the commands of its winners are followed.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::automata::StateId;
use crate::diagnostic::Diagnostic;
use crate::regex::Class;
use crate::rules::{Command, ModeId, RuleId, RuleSet};
use crate::sort;
use crate::stages::{PRECEDINGS, Stages};

/// Past this the search ends, and any loop is left to the lexer's count of returns.
const MOST_WORK: usize = 2_000_000;
/// How many rules are followed from one mode.
const MOST_RULES: usize = 300;

/// One mode's attempt, and its last match if that is by a rule that surely goes back.
type Attempt = (Option<StateId>, Option<RuleId>);

pub fn refuse_loops(set: &RuleSet, stages: &Stages) -> Result<(), Diagnostic> {
    let mut search = Search { set, stages, modes: Vec::new(), work: 0 };
    let has_returns = |&mode: &usize| set.modes[mode].rules.iter().any(|&id| search.returns(id));
    search.modes = (0..set.modes.len()).filter(has_returns).collect();
    let at_end = |&mode: &usize| set.eof_rule(&set.modes[mode]).filter(|&id| search.returns(id));
    let winners: Vec<_> = search.modes.iter().map(at_end).collect();
    let (rules, place) = if let Some(rules) = search.cycle(&winners) {
        (rules, "at the end of the input".into())
    } else if let Some((rules, word)) = search.looping_text() {
        (rules, format!("on {}", stages.quote(&word)))
    } else {
        return Ok(());
    };
    let first = set.rule(rules[0]);
    let message = format!(
        "`{}` would loop {place}: `again` comes back to the same place in the same mode",
        first.name
    );
    let help = "before `again`, switch to a mode in which some rule takes this text";
    let error = Diagnostic::error(first.span, message).with_help(help);
    Err(rules[1..].iter().take(4).fold(error, |error, &id| {
        error.with_related(set.rule(id).span, "then this rule gives it back")
    }))
}

struct Search<'a> {
    set: &'a RuleSet,
    stages: &'a Stages,
    /// Those with a rule that surely goes back.
    modes: Vec<usize>,
    work: usize,
}

impl Search<'_> {
    /// Whether the rule gives its match back, with no action to choose the next mode.
    fn returns(&self, id: RuleId) -> bool {
        let rule = self.set.rule(id);
        rule.gives_back() && !rule.action.is_some_and(|action| action.may_steer)
    }

    /// The rules of a loop, and a shortest input that starts it.
    fn looping_text(&mut self) -> Option<(Vec<RuleId>, Vec<Class>)> {
        let (stages, dfa) = (self.stages, &self.stages.subsets.dfa);
        let mut classes: Vec<Class> = (0..stages.alphabet.len()).collect();
        sort::by_rank(&mut classes, |&class| stages.alphabet.rank(class));
        let (mut seen, mut tried) = (FxHashSet::default(), FxHashSet::default());
        let mut pending: VecDeque<(Vec<Attempt>, Vec<Class>)> = VecDeque::new();
        for preceding in PRECEDINGS {
            let start = |&mode: &usize| {
                let unmatched = self.set.unmatched_rule(&self.set.modes[mode]);
                (dfa.starts[3 * mode + preceding as usize], unmatched)
            };
            pending.push_back((self.modes.iter().map(start).collect(), Vec::new()));
        }
        while let Some((attempts, word)) = pending.pop_front().filter(|_| self.work < MOST_WORK) {
            let winner = |attempt: &Attempt, next| self.winner(*attempt, next, word.is_empty());
            let winners: Vec<_> = attempts.iter().map(|attempt| winner(attempt, None)).collect();
            let mut work = attempts.len() * classes.len();
            for &class in &classes {
                let step = |attempt: &Attempt| {
                    let state = attempt.0.and_then(|state| dfa.next(state, class));
                    (state, winner(attempt, Some(class)))
                };
                let after: Vec<_> = attempts.iter().map(step).collect();
                if after.iter().any(|&attempt| self.may_return(attempt))
                    && seen.insert(after.clone())
                {
                    work += word.len();
                    pending.push_back((after, [&word[..], &[class]].concat()));
                }
            }
            self.work += work;
            if let Some(rules) = (!word.is_empty() && tried.insert(winners.clone()))
                .then(|| self.cycle(&winners))
                .flatten()
            {
                return Some((rules, word));
            }
        }
        None
    }

    /// The attempt's last match once `next` is known, if its rule goes back.
    fn winner(
        &self,
        (state, last): Attempt,
        next: Option<Class>,
        is_empty: bool,
    ) -> Option<RuleId> {
        let verdict = state.filter(|_| !is_empty).and_then(|it| self.stages.subsets.dfa.accept(it));
        let before = |next| {
            let winner = verdict.and_then(|verdict| self.stages.winner(verdict, next));
            winner.or(last).filter(|&id| self.returns(id))
        };
        // Whether the character is half of a `\r\n` is not known, so the winner must hold either way.
        let halves = [('\r', self.stages.crlf()), ('\n', self.stages.inside_crlf())];
        let half =
            halves.iter().find(|it| next == Some(self.stages.alphabet.class_of(it.0.into())));
        before(next).filter(|&id| half.is_none_or(|half| before(Some(half.1)) == Some(id)))
    }

    fn may_return(&self, (state, last): Attempt) -> bool {
        let members = state.map_or(&[][..], |state| &self.stages.subsets.members[state.index()]);
        last.is_some()
            || members.iter().any(|it| self.returns(self.stages.union.owners[it.index()]))
    }

    /// The rules by which some mode comes back to itself, where `winners` has each mode's rule.
    fn cycle(&mut self, winners: &[Option<RuleId>]) -> Option<Vec<RuleId>> {
        (0..winners.len()).find_map(|index| self.cycle_from(self.modes[index] as ModeId, winners))
    }

    fn cycle_from(&mut self, start: ModeId, winners: &[Option<RuleId>]) -> Option<Vec<RuleId>> {
        // The current mode is the last. Those that were pushed before the start are not known.
        let (mut stack, mut rules) = (vec![None, None, None, Some(start)], Vec::new());
        let height = stack.len();
        while rules.len() < MOST_RULES {
            let id = winners[self.modes.binary_search(&(*stack.last()?)?.into()).ok()?]?;
            rules.push(id);
            self.work += self.set.rule(id).commands.len();
            for command in &self.set.rule(id).commands {
                match *command {
                    Command::Push(mode) => stack.push(Some(mode)),
                    Command::Pop => _ = stack.pop().filter(|_| !stack.is_empty())?,
                    Command::Begin(mode) => *stack.last_mut()? = Some(mode),
                    Command::Again => {}
                }
            }
            // A higher stack would go on growing, until it overflows.
            if stack.len() >= height && stack.last() == Some(&Some(start)) {
                return Some(rules);
            }
            (stack.len() >= height && self.work < MOST_WORK).then_some(())?;
        }
        None
    }
}
