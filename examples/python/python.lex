// The tokens of Python 3.11, as its `tokenize` module has them. The actions are in lexer.rs.

#![state(Layout)]
#![error(&'static str)]
#![max_depth(200)]

let blank = [" \t\x0c"];
let comment = '#' [^ "\r\n"]*;
let line_end = '\r'? '\n';

let digits = [0-9] ('_'? [0-9])*;
let exponent = ["eE"] ["+-"]? digits;
let float = (digits '.' digits? | '.' digits) exponent? | digits exponent;
let prefix = nocase("r" | "u" | "b" | "f" | "br" | "rb" | "fr" | "rf")?;
let escape = '\\' (any | "\r\n");

// Between statements. The commands move on, and an action turns back for each block that it closes.
INDENT = blank+ / [^ " \t\x0c#\r\n"] =>? indent;
END_MARKER = blank+ /! any -> begin(FINISHED), again => end;
END_MARKER = eof -> begin(FINISHED), again => end;
skip blank+;
COMMENT = comment -> begin(AFTER_COMMENT);
/// The end of a line that is blank or within brackets.
NL = line_end;
DEDENT;
skip any -> begin(STATEMENT), again => dedent;

mode AFTER_COMMENT {
    NL = line_end -> begin(INITIAL);
    NL = eof -> begin(INITIAL), again;
}

mode STATEMENT {
    NEWLINE = line_end -> begin(INITIAL);
    NEWLINE = eof -> begin(INITIAL), again;
    OP = [")]}"] =>? |_| Err("no bracket is open");
}

mode BRACKETS {
    NL = line_end;
    OP = [")]}"] -> pop;
    skip eof =>? |_| Err("a bracket is never closed");
}

mode STATEMENT, BRACKETS {
    skip blank+ | '\\' line_end;
    COMMENT = comment;

    // The compiler takes `XID_Start XID_Continue*` instead.
    NAME = ('_' | unicode(Letter) | unicode(Letter_Number)) ('_' | unicode(Letter) | unicode(Number))*;

    NUMBER = '0' ('_'? '0')* | [1-9] ('_'? [0-9])*;
    NUMBER = '0' ["xX"] ('_'? [0-9a-fA-F])+ | '0' ["oO"] ('_'? [0-7])+ | '0' ["bB"] ('_'? [01])+;
    NUMBER = float | (float | digits) ["jJ"];

    STRING = prefix "'" ([^ "'\\\n"] | escape)* "'";
    STRING = prefix '"' ([^ "\"\\\n"] | escape)* '"';
    STRING = prefix "'''" ("'"{0,2} ([^ "'\\"] | escape))* "'''";
    STRING = prefix '"'{3} ('"'{0,2} ([^ "\"\\"] | escape))* '"'{3};
    // The longest match only if the string never ends. Without it, `'''a'` would be `''` and `'a'`.
    STRING = prefix ("'''" | '"'{3}) =>? |_| Err("unterminated triple-quoted string");

    OP = ["([{"] -> push(BRACKETS);
    OP = (["+-*/%&|^@<>=:"] | "**" | "//" | "<<" | ">>") '='? | "!=" | "->" | "..." | [".,;~"];
}

mode FINISHED { skip blank+; }
