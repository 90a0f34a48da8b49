//! The layout on small cases, and the whole lexer against CPython's `tokenize`.

use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use crate::lexer::{Lexeme, Lexer, Token};

/// Each token as its text, or as its kind where the text says little.
fn outline(source: &str) -> String {
    let words = Lexer::new(source).map(|item| match item {
        Ok(Lexeme {
            token: Token::Name | Token::Number | Token::String | Token::Op | Token::Comment,
            text,
            ..
        }) => text.into(),
        Ok(Lexeme { token, .. }) => format!("{token:?}"),
        Err(error) => format!("<{:?} {error}>", error.span()),
    });
    words.collect::<Vec<_>>().join(" ")
}

#[test]
fn indentation_opens_and_closes_blocks() {
    assert_eq!(
        outline("a:\n  b:\n\tc\n\n # d\n        e\nf\n"),
        "a : Newline Indent b : Newline Indent c Newline Nl # d Nl e Newline \
         Dedent Dedent f Newline EndMarker"
    );
}

#[test]
fn brackets_and_backslashes_join_lines() {
    assert_eq!(outline("(a,\r\n  b) \\\n  + c\n"), "( a , Nl b ) + c Newline EndMarker");
}

#[test]
fn the_end_closes_the_line_and_the_blocks() {
    assert_eq!(outline("a:\n b"), "a : Newline Indent b Newline Dedent EndMarker");
    assert_eq!(outline("\u{feff}a\n# b"), "a Newline # b Nl EndMarker");
    assert_eq!(outline("a:\n b\n  "), "a : Newline Indent b Newline Dedent EndMarker");
    assert_eq!(outline(""), "EndMarker");
}

#[test]
fn literals_end_where_python_ends_them() {
    assert_eq!(
        outline("Rb'\\''\"\"\"a\"\"b\n\"\"\"1_0.e-3j.real**=0xfor"),
        "Rb'\\'' \"\"\"a\"\"b\n\"\"\" 1_0.e-3j . real **= 0xf or Newline EndMarker"
    );
}

#[test]
fn errors_have_spans() {
    for (source, expected) in [
        ("a\n  b\n c\n", "<6..7 no enclosing block has this indentation>"),
        ("f(a\n", "<4..4 a bracket is never closed>"),
        ("a)\n", "<1..2 no bracket is open>"),
        ("a ? b\n", "<2..3 unexpected character `?`>"),
        ("'''a'\n", "unterminated triple-quoted string"),
    ] {
        assert!(outline(source).contains(expected), "{}", outline(source));
    }
}

#[test]
fn without_their_actions_the_rules_give_all_but_the_blocks() {
    let grammar = lexgen_core::compile(include_str!("python.lex")).unwrap();
    let (mut tokenizer, mut kinds) = (grammar.tokenizer(), String::new());
    tokenizer.feed(b"a:\n b\nc").and_then(|()| tokenizer.finish()).unwrap();
    while let Some(item) = tokenizer.next_item() {
        kinds += &format!("{} ", item.kind().unwrap());
    }
    assert_eq!(kinds, "NAME OP NEWLINE INDENT NAME NEWLINE NAME NEWLINE END_MARKER ");
}

const ERROR_TOKEN: usize = 60;

/// The numbers of Python 3.11's `token` module.
fn type_number(token: Token) -> usize {
    match token {
        Token::EndMarker => 0,
        Token::Name => 1,
        Token::Number => 2,
        Token::String => 3,
        Token::Newline => 4,
        Token::Indent => 5,
        Token::Dedent => 6,
        Token::Op => 54,
        Token::Comment => 61,
        Token::Nl => 62,
    }
}

fn read_number(input: &mut impl Read) -> usize {
    let mut bytes = [0; 4];
    input.read_exact(&mut bytes).unwrap();
    u32::from_ne_bytes(bytes) as usize
}

fn read_field(input: &mut impl Read) -> Vec<u8> {
    let mut field = vec![0; read_number(input)];
    input.read_exact(&mut field).unwrap();
    field
}

/// CPython's own tests of bad encodings. `tokenize` refuses to read them.
const UNREADABLE: [&str; 3] = ["bad_coding.py", "bad_coding2.py", "badsyntax_pep3120.py"];

#[test]
#[ignore = "needs Python 3.11, as `python3.11` or in the variable PYTHON"]
fn agrees_with_cpython_on_its_standard_library() {
    let mut python = Command::new(std::env::var_os("PYTHON").unwrap_or("python3.11".into()))
        .arg("examples/python/reference.py")
        .stdout(Stdio::piped())
        .spawn()
        .expect("Python 3.11 should be installed");
    let mut records = BufReader::new(python.stdout.take().unwrap());
    let (mut files, mut tokens) = (0, 0);
    while !records.fill_buf().unwrap().is_empty() {
        let [path, refusal, source] =
            [(); 3].map(|()| String::from_utf8(read_field(&mut records)).unwrap());
        let packed = read_field(&mut records);
        if !refusal.is_empty() {
            println!("left out {path}: {refusal}");
            assert!(UNREADABLE.iter().any(|name| path.ends_with(name)));
            continue;
        }
        let mut ours = Lexer::new(&source).map(|item| match item {
            Ok(Lexeme { token, span, .. }) => [type_number(token), span.start, span.end],
            Err(error) => [ERROR_TOKEN, error.span().start, error.span().end],
        });
        for mut token in packed.chunks(12) {
            let theirs @ [number, start, end] = [(); 3].map(|()| read_number(&mut token));
            // The one difference: `tokenize` calls the spaces before a bad character errors too.
            if number == ERROR_TOKEN && &source[start..end] == " " {
                println!("passed over the space at {start} of {path}");
                continue;
            }
            assert_eq!(ours.next(), Some(theirs), "{path}");
            tokens += 1;
        }
        assert_eq!(ours.next(), None, "{path}");
        files += 1;
    }
    assert!(python.wait().unwrap().success());
    println!("{tokens} tokens agree, in {files} files");
    assert!(files > 500);
}
