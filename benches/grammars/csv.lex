// Comma-separated values, as in RFC 4180.

FIELD = [^ "\",\r\n"] [^ ",\r\n"]*;
QUOTED = '"' ([^ '"'] | "\"\"")* '"';
COMMA = ',';
NEWLINE = '\r'? '\n';
