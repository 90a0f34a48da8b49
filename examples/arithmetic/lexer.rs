//! The tokens of the arithmetic language.

lexgen_macro::lexer! {
    NUM    = [0-9]+;
    ID     = [a-zA-Z_][a-zA-Z0-9_]*;
    PLUS   = '+';
    TIMES  = '*';
    LPAREN = '(';
    RPAREN = ')';
    skip [" \t\r\n"]+;
}
