use crate::{Lexed, Text};

pub struct Tokens<'text> {
    padded: std::cell::RefMut<'text, [u8]>,
    cursor: usize,
}

pub fn tokens(text: &Text) -> Tokens<'_> {
    Tokens { padded: text.padded(), cursor: 0 }
}

impl Iterator for Tokens<'_> {
    type Item = Lexed;

    #[inline]
    fn next(&mut self) -> Option<Lexed> {
        let yyinput = &*self.padded;
        let yylimit = yyinput.len() - 2;
        let mut yycursor = self.cursor;
        let mut yymarker = 0;
        let mut start;
        let kind = 'token: loop {
            start = yycursor;
            /*!re2c
            re2c:api = simple;
            re2c:YYCTYPE = u8;
            re2c:yyfill:enable = 0;
            re2c:eof = 0;

@RULES@
            * { break 'token Lexed::ERROR; }
            $ { return None; }
            */
        };
        self.cursor = yycursor;
        Some(Lexed::new(kind, start..yycursor))
    }
}
