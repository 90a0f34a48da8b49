//! `LexReader` against one pass over the whole input, and with sources that misbehave.

use std::io::{self, ErrorKind, Read};

use fastrand::Rng;

lexgen_macro::lexer! {
    #![std]
    WORD: &str = unicode(L)+;
    CALL: &str = name @ [0-9]+ '(' => |lex, name| if lex.peek() == Some(')') { name } else { "" };
    more '"' -> push(STRING);
    mode STRING { more [a-z "é\n"]+; STRING = '"' -> pop; }
    skip [" \n"]+;
}

/// Gives what `next` says: bytes, an error, or the end.
struct Script<I>(I);

impl<'a, I: Iterator<Item = Result<&'a [u8], ErrorKind>>> Read for Script<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or(Ok(b""))?.read(buffer)
    }
}

/// Each item with its location.
fn items(mut reader: LexReader<impl Read>) -> Vec<String> {
    let mut items = Vec::new();
    let show = |item: Result<Lexeme<'_>, LexReadError>| match item {
        Ok(lexeme) => Ok(format!("{:?} {:?}", lexeme.token, lexeme.span)),
        Err(error) => Err(format!("{error} at {}", error.offset)),
    };
    while let Some(item) = reader.next_with(show) {
        items.push(
            item.map_or_else(|error| error, |token| format!("{}: {token}", reader.location())),
        );
    }
    items
}

fn in_pieces(input: &[u8], size: usize) -> LexReader<impl Read> {
    LexReader::new(Script(input.chunks(size).map(Ok)))
}

#[test]
fn any_pieces_give_the_items_and_locations_of_one_pass() {
    let mut random = Rng::with_seed(1);
    let parts =
        ["a", "é", "語", "😀", " ", "\n", "\"", "1", "(", ")", "\u{feff}", &"word\n".repeat(60)];
    for _ in 0..300 {
        let input: String =
            (0..random.usize(..20)).map(|_| parts[random.usize(..parts.len())]).collect();
        let show = |(at, item): (LexLocation, Result<Lexeme<'_>, LexError>)| match item {
            Ok(lexeme) => format!("{at}: {:?} {:?}", lexeme.token, lexeme.span),
            Err(error) => format!("{at}: {error} at {}", error.span().start),
        };
        let expected: Vec<_> = Lexer::new(&input).located().map(show).collect();
        for size in [1, 2, 5, 400] {
            assert_eq!(items(in_pieces(input.as_bytes(), size)), expected, "{input:?} by {size}");
        }
        // Locations that nobody has asked for are still counted.
        let mut reader = in_pieces(input.as_bytes(), random.usize(1..400));
        while reader.next_with(|_| ()).is_some() {}
        let last_line =
            input.strip_prefix('\u{feff}').unwrap_or(&input).rsplit('\n').next().unwrap();
        let (line, column) = (1 + input.matches('\n').count(), 1 + last_line.chars().count());
        assert_eq!(reader.location(), LexLocation { line, column }, "{input:?}");
    }
}

#[test]
fn invalid_text_is_the_last_item() {
    for rest in
        [&b"\xff a"[..], b"\x80", b"\xe8\xaa", b"\xe8\xc3\xa9", b"\xed\xa0\x80", b"\xf0\x9f a"]
    {
        let input = [&b"a\n\xc3\xa9 "[..], rest].concat();
        for size in 1..=input.len() {
            let expected = [
                r#"1:1: Word("a") 0..1"#,
                r#"2:1: Word("é") 2..4"#,
                "2:3: the input is not valid UTF-8 at 5",
            ];
            assert_eq!(items(in_pieces(&input, size)), expected, "{rest:?} by {size}");
        }
    }
}

#[test]
fn only_passing_failures_of_the_source_are_survived() {
    use ErrorKind::{BrokenPipe, Interrupted, WouldBlock};
    let script = [
        Ok(&b"a\xc3"[..]),
        Err(Interrupted),
        Err(WouldBlock),
        Ok(b"\xa9 b"),
        Err(BrokenPipe),
        Ok(b"c "),
    ];
    let expected =
        ["1:2: operation would block at 1", r#"1:1: Word("aé") 0..3"#, "1:5: broken pipe at 5"];
    assert_eq!(items(LexReader::new(Script(script.into_iter()))), expected);
}

#[test]
fn the_limit_is_exact_however_the_input_is_cut() {
    for size in 1..20 {
        let reader = in_pieces("abcd😀 abcde a".as_bytes(), size).with_max_token_length(4);
        let expected = [
            r#"1:1: Word("abcd") 0..4"#,
            "1:5: unexpected character `😀` at 4",
            "1:7: this token is too long at 9",
        ];
        assert_eq!(items(reader), expected, "by {size}");
    }
    let endless = io::repeat(b' ').take(50_000).chain(&b"\""[..]).chain(io::repeat(b'a'));
    let reader = LexReader::new(endless).with_max_token_length(10_000);
    assert_eq!(items(reader), ["1:50001: this token is too long at 50000"]);
}

#[test]
fn a_reader_of_owned_tokens_is_an_iterator_that_can_be_steered() {
    lexgen_macro::lexer! {
        #![std] #![bytes] #![allow(lexgen::unused_mode)]
        NUM: u8 = [0-9]+;
        mode RAW { RAW = unmatched; }
    }
    let mut reader = LexReader::new(&b"12\xff3"[..]);
    assert_eq!(reader.next().unwrap().unwrap(), (0, Token::Num(12), 2));
    reader.get_mut().begin(LexMode::Raw);
    assert_eq!(reader.next().unwrap().unwrap(), (2, Token::Raw, 4));
    assert_eq!(reader.text(), b"\xff3");
    assert!(reader.next().is_none());
}
