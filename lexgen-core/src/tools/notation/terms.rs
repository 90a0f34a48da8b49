//! Terms as patterns, with no more parentheses than they need.

use super::{LABEL_LENGTH, Notation, Style, Syntax, characters, shorten};
use crate::limits;
use crate::regex::{Encoding, Node, RangeSet, Term, Terms};
use crate::syntax::repetition_operator;
use crate::tools::Refusal;

/// Bytes in a pattern. Terms share their parts, so written out they can be exponentially larger.
const MOST_BYTES: usize = 100_000;
/// Leaves room for the levels that a class or a wrapping `regex(…)` adds when it is read back.
const MOST_DEPTH: usize = limits::NESTING / 2;

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Union,
    Intersection,
    Sequence,
    Complement,
    Repeat,
    Atom,
}

impl Notation<'_> {
    /// `term` as a whole pattern.
    pub fn pattern(&mut self, terms: &Terms, term: Term) -> Result<String, Refusal> {
        let is_regex = self.style == Style::Exact(Syntax::Regex);
        let flags = if is_regex && self.encoding() == Encoding::Bytes { "(?-u)" } else { "" };
        let mut writer = Writer { notation: self, terms, text: flags.into(), room: MOST_BYTES };
        match writer.term(term, Level::Union, 0) {
            Some(()) if writer.text.len() <= MOST_BYTES => Ok(writer.text),
            _ => Err(Refusal::new(format!(
                "the pattern is over the limit of {MOST_BYTES} bytes or {MOST_DEPTH} levels"
            ))),
        }
    }

    /// The beginning of `term`, as much as fits in a label.
    pub fn label(&mut self, terms: &Terms, term: Term) -> String {
        if term == Term::EMPTY {
            return "ε".into();
        }
        let room = 4 * LABEL_LENGTH;
        let mut writer = Writer { notation: self, terms, text: String::new(), room };
        if writer.term(term, Level::Union, 0).is_none() {
            writer.text.push('…');
        }
        shorten(writer.text)
    }
}

struct Writer<'w, 'a> {
    notation: &'w mut Notation<'a>,
    terms: &'w Terms,
    text: String,
    room: usize,
}

impl Writer<'_, '_> {
    fn is_regex(&self) -> bool {
        self.notation.style == Style::Exact(Syntax::Regex)
    }

    fn write(&mut self, lexgen: &str, regex: &str) {
        self.text += if self.is_regex() { regex } else { lexgen };
    }

    /// Writes `term` where an operand of at least the level `place` is wanted; `None` if there is
    /// no room.
    fn term(&mut self, term: Term, place: Level, depth: usize) -> Option<()> {
        (self.text.len() <= self.room && depth <= MOST_DEPTH).then_some(())?;
        let (node, depth) = (self.terms.node(term), depth + 1);
        let level = match node {
            Node::Nothing | Node::Empty | Node::Classes(_) => Level::Atom,
            Node::Concat(..) if !self.is_regex() && self.leading_text(term).1 == Term::EMPTY => {
                Level::Atom
            }
            Node::Concat(..) => Level::Sequence,
            Node::Repeat(..) | Node::Not(Term::NOTHING) => Level::Repeat,
            Node::Union(_) => Level::Union,
            Node::Intersection(_) => Level::Intersection,
            Node::Not(_) => Level::Complement,
        };
        if level < place {
            self.write("(", "(?:");
        }
        match *node {
            Node::Nothing => self.write("(!any*)", r"[^\s\S]"),
            Node::Empty => self.write("\"\"", "(?:)"),
            Node::Not(Term::NOTHING) => self.write("any*", r"[\s\S]*"),
            Node::Classes(ref classes) => self.text += &self.notation.atom(classes),
            Node::Concat(..) => self.sequence(term, depth)?,
            Node::Repeat(inner, min, max) => {
                self.term(inner, Level::Atom, depth)?;
                self.text += &repetition_operator(min, max);
            }
            Node::Union(ref members) => self.list(members, " | ", Level::Intersection, depth)?,
            Node::Intersection(ref members) => self.list(members, " & ", Level::Sequence, depth)?,
            Node::Not(inner) => {
                self.text.push('!');
                self.term(inner, Level::Complement, depth)?;
            }
        }
        if level < place {
            self.text.push(')');
        }
        Some(())
    }

    fn list(&mut self, members: &[Term], operator: &str, place: Level, depth: usize) -> Option<()> {
        for (index, &member) in members.iter().enumerate() {
            if index > 0 {
                self.write(operator, operator.trim());
            }
            self.term(member, place, depth)?;
        }
        Some(())
    }

    fn sequence(&mut self, mut rest: Term, depth: usize) -> Option<()> {
        let encoding = self.notation.encoding();
        while rest != Term::EMPTY {
            (self.text.len() <= self.room).then_some(())?;
            let (text, after) = self.leading_text(rest);
            if text.is_empty() {
                let (head, tail) = self.split(rest);
                self.term(head, Level::Complement, depth)?;
                rest = tail;
            } else if self.is_regex() {
                self.text.extend(text.iter().map(|&c| characters::regex_character(c, encoding)));
                rest = after;
            } else {
                self.text += &characters::literal(&text, encoding);
                rest = after;
            }
            if rest != Term::EMPTY {
                self.write(" ", "");
            }
        }
        Some(())
    }

    fn split(&self, term: Term) -> (Term, Term) {
        match *self.terms.node(term) {
            Node::Concat(head, tail) => (head, tail),
            _ => (term, Term::EMPTY),
        }
    }

    /// The single characters that `term` starts with, and what follows them.
    fn leading_text(&self, mut term: Term) -> (Vec<u32>, Term) {
        let only = |set: &RangeSet| match *set.ranges() {
            [(first, last)] if first == last => Some(first),
            _ => None,
        };
        let mut text = Vec::new();
        while text.len() <= self.room
            && let (head, tail) = self.split(term)
            && let Node::Classes(classes) = self.terms.node(head)
            && let Some(c) = only(classes).and_then(|c| only(self.notation.alphabet.members(c)))
        {
            text.push(c);
            term = tail;
        }
        (text, term)
    }
}
