// Settings such as `ports = [80, [8000, 8080]];`.

// The state counts open brackets: a limit here keeps any parser from overflowing its stack.
#![state(usize)]
#![error(&'static str)]

skip [" \t\r\n"]+;

NAME: &str = [a-z_] [a-z0-9_]*;
NUMBER: i64 = '-'? [0-9]+;
STRING: &str = '"' [^ "\"\n"]* '"' => |lex| lex.text().trim_matches('"');
EQUALS = '=';
COMMA = ',';
SEMICOLON = ';';
OPEN = '[' =>? |lex| {
    *lex.state += 1;
    if *lex.state <= 32 { Ok(()) } else { Err("lists are nested too deeply") }
};
CLOSE = ']' => |lex| *lex.state = lex.state.saturating_sub(1);
