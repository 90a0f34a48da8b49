#![state(Option<&'src str>)]
#![error(&'static str)]
WORD: (&str, [u8; 3 & 1]) = [a-z]+ => |lex| (lex.text(), [0]);
BAD = '?' =>? |_| Err("bad");
skip '#' .* => |lex| *lex.state = Some(lex.text());
