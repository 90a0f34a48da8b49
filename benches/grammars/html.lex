// HTML, with modes for tags and for attribute values, and tokens that carry payloads.

let name = [a-zA-Z] [a-zA-Z0-9 "-_:"]*;

TEXT: &str = [^ "<&"]+;
ENTITY: &str = '&' '#'? [a-zA-Z0-9]+ ';';
STRAY = ["<&"];
DOCTYPE = "<!" [a-zA-Z] [^ '>']* '>';
OPEN_TAG: &str = '<' name -> begin(TAG);
CLOSE_TAG: &str = "</" name -> begin(TAG);
skip "<!--" until("-->");

mode TAG {
    ATTRIBUTE: &str = name;
    EQ = '=';
    SINGLE_QUOTED: &str = '\'' [^ '\'']* '\'';
    QUOTE = '"' -> begin(VALUE);
    TAG_END = '/'? '>' -> begin(INITIAL);
    skip [" \t\r\n"]+;
}

mode VALUE {
    NUMBER: u32 = [0-9]{1,9};
    VALUE: &str = [^ '"']+;
    QUOTE = '"' -> begin(TAG);
}
