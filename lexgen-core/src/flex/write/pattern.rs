//! Spells a pattern in the rule language.

use super::class;
use super::names::Names;
use crate::flex::action::{Case, Translation};
use crate::flex::pattern::{ByteSet, Pattern};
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
    /// The rule's whole pattern, narrowed to the matches of `case`.
    pub fn case(&self, translation: &Translation, case: Case) -> String {
        let (Some(expression), Some(outline)) = (&translation.rule.expression, translation.outline)
        else {
            return "eof".into();
        };
        let one_of = |set| self.one_of(set);
        // The shorter spelling, of a set or of all but the rest.
        let among = |set: ByteSet, all: ByteSet| {
            (set != all).then(|| std::cmp::min_by_key(one_of(set), one_of(set | !all), String::len))
        };
        let Case { first, last, .. } = translation.whole;
        let ends = [
            among(case.first, first).map(|first| format!(" & {first} any*")),
            among(case.last, last).map(|last| format!(" & any* {last}")),
        ];
        let ends: String = ends.into_iter().flatten().collect();
        // The parentheses are for readers, who may not know that context covers a whole rule.
        let has_context = expression.at_line_start || expression.context.is_some();
        let operand = |pattern| self.within(pattern, Binding::Sequence);
        let head = match (ends.is_empty(), has_context) {
            (true, false) => self.pattern(&expression.head),
            (true, true) => operand(&expression.head),
            _ if outline.longest == 1 => one_of(outline.single & case.first & case.last),
            (false, false) => operand(&expression.head) + &ends,
            (false, true) => format!("({}{ends})", operand(&expression.head)),
        };
        let context = expression.context.as_ref().map(|context| format!(" / {}", operand(context)));
        format!(
            "{}{head}{}",
            if expression.at_line_start { "^ " } else { "" },
            context.unwrap_or_default()
        )
    }

    pub fn one_of(&self, set: ByteSet) -> String {
        match set.members().collect::<Vec<_>>()[..] {
            [byte] => class::character(byte),
            _ => class::class(set, self.bytes),
        }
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
