/// As the other parsers of the log. `text` ends in a NUL, which no rule takes, so no bound is checked.
pub fn sum(text: &str) -> usize {
    let (yyinput, mut yycursor, mut yymarker, mut sum) = (text.as_bytes(), 0, 0, 0);
    /*!svars:re2c format = "let mut @@ = 0;"; */
    /*!stags:re2c format = "let mut @@ = 0;"; */
    'line: loop {
        /*!re2c
        re2c:api = simple;
        re2c:YYCTYPE = u8;
        re2c:yyfill:enable = 0;
        re2c:tags = 1;

        word = [^ "\n\x00]+;
        quoted = [^"\n\x00]*;

        @a [0-9.]+ @b " - " @c word @d " [" @e [^\]\n\x00]+ @f "] \""
        @g [A-Z]+ @h " " @i word @j " HTTP/1." [01] "\" " @k [0-9]{3} @l " " @m [0-9]+ @n
        " \"" quoted "\" \"" @o quoted @p "\"\n" {
            let fields = [a..b, c..d, e..f, g..h, i..j, k..l, m..n, o..p];
            sum = super::add(sum, fields.map(|range| &text[range]));
            continue 'line;
        }
        * { return sum; }
        */
    }
}
