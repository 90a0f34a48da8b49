//! Where a name is defined and used, and how to change it.

use super::Edit;
use super::outline::{Mark, Outline, Role, plain_name};
use crate::diagnostic::{Report, excerpt};
use crate::limits;
use crate::rules::names::variant_name;
use crate::syntax::words::PATTERN_WORDS;
use crate::syntax::{self, RESERVED};

/// The mode that every lexer has.
pub(super) const INITIAL: &str = "INITIAL";

impl Outline {
    /// The name of a token, fragment or mode that a cursor at `offset` is in or just after.
    pub fn name_at(&self, offset: usize) -> Option<&Mark> {
        let is_name = |mark: &&Mark| {
            matches!(mark.role, Role::Token | Role::Fragment | Role::Mode | Role::ModeVariant)
        };
        let at = |offset| self.mark_at(offset).filter(is_name);
        at(offset).or_else(|| at(offset.checked_sub(1)?))
    }

    /// Each definition and use of `name`, in order.
    pub fn occurrences(&self, name: &Mark) -> Vec<&Mark> {
        let (role, text) = self.resolve(name);
        let variant = (role == Role::Mode).then(|| variant_name(text));
        let is_same = |mark: &&Mark| match mark.role {
            Role::ModeVariant => variant.as_deref() == Some(self.spelling(mark)),
            other => other == role && self.spelling(mark) == text,
        };
        self.marks().iter().filter(is_same).collect()
    }

    /// The name at `offset`.
    ///
    /// # Errors
    ///
    /// Why there is nothing to rename.
    pub fn renamable_at(&self, offset: usize) -> Result<&Mark, String> {
        let name = self.name_at(offset).filter(|name| name.role != Role::Token);
        let name = name.ok_or("only a fragment or a mode can be renamed")?;
        match self.resolve(name) {
            (Role::Mode, INITIAL) => Err(format!("the first mode is always `{INITIAL}`")),
            (Role::ModeVariant, text) => Err(format!("no mode has the variant `{text}`")),
            _ => Ok(name),
        }
    }

    /// The edits that rename the fragment or mode at `offset`.
    ///
    /// # Errors
    ///
    /// If `new` is no name, or would change what the rules mean.
    pub fn rename(&self, offset: usize, new: &str) -> Result<Vec<Edit>, String> {
        let name = self.renamable_at(offset)?;
        let ((role, old), plain) = (self.resolve(name), plain_name(new));
        let tokens = syntax::tokenize(new, &mut Report::default());
        if !matches!(&tokens[..], [only] if only.word() == Some(new))
            || new.len() > limits::NAME_LENGTH
        {
            return Err(format!("`{}` is not a name", excerpt(new)));
        }
        if role == Role::Fragment && (RESERVED.contains(&plain) || PATTERN_WORDS.contains(&plain)) {
            return Err(format!("`{plain}` is a word of the rule language"));
        }
        let variant = variant_name(plain);
        let is_rival = |other: &&str| match role {
            Role::Mode => variant_name(other) == variant,
            _ => *other == plain,
        };
        if let Some(rival) = self.names(role).filter(|&other| other != old).find(is_rival) {
            return Err(format!("that would clash with `{rival}`"));
        }
        let edit = |mark: &Mark| {
            let text = if mark.role == Role::ModeVariant { &variant } else { new };
            Edit { span: mark.span.clone(), text: text.into() }
        };
        Ok(self.occurrences(name).into_iter().map(edit).collect())
    }

    /// The name of each definition with this role. A mode or a token may have several.
    pub(super) fn names(&self, role: Role) -> impl Iterator<Item = &str> {
        let marks = self.marks().iter().filter(move |mark| mark.role == role && mark.is_definition);
        (role == Role::Mode).then_some(INITIAL).into_iter().chain(marks.map(|it| self.spelling(it)))
    }

    /// Takes a variant for its mode.
    pub(super) fn resolve(&self, name: &Mark) -> (Role, &str) {
        let text = self.spelling(name);
        let mode = || self.names(Role::Mode).find(|mode| variant_name(mode) == text);
        let mode = (name.role == Role::ModeVariant).then(mode).flatten();
        mode.map_or((name.role, text), |mode| (Role::Mode, mode))
    }

    pub(super) fn spelling(&self, mark: &Mark) -> &str {
        plain_name(&self.text()[mark.span.clone()])
    }
}
