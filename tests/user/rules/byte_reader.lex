#![std]
#![bytes]
WORD: &[u8] = [a-z]+;
