//! Access to a lexer from its adapters and actions.

lexgen_macro::lexer! {
    #![state(usize)]
    #![derive(Eq, Hash)]
    NUM: u8 = [0-9]+;
    TAG = '#' => |lex| lex.extend_while(char::is_alphabetic);
    more '<';
    skip ' ' => |lex| *lex.state += 1;
}

#[test]
fn an_action_extends_while_a_test_holds() {
    let texts: Vec<_> = Lexer::new("#aé1##b").map(|item| item.unwrap().text).collect();
    assert_eq!(texts, ["#aé", "1", "#", "#b"]);
}

#[test]
fn adapters_give_their_lexer_back() {
    let mut located = Lexer::new("1 2 3").located();
    located.nth(1);
    assert_eq!(*located.get_ref().state(), 1);
    let mut triples = located.into_inner().triples();
    assert_eq!(triples.next(), Some(Ok((4, Token::Num(3), 5))));
    assert_eq!(*triples.get_ref().state(), 2);
}

#[test]
fn a_partial_lexer_knows_where_the_pending_item_starts() {
    let mut lexer = PartialLexer::new();
    assert!(matches!(lexer.next("1  <<23", false), LexStep::Item(Ok(_))));
    assert!(matches!(lexer.next("1  <<23", false), LexStep::NeedMore { .. }));
    assert_eq!(lexer.offset(), 3);
}

#[test]
fn a_lexeme_hashes_where_its_token_does() {
    let lexemes = Lexer::new("1 1").chain(Lexer::new("1")).flatten();
    assert_eq!(lexemes.collect::<std::collections::HashSet<_>>().len(), 2);
}
