use ours::Logos;

#[derive(Logos)]
#[logos(crate = ours, skip(" ", |_| 1_u8))]
enum Token {
    #[regex("[0-9]+")]
    Unparsed(u8),
    #[regex("[a-z]+", |lex| lex.slice())]
    Borrowed(String),
    #[token("+", missing)]
    Plus,
}

fn main() {}
