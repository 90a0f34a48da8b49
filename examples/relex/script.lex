// A small language with modes, kept text, and every form of context.

DIRECTIVE = ^ '#' [a-z]+;
LET       = word_start "let" word_end;
CALL      = [a-z]+ / ' '{0,8} '(';
ID        = [a-z]+;
FLOAT     = [0-9]+ '.' [0-9]+;
FLOAT     = [0-9]+ '.' /! '.';
INT       = [0-9]+;
CONTINUED = '\\' $;
COMMENT   = "/*" until("*/");
SIGN      = ["#().;=/*{"];
skip [" \r\n"]+;

more '"' -> push(STRING);
mode STRING {
    more [a-z ' ']+;
    STRING = '"' -> pop;
    HEAD   = '{' -> push(INITIAL);
    OPEN   = '\n' -> pop, again;
}
more '}' -> pop;
END = eof;
