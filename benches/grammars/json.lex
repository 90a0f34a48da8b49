// JSON, as in RFC 8259.

LBRACE = '{';
RBRACE = '}';
LBRACKET = '[';
RBRACKET = ']';
COLON = ':';
COMMA = ',';
TRUE = "true";
FALSE = "false";
NULL = "null";

NUMBER = '-'? ('0' | [1-9][0-9]*) ('.' [0-9]+)? ([eE] ["+-"]? [0-9]+)?;
STRING = '"' ([^ '"' '\\' '\0'-'\x1f'] | '\\' (["\"\\/bfnrt"] | 'u' [0-9a-fA-F]{4}))* '"';

skip [" \t\r\n"]+;
