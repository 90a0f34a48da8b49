// The tokens of Python 3.11 that have text. layout.rs adds those that follow from indentation.

#![error(&'static str)]

skip [" \t\x0c"]+;
COMMENT = '#' [^ "\r\n"]*;

let line_end = '\r'? '\n';
LINE_END = line_end;
CONTINUATION = '\\' line_end;

// As the `tokenize` module has it. The compiler takes `XID_Start XID_Continue*`.
NAME = ('_' | unicode(Letter) | unicode(Letter_Number)) ('_' | unicode(Letter) | unicode(Number))*;

let digits = [0-9] ('_'? [0-9])*;
let exponent = ["eE"] ["+-"]? digits;
let float = (digits '.' digits? | '.' digits) exponent? | digits exponent;
NUMBER = '0' ('_'? '0')* | [1-9] ('_'? [0-9])*;
NUMBER = '0' ["xX"] ('_'? [0-9a-fA-F])+ | '0' ["oO"] ('_'? [0-7])+ | '0' ["bB"] ('_'? [01])+;
NUMBER = float | (float | digits) ["jJ"];

let prefix = nocase("r" | "u" | "b" | "f" | "br" | "rb" | "fr" | "rf")?;
let escape = '\\' (any | "\r\n");
STRING = prefix "'" ([^ "'\\\n"] | escape)* "'";
STRING = prefix '"' ([^ "\"\\\n"] | escape)* '"';
STRING = prefix "'''" ("'"{0,2} ([^ "'\\"] | escape))* "'''";
STRING = prefix '"'{3} ('"'{0,2} ([^ "\"\\"] | escape))* '"'{3};
// The longest match only if the string never ends. Without it, `'''a'` would be `''` and `'a'`.
STRING = prefix ("'''" | '"'{3}) =>? |_| Err("unterminated triple-quoted string");

OPEN = ["([{"];
CLOSE = [")]}"];
OPERATOR = (["+-*/%&|^@<>=:"] | "**" | "//" | "<<" | ">>") '='? | "!=" | "->" | "..." | [".,;~"];
