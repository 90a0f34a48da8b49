// The tokens of a small settings file. After an edit, run in this folder:
//     lexgen generate settings.lex -o lexer.rs

/// `true` or `false`.
BOOL: bool = "true" | "false";
/// A whole number.
INT: i64 = '-'? [0-9]+;
/// The name of a setting.
KEY: &str = [a-zA-Z_][a-zA-Z0-9_]*;
/// Text between double quotes, without them.
STRING: &str = '"' [^ '"' '\n']* '"' => |lex| lex.text().trim_matches('"');
EQUALS = '=';
skip [" \t\r\n"]+;
skip '#' .*;
