use logos::Logos;

#[derive(Logos)]
#[logos(extra = u8, utf8 = true, utf8 = false)]
enum Arguments {
    #[token('a')]
    Character,
    #[token("b", priorty = 2)]
    Misspelt,
    #[regex("(c")]
    Unclosed,
    #[regex("(?&digit)")]
    Undefined,
    #[token("e")]
    Two(u8, u8),
    #[regex("^f")]
    Behind,
    #[lex("g" unti("h"))]
    Fragment,
    #[error]
    Error,
}

#[derive(Logos)]
enum Tie {
    #[regex("[a-f]+")]
    Hex,
    #[regex("[a-z]+")]
    Word,
}

#[derive(Logos)]
struct Structure;

fn main() {
    Arguments::lexer("").next();
    Tie::lexer("").next();
}
