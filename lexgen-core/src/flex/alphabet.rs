//! Decides whether a scanner can work on `&str`, or depends on bytes.
//!
//! To flex, `é` is two bytes, and a *wide* class (`.`, `[^"]`: one that holds every byte above
//! 0x7F) matches one of them. In a rule file without `#![bytes]` the class matches the whole
//! character. On UTF-8 input the two readings agree as long as the pattern cannot count: in
//! `\"([^"\\]|\\.)*\"` whatever the `.` leaves of a character goes to the loop, but `'.'` matches
//! `'é'` in one reading only. The test below errs towards bytes, which are always exact.
//!
//! One difference is let through, and reported: a last-resort rule such as `.` takes a character
//! in one token where flex made one of each byte.

use std::collections::BTreeSet;

use super::action::Group;
use super::pattern::Pattern;
use super::scanner::Scanner;

pub enum Alphabet {
    Characters {
        /// The lines of the last-resort rules.
        catch_alls: BTreeSet<usize>,
    },
    Bytes {
        line: usize,
        reason: &'static str,
    },
}

const NAMES_BYTES: &str = "names bytes above 0x7F";
const FOLDS_ASCII: &str = "ignores the case of ASCII letters only";
const CUTS_BYTES: &str = "can match any byte, and `yyless` counts them";
const READS_BYTES: &str = "is followed by `input`, which counts bytes";
const COUNTS_BYTES: &str = "can tell a character from its bytes";

pub fn choose(scanner: &Scanner, groups: &[Group]) -> Alphabet {
    if let Some(line) = scanner.definitions.high_byte_line {
        return Alphabet::Bytes { line, reason: NAMES_BYTES };
    }
    for rule in groups.iter().flat_map(|group| &group.rules) {
        if rule.cuts() && rule.outline.is_some_and(|outline| outline.any.contains(0x80)) {
            return Alphabet::Bytes { line: rule.rule.line, reason: CUTS_BYTES };
        } else if rule.reads_bytes() {
            return Alphabet::Bytes { line: rule.rule.line, reason: READS_BYTES };
        }
    }
    let mut fragments = Vec::new();
    for fragment in scanner.definitions.fragments() {
        fragments.push(Shape::of(&fragment.pattern, &fragments));
    }

    let mut catch_alls = BTreeSet::new();
    let mut caught = vec![false; scanner.conditions.list().len()];
    for (rule, expression) in scanner.expressions() {
        let mut shape = Shape::of(&expression.head, &fragments);
        if let Some(context) = &expression.context {
            let context = Shape::of(context, &fragments);
            shape.counts |= shape.cut || (shape.ends_wide && context.starts_wide());
            shape = shape.then(context);
        }
        let is_catch_all = shape.lone && shape.one_character;
        // Among characters this rule would tie with an earlier catch-all; among bytes it is longer.
        let ties = shape.starts_wide() && rule.conditions.iter().any(|&id| caught[id]);
        if shape.folds {
            return Alphabet::Bytes { line: rule.line, reason: FOLDS_ASCII };
        } else if is_catch_all && !expression.at_line_start {
            catch_alls.insert(rule.line);
            rule.conditions.iter().for_each(|&id| caught[id] = true);
        } else if shape.counts || shape.cut || ties {
            return Alphabet::Bytes { line: rule.line, reason: COUNTS_BYTES };
        }
    }
    Alphabet::Characters { catch_alls }
}

/// Where a pattern has wide classes.
#[derive(Clone, Copy, Default)]
struct Shape {
    /// It matches the empty text.
    optional: bool,
    /// It is a class, or a choice of classes and single characters.
    one_character: bool,
    /// It is a wide class, or a choice with one.
    lone: bool,
    /// It is the `*` of a `lone` pattern, and so takes the rest of any character.
    absorbs: bool,
    /// It can begin with a wide class that is not `lone`.
    opens_wide: bool,
    ends_wide: bool,
    /// It can end after the first byte of a character, and be unable to take the rest.
    cut: bool,
    /// The two readings may differ, whatever follows.
    counts: bool,
    /// It ignores the case of `k` or `s`, which Unicode pairs with `K` (kelvin) and `ſ` too.
    folds: bool,
}

impl Shape {
    fn of(pattern: &Pattern, fragments: &[Self]) -> Self {
        let of = |pattern| Self::of(pattern, fragments);
        match pattern {
            Pattern::Text { bytes, caseless } => Self {
                optional: bytes.is_empty(),
                one_character: bytes.len() == 1,
                folds: *caseless && bytes.iter().any(|byte| b"kKsS".contains(byte)),
                ..Self::default()
            },
            Pattern::Class(set) => {
                let wide = set.contains(0x80);
                Self {
                    one_character: true,
                    lone: wide,
                    ends_wide: wide,
                    cut: wide,
                    ..Self::default()
                }
            }
            Pattern::Fragment(id) => fragments[*id],
            Pattern::Sequence(items) => items.iter().map(of).reduce(Self::then).unwrap_or_default(),
            Pattern::Choice(items) => items.iter().map(of).reduce(Self::or).unwrap_or_default(),
            Pattern::Repeat { body, min, max } => of(body).repeated(*min, *max),
        }
    }

    fn starts_wide(self) -> bool {
        self.lone || self.opens_wide
    }

    fn then(self, next: Self) -> Self {
        let splits = self.cut || (self.ends_wide && next.starts_wide());
        Self {
            optional: self.optional && next.optional,
            opens_wide: self.starts_wide() || (self.optional && next.starts_wide()),
            ends_wide: next.ends_wide || (next.optional && self.ends_wide),
            cut: next.cut,
            counts: self.counts || next.counts || (splits && !next.absorbs),
            folds: self.folds || next.folds,
            ..Self::default()
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            optional: self.optional || other.optional,
            one_character: self.one_character && other.one_character,
            lone: self.lone || other.lone,
            absorbs: false,
            opens_wide: self.opens_wide || other.opens_wide,
            ends_wide: self.ends_wide || other.ends_wide,
            cut: self.cut || other.cut,
            counts: self.counts || other.counts,
            folds: self.folds || other.folds,
        }
    }

    fn repeated(self, min: u32, max: Option<u32>) -> Self {
        let is_run = self.lone && !self.opens_wide && min <= 1 && max.is_none();
        let shape = match max {
            _ if is_run => Self { cut: false, ..self },
            Some(1) => self,
            _ => self.then(self),
        };
        Self {
            optional: self.optional || min == 0,
            one_character: false,
            lone: false,
            absorbs: is_run && min == 0,
            opens_wide: self.starts_wide(),
            ..shape
        }
    }
}
