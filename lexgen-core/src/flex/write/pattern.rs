//! Spells a pattern in the rule language.

use super::class;
use super::names::Names;
use crate::flex::pattern::{Expression, Pattern};
use crate::syntax::repetition_operator;

pub struct Printer<'a> {
    pub names: &'a Names,
    pub bytes: bool,
}

/// How tightly a spelling holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Repeat,
    Atom,
}

impl Printer<'_> {
    pub fn expression(&self, expression: &Expression) -> String {
        let Expression { at_line_start, context, .. } = expression;
        // The parentheses are for readers, who may not know that context covers a whole rule.
        let has_context = *at_line_start || context.is_some();
        let binding = if has_context { Binding::Sequence } else { Binding::Choice };
        let parts: Vec<String> = expression.patterns().map(|p| self.within(p, binding)).collect();
        format!("{}{}", if *at_line_start { "^ " } else { "" }, parts.join(" / "))
    }

    pub fn pattern(&self, pattern: &Pattern) -> String {
        self.spell(pattern).0
    }

    fn within(&self, pattern: &Pattern, needed: Binding) -> String {
        match self.spell(pattern) {
            (text, binding) if binding < needed => format!("({text})"),
            (text, _) => text,
        }
    }

    fn spell(&self, pattern: &Pattern) -> (String, Binding) {
        let all = |parts: &[Pattern], binding, separator| {
            let parts: Vec<String> = parts.iter().map(|part| self.within(part, binding)).collect();
            (parts.join(separator), binding)
        };
        let atom = match pattern {
            Pattern::Text { bytes, caseless: false } => class::text(bytes),
            Pattern::Text { bytes, caseless: true } => format!("nocase({})", class::text(bytes)),
            Pattern::Class(set) => class::class(*set, self.bytes),
            Pattern::Fragment(id) => self.names.fragment(*id).to_owned(),
            Pattern::Choice(parts) => return all(parts, Binding::Choice, " | "),
            Pattern::Sequence(parts) => {
                return match &join_texts(parts)[..] {
                    [only] => self.spell(only),
                    parts => all(parts, Binding::Sequence, " "),
                };
            }
            // A repeated repeat gets parentheses, since `p*?` is refused as lazy.
            Pattern::Repeat { body, min, max } => {
                return (
                    self.within(body, Binding::Atom) + &repetition_operator(*min, *max),
                    Binding::Repeat,
                );
            }
        };
        (atom, Binding::Atom)
    }
}

/// Makes one string of neighbouring characters and strings, unless they differ on case.
fn join_texts(parts: &[Pattern]) -> Vec<Pattern> {
    let mut joined: Vec<Pattern> = Vec::new();
    // Whether the last of `joined` has a letter that matches in one case only.
    let mut last_is_exact = false;
    for part in parts {
        let Pattern::Text { bytes: more, caseless: more_caseless } = part else {
            joined.push(part.clone());
            continue;
        };
        let is_exact = !more_caseless && more.iter().any(u8::is_ascii_alphabetic);
        match joined.last_mut() {
            Some(Pattern::Text { bytes, caseless })
                if !(*caseless && is_exact || last_is_exact && *more_caseless) =>
            {
                bytes.extend(more);
                *caseless |= more_caseless;
                last_is_exact |= is_exact;
            }
            _ => {
                joined.push(part.clone());
                last_is_exact = is_exact;
            }
        }
    }
    joined
}
