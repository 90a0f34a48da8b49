#![state(usize)]
#![error(core::num::ParseIntError)]
NUM: u8 = [0-9]+ =>? |lex| lex.text().parse();
BIG: [u64; 64] = '!' => |_| [0; 64];
FLOAT: f64 = [0-9]+ '.' [0-9]+;
skip '\n' => |lex| *lex.state += 1;
