//! Gives fragments, modes and tokens names that the rule language takes, changing few.

use std::collections::{HashMap, HashSet};

use super::rules::Group;
use crate::flex::Note;
use crate::flex::action::{Outcome, Returned};
use crate::flex::pattern::FragmentId;
use crate::flex::scanner::Scanner;
use crate::rules::names::variant_name;
use crate::syntax::RESERVED;

const PUNCTUATION: &[u8] = b"\t\n\r !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
const PUNCTUATION_NAMES: &str = "TAB NEWLINE CARRIAGE_RETURN SPACE BANG QUOTE HASH DOLLAR PERCENT \
    AMPERSAND APOSTROPHE LPAREN RPAREN STAR PLUS COMMA MINUS DOT SLASH COLON SEMICOLON LESS EQUALS \
    GREATER QUESTION AT LBRACKET BACKSLASH RBRACKET CARET UNDERSCORE BACKTICK LBRACE PIPE RBRACE \
    TILDE";

pub struct Names {
    /// Empty for a fragment that is not written.
    fragments: Vec<String>,
    modes: Vec<String>,
    tokens: Namespace,
    returned: HashMap<Returned, String>,
}

impl Names {
    pub fn new(
        scanner: &Scanner,
        wanted: &[bool],
        groups: &[Group],
        notes: &mut Vec<Note>,
    ) -> Self {
        let mut modes = Namespace::new(Kind::Variant);
        let conditions = scanner.conditions.list();
        let modes = modes.keep(conditions.iter().map(|c| (c.name.as_str(), c.line)), notes);

        // The scanner's own names are handed out first, so that no generated one displaces them.
        let mut seen = HashSet::new();
        let named: Vec<(&str, usize)> = (groups.iter())
            .filter_map(|group| match &group.action.outcome {
                Outcome::Token(Returned::Name(path)) => Some((path.as_str(), group.line)),
                _ => None,
            })
            .filter(|&(path, _)| seen.insert(path))
            .collect();
        let mut tokens = Namespace::new(Kind::Variant);
        let kept = tokens.keep(named.iter().map(|&(path, line)| (last_segment(path), line)), notes);
        let returned =
            named.iter().map(|&(path, _)| Returned::Name(path.into())).zip(kept).collect();

        Self { fragments: fragment_names(scanner, wanted, notes), modes, tokens, returned }
    }

    pub fn fragment(&self, id: FragmentId) -> &str {
        &self.fragments[id]
    }

    pub fn modes(&self) -> &[String] {
        &self.modes
    }

    /// The same name for the same value.
    pub fn token(&mut self, returned: &Returned) -> String {
        let claim = || self.tokens.claim(&describe(returned));
        self.returned.entry(returned.clone()).or_insert_with(claim).clone()
    }

    /// A name like `wish` that no other token has.
    pub fn generated(&mut self, wish: &str) -> String {
        self.tokens.claim(wish)
    }
}

/// A name for a returned value, which may still clash with another.
pub fn describe(returned: &Returned) -> String {
    match *returned {
        Returned::Name(ref path) => last_segment(path).to_owned(),
        Returned::Character(byte) => (PUNCTUATION.iter().zip(PUNCTUATION_NAMES.split(' ')))
            .find(|&(&mark, _)| mark == byte)
            .map_or_else(|| format!("CHAR_{}", char::from(byte)), |(_, name)| name.to_owned()),
    }
}

fn last_segment(path: &str) -> &str {
    path.rsplit("::").next().unwrap_or(path)
}

/// A definition's first meaning takes its name. Others add their flags to it, as in `word_i`.
fn fragment_names(scanner: &Scanner, wanted: &[bool], notes: &mut Vec<Note>) -> Vec<String> {
    let definitions = &scanner.definitions;
    let mut namespace = Namespace::new(Kind::Fragment);
    let kept = namespace.keep(definitions.list().iter().map(|d| (d.name.as_str(), d.line)), notes);
    let mut names = vec![String::new(); wanted.len()];
    for (definition, name) in definitions.list().iter().zip(kept) {
        let mut ids: Vec<_> =
            definition.fragments.iter().copied().filter(|&id| wanted[id]).collect();
        let flags = |id: FragmentId| definitions.fragments()[id].flags;
        ids.sort_by_key(|&id| flags(id) != definitions.dialect.flags());
        for &id in ids.iter().skip(1) {
            let set =
                [(flags(id).caseless, 'i'), (flags(id).dot_all, 's'), (flags(id).extended, 'x')];
            let letters: String = set.iter().filter(|(on, _)| *on).map(|(_, c)| c).collect();
            let suffix = if letters.is_empty() { "cased" } else { &letters };
            names[id] = namespace.claim(&format!("{name}_{suffix}"));
        }
        if let Some(&first) = ids.first() {
            names[first] = name;
        }
    }
    names
}

#[derive(Clone, Copy)]
enum Kind {
    Fragment,
    /// A token or a mode, whose name becomes that of an enum variant.
    Variant,
}

struct Namespace {
    kind: Kind,
    /// For each name in use, the last number that was put after it to make another.
    taken: HashMap<String, usize>,
}

impl Namespace {
    fn new(kind: Kind) -> Self {
        Self { kind, taken: HashMap::new() }
    }

    /// Claims the scanner's names, each with its line, and reports those that had to change.
    fn keep<'a>(
        &mut self,
        names: impl Iterator<Item = (&'a str, usize)> + Clone,
        notes: &mut Vec<Note>,
    ) -> Vec<String> {
        let is_free = |this: &Self, name| this.legal(name) == name && !this.is_taken(name);
        let unchanged: Vec<Option<String>> =
            names.clone().map(|(name, _)| is_free(self, name).then(|| self.claim(name))).collect();
        let mut rename = |name: &str, line| {
            let new = self.claim(name);
            if new != name.replace('-', "_") {
                let message = format!("`{name}` is now `{new}`, as its name is reserved or taken");
                notes.push(Note::new(line, message));
            }
            new
        };
        (names.zip(unchanged))
            .map(|((name, line), kept)| kept.unwrap_or_else(|| rename(name, line)))
            .collect()
    }

    fn claim(&mut self, wish: &str) -> String {
        let legal = self.legal(wish);
        let mut name = legal.clone();
        while self.is_taken(&name) {
            let number = self.taken.entry(self.key(&legal)).or_insert(1);
            *number += 1;
            name = format!("{legal}_{number}");
        }
        self.taken.insert(self.key(&name), 1);
        name
    }

    fn is_taken(&self, name: &str) -> bool {
        self.taken.contains_key(&self.key(name))
    }

    fn key(&self, name: &str) -> String {
        match self.kind {
            Kind::Fragment => name.to_owned(),
            Kind::Variant => variant_name(name),
        }
    }

    fn legal(&self, wish: &str) -> String {
        let name = wish.replace('-', "_");
        match self.kind {
            Kind::Fragment if RESERVED.contains(&name.as_str()) => name + "_",
            Kind::Fragment | Kind::Variant => name,
        }
    }
}
