#![std]
#![state((&'a mut [u8], &'b str))]
NAME: &'b str = [a-z]+ => |lex| lex.state.1;
