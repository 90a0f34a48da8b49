//! The streaming parser against serde_json, with the input cut at random places.

use std::io::{self, Read};

use fastrand::Rng;
use serde_json::Value;

use crate::parser::{Container, Error, Event, MAX_TOKEN_SIZE, parse};

/// Gives between one and `most` bytes at a time.
struct Pieces<'a> {
    rest: &'a [u8],
    most: usize,
    random: &'a mut Rng,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.random.usize(1..=self.most.min(buffer.len()));
        self.rest.read(&mut buffer[..length])
    }
}

/// The document as a tree; `Ok(None)` if it has a number too large for serde_json.
fn tree(reader: impl Read) -> Result<Option<Value>, Error> {
    let (mut open, mut keys, mut root, mut fits) = (Vec::new(), Vec::new(), None, true);
    parse(reader, |event| {
        let value = match event {
            Event::Open(Container::Array) => return open.push(Value::Array(Vec::new())),
            Event::Open(Container::Object) => return open.push(serde_json::json!({})),
            Event::Key(key) => return keys.push(key),
            Event::Close => open.pop().unwrap(),
            Event::Null => Value::Null,
            Event::Bool(value) => value.into(),
            Event::String(value) => value.into(),
            Event::Number(text) => serde_json::from_str(text).unwrap_or_else(|error| {
                assert!(error.to_string().starts_with("number out of range"), "{error}");
                fits = false;
                Value::Null
            }),
        };
        match open.last_mut() {
            Some(Value::Array(items)) => items.push(value),
            Some(object) => object[keys.pop().unwrap()] = value,
            None => root = Some(value),
        }
    })?;
    Ok(root.filter(|_| fits))
}

/// Whether the document is valid. Its tree must be serde_json's, and no cut may change an error.
fn compare(document: &[u8], most: usize, random: &mut Rng) -> bool {
    let shown = String::from_utf8_lossy(&document[..document.len().min(500)]);
    let found = tree(Pieces { rest: document, most, random });
    if found.is_err() {
        assert_eq!(found, tree(document), "{shown}");
    }
    let expected = serde_json::from_slice::<Value>(document).ok();
    assert!(found.ok().flatten() == expected, "{shown}");
    expected.is_some()
}

fn pick<'a>(random: &mut Rng, choices: &'a str) -> &'a str {
    random.choice(choices.split('|').collect::<Vec<_>>()).unwrap()
}

fn random_string(random: &mut Rng) -> String {
    let pieces = r#"a|u| |é|語|🦀|\"|\\|\/|\b|\f|\n|\r|\t|\u0000|\u00e9|\uD83E\udd80"#;
    format!("\"{}\"", (0..random.usize(..6)).map(|_| pick(random, pieces)).collect::<String>())
}

fn random_value(random: &mut Rng, depth: usize) -> String {
    let items = 0..random.usize(..5);
    let value = match random.usize(..if depth == 0 { 3 } else { 6 }) {
        0 => pick(random, "null|true|false").into(),
        1 => ["|-", "0|7|90|18446744073709551616", "||.0|.125", "||e3|E-2|e+10"]
            .map(|part| pick(random, part))
            .concat(),
        2 => random_string(random),
        3 => {
            let member = |_| random_string(random) + ":" + &random_value(random, depth - 1);
            format!("{{{}}}", items.map(member).collect::<Vec<_>>().join(","))
        }
        _ => {
            let item = |_| random_value(random, depth - 1);
            format!("[{}]", items.map(item).collect::<Vec<_>>().join(","))
        }
    };
    [pick(random, "|| |\r\n\t"), &value, pick(random, "|| ")].concat()
}

#[test]
fn agrees_with_serde_json_on_generated_documents() {
    let random = &mut Rng::with_seed(1);
    for _ in 0..2000 {
        assert!(compare(random_value(random, 4).as_bytes(), random.usize(1..20), random));
    }
}

#[test]
fn agrees_with_serde_json_on_damaged_documents() {
    let random = &mut Rng::with_seed(2);
    let mut rejected = 0;
    for _ in 0..5000 {
        let mut document = random_value(random, 2).into_bytes();
        let place = random.usize(..document.len());
        match random.usize(..3) {
            0 => document.truncate(place),
            1 => _ = document.remove(place),
            _ => document[place] = *random.choice(b"{}[]:,\"\\0-.eD \n\0\x80\xff").unwrap(),
        }
        rejected += usize::from(!compare(&document, random.usize(1..20), random));
    }
    assert!((2500..4900).contains(&rejected), "{rejected} were rejected");
}

#[test]
fn agrees_with_serde_json_on_the_corpus_if_there_is_one() {
    let Ok(entries) = std::fs::read_dir("../shared/corpus") else { return };
    for path in entries.map(|entry| entry.unwrap().path()) {
        if path.extension().is_some_and(|extension| extension == "json") {
            assert!(compare(&std::fs::read(path).unwrap(), 4096, &mut Rng::with_seed(3)));
        }
    }
}

#[test]
fn the_limit_is_on_a_token_and_not_on_the_document() {
    let string = format!("\"{}\",", "a".repeat(MAX_TOKEN_SIZE / 2));
    let document = format!("[{}0]", string.repeat(5));
    let mut events = 0;
    assert_eq!(parse(document.as_bytes(), |_| events += 1), Ok(()));
    assert_eq!(events, 8);

    let endless = b"[1, \"".chain(io::repeat(b'a'));
    let error = tree(endless).unwrap_err();
    assert!(error.message == "this token is too long" && error.offset < 2 * MAX_TOKEN_SIZE);
    assert_eq!(tree(io::repeat(b'[')), Err(Error::new(1000, "this is nested too deeply")));
}

#[test]
fn white_space_of_any_length_is_dropped() {
    let spaces = io::repeat(b' ').take(2 * MAX_TOKEN_SIZE as u64);
    assert_eq!(tree(spaces.chain(&b"1"[..])), Ok(Some(1.into())));
}

#[test]
fn errors_name_their_byte() {
    for (document, expected) in [
        ("[1 2]", "byte 3: expected `,` or `]`"),
        ("{\"a\":", "byte 5: expected a value"),
        ("[\"\\ud800\"]", "byte 1: this string has a lone surrogate"),
    ] {
        assert_eq!(tree(document.as_bytes()).unwrap_err().to_string(), expected);
    }
}
