//! The generated items, as a user's code meets them.

/// Each item as `NAME text`, or as `Kind start..end`.
macro_rules! items {
    ($lexer:expr) => {
        $lexer
            .map(|item| match item {
                Ok(lexeme) => format!("{} {}", lexeme.token.name(), lexeme.text),
                Err(error) => format!("{:?} {:?}", error.kind(), error.span()),
            })
            .collect::<Vec<_>>()
    };
}

mod plain {
    lexgen_macro::lexer! {
        #![derive(PartialOrd, Ord, Clone)]
        NUM = [0-9]+;
        IF = "if";
        ID = [a-z]+;
        STRING = '"' [^ '"']* '"';
        NUM = '#' [0-9a-f]+;
        skip [" \n"]+;
    }

    #[test]
    fn rules_share_variants_in_order_of_appearance() {
        assert_eq!(items!(Lexer::new("if iff 1 #f")), ["IF if", "ID iff", "NUM 1", "NUM #f"]);
        assert!(Token::Num < Token::If && Token::Id < Token::String);
        assert_eq!(std::collections::HashSet::from([Token::Id, Token::Id]).len(), 1);
    }

    #[test]
    fn an_error_says_what_was_under_way() {
        let errors: Vec<_> = Lexer::new("é \"ab").filter_map(Result::err).collect();
        assert_eq!(errors[0].to_string(), "unexpected character `é`");
        assert_eq!((errors[0].span(), errors[0].rule()), (0..2, None));
        assert_eq!(errors[1].to_string(), "unfinished STRING, begun by the character `\"`");
        assert_eq!(
            (errors[1].kind(), errors[1].span(), errors[1].rule()),
            (LexErrorKind::UnfinishedToken, 3..4, Some("STRING"))
        );
        let boxed: Box<dyn std::error::Error + Send + Sync> = errors[0].clone().into();
        assert!(boxed.source().is_none());
    }

    #[test]
    fn locations_count_characters_and_pass_over_a_byte_order_mark() {
        let places: Vec<_> =
            Lexer::new("\u{feff}a \"é\n\" b\n c").located().map(|(at, _)| at.to_string()).collect();
        assert_eq!(places, ["1:1", "1:3", "2:3", "3:2"]);
    }

    #[test]
    fn triples_have_both_ends() {
        assert_eq!(
            Lexer::with_state(" 12", ()).triples().collect::<Vec<_>>(),
            [Ok((1, Token::Num, 3))]
        );
    }

    #[test]
    fn a_checkpoint_must_fit_the_input() {
        let mut lexer = Lexer::new("a b");
        lexer.next();
        let checkpoint = lexer.checkpoint();
        assert_eq!(
            (checkpoint.offset(), lexer.rest(), items!(lexer.clone())),
            (1, " b", vec!["ID b".into()])
        );
        let mut edited = Lexer::new("é 7");
        assert!(!edited.resume(&checkpoint) && !edited.resume(&checkpoint.with_offset(5)));
        assert!(edited.resume(&checkpoint.with_offset(2)));
        assert_eq!(items!(edited), ["NUM 7"]);
    }
}

mod payloads {
    #[derive(Debug, PartialEq)]
    enum Problem {
        Odd(u32),
    }

    /// Neither `Clone` nor `Default`, and borrows from the input.
    struct Names<'a>(Vec<&'a str>);

    fn text<'src>(lex: &mut LexAction<'_, 'src>) -> &'src str {
        &lex.text()[1..]
    }

    lexgen_macro::lexer! {
        #![state(Names<'src>)]
        #![error(Problem)]
        BYTE: u8 = [0-9]+;
        WORD: &str = [a-z]+;
        TAG: &str = '#' [a-z]+ => text;
        PAIR: (&str, usize) = '@' [a-z]+ => |lex| (lex.text(), lex.span().start);
        EVEN: u32 = '=' [0-9] =>? |lex| match lex.text()[1..].parse().unwrap() {
            odd if odd % 2 == 1 => Err(Problem::Odd(odd)),
            even => Ok(even),
        };
        NAME = '$' [a-z]+ => |lex| lex.state.0.push(lex.text());
        skip ' ';
    }

    fn tokens(input: &str) -> Vec<Result<Token<'_>, LexError>> {
        Lexer::with_state(input, Names(Vec::new()))
            .map(|item| item.map(|lexeme| lexeme.token))
            .collect()
    }

    #[test]
    fn come_from_the_text_or_an_action() {
        let expected = [
            Token::Byte(255),
            Token::Word("a"),
            Token::Tag("b"),
            Token::Pair(("@c", 9)),
            Token::Even(4),
        ];
        assert_eq!(tokens("255 a #b @c =4"), expected.map(Ok));
    }

    #[test]
    fn fail_as_errors() {
        let [Err(parse), Err(action), Ok(Token::Byte(1))] = &tokens("256 =3 1")[..] else {
            panic!()
        };
        assert_eq!(
            (parse.kind(), parse.span(), parse.to_string()),
            (
                LexErrorKind::InvalidPayload,
                0..3,
                "invalid BYTE: number too large to fit in target type".into()
            )
        );
        assert_eq!(
            (action.kind(), action.action_error()),
            (LexErrorKind::Action, Some(&Problem::Odd(3)))
        );
        assert_eq!(action.to_string(), "Odd(3)");
    }

    #[test]
    fn actions_change_the_state() {
        let mut lexer = Lexer::with_state("$a $b", Names(Vec::new()));
        assert_eq!(lexer.by_ref().count(), 2);
        assert_eq!(lexer.into_state().0, ["$a", "$b"]);
    }
}

