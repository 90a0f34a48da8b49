//! Checkpoints, positions and buffers, where a caller steers the lexer.

lexgen_macro::lexer! {
    DIRECTIVE = ^ '#' [a-z]+;
    WORD = word_start [a-z]+;
    OTHER = any;
}

fn checkpoint(input: &str, count: usize) -> LexCheckpoint {
    let mut lexer = Lexer::new(input);
    lexer.by_ref().take(count).for_each(drop);
    lexer.checkpoint()
}

#[test]
fn checkpoints_are_equal_only_in_the_same_context() {
    assert_ne!(checkpoint("a;#if", 2), checkpoint("a\n#if", 2));
    assert_ne!(checkpoint("a;b", 2), checkpoint("a1b", 2));
    assert_eq!(checkpoint("a;#if", 2), checkpoint("b,#if", 2));
    assert_eq!(checkpoint("#if", 0), checkpoint("\u{feff}#if", 1).with_offset(0));
    assert_ne!(checkpoint("\u{feff}", 0), checkpoint("\n\u{feff}", 1).with_offset(0));
}

#[test]
fn a_checkpoint_can_be_taken_in_a_constant_function() {
    const fn offset(lexer: &Lexer<'_>) -> usize {
        lexer.checkpoint().offset()
    }
    assert_eq!(offset(&Lexer::new("a")), 0);
}

#[test]
fn positions_follow_a_lexer_that_goes_back_or_is_replaced() {
    let mut located = Lexer::new("é\nab cd\ne").located();
    let start = located.get_ref().checkpoint();
    let places: Vec<_> = located.by_ref().map(|(at, _)| at).collect();
    assert!(located.get_mut().resume(&start.with_offset(6)));
    assert_eq!(located.next().unwrap().0, places[4]);
    *located.get_mut() = Lexer::new("\n\na");
    assert_eq!(located.nth(2).unwrap().0, LexLocation { line: 3, column: 1 });
}

#[test]
#[should_panic(expected = "drain exactly `consumed` bytes")]
fn a_buffer_that_is_not_drained_is_noticed() {
    let mut lexer = PartialLexer::new();
    while let LexStep::Item(_) = lexer.next("ab cd e", false) {}
    _ = lexer.next("ab cd ef g", false);
}

#[test]
#[should_panic(expected = "drain exactly `consumed` bytes")]
fn a_buffer_that_is_drained_after_an_item_is_noticed() {
    let mut lexer = PartialLexer::new();
    _ = lexer.next("ab cd e", false);
    _ = lexer.next(" cd e", false);
}

#[test]
fn a_message_has_the_reason_that_a_payload_gave() {
    #[derive(Debug, Clone, PartialEq)]
    struct Refused<const IS_SHOWN: bool>;
    struct Mute;
    impl std::str::FromStr for Refused<true> {
        type Err = String;
        fn from_str(text: &str) -> Result<Self, String> {
            Err(format!("no {text}"))
        }
    }
    impl std::str::FromStr for Refused<false> {
        type Err = Mute;
        fn from_str(_: &str) -> Result<Self, Mute> {
            Err(Mute)
        }
    }
    lexgen_macro::lexer! {
        #![error(String)]
        N: u8 = [0-9]+;
        PAIR: (u8, bool) = a @ [0-9] ':' b @ [a-z];
        SHOWN: Refused<true> = 'é'+;
        MUTE: Refused<false> = '!';
    }
    let message = |input: &str| Lexer::new(input).next().unwrap().unwrap_err().clone().to_string();
    assert_eq!(message("300"), "invalid N: number too large to fit in target type");
    assert_eq!(message("1:x"), "invalid PAIR: provided string was not `true` or `false`");
    assert_eq!(message("é"), "invalid SHOWN: no é");
    assert_eq!(message(&"é".repeat(40)), format!("invalid SHOWN: no {}…", "é".repeat(28)));
    assert_eq!(message("!"), "invalid MUTE");
}
