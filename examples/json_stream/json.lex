#![std]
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
NUMBER: &str = '-'? ('0' | [1-9] [0-9]*) ('.' [0-9]+)? (["eE"] ["+-"]? [0-9]+)?;

let escape = '\\' (["\"\\/bfnrt"] | 'u' [0-9a-fA-F]{4});
STRING: String = '"' body @ ([^ '"' '\\' '\0'-'\x1f'] | escape)* '"' =>? |_, body| unquote(body);
