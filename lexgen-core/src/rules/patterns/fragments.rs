//! Defining and using fragments.

use super::{Lowered, Scope};
use crate::diagnostic::{Diagnostic, Span};
use crate::regex::Pattern;
use crate::syntax::tree::{self, Name};
use crate::{suggest, syntax};

pub(super) struct Fragment<'t> {
    name: &'t Name,
    written: &'t tree::Pattern,
    plain: Pattern,
    nocase: Option<Pattern>,
    is_used: bool,
    /// Whether its definition had no error.
    is_sound: bool,
}

impl<'t> Scope<'t> {
    pub fn define(&mut self, name: &'t Name, written: &'t tree::Pattern) {
        syntax::doubts::find(written, &mut self.findings);
        let plain = self.lower(written, false);
        if syntax::RESERVED.contains(&name.text.as_str()) {
            let message = format!(
                "`{}` is a word of the rule language, so it cannot name a fragment",
                name.text
            );
            self.error(Diagnostic::error(name.span, message));
        } else if let Some(first) = self.fragments.get(name.text.as_str()) {
            let error = Diagnostic::error(
                name.span,
                format!("the fragment `{}` is defined twice", name.text),
            );
            let error = error.with_related(first.name.span, "the first definition");
            self.error(error);
        } else {
            let is_sound = self.is_sound();
            let fragment =
                Fragment { name, written, plain, nocase: None, is_used: false, is_sound };
            self.fragments.insert(&name.text, fragment);
        }
    }

    pub fn is_used(&self, fragment: &str) -> bool {
        self.fragments.get(fragment).is_none_or(|fragment| fragment.is_used)
    }

    pub(super) fn fragment(&mut self, name: &str, nocase: bool, span: Span) -> Lowered<Pattern> {
        let Some(fragment) = self.fragments.get_mut(name) else {
            return Err(self.unknown_fragment(name, span));
        };
        fragment.is_used = true;
        self.is_excused |= !fragment.is_sound;
        let written = match (&fragment.nocase, &fragment.plain) {
            (Some(folded), _) if nocase => return Ok(folded.clone()),
            // A broken definition may name itself, and has had its errors.
            (_, plain) if !nocase || !fragment.is_sound => return Ok(plain.clone()),
            _ => fragment.written,
        };
        let known_findings = self.findings.len();
        let folded = self.lower(written, true);
        // The warnings came with the definition, but folding may go over a limit.
        let again = self.findings.split_off(known_findings);
        self.findings.extend(again.into_iter().filter(|finding| finding.lint().is_none()));
        if let Some(fragment) = self.fragments.get_mut(name) {
            fragment.nocase = Some(folded.clone());
        }
        Ok(folded)
    }

    /// Whether `name` is the word `unmatched`, which yields to a fragment of that name.
    pub(super) fn is_unmatched(&self, name: &str) -> bool {
        name == "unmatched" && self.all_fragments.iter().all(|fragment| fragment.text != name)
    }

    fn unknown_fragment(&self, name: &str, span: Span) -> Diagnostic {
        if self.is_unmatched(name) {
            return Diagnostic::error(span, "`unmatched` must be the whole pattern of a rule")
                .with_help(
                    "write `NAME = unmatched;` with no context, or `until(p)` for text up to `p`",
                );
        }
        if let Some(later) = self.all_fragments.iter().find(|fragment| fragment.text == name) {
            return Diagnostic::error(
                span,
                format!("the fragment `{name}` is used before its definition is complete"),
            )
            .with_related(later.span, "defined here")
            .with_help("define it first; a fragment cannot use itself, so nesting needs modes");
        }
        let known = self.all_fragments.iter().map(|fragment| fragment.text.as_str());
        let known = known.chain(syntax::words::PATTERN_WORDS);
        let help = format!("define it with `let {name} = …;`, or write `{name:?}` for the text");
        suggest::unknown("fragment", &Name { text: name.into(), span }, known, &help)
    }
}
