#![safe]
FIRST = ^ "if" word_end;
CALL = word_start [a-z]+ / ' '? '(';
ID = [a-z]+;
END = eof;
more '"' -> push(STRING);
skip ' '+;
mode STRING {
    STRING: &str = '"' -> pop;
    more [^ '"']+ => |_| ();
}
