//! Right-linear grammars, written as rules: `X0 = 'a' X1 | "";`.

use rustc_hash::FxHashMap;

use super::equations::{Algebra, Equation};
use super::plain::MOST_UNKNOWNS;
use super::{Language, new_terms};
use crate::diagnostic::{Diagnostic, Error, Report, Span};
use crate::regex::{Encoding, Pattern, RangeSet, Term};
use crate::rules::Scope;
use crate::syntax::tree::{self, ItemKind, PatternKind, Role, SettingValue, Trigger};
use crate::tools::diagram::by_target;
use crate::tools::notation::Notation;
use crate::tools::{Refusal, Syntax};
use crate::{limits, syntax};

impl Language {
    /// A right-linear grammar for the same texts, which [`pattern_of_grammar`] reads. It has a
    /// nonterminal for each state of the minimal automaton, and starts with the first.
    ///
    /// # Errors
    ///
    /// If the automaton or the grammar is over the limits.
    pub fn right_linear_grammar(&self) -> Result<String, Refusal> {
        let (alphabet, dfa) = self.minimal()?;
        let mut notation = Notation::exact(&alphabet, Syntax::Lexgen);
        let mut text =
            String::from(if self.encoding == Encoding::Bytes { "#![bytes]\n" } else { "" });
        if dfa.starts[0].is_none() {
            text += &format!("X0 = {};\n", notation.classes(&RangeSet::default()));
        }
        for state in dfa.states() {
            let mut alternatives: Vec<_> = (by_target(dfa.edges(state)).iter())
                .map(|(next, classes)| format!("{} X{}", notation.classes(classes), next.index()))
                .collect();
            alternatives.extend(dfa.accept(state).map(|()| "\"\"".into()));
            text += &format!("X{} = {};\n", state.index(), alternatives.join(" | "));
            if text.len() > limits::FILE_SIZE {
                let limit = limits::FILE_SIZE >> 20;
                return Err(Refusal::new(format!("the grammar is over the limit of {limit} MiB")));
            }
        }
        Ok(text)
    }
}

/// A pattern for the texts that the first nonterminal of a right-linear grammar derives.
///
/// A production is `NAME = alternative | …;`, and an alternative is a pattern, a nonterminal, or a
/// pattern and then a nonterminal.
///
/// ```
/// let pattern = lexgen_core::tools::pattern_of_grammar("S = 'a' S | 'b';")?;
/// assert_eq!(pattern, "'a'* 'b'");
/// # Ok::<(), lexgen_core::Error>(())
/// ```
///
/// # Errors
///
/// The mistakes in the grammar, or the limit that it exceeds.
pub fn pattern_of_grammar(grammar: &str) -> Result<String, Error> {
    let mut report = Report::default();
    let file = syntax::parse_text(grammar, &mut report);
    let is_bytes = file.options.iter().any(|option| matches!(option.value, SettingValue::Bytes));
    let encoding = if is_bytes { Encoding::Bytes } else { Encoding::Text };
    let alternatives = read(&file, encoding, &mut report);
    let pattern = (!report.has_errors()).then(|| {
        let solved = solve(&alternatives, encoding);
        report
            .keep(solved.map_err(|refusal| Diagnostic::error(Span::default(), refusal.to_string())))
    });
    pattern.flatten().ok_or_else(|| Error(report.finish_in(grammar)))
}

/// `owner = prefix next`, with nonterminals by number.
struct Alternative {
    owner: usize,
    prefix: Pattern,
    next: Option<usize>,
}

