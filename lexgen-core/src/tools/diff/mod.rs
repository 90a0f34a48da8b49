//! Whether two rule sets lex alike.
//!
//! A lexer looks ahead without bound, but it can be run one character at a time if it *guesses*
//! where each match ends, and keeps *claims* about the rest of the input that make the guess
//! right ([`claims`]). For every input exactly one series of guesses survives ([`guesses`]). Two
//! lexers run so in step have finitely many states besides their mode stacks, which join into one
//! ([`product`]). They differ if that pushdown system can reach the end of an input, with every
//! claim met, after an item that the two did not yield alike; the shortest way there is the
//! witness ([`search`]).
//!
//! A match that `again` gives back is guessed where it starts, so no text is read twice. So is a
//! match with captures, whose ends are then guessed on the way ([`markers`]).
//!
//! The exact system is large, so coarser ones go first. They allow all that it does and more. If
//! one finds no difference, there is none; if its witness is real, none is shorter.

mod claims;
mod guesses;
mod lexer;
mod markers;
mod node;
mod precision;
mod product;
mod search;
#[cfg(test)]
mod tests;

use std::mem::{Discriminant, discriminant};
use std::ops::Range;

use self::lexer::Lexer;
use self::precision::Precision;
use self::product::{MOST_RETURNS, Product};
use super::Refusal;
use super::rule_facts::BYTE_ORDER_MARK;
use crate::diagnostic::Report;
use crate::grammar::Grammar;
use crate::regex::{Pattern, RangeSet};
use crate::rules::{Bom, Rule};
use crate::stages::{self, Stages};
use lexgen_runtime::Fault;

/// The steps of one search, which bound its time and memory.
const STEPS: usize = 40_000_000;

/// Evidence that two rule sets lex differently.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    text: Vec<u8>,
}

impl Difference {
    /// A text with the fewest characters on which they differ. It is UTF-8 unless the rules say
    /// `#![bytes]`.
    pub fn text(&self) -> &[u8] {
        &self.text
    }
}

impl Grammar {
    /// Finds a text on which `other` lexes differently; `None` is a proof that there is none.
    ///
    /// Compared are the names and spans of tokens and of their captures, and the kinds and spans of
    /// errors. Actions, payloads and the wording of errors are not.
    ///
    /// # Errors
    ///
    /// If only one has `#![bytes]`, or the question cannot be decided within the limits.
    pub fn difference(&self, other: &Grammar) -> Result<Option<Difference>, Refusal> {
        self.difference_by(other, &Precision::COARSEST_FIRST, STEPS)
    }

    fn difference_by(
        &self,
        other: &Grammar,
        precisions: &[Precision],
        steps: usize,
    ) -> Result<Option<Difference>, Refusal> {
        if self.is_for_bytes() != other.is_for_bytes() {
            return Err(undecided("only one has `#![bytes]`, so their inputs are not the same"));
        }
        let skips_mark = [self, other].map(|it| it.checked.set.options.bom == Bom::Skip);
        if self.is_for_bytes() && skips_mark[0] != skips_mark[1] {
            return Err(undecided("only one skips the bytes of a byte-order mark"));
        }
        let too_large = || undecided("comparing them takes more work than the limit allows");
        let mark = (!self.is_for_bytes()).then(|| Pattern::set(RangeSet::single(BYTE_ORDER_MARK)));
        let alphabet =
            stages::alphabet_with(&[&self.checked.set, &other.checked.set], Vec::from_iter(mark))
                .map_err(|_| too_large())?;
        let [old, new] = [&self.checked.set, &other.checked.set].map(|set| {
            Stages::over(alphabet.clone(), set, &mut Report::default())
                .and_then(|stages| Lexer::new(set, stages, &mut Work(steps)).ok())
        });
        let lexers = [old.ok_or_else(too_large)?, new.ok_or_else(too_large)?];
        for &precision in precisions {
            let product = Product::new(&lexers, &alphabet, precision);
            let word =
                search::shortest_witness(&product, Work(steps)).map_err(|Spent| too_large())?;
            let Some(text) = word.map(|word| alphabet.spell(&word)) else { return Ok(None) };
            if items(self, &text) != items(other, &text) {
                return Ok(Some(Difference { text }));
            }
        }
        let mut rules = [self, other].into_iter().flat_map(|it| &it.checked.set.rules);
        if rules.any(Rule::gives_back) {
            return Err(undecided(&format!(
                "with no action run, `again` comes back to one place over {MOST_RETURNS} times"
            )));
        }
        Err(undecided(
            "running them did not confirm the difference found, which is a fault in lexgen",
        ))
    }
}

fn undecided(cause: &str) -> Refusal {
    Refusal::new(format!("cannot decide whether the rule sets lex alike: {cause}"))
}

type Captures = Vec<(String, Range<usize>)>;
type Compared = (Result<String, Discriminant<Fault>>, Range<usize>, Captures);

/// What the real scanner makes of `text`, which must be of the grammar's encoding.
fn items(grammar: &Grammar, text: &[u8]) -> Vec<Compared> {
    let (mut tokenizer, mut items) = (grammar.tokenizer(), Vec::new());
    let fed = tokenizer.feed(text).and_then(|()| tokenizer.finish());
    debug_assert!(fed.is_ok());
    while let Some(item) = tokenizer.next_item() {
        let name = || Ok(item.kind().unwrap_or_default().into());
        let kind = item.fault.map_or_else(name, |fault| Err(discriminant(&fault)));
        let mut captures: Captures =
            item.captures.iter().map(|(name, span)| (name.to_string(), span.clone())).collect();
        captures.sort_unstable_by(|one, other| one.0.cmp(&other.0));
        items.push((kind, item.span(), captures));
    }
    items
}

/// The steps that are left.
struct Work(usize);

struct Spent;

impl Work {
    fn spend(&mut self, steps: usize) -> Result<(), Spent> {
        self.0 = self.0.checked_sub(steps).ok_or(Spent)?;
        Ok(())
    }
}
