//! A scanner's definitions, and the fragments made of them.
//!
//! A definition is text, and means something only where it is used: inside `(?i:…)` it ignores
//! case. So a definition becomes one fragment for each meaning that it takes.

use std::collections::HashMap;

use super::parse::parse_definition;
use super::{FragmentId, Pattern};
use crate::flex::{ImportError, Note};

/// How much text the splices of one scanner may add up to. Nested ones grow exponentially.
const MAX_SPLICED_BYTES: usize = 1 << 20;

/// The options of `(?isx:…)`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flags {
    pub caseless: bool,
    pub dot_all: bool,
    pub extended: bool,
}

/// The `%option`s that change what a pattern means.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    pub caseless: bool,
    pub lex_compat: bool,
    pub posix_compat: bool,
}

impl Dialect {
    pub fn flags(self) -> Flags {
        Flags { caseless: self.caseless, ..Flags::default() }
    }

    /// Whether `ab{2}` is `(ab){2}`, and `(?` is nothing special.
    pub fn is_posix(self) -> bool {
        self.lex_compat || self.posix_compat
    }
}

pub struct Definition {
    pub name: String,
    pub line: usize,
    pub text: Vec<u8>,
    /// Its meanings so far.
    pub fragments: Vec<FragmentId>,
}

pub struct Fragment {
    /// An index into [`Definitions::list`].
    pub definition: usize,
    pub flags: Flags,
    pub pattern: Pattern,
    pub comments: Vec<String>,
    extent: Extent,
}

/// A pattern's measures with its fragments written out. Neither is less than the rule language's.
#[derive(Clone, Copy)]
pub struct Extent {
    pub depth: usize,
    pub size: u64,
}

#[derive(Default)]
pub struct Definitions {
    pub dialect: Dialect,
    /// The line of a pattern that names a byte above 0x7F. It may be an unused definition, since
    /// those are written out too.
    pub high_byte_line: Option<usize>,
    list: Vec<Definition>,
    by_name: HashMap<String, usize>,
    /// Each comes after those that it uses.
    fragments: Vec<Fragment>,
    readings: HashMap<(usize, Flags), Result<FragmentId, ImportError>>,
    spliced_bytes: usize,
}

impl Definitions {
    pub fn list(&self) -> &[Definition] {
        &self.list
    }

    pub fn fragments(&self) -> &[Fragment] {
        &self.fragments
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    pub fn define(&mut self, name: String, line: usize, text: &[u8]) -> Result<usize, ImportError> {
        if let Some(earlier) = self.find(&name) {
            let first = self.list[earlier].line;
            return Err(ImportError::new(
                line,
                format!("`{name}` is already defined on line {first}"),
            ));
        }
        self.by_name.insert(name.clone(), self.list.len());
        self.list.push(Definition { name, line, text: text.to_vec(), fragments: Vec::new() });
        Ok(self.list.len() - 1)
    }

    /// The definition as a pattern of its own, read from inside `nesting` groups.
    pub(super) fn fragment(
        &mut self,
        index: usize,
        flags: Flags,
        nesting: usize,
        notes: &mut Vec<Note>,
    ) -> Result<FragmentId, ImportError> {
        if let Some(reading) = self.readings.get(&(index, flags)) {
            return reading.clone();
        }
        let Definition { name, line, text, .. } = &self.list[index];
        let (line, text) = (*line, text.clone());
        // This is the answer for whoever asks while the definition is being read.
        let cycle = ImportError::new(line, format!("`{name}` is defined in terms of itself"));
        self.readings.insert((index, flags), Err(cycle));
        let reading = parse_definition(&text, line, flags, nesting, self, notes).map(
            |(pattern, comments)| {
                let extent = self.extent(&pattern);
                self.intern(Fragment { definition: index, flags, pattern, comments, extent })
            },
        );
        self.readings.insert((index, flags), reading.clone());
        reading
    }

    fn intern(&mut self, fragment: Fragment) -> FragmentId {
        let meanings = &mut self.list[fragment.definition].fragments;
        let same = meanings.iter().find(|&&id| self.fragments[id].pattern == fragment.pattern);
        same.copied().unwrap_or_else(|| {
            meanings.push(self.fragments.len());
            self.fragments.push(fragment);
            self.fragments.len() - 1
        })
    }

    /// Reads the definitions that no rule has used. flex never looks at them, so they may be
    /// anything; those that are no pattern get no fragment.
    pub fn read_unused(&mut self, notes: &mut Vec<Note>) {
        for index in 0..self.list.len() {
            if self.list[index].fragments.is_empty() {
                self.fragment(index, self.dialect.flags(), 0, notes).ok();
            }
        }
    }

    pub(super) fn extent(&self, pattern: &Pattern) -> Extent {
        let join = |a: Extent, b: Extent| Extent {
            depth: a.depth.max(b.depth),
            size: a.size.saturating_add(b.size),
        };
        let nothing = Extent { depth: 0, size: 0 };
        let parts = pattern.parts().iter().map(|part| self.extent(part)).fold(nothing, join);
        let (depth, size) = match *pattern {
            Pattern::Fragment(id) => {
                (self.fragments[id].extent.depth, self.fragments[id].extent.size)
            }
            Pattern::Text { ref bytes, .. } => (0, bytes.len() as u64),
            // An empty class is written as a difference.
            Pattern::Class(_) => (0, 3),
            Pattern::Repeat { min, max, .. } => {
                (parts.depth, parts.size.saturating_mul(max.unwrap_or(min).max(1).into()))
            }
            Pattern::Sequence(_) | Pattern::Choice(_) => (parts.depth, parts.size),
        };
        Extent { depth: depth + 1, size: size.saturating_add(1) }
    }

    /// Accounts for one splice, and says whether it is within the limit.
    pub(super) fn may_splice(&mut self, index: usize) -> bool {
        self.spliced_bytes += self.list[index].text.len();
        self.spliced_bytes <= MAX_SPLICED_BYTES
    }
}
