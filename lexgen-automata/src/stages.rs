//! The automata of a rule set, one stage after another.

use crate::analysis::captures::Planned;
use crate::automata::{
    Budget, DerivativeAutomaton, Dfa, Exceeded, Subsets, TooLarge, Union, Verdict,
};
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::limits;
use crate::regex::{Alphabet, Class, Pattern, RangeSet, Term, Terms};
use crate::rules::{Before, Guard, Matcher, Rule, RuleId, RuleSet};
use crate::sort;

pub use lexgen_runtime::Preceding;

/// In the order of a mode's start states.
pub const PRECEDINGS: [Preceding; 3] = [Preceding::LineStart, Preceding::Word, Preceding::Other];

impl Before {
    pub fn admits(self, preceding: Preceding) -> bool {
        match self {
            Before::LineStart => preceding == Preceding::LineStart,
            Before::WordStart => preceding != Preceding::Word,
        }
    }
}

/// The automata of one rule that matches text.
#[derive(Debug)]
pub struct RuleAutomata {
    /// Of the pattern followed by its trailing context.
    pub whole: DerivativeAutomaton,
    /// Of the pattern and of its trailing context, where there is one.
    pub parts: Option<[Dfa<()>; 2]>,
    pub captures: Option<Planned>,
    /// Whether the pattern by itself matches the empty text.
    pub is_nullable: bool,
    /// What may follow a match: classes, and the halves of [`Stages::crlf`]. The end of the input always may.
    pub lookahead: RangeSet,
}

#[derive(Debug)]
pub struct Stages {
    pub alphabet: Alphabet,
    pub terms: Terms,
    /// `None` for `eof` rules.
    pub rules: Vec<Option<RuleAutomata>>,
    pub union: Union,
    /// The start of mode `m` after `p` is number `3 * m + p`.
    pub subsets: Subsets,
}

impl Stages {
    /// Returns `None` after reporting a limit.
    pub fn new(set: &RuleSet, report: &mut Report) -> Option<Self> {
        Self::over(report.keep(alphabet(&[set]))?, set, report)
    }

    /// As [`Stages::new`], over an alphabet that may be finer than `set` needs.
    pub fn over(alphabet: Alphabet, set: &RuleSet, report: &mut Report) -> Option<Self> {
        let budget = Budget::new(set.options.max_states);
        let mut terms = Terms::new(&alphabet, budget.steps);
        let rules = report.keep(derivative_automata(set, &alphabet, &mut terms, budget))?;
        let union = Union::new(rules.iter().map(|rule| rule.as_ref().map(|rule| &rule.whole.dfa)));
        let subsets = report.keep(determinize(set, &rules, &union, |_| true))?;
        Some(Stages { alphabet, terms, rules, union, subsets })
    }

    /// The last stage. It is not stored, since the scanner is built without the keywords.
    pub fn minimal(&self) -> Dfa<Verdict> {
        self.subsets.dfa.minimize()
    }

    /// The subset construction for some of the rules. It is never larger than that for all.
    pub fn subsets_of(&self, set: &RuleSet, keep: impl Fn(RuleId) -> bool) -> Option<Subsets> {
        determinize(set, &self.rules, &self.union, keep).ok()
    }

    pub fn rule(&self, id: RuleId) -> Option<&RuleAutomata> {
        self.rules[usize::from(id)].as_ref()
    }

    /// A text of the classes `word`, for a message.
    pub fn quote(&self, word: &[Class]) -> String {
        const LONGEST: usize = 60;
        let text = self.alphabet.spell(&word[..word.len().min(LONGEST)]);
        self.alphabet.encoding().quote(&text) + if word.len() > LONGEST { "…" } else { "" }
    }

    /// The look-ahead that stands for `\r\n`, which `$` tells from any other `\r`.
    pub fn crlf(&self) -> Class {
        self.alphabet.len()
    }

    /// The look-ahead that stands for the `\n` of `\r\n`, before which `$` does not hold.
    pub fn inside_crlf(&self) -> Class {
        self.crlf() + 1
    }

    /// The rule of `verdict` that wins before `lookahead`; `None` is the end of the input.
    pub fn winner(&self, verdict: &[RuleId], lookahead: Option<Class>) -> Option<RuleId> {
        let passes =
            |rule: &RuleAutomata| lookahead.is_none_or(|next| rule.lookahead.contains(next));
        verdict.iter().copied().find(|&id| self.rule(id).is_some_and(passes))
    }
}

/// One alphabet for the patterns and the context of `sets`, which must share an encoding.
pub fn alphabet(sets: &[&RuleSet]) -> Result<Alphabet, Diagnostic> {
    alphabet_with(sets, Vec::new())
}

/// As [`alphabet`], and fit for `patterns` too.
pub fn alphabet_with(
    sets: &[&RuleSet],
    mut patterns: Vec<Pattern>,
) -> Result<Alphabet, Diagnostic> {
    let line_break = || ['\n', '\r'].map(|c| Pattern::set(RangeSet::single(c.into())));
    let mut last_guard = None;
    for set in sets {
        if set.matchers().any(|matcher| matcher.before == Some(Before::WordStart)) {
            patterns.push(Pattern::set(set.word_characters()));
        }
        for matcher in set.matchers() {
            patterns.push(matcher.head.clone());
            patterns.extend(matcher.trailing.clone());
            if matcher.before == Some(Before::LineStart)
                || matches!(matcher.guard, Some(Guard::LineEnd))
            {
                patterns.extend(line_break());
            }
            if let Some(Guard::NotBefore(class)) = &matcher.guard
                && last_guard.replace(class) != Some(class)
            {
                patterns.push(Pattern::set(class.clone()));
            }
        }
    }
    Alphabet::new(sets[0].options.encoding, &patterns).ok_or_else(|| {
        let message = format!(
            "the rules tell apart more kinds of characters than the limit of {} allows",
            limits::CLASSES
        );
        Diagnostic::error(Span::default(), message)
    })
}

