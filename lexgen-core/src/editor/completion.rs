//! The words that may stand at a place.

use std::ops::Range;

use rustc_hash::FxHashSet;
use unicode_ident::is_xid_continue;

use super::outline::{Outline, Role};
use crate::diagnostic::{Lint, Report};
use crate::rules::names::variant_name;
use crate::rules::unicode::COMMON_PROPERTIES;
use crate::syntax::words::{COMMANDS, ITEM_WORDS, OPTIONS, PATTERN_WORDS};
use crate::syntax::{self, Kind};

/// Words to choose from. The editor narrows them by what has been typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    /// The start of a word before the cursor, which a choice replaces.
    pub span: Range<usize>,
    /// Each word once.
    pub words: Vec<(Role, String)>,
}

impl Outline {
    /// What may be typed at `offset`, which is between two characters.
    pub fn completions(&self, offset: usize) -> Completions {
        let before = self.text()[..offset].trim_end_matches(is_xid_continue);
        // The role that a word would have there, were the file to end with it.
        let trial = Outline::new(closed(format!("{before}_\n")));
        let mark = trial.mark_at(before.len());
        let (mut words, mut seen) = (Vec::new(), FxHashSet::default());
        let mut offer = |role, offered: &mut dyn Iterator<Item = String>| {
            words.extend(offered.filter(|word| seen.insert(word.clone())).map(|word| (role, word)));
        };
        match mark.map(|mark| (mark.role, mark.is_definition)) {
            Some((Role::Token, _)) => offer(Role::Keyword, &mut owned(ITEM_WORDS)),
            Some((Role::Fragment, false)) => {
                // A fragment can be used only after its definition.
                let own = trial.items_at(before.len()).last().map_or(0, |item| item.span.start);
                let earlier = self.marks().iter().take_while(|mark| mark.span.end <= own);
                let earlier = earlier.filter(|it| it.role == Role::Fragment && it.is_definition);
                offer(Role::Fragment, &mut owned(earlier.map(|mark| self.spelling(mark))));
                offer(Role::Keyword, &mut owned(PATTERN_WORDS));
            }
            Some((role @ Role::Mode, _)) => offer(role, &mut owned(self.names(role))),
            Some((role @ Role::ModeVariant, _)) => {
                offer(role, &mut self.names(Role::Mode).map(variant_name));
            }
            Some((role @ Role::Command, _)) => offer(role, &mut owned(COMMANDS)),
            Some((role @ Role::Option, _)) => offer(role, &mut owned(OPTIONS)),
            Some((role @ Role::Property, _)) => {
                offer(role, &mut owned(COMMON_PROPERTIES.split(' ')));
            }
            Some((role @ Role::Lint, _)) => {
                let path = if before.trim_end().ends_with("::") { "" } else { "lexgen::" };
                offer(role, &mut Lint::ALL.iter().map(|(_, name)| format!("{path}{name}")));
            }
            _ => {}
        }
        Completions { span: before.len()..offset, words }
    }
}

fn owned<'a>(words: impl IntoIterator<Item = &'a str>) -> impl Iterator<Item = String> {
    words.into_iter().map(String::from)
}

/// `text` with the brackets closed that its last item has opened.
fn closed(mut text: String) -> String {
    // The tokenizer leaves an invalid token for each, and what follows it at the top level.
    let tokens = syntax::tokenize(&text, &mut Report::default());
    let (mut closers, mut is_last_item) = (String::new(), true);
    for token in tokens.iter().rev() {
        is_last_item &= !token.is_punct(';');
        match (&token.kind, &text[token.span.start..token.span.end]) {
            (Kind::Invalid, "(") if is_last_item => closers.push(')'),
            (Kind::Invalid, "[") if is_last_item => closers.push(']'),
            (Kind::Invalid, "{") => closers.push('}'),
            _ => {}
        }
    }
    text += &closers;
    text
}
