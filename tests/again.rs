//! `again`, and what becomes of kept text when a rule fails.

/// Each item's name or kind of error, and its text.
macro_rules! items {
    ($input:expr) => {
        Vec::from_iter(Lexer::new($input).map(|item| match item {
            Ok(lexeme) => format!("{} {}", lexeme.token.name(), lexeme.text),
            Err(error) => format!("{:?} {}", error.kind(), &$input[error.span()]),
        }))
    };
}

#[test]
fn an_action_closes_every_level_with_an_empty_token() {
    lexgen_macro::lexer! {
        #![state(usize)]
        OPEN = '(' => |lex| *lex.state += 1;
        CLOSE = ';' => close;
        CLOSE = eof => close;
    }
    fn close(lex: &mut LexAction<'_, '_>) {
        match lex.state.checked_sub(1) {
            Some(depth) => {
                *lex.state = depth;
                lex.again();
            }
            None => lex.skip(),
        }
    }
    assert_eq!(items!("((;("), ["OPEN (", "OPEN (", "CLOSE ", "CLOSE ", "OPEN (", "CLOSE "]);
    let deep = "(".repeat(4000) + ";";
    assert_eq!(Lexer::new(&deep).map(Result::unwrap).count(), 8000);
}

#[test]
fn an_action_that_loops_gets_an_error_for_one_character() {
    lexgen_macro::lexer! {
        #![max_depth(4)]
        EMPTY = "éb" => |lex| lex.again();
        B = 'b';
        skip eof => |lex| lex.again();
    }
    let items = items!("éb");
    assert_eq!(items[4099..], ["EMPTY ", "Loop é", "B b", "Loop "]);

    // Peeking does not reset the count.
    let mut lexer = Lexer::new("éb");
    let peeked = std::iter::from_fn(|| {
        let checkpoint = lexer.checkpoint();
        lexer.next();
        assert!(lexer.resume(&checkpoint));
        lexer.next()
    });
    assert_eq!(peeked.take(9000).count(), items.len());
}

#[test]
fn again_gives_back_the_rules_own_text_only() {
    lexgen_macro::lexer! {
        more '"' -> push(STRING);
        NEWLINE = '\n';
        mode STRING {
            more [a-z]+;
            OPEN = '\n' -> again, pop => |lex| assert_eq!(lex.text(), "\"ab\n");
        }
    }
    assert_eq!(items!("\"ab\n"), ["OPEN \"ab", "NEWLINE \n"]);
}

#[test]
fn a_failed_part_stays_in_its_token() {
    lexgen_macro::lexer! {
        more '"' -> push(STRING);
        more "b\"" -> push(STRING) =>? |_| Err("no bytes");
        mode STRING {
            more [a-z]+;
            more '\\' any =>? |_| Err("bad");
            STR = '"' -> pop;
        }
    }
    assert_eq!(items!(r#""a\qb""#), [r"InvalidPayload \q", r#"STR "a\qb""#]);
    assert_eq!(items!(r#"b"a""#), ["InvalidPayload b\"", r#"STR b"a""#]);
    let error = Lexer::new(r#""\q""#).next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "invalid text in a token");
}

#[test]
fn only_rules_that_can_loop_are_refused() {
    let refusal = |rules| lexgen_core::compile(rules).err().map(|error| error.to_string());
    for (rules, place) in [
        ("skip 'a' -> again;", "on \"a\""),
        ("A = 'a' -> again => |_| ();", "on \"a\""),
        ("skip 'a' -> push(INITIAL), again;", "on \"a\""),
        ("A = 'a'; END = eof -> again;", "at the end"),
        ("skip [a-c] -> push(M), again; mode M { B = [ab]; skip any -> pop, again; }", "on \"c\""),
        (
            "skip 'a' -> begin(M), again; mode M { A = 'a'; skip \"ab\" -> begin(INITIAL), again; }",
            "on \"ab\"",
        ),
    ] {
        assert!(refusal(rules).unwrap().contains(&format!("would loop {place}")), "{rules}");
    }
    for rules in [
        "skip [0-9] -> push(N), again; mode N { NUM = [0-9]+; skip any -> pop, again; }",
        "A = 'a' -> push(INITIAL); skip ';' -> pop, again; skip eof -> pop, again;",
        "skip ^ 'a' -> begin(M), again; mode M { A = ^ 'a'; skip 'a' -> begin(INITIAL), again; }",
        "A = 'a' -> again => |lex| lex.pop();",
    ] {
        assert_eq!(refusal(rules), None);
    }
}