mod actions {
    lexgen_macro::lexer! {
        #![max_depth(2)]
        #![state(usize)]
        RAW = 'r' '#'* '"' =>? |lex| {
            let terminator = format!("\"{}", &lex.text()[1..lex.text().len() - 1]);
            lex.extend_through(&terminator).then_some(()).ok_or("unterminated")
        };
        LINE = '%' => |lex| {
            let length = lex.rest().find('\n').unwrap_or(lex.rest().len());
            assert!(lex.extend(length));
        };
        SHORT = [A-Z]+ => |lex| assert!(!lex.truncate(0) && !lex.truncate(99) && lex.truncate(1));
        WIDE = 'é' => |lex| assert!(!lex.truncate(1) && !lex.extend(usize::MAX));
        MAYBE = '?' => |lex| if lex.peek() != Some('!') { lex.skip() };
        BANG = '!';
        OPEN = '(' => |lex| lex.push(LexMode::Initial);
        CLOSE = ')' => |lex| lex.pop();
        more '+' => |lex| *lex.state += 1;
        more '<' => |lex| lex.begin(LexMode::Angle);
        skip [" \n"];
        mode ANGLE {
            ANGLED = [a-z]* '>' -> begin(INITIAL) => |lex| assert!(lex.mode() == LexMode::Initial && !lex.truncate(1));
        }
    }

    #[test]
    fn lengthen_shorten_and_skip() {
        let input = "r#\"a\"b\"# AB é ? ?! % c\n r\"";
        let expected = [
            "RAW r#\"a\"b\"#",
            "SHORT A",
            "SHORT B",
            "WIDE é",
            "MAYBE ?",
            "BANG !",
            "LINE % c",
            "InvalidPayload 25..27",
        ];
        assert_eq!(items!(Lexer::new(input)), expected);
    }

    #[test]
    fn change_modes_within_the_stack() {
        let expected = [
            "StackUnderflow 0..1",
            "OPEN (",
            "OPEN (",
            "StackOverflow 3..4",
            "CLOSE )",
            "EndInMode 5..5",
        ];
        assert_eq!(items!(Lexer::new(")((()")), expected);
    }

    #[test]
    fn keep_text_with_more() {
        let mut lexer = Lexer::new("++! <ab> + +");
        assert_eq!(items!(lexer.by_ref()), ["BANG ++!", "ANGLED <ab>", "EndAfterMore 11..12"]);
        assert_eq!((*lexer.state(), lexer.next()), (4, None));
    }

    #[test]
    fn wait_for_input_instead_of_guessing() {
        let input = "(r##\"a\"#b\"## ?! ? +<ab>) AB % c\n! r\"";
        for size in 1..input.len() {
            let (mut lexer, mut buffer, mut rest) = (PartialLexer::new(), String::new(), input);
            let mut found = Vec::new();
            loop {
                match lexer.next(&buffer, rest.is_empty()) {
                    LexStep::Item(item) => found.extend(items!([item].into_iter())),
                    LexStep::NeedMore { consumed } => {
                        buffer.drain(..consumed);
                        let piece;
                        (piece, rest) = rest.split_at(size.min(rest.len()));
                        buffer += piece;
                    }
                    LexStep::End => break,
                }
            }
            assert_eq!(
                (found, *lexer.state()),
                (items!(Lexer::new(input)), 1),
                "in pieces of {size}"
            );
        }
    }
}

mod ends {
    lexgen_macro::lexer! {
        A = 'a';
        REST = '%' => |lex| assert!(lex.extend(lex.rest().len()));
        END = eof;
        #[allow(lexgen::unused_mode)]
        mode PLAIN { PERCENT = '%'; }
    }

