//! The characters that rules and inputs are made of, and what Unicode says of them.

/// The only characters beyond ASCII in any input. They lie at the edges of each length of UTF-8,
/// have unusual cases, or start with the same byte as one that has.
const WIDE: &str = "éÉſ\u{212a}łŁ€σςΣ中😀\u{80}\u{a0}\u{301}\u{7ff}\u{800}\u{d7ff}\u{e000}\u{feff}\u{ffff}\u{10000}\u{10ffff}";

/// The classes of simple case folding that hold one of [`WIDE`].
const WIDE_CASES: [&str; 5] = ["éÉ", "sSſ", "kK\u{212a}", "łŁ", "σςΣ"];

/// A Unicode property's name, and the test for it.
pub type Property = (&'static str, fn(char) -> bool);

pub const ALPHABETIC: Property = ("Alphabetic", char::is_alphabetic);
pub const PROPERTIES: [Property; 4] = [
    ALPHABETIC,
    ("Uppercase", char::is_uppercase),
    ("White_Space", char::is_whitespace),
    ("Greek", |c| "σςΣ".contains(c)),
];

/// What a character stands for. A byte is held as the character with its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    Text,
    Bytes,
}

impl Alphabet {
    /// Every character that an input may hold.
    pub fn characters(self) -> Vec<char> {
        match self {
            Alphabet::Text => ('\0'..='\x7f').chain(WIDE.chars()).collect(),
            Alphabet::Bytes => ('\0'..='\u{ff}').collect(),
        }
    }

    /// `c` in each of its cases.
    pub fn cases(self, c: char) -> Vec<char> {
        match WIDE_CASES.iter().find(|cases| self == Alphabet::Text && cases.contains(c)) {
            Some(cases) => cases.chars().collect(),
            None => vec![c.to_ascii_lowercase(), c.to_ascii_uppercase()],
        }
    }

    pub fn is_word(self, c: char) -> bool {
        let is_wide_word = self == Alphabet::Text && (c.is_alphabetic() || c == '\u{301}');
        c == '_' || c.is_ascii_alphanumeric() || is_wide_word
    }

    pub fn encode(self, characters: &[char]) -> Vec<u8> {
        match self {
            Alphabet::Text => String::from_iter(characters).into_bytes(),
            Alphabet::Bytes => characters.iter().map(|&c| c as u8).collect(),
        }
    }

    pub fn decode(self, input: &[u8]) -> Vec<char> {
        match self {
            Alphabet::Text => str::from_utf8(input).expect("text is UTF-8").chars().collect(),
            Alphabet::Bytes => input.iter().copied().map(char::from).collect(),
        }
    }
}
