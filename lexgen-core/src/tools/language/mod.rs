//! Questions about single patterns.

mod constructions;
mod equations;
mod facts;
mod nfa;
mod plain;
mod right_linear;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod textbook;

pub use self::constructions::Construction;
pub use self::facts::Facts;
#[cfg(feature = "editor")]
pub use self::facts::examples as shortest_matches;
pub use self::nfa::Step;
pub use self::plain::Method;
pub use self::right_linear::pattern_of_grammar;
use super::notation::Notation;
use super::{Refusal, Syntax};
use crate::automata::{Budget, DerivativeAutomaton, Dfa, StateId};
use crate::diagnostic::{Error, Report};
use crate::regex::{Alphabet, Class, Encoding, Pattern, Shape, Term, Terms};
use crate::rules::Scope;
use crate::{limits, syntax};

/// The texts that one pattern matches.
///
/// ```
/// use lexgen_core::tools::Language;
///
/// let digits = Language::parse("[0-9]+")?;
/// let numbers = Language::parse("'0' | [1-9][0-9]*")?;
/// assert_eq!(numbers.example_outside(&digits)?, None);
/// assert_eq!(digits.example_outside(&numbers)?.unwrap(), b"00");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Language {
    pattern: Pattern,
    encoding: Encoding,
}

impl Language {
    /// Reads a pattern of the rule language, with no context and no fragments.
    ///
    /// # Errors
    ///
    /// The mistakes in the pattern.
    pub fn parse(pattern: &str) -> Result<Self, Error> {
        Self::parse_as(pattern, Encoding::Text)
    }

    /// As [`Language::parse`], for a pattern over bytes as with `#![bytes]`.
    ///
    /// # Errors
    ///
    /// The mistakes in the pattern.
    pub fn parse_bytes(pattern: &str) -> Result<Self, Error> {
        Self::parse_as(pattern, Encoding::Bytes)
    }

    fn parse_as(text: &str, encoding: Encoding) -> Result<Self, Error> {
        let mut report = Report::default();
        let pattern = syntax::parse_pattern(text, &mut report).map(|written| {
            let mut scope = Scope::new(encoding, Vec::new());
            let pattern = scope.lower(&written, false);
            scope.flush("pattern", &[], &mut report);
            pattern
        });
        match pattern {
            Some(pattern) if !report.has_errors() => Ok(Language { pattern, encoding }),
            _ => Err(Error(report.finish_in(text))),
        }
    }

    /// A shortest text that this matches and `other` does not; `None` if this is a subset.
    ///
    /// # Errors
    ///
    /// If the automaton is over the limits, or only one of the patterns is over bytes.
    pub fn example_outside(&self, other: &Language) -> Result<Option<Vec<u8>>, Refusal> {
        if self.encoding != other.encoding {
            return Err(Refusal::new("one pattern is over bytes and the other over text"));
        }
        let excluded = Pattern::new(Shape::Not(other.pattern.clone()));
        let pattern = Pattern::new(Shape::Intersection(vec![self.pattern.clone(), excluded]));
        let mut arena = Language { pattern, ..*self }.arena()?;
        let dfa = arena.automaton()?.dfa;
        let word = dfa.starts[0].and_then(|start| shortest_accepted(&dfa, start, &arena.alphabet));
        Ok(word.map(|word| arena.alphabet.spell(&word)))
    }

    /// The pattern of what may follow `word`; `None` if no match starts with it.
    ///
    /// # Errors
    ///
    /// If the result is over the limits, or the pattern is over text and `word` is not UTF-8.
    pub fn derivative(&self, word: &[u8]) -> Result<Option<String>, Refusal> {
        let characters: Vec<u32> = match (self.encoding, str::from_utf8(word)) {
            (Encoding::Bytes, _) => word.iter().map(|&byte| byte.into()).collect(),
            (Encoding::Text, Ok(text)) => text.chars().map(u32::from).collect(),
            (Encoding::Text, Err(_)) => return Err(Refusal::new("the word is not valid UTF-8")),
        };
        let mut arena = self.arena()?;
        for class in characters.into_iter().map(|c| arena.alphabet.class_of(c)) {
            let row = arena.terms.derivatives(arena.root).ok_or_else(too_large)?;
            let edge = row.iter().find(|edge| (edge.first..=edge.last).contains(&class));
            arena.root = edge.map_or(Term::NOTHING, |edge| edge.target);
        }
        let pattern =
            Notation::exact(&arena.alphabet, Syntax::Lexgen).pattern(&arena.terms, arena.root)?;
        // With `!` and `&` only the automaton tells whether a term matches anything.
        let is_empty = has_complement(&self.pattern) && arena.automaton()?.start().is_none();
        Ok((arena.root != Term::NOTHING && !is_empty).then_some(pattern))
    }

    fn arena(&self) -> Result<Arena, Refusal> {
        let (alphabet, mut terms) = new_terms(self.encoding, [&self.pattern])?;
        let root = terms.lower(&self.pattern, &alphabet);
        if terms.is_spent() { Err(too_large()) } else { Ok(Arena { alphabet, terms, root }) }
    }

    fn minimal(&self) -> Result<(Alphabet, Dfa<()>), Refusal> {
        let mut arena = self.arena()?;
        let dfa = arena.automaton()?.dfa.minimize();
        Ok((arena.alphabet, dfa))
    }
}

/// A pattern as a term.
struct Arena {
    alphabet: Alphabet,
    terms: Terms,
    root: Term,
}

impl Arena {
    fn automaton(&mut self) -> Result<DerivativeAutomaton, Refusal> {
        DerivativeAutomaton::new(&mut self.terms, self.root, budget().states)
            .map_err(|_| too_large())
    }
}

fn new_terms<'p>(
    encoding: Encoding,
    patterns: impl IntoIterator<Item = &'p Pattern>,
) -> Result<(Alphabet, Terms), Refusal> {
    let alphabet = Alphabet::new(encoding, patterns).ok_or_else(|| {
        Refusal::new(format!(
            "the pattern tells apart more kinds of characters than the limit of {} allows",
            limits::CLASSES
        ))
    })?;
    let terms = Terms::new(&alphabet, budget().steps);
    Ok((alphabet, terms))
}

fn budget() -> Budget {
    Budget::new(limits::DEFAULT_STATES)
}

fn too_large() -> Refusal {
    let limit = budget().states;
    Refusal::new(format!(
        "the automaton needs more states or work than the limit of {limit} states allows"
    ))
}

/// Whether `pattern` holds `!` or `&`, as `-` and `until` do.
fn has_complement(pattern: &Pattern) -> bool {
    let shape = pattern.shape();
    matches!(shape, Shape::Not(_) | Shape::Intersection(_))
        || shape.parts().iter().any(has_complement)
}

fn shortest_accepted(dfa: &Dfa<()>, from: StateId, alphabet: &Alphabet) -> Option<Vec<Class>> {
    if dfa.accept(from).is_some() {
        return Some(Vec::new());
    }
    let words = dfa.shortest_words(&[from], alphabet);
    words.order.iter().find(|&&state| dfa.accept(state).is_some()).map(|&state| words.word(state))
}
