//! State with lifetimes of its own.

#[test]
fn tokens_outlive_a_borrowed_state() {
    lexgen_macro::lexer! {
        #![state(&'a mut Vec<&'src str>)]
        WORD: &str = [a-z]+ => |lex| { let text = lex.text(); lex.state.push(text); text };
        skip ' ';
    }
    let tokens: Vec<Token<'static>> = {
        let mut seen = Vec::new();
        let tokens =
            Lexer::with_state("a b", &mut seen).triples().map(|it| it.unwrap().1).collect();
        assert_eq!(seen, ["a", "b"]);
        tokens
    };
    assert_eq!(tokens, [Token::Word("a"), Token::Word("b")]);
}

#[test]
fn tokens_borrow_from_one_lifetime_and_outlive_the_other_and_the_input() {
    struct Context<'names, 'count> {
        names: &'names [String],
        count: &'count mut usize,
        trim: for<'text> fn(&'text str) -> &'text str,
    }
    fn name<'n>(lex: &mut LexAction<'_, '_, 'n, '_>, digit: &str) -> &'n str {
        *lex.state.count += 1;
        (lex.state.trim)(&lex.state.names[digit.parse::<usize>().unwrap()])
    }
    lexgen_macro::lexer! {
        #![std]
        #![state(Context<'n, 'c>)]
        NAME: &'n str = '$' digit @ [0-9] => name;
    }
    let names = ["zero ".to_string(), " one".to_string()];
    let tokens: Vec<Token<'_>> = {
        let (input, mut count) = (String::from("$1$0"), 0);
        let context = Context { names: &names, count: &mut count, trim: str::trim };
        let mut lexer = Lexer::with_state(&input, context);
        let first = lexer.next().unwrap().unwrap().token;
        let reader = LexReader::with_state(lexer.rest().as_bytes(), lexer.into_state());
        let tokens = [first].into_iter().chain(reader.map(|item| item.unwrap().1)).collect();
        assert_eq!(count, 2);
        tokens
    };
    assert_eq!(tokens, [Token::Name("one"), Token::Name("zero")]);
}

#[test]
fn a_lifetime_that_the_type_binds_is_no_parameter() {
    lexgen_macro::lexer! {
        #![state(for<'a> fn(&'a str) -> &'a str)]
        LENGTH: usize = any+ => |lex| (lex.state)(lex.text()).len();
    }
    let mut lexer: Lexer<'_> = Lexer::with_state(" a ", str::trim);
    assert_eq!(lexer.next().unwrap().unwrap().token, Token::Length(1));
}
