// The path data of SVG: one-letter commands between many numbers.

MOVE = [Mm];
LINE = [Ll];
HORIZONTAL = [Hh];
VERTICAL = [Vv];
CUBIC = [Cc];
SMOOTH_CUBIC = [Ss];
QUADRATIC = [Qq];
SMOOTH_QUADRATIC = [Tt];
ARC = [Aa];
CLOSE = [Zz];

NUMBER = ["+-"]? ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] ["+-"]? [0-9]+)?;

skip [" ,\t\r\n"]+;
