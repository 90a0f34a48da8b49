//! The token trees that the parser reads.

use proc_macro2::{Delimiter, TokenTree};

use crate::diagnostic::{Diagnostic, Span, excerpt};
use crate::limits;

#[derive(Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    pub gap_before: Gap,
    /// The compiler's own token, so that embedded Rust keeps its spans and its hygiene.
    pub original: Option<TokenTree>,
}

/// Words, numbers and quoted literals keep their spelling: a bare class is read from it.
#[derive(Debug)]
pub enum Kind {
    Word(String),
    Number(String),
    Quoted(String),
    Punct(char),
    /// A `///` comment of a rule file. In a macro the compiler has made it an attribute.
    Doc(String),
    Group(Group),
    /// Stands for text whose error has been reported.
    Invalid,
}

#[derive(Debug)]
pub struct Group {
    pub delimiter: Delimiter,
    pub tokens: Vec<Token>,
    pub gap_before_close: Gap,
    pub close: Span,
}

/// What separates a token from the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    None,
    Space,
    Comment,
    /// Another macro wrote the tokens, so there is no text to consult.
    Unknown,
}

impl Token {
    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            Kind::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn is_punct(&self, wanted: char) -> bool {
        matches!(self.kind, Kind::Punct(c) if c == wanted)
    }

    pub fn group(&self, delimiter: Delimiter) -> Option<&Group> {
        self.any_group().filter(|group| group.delimiter == delimiter)
    }

    pub fn any_group(&self) -> Option<&Group> {
        match &self.kind {
            Kind::Group(group) => Some(group),
            _ => None,
        }
    }

    /// Whether an error has been reported for this token or for one inside it.
    pub fn is_invalid(&self) -> bool {
        match &self.kind {
            Kind::Group(group) => group.tokens.iter().any(Token::is_invalid),
            kind => matches!(kind, Kind::Invalid),
        }
    }

    /// The token as a message names it.
    pub fn describe(&self) -> String {
        match &self.kind {
            Kind::Word(text) | Kind::Number(text) | Kind::Quoted(text) => {
                format!("`{}`", excerpt(text))
            }
            Kind::Punct(c) => format!("`{c}`"),
            Kind::Doc(_) => "a doc comment".into(),
            Kind::Group(group) => match brackets(group.delimiter) {
                Some((open, _)) => format!("`{open}`"),
                None => "a macro argument".into(),
            },
            Kind::Invalid => "invalid text".into(),
        }
    }
}

/// The opening and the closing character.
pub fn brackets(delimiter: Delimiter) -> Option<(char, char)> {
    match delimiter {
        Delimiter::Parenthesis => Some(('(', ')')),
        Delimiter::Bracket => Some(('[', ']')),
        Delimiter::Brace => Some(('{', '}')),
        Delimiter::None => None,
    }
}

/// A pattern's tokens on one line, cut short if they are very many.
pub fn spell(tokens: &[Token]) -> String {
    const LONGEST: usize = 400;
    let mut text = String::new();
    write_tokens(tokens, &mut text);
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

fn write_tokens(tokens: &[Token], text: &mut String) {
    for (index, token) in tokens.iter().enumerate() {
        // A macro's tokens have no gaps, except in a class.
        let is_attached = || match &token.kind {
            Kind::Group(group) if group.delimiter == Delimiter::Parenthesis => {
                tokens[index - 1].word().is_some_and(|word| super::RESERVED.contains(&word))
            }
            Kind::Group(group) => group.delimiter == Delimiter::Brace,
            kind => {
                matches!(kind, Kind::Punct('*' | '+' | '?' | ','))
                    || tokens[index - 1].is_punct('!')
            }
        };
        if index > 0
            && token.gap_before != Gap::None
            && !(token.gap_before == Gap::Unknown && is_attached())
        {
            text.push(' ');
        }
        match &token.kind {
            Kind::Word(spelling) | Kind::Number(spelling) | Kind::Quoted(spelling) => {
                *text += spelling
            }
            Kind::Punct(c) => text.push(*c),
            Kind::Group(group) => {
                let (open, close) = brackets(group.delimiter).unwrap_or(('(', ')'));
                text.push(open);
                write_tokens(&group.tokens, text);
                text.push(close);
            }
            Kind::Doc(_) | Kind::Invalid => {}
        }
    }
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::limit(span, format!("nesting is deeper than the limit of {}", limits::NESTING))
}

pub fn too_many(span: Span) -> Diagnostic {
    let limit = limits::TOKENS;
    let message = format!("the rules have more words and symbols than the limit of {limit}");
    Diagnostic::error(span, message)
}

/// Names the rule that `tokens` end in, for an error found before there are rules.
pub fn name_rule(error: Diagnostic, tokens: &[Token]) -> Diagnostic {
    let start = tokens.iter().rposition(|token| token.is_punct(';')).map_or(0, |end| end + 1);
    let mut words = tokens[start..].iter().filter_map(Token::word).filter(|&word| word != "let");
    match words.next() {
        Some(name) => error.naming(name),
        None => error,
    }
}
