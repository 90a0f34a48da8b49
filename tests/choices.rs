//! Actions that choose their token, and what they can read.

#[test]
fn any_rule_can_emit_and_the_last_call_counts() {
    lexgen_macro::lexer! {
        OTHER: &str;
        NUM: u8 = [0-9] =>? |lex| {
            lex.emit(Token::Other("digit"));
            if lex.text() == "0" { Err(()) } else { Ok(1) }
        };
        skip 's' => |lex| { lex.skip(); lex.emit(Token::Other(lex.text())) };
        skip 'x' => |lex| { lex.emit(Token::Other("dropped")); lex.skip() };
        more 'm';
        more 'e' => |lex| lex.emit(Token::Other(lex.own_text()));
        END = eof => |lex| lex.emit(Token::Other(lex.before()));
    }
    let items: Vec<_> =
        Lexer::new("10sxmmes").map(|it| it.ok().map(|it| (it.token, it.text))).collect();
    let other = |payload, text| Some((Token::Other(payload), text));
    let expected = [other("digit", "1"), None, other("s", "s"), other("e", "mme"), other("s", "s")];
    assert_eq!(items, [&expected[..], &[other("10sxmmes", "")]].concat());
}

#[test]
fn a_starved_action_emits_only_when_it_runs_for_good() {
    lexgen_macro::lexer! {
        CALL;
        ID = [a-z] => |lex| if lex.peek() != Some(' ') { lex.emit(Token::Call) };
        skip ' ';
    }
    let mut lexer = PartialLexer::new();
    assert!(matches!(lexer.next("f", false), LexStep::NeedMore { consumed: 0 }));
    assert!(matches!(lexer.next("f ", false), LexStep::Item(Ok(Lexeme { token: Token::Id, .. }))));
}

#[test]
fn the_enum_may_have_a_name_that_the_generated_code_imports() {
    macro_rules! declare {
        ($visibility:vis $name:ident, $attribute:meta) => {
            lexgen_macro::lexer! {
                #![token($name)] #![visibility($visibility)] #![token_attr($attribute)]
                WORD: &str = [a-z]+ => |lex| lex.text();
            }
        };
    }
    declare!(Range, derive(PartialOrd));
    assert!(Lexer::new("b").next().unwrap().unwrap().token > Range::Word("a"));
}

#[test]
fn batches_and_peeking_see_what_next_does() {
    lexgen_macro::lexer! {
        #![state(&'a mut usize)]
        EVEN;
        BYTE: u8 = '#' digits @ [0-9]+ ';';
        ODD = '<' digit @ [0-9] => |lex, digit| {
            **lex.state += 1;
            if "02468".contains(digit) { lex.emit(Token::Even) }
        };
        TEXT = unmatched;
    }
    let input = "#12;#7;a # <b<1<2#300;".repeat(200);
    let kinds = [LexKind::Byte, LexKind::Byte, LexKind::Text, LexKind::Odd, LexKind::Even];
    let expected = [&kinds.map(Some)[..], &[None]].concat().repeat(200);

    let (mut runs, mut batch, mut filled) = (0, LexBatch::new(), Vec::new());
    let mut lexer = Lexer::with_state(&input, &mut runs);
    while lexer.fill(&mut batch) {
        filled.extend_from_slice(batch.kinds());
    }
    let mut parser = Lexer::with_state(&input, &mut runs).lookahead();
    let peeked =
        std::iter::from_fn(|| Some(parser.peek_kind()).filter(|_| parser.next().is_some()));
    assert_eq!([filled, peeked.collect()], [&expected[..]; 2]);
    assert_eq!(runs, 2 * 400);
}
