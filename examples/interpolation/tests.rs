//! The lexer against a plain one, which recurses where the rules push a mode.

use crate::{LexErrorKind, Lexer, Token};

/// Its methods fail with the offset of the first error.
struct Plain<'a> {
    source: &'a str,
    offset: usize,
    tokens: Vec<(usize, Token, usize)>,
}

impl Plain<'_> {
    fn rest(&self) -> &[u8] {
        &self.source.as_bytes()[self.offset..]
    }

    fn take(&mut self, token: Token, length: usize) {
        self.tokens.push((self.offset, token, self.offset + length));
        self.offset += length;
    }

    /// Takes one byte, and all after it that `belongs` accepts.
    fn take_run(&mut self, token: Token, belongs: fn(&u8) -> bool) {
        self.take(token, 1 + self.rest()[1..].iter().take_while(|byte| belongs(byte)).count());
    }

    fn code(&mut self, is_nested: bool) -> Result<(), usize> {
        loop {
            match self.rest() {
                [] if !is_nested => return Ok(()),
                [b'}', ..] if is_nested => break,
                [b' ' | b'\t' | b'\r' | b'\n', ..] => self.offset += 1,
                [b'a'..=b'z' | b'_', ..] => self.take_run(Token::Name, is_in_name),
                [b'0'..=b'9', ..] => self.take_run(Token::Number, u8::is_ascii_digit),
                [b'+' | b'*' | b'(' | b')' | b',', ..] => self.take(Token::Operator, 1),
                [b'"', ..] => self.string()?,
                [b'{', ..] => {
                    self.take(Token::OpenBrace, 1);
                    self.code(true)?;
                }
                _ => return Err(self.offset),
            }
        }
        self.take(Token::CloseBrace, 1);
        Ok(())
    }

    fn string(&mut self) -> Result<(), usize> {
        self.take(Token::StringStart, 1);
        loop {
            match self.rest() {
                [b'"', ..] => break,
                [b'\\', b'"' | b'\\' | b'$' | b'n', ..] => self.take(Token::Escape, 2),
                [] | [b'\\', ..] => return Err(self.offset),
                [b'$', b'{', ..] => {
                    self.take(Token::CodeStart, 2);
                    self.code(true)?;
                }
                [b'$', b'a'..=b'z' | b'_', ..] => self.take_run(Token::Variable, is_in_name),
                [b'$', ..] => self.take(Token::Text, 1),
                _ => self.take_run(Token::Text, |byte| !b"\"\\$".contains(byte)),
            }
        }
        self.take(Token::StringEnd, 1);
        Ok(())
    }
}

fn is_in_name(byte: &u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_')
}

/// Whether the source lexes. The tokens up to the first error, and its place, must agree.
fn compare(source: &str) -> bool {
    let mut plain = Plain { source, offset: 0, tokens: Vec::new() };
    let outcome = plain.code(false);
    let mut tokens = Vec::new();
    let found = Lexer::new(source).triples().try_for_each(|item| item.map(|it| tokens.push(it)));
    let found = found.map_err(|error| error.span().start);
    assert_eq!((tokens, found), (plain.tokens, outcome), "{source}");
    outcome.is_ok()
}

#[test]
fn agrees_on_every_short_source() {
    let alphabet = ['"', '$', '{', '}', '\\', 'n', 'é'];
    for length in 0..=6 {
        for number in 0..alphabet.len().pow(length) {
            let digit = |place| alphabet[number / alphabet.len().pow(place) % alphabet.len()];
            compare(&(0..length).map(digit).collect::<String>());
        }
    }
}

fn random_code(random: &mut fastrand::Rng, depth: usize) -> String {
    let part = |random: &mut fastrand::Rng| match random.usize(..if depth == 0 { 1 } else { 4 }) {
        0 => random.choice(["a", "_1", "42", " ", "\n", "+", "(", ","]).unwrap().into(),
        1 => format!("{{{}}}", random_code(random, depth - 1)),
        _ => {
            let [before, after] = [(); 2]
                .map(|()| random.choice(["", "é }", "$", "$a1", "$1", "\\\"", "\\${"]).unwrap());
            format!("\"{before}${{{}}}{after}\"", random_code(random, depth - 1))
        }
    };
    (0..random.usize(..4)).map(|_| part(random)).collect()
}

#[test]
fn agrees_on_deep_sources_whole_and_cut_short() {
    let random = &mut fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let source = random_code(random, 6);
        assert!(compare(&source), "{source}");
        compare(source.get(..random.usize(..=source.len())).unwrap_or_default());
    }
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth| "\"${".repeat(depth) + &"}\"".repeat(depth);
    assert!(compare(&nested(16)));
    let error = Lexer::new(&nested(17)).find_map(Result::err).unwrap();
    assert_eq!((error.kind(), error.span()), (LexErrorKind::StackOverflow, 48..49));
}
