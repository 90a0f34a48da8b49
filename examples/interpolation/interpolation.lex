// Code holds strings, and strings hold code: "a ${ f({ "b $c" }) } d".

#![max_depth(32)]

let name = [a-z_] [a-z0-9_]*;

// The code inside a string has the same rules as the code outside.
mode INITIAL, CODE {
    skip [" \t\r\n"]+;
    NAME = name;
    NUMBER = [0-9]+;
    OPERATOR = ["+*(),"];
    STRING_START = '"' -> push(STRING);
    // Every `{` pushes, so the stack knows which `}` goes back to the string.
    OPEN_BRACE = '{' -> push(CODE);
}

mode CODE {
    CLOSE_BRACE = '}' -> pop;
}

mode STRING {
    TEXT = [^ "\"\\$"]+;
    // The longer matches below win, so this is a `$` that starts nothing.
    TEXT = '$';
    VARIABLE = '$' name;
    CODE_START = "${" -> push(CODE);
    ESCAPE = '\\' ["\"\\$n"];
    STRING_END = '"' -> pop;
}
