#![bytes]
#![derive(Eq, Hash)]
NUM: u32 = [0-9]+;
HIGH: &[u8] = [b'\x80'-b'\xff']+;
WORD = [a-z] => |lex| lex.extend_while(|byte| byte.is_ascii_lowercase());
