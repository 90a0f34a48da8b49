//! Warnings reach stable Rust as deprecations, which are denied here so that they are compared.

#![deny(deprecated)]

lexgen_macro::lexer! {
    let spare = 'x';
    let digit = [0-9];
    ID = [a-z]+;
    IF = "if";
    #[allow(lexgen::hidden_rule)]
    ELSE = "else";
    NOTHING = [a-z] & digit;
    COMMENT = "/*" any* "*/";
    LABEL = '@' / ' '* ':';
    NUM = '#' [digit];
    UPPER = 'A'..'Z';
    SIGN = ['+', '-'];
    PASTED = "[0-9]+";
    mode UNUSED { X = 'x'; }
}

fn main() {}
