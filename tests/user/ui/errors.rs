//! All errors come in one run, and the code that uses the lexer adds none.

lexgen_macro::lexer! {
    #![state(u32)]
    #![error(String)]
    #![byte]
    let digit = [0-9];
    NUM: u32 = digits+;
    WORD: &str = [a-z A-Z]+;
    SPACED = [a-z ];
    NEGATED = [^ ];
    REVERSED = [z-a];
    LAZY = '<' any*? '>';
    GREEK = unicode(Greeek);
    PASTED = regex(r"(a");
    QUOTE = '"' -> push(STRNG)
    LEFT_PAREN = '(' => count;
    LeftParen = '[';
    HUGE = 'a'{100000};
    mode STRING { END = '"' -> pop; }
}

fn count(lex: &mut LexAction<'_, '_>) {
    *lex.state += 1;
    lex.push(LexMode::String);
}

mod too_large {
    lexgen_macro::lexer! {
        #![max_states(100)]
        FINE = 'x';
        BLOWS_UP = [ab]* 'a' [ab]{40};
    }
}

mod not_a_path {
    lexgen_macro::include_lexer!(rules.lex);
}

fn main() {
    for item in Lexer::with_state("", 0) {
        match item.map(|lexeme| lexeme.token) {
            Ok(Token::Num(number)) => println!("{}", number + 1),
            Ok(Token::Word(word)) => println!("{}", word.len()),
            Ok(Token::Spaced | Token::Lazy | Token::Quote | Token::Huge | Token::End) => {}
            Ok(other) => println!("{}", other.name()),
            Err(error) => println!("{:?}", error.action_error()),
        }
    }
    let _ = too_large::Token::BlowsUp;
}
