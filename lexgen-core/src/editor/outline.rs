//! The items of a rule file, and the role of each piece of its text.

use std::ops::Range;

use super::reader;

/// What a piece of a rule file is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A word of the rule language.
    Keyword,
    /// A comment of any kind.
    Comment,
    /// A quoted literal.
    Text,
    /// A whole class, with its brackets.
    Class,
    /// A count or a limit.
    Number,
    /// An operator of patterns, or an arrow.
    Operator,
    /// The name of a token.
    Token,
    /// The name of a fragment.
    Fragment,
    /// The name of a mode.
    Mode,
    /// The variant of a mode, after `LexMode::` in an action.
    ModeVariant,
    /// The name before `@`.
    Capture,
    /// A word after `->`.
    Command,
    /// The word after `#![`.
    Option,
    /// A word in `allow(…)`.
    Lint,
    /// A word in `unicode(…)`.
    Property,
    /// A word of a payload's type.
    Type,
}

/// A piece of text with its role.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    /// Never empty.
    pub span: Range<usize>,
    /// What it is.
    pub role: Role,
    /// Whether it is the name that an item declares.
    pub is_definition: bool,
}

/// A rule, a fragment or a block of modes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// That of its name: [`Role::Keyword`] for `skip` and `more`.
    pub role: Role,
    /// Its name, or all the names of a block.
    pub name: Range<usize>,
    /// From its attributes to its `;`.
    pub span: Range<usize>,
    /// The items of a block.
    pub children: Vec<Item>,
}

/// A rule file, read without being checked.
#[derive(Debug)]
pub struct Outline {
    text: String,
    marks: Vec<Mark>,
    items: Vec<Item>,
}

impl Outline {
    /// Reads any text.
    pub fn new(text: String) -> Self {
        let (marks, items) = reader::read(&text);
        Outline { text, marks, items }
    }

    /// The file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// In order, and with no overlaps.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    /// Those at the top level.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The mark that holds the byte at `offset`.
    pub(super) fn mark_at(&self, offset: usize) -> Option<&Mark> {
        let mark = self.marks.get(self.marks.partition_point(|mark| mark.span.end <= offset))?;
        mark.span.contains(&offset).then_some(mark)
    }

    /// The items that hold `offset`, from the outermost.
    pub(super) fn items_at(&self, offset: usize) -> impl Iterator<Item = &Item> {
        fn find(items: &[Item], offset: usize) -> Option<&Item> {
            let item = items.get(items.partition_point(|item| item.span.end <= offset))?;
            item.span.contains(&offset).then_some(item)
        }
        std::iter::successors(find(&self.items, offset), move |item| find(&item.children, offset))
    }
}

/// A name without the `r#` that it may be written with.
pub(super) fn plain_name(written: &str) -> &str {
    written.strip_prefix("r#").unwrap_or(written)
}
