//! Sets and terms back to text.

mod characters;
mod properties;
mod terms;

use rustc_hash::FxHashMap;

pub use self::characters::quoted;
use self::properties::{Form, Namer};
use crate::regex::{Alphabet, Encoding, RangeSet};

/// The most characters of a class or a pattern in a label.
const LABEL_LENGTH: usize = 60;

/// A way to write patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// That of lexgen's rules.
    Lexgen,
    /// That of the `regex` crate.
    Regex,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Exact(Syntax),
    /// As the rule language, with properties by their bare names, and cut short.
    Label,
}

/// Writes sets of the classes of one alphabet, and terms over them.
pub struct Notation<'a> {
    alphabet: &'a Alphabet,
    style: Style,
    namer: Namer,
    written: FxHashMap<RangeSet, String>,
}

impl<'a> Notation<'a> {
    /// For text that can be read back.
    pub fn exact(alphabet: &'a Alphabet, syntax: Syntax) -> Self {
        Notation { style: Style::Exact(syntax), ..Self::labels(alphabet) }
    }

    /// For short text that only people read.
    pub fn labels(alphabet: &'a Alphabet) -> Self {
        let (namer, written) = Default::default();
        Notation { alphabet, style: Style::Label, namer, written }
    }

    /// One character out of `classes`, standing alone.
    pub fn classes(&mut self, classes: &RangeSet) -> String {
        let atom = self.atom(classes);
        match atom.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')) {
            Some(inside) if self.style == Style::Label => shorten(inside.into()),
            _ if self.style == Style::Label => shorten(atom),
            _ => atom,
        }
    }

    /// One character out of `classes`, fit to stand before any operator.
    fn atom(&mut self, classes: &RangeSet) -> String {
        if let Some(known) = self.written.get(classes) {
            return known.clone();
        }
        let members = classes.values().flat_map(|class| self.alphabet.members(class).ranges());
        let form = self.namer.form(&members.copied().collect(), self.encoding());
        let text = match self.style {
            Style::Exact(Syntax::Regex) => self.regex_form(&form),
            _ => self.form(&form),
        };
        self.written.insert(classes.clone(), text.clone());
        text
    }

    fn encoding(&self) -> Encoding {
        self.alphabet.encoding()
    }

    fn form(&self, form: &Form) -> String {
        match (form, self.style) {
            (Form::Listed(set), _) => characters::class(set, self.encoding()),
            (Form::Word, Style::Label) => r"\w".into(),
            (Form::Word, _) => r#"regex(r"\w")"#.into(),
            (Form::Property(name), Style::Label) => (*name).into(),
            (Form::Property(name), _) => format!("unicode({name})"),
            (Form::Without(pair), _) => {
                format!("({} - {})", self.form(&pair[0]), self.form(&pair[1]))
            }
            (Form::Either(pair), _) => {
                format!("({} | {})", self.form(&pair[0]), self.form(&pair[1]))
            }
        }
    }

    fn regex_form(&self, form: &Form) -> String {
        let operand = |form: &Form| match form {
            Form::Listed(set) => characters::regex_brackets(set, self.encoding()),
            _ => self.regex_form(form),
        };
        match form {
            Form::Listed(set) => characters::regex_class(set, self.encoding()),
            Form::Word => r"\w".into(),
            Form::Property(name) => format!(r"\p{{{name}}}"),
            Form::Without(pair) => format!("[{}--{}]", operand(&pair[0]), operand(&pair[1])),
            Form::Either(pair) => format!("[{}{}]", operand(&pair[0]), operand(&pair[1])),
        }
    }
}

/// Cuts a label short.
pub fn shorten(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(LABEL_LENGTH) {
        text.truncate(end);
        text.push('…');
    }
    text
}