fn read(file: &tree::File, encoding: Encoding, report: &mut Report) -> Vec<Alternative> {
    let productions: Vec<_> =
        file.items.iter().filter_map(|item| report.keep(production(item)).flatten()).collect();
    let mut numbers = FxHashMap::default();
    for &(name, _) in &productions {
        let fresh = numbers.len();
        numbers.entry(name).or_insert(fresh);
    }
    let mut alternatives = Vec::new();
    if report.has_errors() {
        return alternatives;
    }
    let mut scope = Scope::new(encoding, Vec::new());
    for (name, body) in productions {
        let choices = match &body.kind {
            PatternKind::Union(choices) => choices,
            _ => std::slice::from_ref(body),
        };
        for choice in choices {
            let mut parts = match &choice.kind {
                PatternKind::Sequence(parts) => parts,
                _ => std::slice::from_ref(choice),
            };
            let mut next = None;
            if let [before @ .., tree::Pattern { kind: PatternKind::Fragment(last), span, .. }] =
                parts
            {
                let missing = || Diagnostic::error(*span, format!("`{last}` has no production"));
                next = report.keep(numbers.get(last.as_str()).copied().ok_or_else(missing));
                parts = before;
            }
            if let Some(span) = parts.iter().find_map(nonterminal_in) {
                let message = "in a right-linear grammar a nonterminal may only end an alternative";
                report.push(Diagnostic::error(span, message));
                continue;
            }
            let prefix =
                Pattern::sequence(parts.iter().map(|part| scope.lower(part, false)).collect());
            scope.flush(name, &[], report);
            alternatives.push(Alternative { owner: numbers[name], prefix, next });
        }
    }
    alternatives
}

/// The name and the body of a production; `None` where the parser has reported an error.
fn production(item: &tree::Item) -> Result<Option<(&str, &tree::Pattern)>, Diagnostic> {
    let span = match &item.kind {
        ItemKind::Rule(rule) => {
            let is_bare = rule.role == Role::Token
                && rule.payload.is_none()
                && rule.commands.is_empty()
                && rule.action.is_none();
            match &rule.trigger {
                None => return Ok(None),
                Some(Trigger::Text { before: None, head, trailing: None, after: None })
                    if is_bare =>
                {
                    return Ok(Some((&rule.name.text, head)));
                }
                Some(_) => rule.name.span,
            }
        }
        ItemKind::Fragment { name, .. } => name.span,
        ItemKind::Mode { names, .. } => names.first().map(|name| name.span).unwrap_or_default(),
    };
    Err(Diagnostic::error(span, "this is not a production")
        .with_help("a production is written `X = 'a' Y | \"\";`"))
}

fn nonterminal_in(pattern: &tree::Pattern) -> Option<Span> {
    match &pattern.kind {
        PatternKind::Fragment(_) => Some(pattern.span),
        PatternKind::NoCase(inner)
        | PatternKind::Until(inner)
        | PatternKind::Not(inner)
        | PatternKind::Repeat { inner, .. } => nonterminal_in(inner),
        PatternKind::Sequence(parts)
        | PatternKind::Intersection(parts)
        | PatternKind::Union(parts) => parts.iter().find_map(nonterminal_in),
        _ => None,
    }
}

fn solve(alternatives: &[Alternative], encoding: Encoding) -> Result<String, Refusal> {
    let last = alternatives.iter().map(|alternative| alternative.owner).max();
    let count = 1 + last.ok_or_else(|| Refusal::new("there are no productions"))?;
    if count > MOST_UNKNOWNS {
        return Err(Refusal::new(format!(
            "the grammar is over the limit of {MOST_UNKNOWNS} nonterminals"
        )));
    }
    let (alphabet, terms) = new_terms(encoding, alternatives.iter().map(|one| &one.prefix))?;
    let (mut algebra, mut system) = (Algebra::new(terms), vec![Equation::NOTHING; count]);
    for Alternative { owner, prefix, next } in alternatives {
        let prefix = algebra.terms.lower(prefix, &alphabet);
        algebra.add(&mut system[*owner], prefix, *next);
        algebra.spend(1)?;
    }
    let solution = algebra.solve(system)?;
    let mut notation = Notation::exact(&alphabet, Syntax::Lexgen);
    if solution == Term::NOTHING {
        return Ok(notation.classes(&RangeSet::default()));
    }
    notation.pattern(&algebra.terms, solution)
}
