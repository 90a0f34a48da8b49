//! Seeded random C actions, whose tokens depend on nothing but the match and the start condition.

use crate::random::Random;

pub const DECLARATIONS: &str = "%{
#define ECHO
enum { END1 = -1, T1 = 1, T2, T3, T4, T5 };
int n;
static void count(void), enter(int condition);
static int counted(int token), next(void);
void driver_will_read(void);
#define GO(condition) do { n++; BEGIN condition; } while (0)
#define YIELD(number, ...) { count(__VA_ARGS__); return T ## number; }
#ifdef DEBUG
#define TRACE(text) puts(text)
#else
#define TRACE(text)
#endif
%}
";

pub const FUNCTIONS: &str = "%%
static void count(void) { for (int i = 0; i < yyleng; i++) { if (!yytext[i]) break; n++; } }
static void enter(int condition) { if (!yytext) abort(); yy_push_state(condition); }
static int counted(int token) { count(); return token; }
static int next(void) { driver_will_read(); return input(); }
";

impl Random {
    pub fn action(&mut self, has_context: bool) -> String {
        let body = self.statements(2, has_context);
        let target = self.conditions[self.conditions.len() - 1];
        match self.below(6) {
            0 => format!("{{ {body} }}"),
            1 if self.keeps_text => format!("{{ {} yymore(); }}", self.command()),
            // No rule gives its match back in the last start condition, so none can loop.
            1 | 2 if self.gives_back => {
                let token = self.pick(&["", "return T1;"]);
                format!("if (YY_START != {target}) {{ BEGIN({target}); yyless(0); {token} }}")
            }
            3 if self.one_in(2) => {
                format!("{{ {} {} return T2; }}", self.reading(), self.command())
            }
            _ => format!("{{\n{body} /* return T5; */\n{}\n}}", self.leave()),
        }
    }

    /// A loop that reads up to a character, in a way that depends on those before it.
    fn reading(&mut self) -> String {
        let [end, other] = [(); 2].map(|()| self.pick(&["'a'", "'b'", "'\\n'", "59"]));
        match self.below(3) {
            0 => format!("while (next() != {end}) n++;"),
            1 => format!(
                "int c = 0, last; do {{ last = c; c = next(); }} while (c != {end} || last == {other});"
            ),
            _ => format!(
                "for (int seen = 0; seen < 2;) {{ int c = next();
                 if (c == {end}) seen = seen + 1; else if (c == {other}) next(); }}"
            ),
        }
    }

    fn statements(&mut self, depth: usize, has_context: bool) -> String {
        let inner = |this: &mut Self| {
            let body = this.statements(depth - 1, has_context);
            if this.one_in(2) { format!("{body} {}", this.leave()) } else { body }
        };
        let books = self.pick(&["", "n++;", "count();", "TRACE(\"}\");", "if (n > 9) n = 0;"]);
        let steering = match self.below(5) {
            0 | 1 if depth > 0 => {
                let test = self.test(has_context);
                format!("if ({test}) {{ {} }} else {{ {} }}", inner(self), inner(self))
            }
            2 if depth > 0 && !self.keeps_text => format!(
                "switch (*yytext) {{ case 'a': case '\\n': {} break; default: n--; case 'b': {} }}",
                inner(self),
                inner(self)
            ),
            _ => self.command(),
        };
        format!("{books} {steering}")
    }

    fn test(&mut self, has_context: bool) -> String {
        let (operator, character) =
            (self.pick(&["==", "!="]), self.pick(&["'a'", "'b'", "'\\n'", "59"]));
        let test = match self.below(3) {
            0 if !self.keeps_text => format!("yytext[0] {operator} {character}"),
            1 if !has_context => format!("{character} {operator} yytext[yyleng - 1]"),
            _ => format!("YY_START {operator} {}", self.condition()),
        };
        match self.below(6) {
            0 => format!("!({test}) || {}", self.test(has_context)),
            1 => format!("{test} && {}", self.test(has_context)),
            _ => test,
        }
    }

    fn command(&mut self) -> String {
        let target = self.condition();
        match self.below(12) {
            0 => format!("BEGIN({target});"),
            1 => format!("BEGIN {target};"),
            2 => format!("GO({target});"),
            3 => format!("yy_push_state({target});"),
            4 => format!("enter({target});"),
            5 => "yy_pop_state();".into(),
            _ => String::new(),
        }
    }

    fn leave(&mut self) -> String {
        let number = self.below(4) + 1;
        match self.below(8) {
            0 => format!("return (T{number});"),
            1 => format!("YIELD({number})"),
            2 => format!("return counted(T{number});"),
            3 => format!("return n++, T{number};"),
            4 if !self.keeps_text => "return (unsigned char) yytext[0];".into(),
            5 => "break;".into(),
            _ => format!("return T{number};"),
        }
    }

    fn condition(&mut self) -> &'static str {
        let conditions = self.conditions.clone();
        self.pick(&conditions)
    }
}