    #[test]
    fn the_end_comes_again_where_the_input_has_grown() {
        let mut lexer = Lexer::new("a");
        assert_eq!(items!(lexer.by_ref()), ["A a", "END "]);
        for (input, expected) in [("a", &[][..]), ("aa", &["A a", "END "])] {
            let mut resumed = Lexer::new(input);
            assert!(resumed.resume(&lexer.checkpoint()));
            assert_eq!(items!(resumed), expected);
        }
    }

    #[test]
    fn a_change_of_mode_ends_the_wait_for_the_last_piece() {
        let mut lexer = PartialLexer::new();
        assert!(matches!(lexer.next("%", false), LexStep::NeedMore { consumed: 0 }));
        lexer.begin(LexMode::Plain);
        assert!(matches!(
            lexer.next("%", false),
            LexStep::Item(Ok(Lexeme { token: Token::Percent, .. }))
        ));
    }
}

mod bytes {
    lexgen_macro::lexer! {
        #![bytes]
        #![safe]
        NUM: u16 = [0-9]+;
        HIGH: &[u8] = [b'\x80'-b'\xfe']+;
        ESCAPE: u8 = '\\' => |lex| lex.peek().filter(|_| lex.extend(1)).unwrap_or(0);
    }

    #[test]
    fn need_not_be_utf8() {
        let found: Vec<_> = Lexer::new(b"7\x80\xc3\xff\\\xff")
            .map(|item| item.map(|lexeme| lexeme.token).map_err(|error| error.to_string()))
            .collect();
        assert_eq!(
            found,
            [
                Ok(Token::Num(7)),
                Ok(Token::High(b"\x80\xc3")),
                Err("unexpected byte 0xFF".into()),
                Ok(Token::Escape(0xff))
            ]
        );
    }
}

mod from_a_file {
    lexgen_macro::include_lexer!("examples/checked_in/settings.lex");

    #[test]
    fn runs_its_actions() {
        assert_eq!(Lexer::new("\"a\"").next().unwrap().unwrap().token, Token::String("a"));
    }
}

/// Names that the generated code could trip over.
#[allow(dead_code, non_camel_case_types)]
mod crowded {
    struct Result;
    struct Option;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Range;
    struct Mode;
    struct State;
    struct Error;
    trait Iterator {}
    trait Default {}
    trait Clone {}
    mod core {}

    lexgen_macro::lexer! {
        #![state(u8)]
        #![error(std::fmt::Error)]
        SELF = "self"; TYPE = "type"; OK = "ok"; ERR = "err"; SOME = "some"; NONE = "none";
        TOKEN: u8 = [0-9] -> push(DEFAULT);
        type_ignored = '_' => |_| ();
        r#skip = "skip";
        _1 = '!';
        mode DEFAULT { r#fn = "fn" -> begin(SELF); }
        mode SELF { ERROR = any -> pop; }
    }
}

#[test]
fn common_names_work() {
    use crowded::{LexMode, Lexer, Token};
    let tokens: Vec<_> =
        Lexer::new("selftypeokerrsomenoneskip!1fn.").map(|item| item.unwrap().token).collect();
    let keywords =
        [Token::Self_, Token::Type, Token::Ok, Token::Err, Token::Some, Token::None, Token::Skip];
    assert_eq!(
        tokens,
        [&keywords[..], &[Token::_1, Token::Token(1), Token::Fn, Token::Error]].concat()
    );
    assert_ne!(LexMode::Default, LexMode::Self_);
}

#[test]
fn a_lexer_can_stand_in_a_function_and_use_its_items() {
    #[derive(Debug, Clone, PartialEq)]
    struct Length(usize);
    fn length(lex: &mut LexAction) -> Length {
        Length(lex.text().len())
    }
    lexgen_macro::lexer! { WORD: Length = [a-z]+ => length; }
    assert_eq!(Lexer::new("abc").next().unwrap().unwrap().token, Token::Word(Length(3)));
}

#[test]
fn another_macro_can_write_the_rules() {
    macro_rules! keywords {
        ($payload:ty, $action:expr, [$($class:tt)*], $($name:ident $text:literal),*) => {
            lexgen_macro::lexer! {
                $($name = $text;)*
                ID: $payload = [$($class)*]+;
                NUM: u8 = [0-9] => $action;
                skip ' ';
            }
        };
    }
    keywords!(&str, |_| 7, [a-z_], IF "if", DO "do");
    let tokens: Vec<_> = Lexer::new("if do_ 1").map(|item| item.unwrap().token).collect();
    assert_eq!(tokens, [Token::If, Token::Id("do_"), Token::Num(7)]);
}
