// The tokens of Rust 2024, cut as rustc's own lexer cuts them: white space and comments are
// tokens, and each punctuation mark stands alone. A `#!/…` first line is left to the caller.

#![error(&'static str)]

let ident_start = '_' | unicode(XID_Start);
let ident = ident_start unicode(XID_Continue)*;

WHITESPACE = unicode(Pattern_White_Space)+;

// `/// a` matches both rules, and the earlier wins. `//// a` is longer as a plain comment.
DOC_COMMENT = "//!" .* | "///" ([^ "/\n"] .*)?;
LINE_COMMENT = "//" .*;

// No pattern can count, so the mode stack does, 64 deep by default. `more` keeps the pieces as one
// token.
more "/*" -> push(COMMENT);
mode COMMENT {
    BLOCK_COMMENT = "*/" -> pop;
}
mode INNER_COMMENT {
    more "*/" -> pop;
}
mode COMMENT, INNER_COMMENT {
    more "/*" -> push(INNER_COMMENT);
    more [^ "*/"]+ | ["*/"];
}

KEYWORD = "as" | "async" | "await" | "break" | "const" | "continue" | "crate" | "dyn" | "else"
    | "enum" | "extern" | "false" | "fn" | "for" | "if" | "impl" | "in" | "let" | "loop" | "match"
    | "mod" | "move" | "mut" | "pub" | "ref" | "return" | "self" | "Self" | "static" | "struct"
    | "super" | "trait" | "true" | "type" | "unsafe" | "use" | "where" | "while";
IDENT = ident;
RAW_IDENT = "r#" ident;

// Any literal may have a suffix, as in `1u8`.
let suffix = ident?;
let decimal = [0-9] [0-9_]*;
let exponent = ["eE"] ["+-"]? '_'* decimal;

// Before INTEGER, which would read the `e3` of `1e3` as a suffix.
FLOAT = decimal ('.' decimal exponent? | exponent) suffix;
// `1.` is a number, but not in `1..2` or `1.max(2)`.
FLOAT = decimal '.' /! ('.' | ident_start);
INTEGER = (decimal | "0x" ["_" 0-9a-fA-F]+) suffix;

// The longest match tells the character `'a'` from the lifetime `'a`.
let character = '\'' ([^ "'\\\n"] | '\\' . [^ "'\n"]*) '\'';
CHAR = character suffix;
BYTE = 'b' character suffix;
LIFETIME = '\'' "r#"? ident;

STRING = [bc]? '"' ([^ '"' '\\'] | '\\' any)* '"' suffix;
// The end depends on the beginning, so an action looks for it.
RAW_STRING = [bc]? 'r' '#'* '"' =>? finish_raw_string;

PUNCTUATION = [";,.(){}[]@#~?:$=!<>-&|+*/^%"];
/// Set aside for future string literals.
RESERVED = "##" | "#\"";
