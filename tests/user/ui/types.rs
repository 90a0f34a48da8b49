//! The compiler's own errors point at the user's Rust.

#[derive(Debug, Clone, PartialEq)]
pub struct Opaque;

lexgen_macro::lexer! {
    WRONG_TYPE: u32 = 'a' => |lex| lex.text();
    NO_METHOD = 'b' => |lex| lex.slice();
    NO_NAME = 'c' => |_| input;
    NO_PARSE: Opaque = 'd';
}

fn main() {}
