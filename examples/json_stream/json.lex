// Over bytes, because a read may end inside a character. The action checks each string's UTF-8.

#![bytes]
#![error(&'static str)]

skip [" \t\r\n"]+;

OPEN_OBJECT = '{';
CLOSE_OBJECT = '}';
OPEN_ARRAY = '[';
CLOSE_ARRAY = ']';
COLON = ':';
COMMA = ',';

NULL = "null";
BOOL: bool = "true" | "false";
/// As written, since JSON sets no limit on a number's size.
NUMBER: &[u8] = '-'? ('0' | [1-9] [0-9]*) ('.' [0-9]+)? (["eE"] ["+-"]? [0-9]+)?;

let escape = '\\' (["\"\\/bfnrt"] | 'u' [0-9a-fA-F]{4});
STRING: String = '"' ([^ '"' '\\' '\0'-'\x1f'] | escape)* '"' =>? |lex| unquote(lex.text());
