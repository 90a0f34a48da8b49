use logos::Logos;

#[derive(Logos)]
#[logos(skip(" ", |_| 1_u8))]
enum Token {
    #[regex("[0-9]+")]
    Unparsed(u8),
    #[regex("[a-z]+", |lex| lex.slice())]
    Borrowed(String),
    #[token("+", missing)]
    Plus,
}

fn main() {}