fn derivative_automata<'s>(
    set: &'s RuleSet,
    alphabet: &Alphabet,
    terms: &mut Terms,
    budget: Budget,
) -> Result<Vec<Option<RuleAutomata>>, Diagnostic> {
    // Thousands of keywords may share one large guard, such as `word_end`.
    let mut last_guard = (None, lookahead(None, alphabet));
    let mut build = |rule: &'s Rule| {
        let automata = rule.matcher.as_ref().map(|matcher| {
            let guard = matcher.guard.as_ref();
            if last_guard.0 != guard {
                last_guard = (guard, lookahead(guard, alphabet));
            }
            rule_automata(matcher, last_guard.1.clone(), alphabet, terms, budget.states)
        });
        automata.transpose().map_err(|exceeded| too_large(&[rule], exceeded, budget))
    };
    set.rules.iter().map(&mut build).collect()
}

fn rule_automata(
    matcher: &Matcher,
    lookahead: RangeSet,
    alphabet: &Alphabet,
    terms: &mut Terms,
    states: usize,
) -> Result<RuleAutomata, Exceeded> {
    let mut whole = terms.lower(&matcher.head, alphabet);
    let (mut parts, is_nullable) = (None, terms.is_nullable(whole));
    if let Some(trailing) = &matcher.trailing {
        let not_empty = terms.not(Term::EMPTY);
        let head = terms.intersection(&[whole, not_empty]);
        let tail = terms.lower(trailing, alphabet);
        whole = terms.concat(head, tail);
        let mut part =
            |term| DerivativeAutomaton::new(terms, term, states).map(|part| part.dfa.minimize());
        parts = Some([part(head)?, part(tail)?]);
    }
    let whole = DerivativeAutomaton::new(terms, whole, states)?;
    let plan = || Planned::new(&matcher.head, alphabet, terms, states);
    let captures = matcher.head.has_captures().then(plan).transpose()?;
    Ok(RuleAutomata { whole, parts, captures, is_nullable, lookahead })
}

fn lookahead(guard: Option<&Guard>, alphabet: &Alphabet) -> RangeSet {
    let crlf = alphabet.len();
    match guard {
        None => RangeSet::range(0, crlf + 1),
        Some(Guard::LineEnd) => [alphabet.class_of('\n'.into()), crlf].into_iter().collect(),
        Some(Guard::NotBefore(class)) => {
            let halves = [('\r', crlf), ('\n', crlf + 1)].into_iter();
            let halves = halves.filter(|half| class.contains(half.0.into())).map(|half| half.1);
            RangeSet::range(0, crlf + 1)
                .difference(&alphabet.classes_of(class).union(&halves.collect()))
        }
    }
}

fn determinize(
    set: &RuleSet,
    automata: &[Option<RuleAutomata>],
    union: &Union,
    keep: impl Fn(RuleId) -> bool,
) -> Result<Subsets, Diagnostic> {
    let mut entries = Vec::new();
    for mode in &set.modes {
        for preceding in PRECEDINGS {
            let admitted = |id| {
                set.rule(id).matcher.as_ref().is_some_and(|matcher| {
                    matcher.before.is_none_or(|before| before.admits(preceding))
                })
            };
            entries.push(
                union.entry(mode.rules.iter().copied().filter(|&id| keep(id) && admitted(id))),
            );
        }
    }
    let automaton = |id: RuleId| automata[usize::from(id)].as_ref();
    let judge = |accepting: &[RuleId]| {
        let (mut winners, mut taken) = (Vec::new(), RangeSet::default());
        for (id, rule) in accepting.iter().filter_map(|&id| Some((id, automaton(id)?))) {
            if winners.is_empty() || !rule.lookahead.difference(&taken).is_empty() {
                winners.push(id);
            }
            if set.rule(id).matcher.as_ref().is_some_and(|matcher| matcher.guard.is_none()) {
                break;
            }
            taken = taken.union(&rule.lookahead);
        }
        winners.into()
    };
    let budget = Budget::new(set.options.max_states);
    Subsets::new(union, &entries, judge, budget).map_err(|TooLarge { exceeded, mut rules }| {
        sort::by_rank(&mut rules, |&id| {
            !automaton(id).map_or(0, |rule| rule.whole.dfa.len() as u64)
        });
        let largest: Vec<_> = rules.iter().take(3).map(|&id| set.rule(id)).collect();
        too_large(&largest, exceeded, budget)
    })
}

fn too_large(rules: &[&Rule], exceeded: Exceeded, budget: Budget) -> Diagnostic {
    let names: Vec<_> = rules.iter().map(|rule| format!("`{}`", rule.name)).collect();
    let limit = match exceeded {
        Exceeded::States => format!("more states than the limit of {}", budget.states),
        Exceeded::Steps => format!("more work than the limit of {} states allows", budget.states),
    };
    Diagnostic::error(
        rules[0].span,
        format!("the automaton of {} needs {limit}", names.join(" with ")),
    )
    .with_help(
        "a count after a loop that matches the same characters doubles the states with each step; \
         simplify the pattern, or raise the limit with `#![max_states(N)]`",
    )
}
