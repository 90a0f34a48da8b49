//! Takes the keywords out of the automaton.
//!
//! `IF = "if"` hides the loop of `ID = [a-z]+` behind a trie. But `ID` matches every text that `IF`
//! does, so without `IF` each token has the same length, and a look-up of `ID`'s text restores its
//! kind. A *keyword* is any rule with few words, all of which an endless, later rule, their *host*,
//! would take in its absence.

use rustc_hash::FxHashSet;

use super::byte_view::sure_rule;
use super::literals::{self, Letter, Word};
use crate::automata::{Dfa, StateId, Verdict};
use crate::rules::{ErrorSpan, RuleId, RuleSet, rule_ids};
use crate::stages::Stages;

/// A rule may have this many more words than its automaton has edges.
const SPARE_WORDS: usize = 16;
/// Putting a rule back may unseat others; after this many rounds, all are put back.
const ROUNDS: usize = 6;
/// The words that may be listed, and their bytes in the tables of all modes. Past this, keywords
/// stay in the automaton.
const MOST_WORK: usize = 4_000_000;

#[derive(Debug)]
pub struct Extraction {
    /// The automaton of the other rules.
    pub rest: Dfa<Verdict>,
    /// For each rule, its words if it is a keyword.
    pub words: Vec<Option<Vec<Word>>>,
    pub is_host: Vec<bool>,
}

impl Extraction {
    pub fn none(stages: &Stages) -> Self {
        let count = stages.rules.len();
        Extraction {
            rest: stages.subsets.dfa.clone(),
            words: vec![None; count],
            is_host: vec![false; count],
        }
    }

    pub fn find(set: &RuleSet, stages: &Stages) -> Self {
        Self::try_find(set, stages).unwrap_or_else(|| Self::none(stages))
    }

    fn try_find(set: &RuleSet, stages: &Stages) -> Option<Self> {
        let is_endless: Vec<bool> = stages
            .rules
            .iter()
            .map(|rule| rule.as_ref().is_some_and(|rule| !rule.whole.dfa.is_finite()))
            .collect();
        // These ask the automaton alone how far a text such as `ſel` goes, which may have no host.
        let needs_every_start = set.options.error_span == ErrorSpan::Attempt
            || set.matchers().any(|matcher| matcher.is_unmatched);
        let mut work = 0_usize;
        let candidate = |(id, rule): (RuleId, &crate::rules::Rule)| {
            rule.matcher
                .as_ref()
                .filter(|matcher| !matcher.has_context() && !is_endless[usize::from(id)])?;
            let dfa = &stages.rule(id)?.whole.dfa;
            let edges: usize = dfa.states().map(|state| dfa.edges(state).len()).sum();
            let most =
                SPARE_WORDS + edges.max(rule.matcher.as_ref()?.head.size().min(1 << 16) as usize);
            work = work.saturating_add(most);
            let words =
                (work <= MOST_WORK).then(|| literals::words(dfa, &stages.alphabet, most))??;
            let starts_folded =
                |word: &Word| matches!(word.letters[0], Letter::EitherCase(_, true));
            (!(needs_every_start && words.iter().any(starts_folded))).then_some(())?;
            let modes =
                set.modes.iter().filter(|mode| mode.rules.binary_search(&id).is_ok()).count();
            work += modes * words.iter().map(|word| word.bytes.len()).sum::<usize>();
            Some(words)
        };
        let mut words: Vec<_> = rule_ids().zip(&set.rules).map(candidate).collect();
        (work <= MOST_WORK).then_some(())?;
        for _ in 0..ROUNDS {
            words.iter().any(Option::is_some).then_some(())?;
            let rest = stages.subsets_of(set, |id| words[usize::from(id)].is_none())?.dfa;
            let mut check = Check {
                set,
                stages,
                rest: &rest,
                is_endless: &is_endless,
                is_host: vec![false; words.len()],
            };
            let unfit = check.unfit_rules(&words);
            if unfit.is_empty() {
                return Some(Extraction { is_host: check.is_host, rest, words });
            }
            unfit.into_iter().for_each(|id| words[usize::from(id)] = None);
        }
        None
    }

    /// The keywords among `rules`.
    pub fn of_rules<'a>(&'a self, rules: &'a [RuleId]) -> impl Iterator<Item = (RuleId, &'a Word)> {
        keywords_of(&self.words, rules)
    }

    /// Whether a keyword can be spelt with `ſ` or the Kelvin sign. Such a text may have no host, so
    /// only the table walk may finish a token that these characters could be part of.
    pub fn folds_beyond_ascii(&self) -> bool {
        self.words.iter().flatten().flatten().any(|word| word.folds_beyond_ascii)
    }
}

fn keywords_of<'a>(
    words: &'a [Option<Vec<Word>>],
    rules: &'a [RuleId],
) -> impl Iterator<Item = (RuleId, &'a Word)> {
    rules.iter().flat_map(|&id| words[usize::from(id)].iter().flatten().map(move |word| (id, word)))
}

struct Check<'a> {
    set: &'a RuleSet,
    stages: &'a Stages,
    rest: &'a Dfa<Verdict>,
    is_endless: &'a [bool],
    is_host: Vec<bool>,
}

impl Check<'_> {
    /// The rules with a word that has no host, or that a hash cannot tell from an earlier one.
    fn unfit_rules(&mut self, words: &[Option<Vec<Word>>]) -> Vec<RuleId> {
        let mut unfit = Vec::new();
        for (mode, starts) in self.set.modes.iter().zip(self.rest.starts.chunks(3)) {
            let mut starts = starts.to_vec();
            starts.dedup();
            let case_bit = if keywords_of(words, &mode.rules).any(|(_, word)| word.ignores_case()) {
                0x20
            } else {
                0
            };
            let mut hashed = FxHashSet::default();
            for (id, word) in keywords_of(words, &mode.rules) {
                // Where case is ignored, the hash sets bit 5 of every byte.
                let key: Vec<u8> = word.bytes.iter().map(|byte| byte | case_bit).collect();
                if !(self.find_hosts(id, word, &starts).is_some() && hashed.insert(key)) {
                    unfit.push(id);
                }
            }
        }
        unfit
    }

    fn find_hosts(
        &mut self,
        keyword: RuleId,
        word: &Word,
        starts: &[Option<StateId>],
    ) -> Option<()> {
        let rule = |state| sure_rule(self.set, self.rest.accept(state)?);
        let mut states: Vec<StateId> = starts.iter().copied().collect::<Option<_>>()?;
        for (index, &letter) in word.letters.iter().enumerate() {
            // The search for a folded keyword starts from a match of all the ASCII before it.
            if word.folds_beyond_ascii
                && index > 0
                && states.iter().any(|&state| rule(state).is_none())
            {
                return None;
            }
            let cases = match letter {
                Letter::Exact(character) => [character; 2],
                Letter::EitherCase(byte, _) => [byte.into(), (byte ^ 0x20).into()],
            };
            let classes = cases.map(|character| self.stages.alphabet.class_of(character));
            let mut next = Vec::with_capacity(2);
            for (&state, class) in
                states.iter().flat_map(|state| classes.map(|class| (state, class)))
            {
                let target = self.rest.next(state, class)?;
                next.extend((!next.contains(&target)).then_some(target));
            }
            states = next;
        }
        for state in states {
            let host =
                rule(state).filter(|&host| host > keyword && self.is_endless[usize::from(host)])?;
            self.set.rule(host).matcher.as_ref().filter(|matcher| matcher.trailing.is_none())?;
            self.is_host[usize::from(host)] = true;
        }
        Some(())
    }
}
