// The lines of a service's log.

let d = [0-9];

DATE = d{4} '-' d{2} '-' d{2};
TIME = d{2} ':' d{2} ':' d{2} ('.' d{3})?;
ADDRESS = d{1,3} ('.' d{1,3}){3};
NUMBER = d+;
LEVEL = "DEBUG" | "INFO" | "WARN" | "ERROR";
WORD = [a-zA-Z_][a-zA-Z0-9_]*;
PATH = '/' [a-z0-9 "/_.-"]*;
QUOTED = '"' [^ '"' '\n']* '"';
SIGN = ["[]=:,"];
NEWLINE = '\n';

skip ' '+;
