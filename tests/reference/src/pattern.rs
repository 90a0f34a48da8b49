//! Patterns, with a variant for each form of the rule language.

use crate::alphabet::{Alphabet, Property};

#[derive(Clone, Debug)]
pub enum Pattern {
    Literal(Vec<char>),
    One(Class),
    Sequence(Vec<Pattern>),
    Union(Vec<Pattern>),
    Intersection(Box<Pattern>, Box<Pattern>),
    Difference(Box<Pattern>, Box<Pattern>),
    Complement(Box<Pattern>),
    Repeat(Box<Pattern>, usize, Option<usize>),
    NoCase(Box<Pattern>),
    Until(Box<Pattern>),
    /// Printed as `regex(…)`, so it holds only the forms which that syntax has.
    Regex(Box<Pattern>),
    /// Printed as a name, with a `let` for it.
    Fragment(Box<Pattern>),
    /// Its name is `c` and this number.
    Capture(usize, Box<Pattern>),
    /// The whole pattern of its rule. By itself it matches nothing.
    Unmatched,
}

#[derive(Clone, Debug)]
pub enum Class {
    Ranges { negated: bool, ranges: Vec<(char, char)> },
    Dot,
    Any,
    Unicode(Property),
}

impl Class {
    /// Reads `a-z_` as a range and a character.
    pub fn new(negated: bool, members: &str) -> Class {
        let members: Vec<char> = members.chars().collect();
        let (mut rest, mut ranges) = (&members[..], Vec::new());
        while let [first, '-', last, after @ ..] | [first @ last, after @ ..] = rest {
            ranges.push((*first, *last));
            rest = after;
        }
        Class::Ranges { negated, ranges }
    }

    pub fn contains(&self, c: char, nocase: bool, alphabet: Alphabet) -> bool {
        let in_some_case = |test: &dyn Fn(char) -> bool| {
            if nocase { alphabet.cases(c).into_iter().any(test) } else { test(c) }
        };
        match self {
            Class::Ranges { negated, ranges } => {
                *negated
                    != in_some_case(&|c| {
                        ranges.iter().any(|range| (range.0..=range.1).contains(&c))
                    })
            }
            Class::Dot => c != '\n',
            Class::Any => true,
            Class::Unicode((_, test)) => in_some_case(test),
        }
    }
}

pub fn literal(text: &str) -> Pattern {
    Pattern::Literal(text.chars().collect())
}

pub fn one_of(members: &str) -> Pattern {
    Pattern::One(Class::new(false, members))
}

pub fn none_of(members: &str) -> Pattern {
    Pattern::One(Class::new(true, members))
}

impl Pattern {
    pub fn then(self, next: Pattern) -> Pattern {
        Pattern::Sequence(vec![self, next])
    }

    pub fn or(self, other: Pattern) -> Pattern {
        Pattern::Union(vec![self, other])
    }

    pub fn star(self) -> Pattern {
        Pattern::Repeat(self.into(), 0, None)
    }

    pub fn plus(self) -> Pattern {
        Pattern::Repeat(self.into(), 1, None)
    }

    pub fn optional(self) -> Pattern {
        Pattern::Repeat(self.into(), 0, Some(1))
    }

    /// True only if every part matches some text. Then the form shows which texts start a match.
    pub fn has_no_dead_end(&self, alphabet: Alphabet) -> bool {
        match self {
            Pattern::Literal(_) | Pattern::Unmatched => true,
            Pattern::One(class) => [false, true].into_iter().all(|nocase| {
                alphabet.characters().into_iter().any(|c| class.contains(c, nocase, alphabet))
            }),
            Pattern::Intersection(..) | Pattern::Difference(..) | Pattern::Complement(_) => false,
            Pattern::Sequence(parts) | Pattern::Union(parts) => {
                parts.iter().all(|part| part.has_no_dead_end(alphabet))
            }
            Pattern::Repeat(inner, ..)
            | Pattern::Until(inner)
            | Pattern::NoCase(inner)
            | Pattern::Regex(inner)
            | Pattern::Capture(_, inner)
            | Pattern::Fragment(inner) => inner.has_no_dead_end(alphabet),
        }
    }

    /// False only if there is a longest match.
    pub fn may_be_endless(&self) -> bool {
        match self {
            Pattern::Literal(_) | Pattern::One(_) => false,
            Pattern::Complement(_)
            | Pattern::Until(_)
            | Pattern::Unmatched
            | Pattern::Repeat(_, _, None) => true,
            Pattern::Sequence(parts) | Pattern::Union(parts) => {
                parts.iter().any(Pattern::may_be_endless)
            }
            Pattern::Intersection(inner, _)
            | Pattern::Difference(inner, _)
            | Pattern::Repeat(inner, ..)
            | Pattern::NoCase(inner)
            | Pattern::Regex(inner)
            | Pattern::Capture(_, inner)
            | Pattern::Fragment(inner) => inner.may_be_endless(),
        }
    }
}
