//! Gives fragments, modes and tokens names that the rule language takes, changing few.

use std::collections::{HashMap, HashSet};

use crate::flex::Note;
use crate::flex::action::{Group, Outcome, Returned};
use crate::flex::pattern::FragmentId;
use crate::flex::scanner::Scanner;
use crate::limits;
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
    generated: HashMap<String, String>,
}

impl Names {
    pub fn new(
        scanner: &Scanner,
        wanted: &[bool],
        groups: &[Group],
        notes: &mut Vec<Note>,
    ) -> Self {
        let mut namespace = Namespace::new(Kind::Mode);
        let conditions = scanner.conditions.list();
        let mut modes = namespace.keep(conditions.iter().map(|c| (c.name.as_str(), c.line)), notes);
        for rule in groups.iter().flat_map(|group| &group.rules) {
            let wish = format!("INPUT_{}", rule.rule.line);
            modes.extend((0..rule.reading_modes()).map(|_| namespace.claim(&wish)));
        }

        // The scanner's own names are handed out first, so that no generated one displaces them.
        let mut seen = HashSet::new();
        let named: Vec<(&str, usize)> = (groups.iter())
            .flat_map(|group| group.actions().map(|action| (&action.outcome, group.line)))
            .filter_map(|(outcome, line)| match outcome {
                Outcome::Token(Returned::Name(path)) => Some((path.as_str(), line)),
                _ => None,
            })
            .filter(|&(path, _)| seen.insert(path))
            .collect();
        let mut tokens = Namespace::new(Kind::Token);
        let kept = tokens.keep(named.iter().map(|&(path, line)| (last_segment(path), line)), notes);
        let returned =
            named.iter().map(|&(path, _)| Returned::Name(path.into())).zip(kept).collect();

        let fragments = fragment_names(scanner, wanted, notes);
        Self { fragments, modes, tokens, returned, generated: HashMap::new() }
    }

    pub fn fragment(&self, id: FragmentId) -> &str {
        &self.fragments[id]
    }

    pub fn modes(&self) -> &[String] {
        &self.modes
    }

    /// The same name for the same value.
    pub fn token(&mut self, returned: &Returned) -> String {
        let claim = || match (returned, describe(returned)) {
            // `CHAR_a` and `CHAR_A` would be one variant.
            (&Returned::Character(letter @ b'a'..=b'z'), wish) if self.tokens.is_taken(&wish) => {
                self.tokens.claim(&format!("LOWER_{}", char::from(letter.to_ascii_uppercase())))
            }
            (_, wish) => self.tokens.claim(&wish),
        };
        let name = self.returned.entry(returned.clone()).or_insert_with(claim);
        // A word of the rule language could begin another kind of item.
        if RESERVED.contains(&name.as_str()) { format!("r#{name}") } else { name.clone() }
    }

    /// A name like `wish` that no other token has, and the same for the same wish.
    pub fn generated(&mut self, wish: &str) -> String {
        self.generated.entry(wish.into()).or_insert_with(|| self.tokens.claim(wish)).clone()
    }
}

/// A name for a returned value, which may still clash with another.
pub fn describe(returned: &Returned) -> String {
    match *returned {
        Returned::Name(ref path) => last_segment(path).to_owned(),
        Returned::Number(number) => format!("TOKEN_{number}"),
        Returned::Character(byte) if !byte.is_ascii_graphic() && !PUNCTUATION.contains(&byte) => {
            format!("BYTE_{byte:02X}")
        }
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
    /// The names of these two become those of enum variants.
    Token,
    Mode,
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
        let kind = match self.kind {
            Kind::Fragment => "definition",
            Kind::Token => "token",
            Kind::Mode => "start condition",
        };
        let mut rename = |name: &str, line| {
            let new = self.claim(name);
            if new != name.replace('-', "_") {
                let message = format!(
                    "the {kind} `{name}` is now `{new}`, as its name is reserved, taken or too long"
                );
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
            Kind::Token | Kind::Mode => variant_name(name),
        }
    }

    fn legal(&self, wish: &str) -> String {
        let mut name = wish.replace('-', "_");
        // The names are ASCII. The rest of the room is for numbers that tell them apart.
        name.truncate(limits::NAME_LENGTH - 20);
        match self.kind {
            Kind::Fragment if RESERVED.contains(&name.as_str()) => name + "_",
            Kind::Fragment | Kind::Token | Kind::Mode => name,
        }
    }
}
