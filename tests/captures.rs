//! Captures as payloads and as parameters, through the macro.

mod typed {
    lexgen_macro::lexer! {
        let number = whole @ [0-9]+ ('.' fraction @ [0-9]+)?;
        NUMBER: (u8, Option<&str>) = number;
        // It shares the variant, and always has the second capture.
        NUMBER: (u8, Option<&str>) = '#' whole @ [0-9] fraction @ [0-9]*;
        FLAG: Option<char> = '-' (letter @ unicode(L))?;
        QUOTED: &str = '«' mode @ [^ '»']* '»' / ' ';
        CHAR: (char,) = '\'' only @ any '\'';
        UNTYPED = name @ '_'+;
        more '$';
        skip ' ';
    }
}

#[test]
fn captures_fill_payloads() {
    use typed::{Lexer, Token::*};
    let lexer = Lexer::new("1.50 2 #3 - -é «a é» $$4.5 '😀' __");
    let tokens: Vec<_> = lexer.map(|item| item.unwrap().token).collect();
    let numbers = [Number((1, Some("50"))), Number((2, None)), Number((3, Some("")))];
    assert_eq!(tokens[..3], numbers);
    let others = [Flag(None), Flag(Some('é')), Quoted("a é"), Number((4, Some("5")))];
    assert_eq!(tokens[3..], [&others[..], &[Char(('😀',)), Untyped]].concat());
}

#[test]
fn a_capture_that_does_not_parse_fails_the_whole_token() {
    let error = typed::Lexer::new("256.1").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (typed::LexErrorKind::InvalidPayload, 0..5));
}

#[test]
fn bytes_are_captured_and_parsed() {
    lexgen_macro::lexer! {
        #![bytes]
        FIELD: (u16, &[u8]) = tag @ [0-9]+ '=' value @ [^ '|']* '|';
    }
    let tokens: Vec<_> = Lexer::new(b"35=\xff|8=|").map(|item| item.unwrap().token).collect();
    assert_eq!(tokens, [Token::Field((35, b"\xff")), Token::Field((8, b""))]);
}

#[test]
fn actions_of_every_kind_of_rule_get_the_captures() {
    fn swapped<'src>(_: &mut LexAction<'_, 'src>, a: &'src str, b: &'src str) -> [&'src str; 2] {
        [b, a]
    }
    lexgen_macro::lexer! {
        #![state(Vec<String>)]
        PAIR: [&str; 2] = a @ [a-z]+ b @ [a-z]+ => swapped;
        skip '#' line @ [0-9]+ (':' file @ [a-z]+)? => |lex, line, file| {
            lex.state.push(format!("{}:{line}", file.unwrap_or("?")));
        };
        START: usize = '<' stars @ '*'* -> begin(TAG), again => |_, stars| stars.len();
        mode TAG { TAG = any+; }
    }
    let mut lexer = Lexer::new("#1abc#2:x<**");
    let tokens: Vec<_> = lexer.by_ref().map(|item| item.unwrap().token).collect();
    assert_eq!(tokens, [Token::Pair(["c", "ab"]), Token::Start(2), Token::Tag]);
    assert_eq!(lexer.state(), &["?:1", "x:2"]);
}
