//! Seeded random scanners that use all of flex's pattern syntax, and inputs for them.

use crate::random_actions::{DECLARATIONS, FUNCTIONS};

/// Few enough characters that random input matches often, and of each kind that needs care.
const ALPHABET: &[u8] = b"aaabbbABkcz01 \n\n\t-]^$\"\\<#/';_";

#[derive(Clone, Copy, PartialEq)]
pub enum Actions {
    /// C that is never run.
    Any,
    /// Only what translates completely, into commands.
    Simple,
}

#[derive(Default)]
pub struct Random {
    state: u64,
    /// `(?…)` is not to be had under `lex-compat` or `posix-compat`.
    posix: bool,
    high_bytes: bool,
    /// Whether `.` and negated classes come only in forms that may leave the rules on `&str`.
    tame: bool,
    definitions: usize,
    pub conditions: Vec<&'static str>,
    /// Which of two kinds of action that `import` doubts together may come.
    pub gives_back: bool,
    pub keeps_text: bool,
    /// How many more atoms the current pattern may have. Large patterns take flex minutes.
    atoms: usize,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self { state: seed, ..Self::default() }
    }

    /// SplitMix64.
    pub fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) % bound as u64) as usize
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn several(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> String) -> Vec<String> {
        (0..=self.below(most)).map(|_| make(self)).collect()
    }

    pub fn ascii_input(&mut self, length: usize) -> Vec<u8> {
        (0..length).map(|_| self.pick(ALPHABET)).collect()
    }

    /// Valid UTF-8, unless `bytes`.
    pub fn input(&mut self, bytes: bool) -> Vec<u8> {
        let mut input = Vec::new();
        for _ in 0..1500 {
            match self.below(20) {
                0 => input.extend(self.pick(&["é", "\u{212a}", "ſ", "😀"]).bytes()),
                1 => input.push(self.below(if bytes { 256 } else { 128 }) as u8),
                _ => input.extend(self.ascii_input(1)),
            }
        }
        input
    }

    pub fn scanner(&mut self, actions: Actions) -> String {
        let dialect = self.pick(&["", "", "", "", "lex-compat", "posix-compat"]);
        let case = self.pick(&["", "", "", "caseless"]);
        // Echoed text would mix with the tokens that the driver prints.
        let default = if actions == Actions::Simple { "" } else { self.pick(&["", "nodefault"]) };
        (self.posix, self.high_bytes, self.tame) =
            (!dialect.is_empty(), self.one_in(4), self.one_in(2));
        let mut text = format!("%option stack {dialect} {case} {default}\n");
        if actions == Actions::Simple {
            text += DECLARATIONS;
            (self.gives_back, self.keeps_text) =
                self.pick(&[(true, false), (false, true), (false, false)]);
        }
        self.conditions = vec!["INITIAL"];
        for name in ["ONE", "TWO"].into_iter().take(self.below(3)) {
            text += &format!("{} {name}\n", self.pick(&["%s", "%x"]));
            self.conditions.push(name);
        }
        let mut definitions = Vec::new();
        for number in 0..self.below(4) {
            // After a final `\$` flex leaves out the parentheses.
            let (pattern, end) = (self.pattern(3), self.pick(&["", "", "", "\\$"]));
            definitions.push(format!("D-{number}\t{pattern}{end}\n"));
            self.definitions += 1;
        }
        // Reversed, so that each is used before it is defined.
        text.extend(definitions.into_iter().rev());
        text += &format!("%%\n{}", self.several(8, |this| this.rule_or_scope(actions, 2)).concat());
        if self.one_in(2) || actions == Actions::Simple {
            text += "<*>.|\\n\treturn T5;\n";
        }
        if self.one_in(2) {
            let prefix = self.prefix();
            text += &format!("{prefix}<<EOF>>\treturn END1;\n");
        }
        if actions == Actions::Simple {
            text += FUNCTIONS;
        }
        if self.one_in(5) { text.replace('\n', "\r\n") } else { text }
    }

    fn prefix(&mut self) -> String {
        let conditions = self.conditions.clone();
        match self.below(6) {
            0 => "<*>".into(),
            1 | 2 => {
                format!("<{}>", self.several(2, |this| this.pick(&conditions).into()).join(","))
            }
            _ => String::new(),
        }
    }

    fn rule_or_scope(&mut self, actions: Actions, depth: usize) -> String {
        let prefix = self.prefix();
        if depth > 0 && !prefix.is_empty() && self.one_in(3) {
            let inner =
                self.several(3, |this| "  ".to_owned() + &this.rule_or_scope(actions, depth - 1));
            return format!("{prefix}{{\n  /* a {{ comment */\n{}}}\n", inner.concat());
        }
        let shared =
            if self.one_in(6) { format!("{prefix}{} |\n", self.pattern(3)) } else { String::new() };
        let anchor = if self.gives_back { "" } else { self.pick(&["", "", "", "", "^"]) };
        // flex splits a trailing context wrongly if the head could run on into it. A `;` between
        // them prevents that, and an empty head too.
        let pattern = match self.below(8) {
            // After a `|` action, flex 2.6.4 loses track of line starts in a rule with `$`.
            0 if shared.is_empty() => format!("({});$", self.pattern(3)),
            1 => format!(
                "({});/{}",
                self.pattern(3),
                self.pick(&["a+", "b|\\n", "[ab]*0?", "\"a\"b{1,2}"])
            ),
            _ => self.pattern(6),
        };
        let unused =
            ["", ";", "ECHO;", "{ f(\"}\", '}');\n/* } */ }", "%{\n g(); {\n%}", "return X;"];
        let action = match actions {
            Actions::Any => self.pick(&unused).into(),
            Actions::Simple => self.action(pattern.contains(";$") || pattern.contains(";/")),
        };
        format!("{shared}{prefix}{anchor}{pattern}\t{action}\n")
    }

    fn pattern(&mut self, atoms: usize) -> String {
        self.atoms = atoms;
        self.choice(2)
    }

    fn choice(&mut self, depth: usize) -> String {
        let mut text = self.repeat(depth);
        while self.atoms > 0 && !self.one_in(3) {
            text += self.pick(&["", "", "|"]);
            text += &self.repeat(depth);
        }
        text
    }

    fn repeat(&mut self, depth: usize) -> String {
        let atom = self.atom(depth);
        // Under `lex-compat` a definition may itself end in a count, which nothing may follow.
        let operators: &[&str] = if self.posix && atom.starts_with('{') {
            &["", "", "{2}", "b+"]
        } else {
            &["", "", "", "", "", "", "", "*", "+", "?", "{2}", "{1,}", "{0,2}", "+?"]
        };
        atom + self.pick(operators)
    }

    fn atom(&mut self, depth: usize) -> String {
        self.atoms = self.atoms.saturating_sub(1);
        match self.below(14) {
            0 | 1 if depth > 0 => format!("({})", self.choice(depth - 1)),
            2 if depth > 0 && !self.posix => {
                let flags = self.pick(&["i", "-i", "s", "is", "i-s", "x"]);
                let gap = if flags == "x" { " /* gap */ " } else { "" };
                format!("(?{flags}:{gap}{}(?#note){gap})", self.choice(depth - 1))
            }
            3 | 4 if self.definitions > 0 && self.atoms > 0 => {
                self.atoms /= 2;
                format!("{{D-{}}}", self.below(self.definitions))
            }
            5 => format!("\"{}\"", self.several(3, |this| this.character("\"")).concat()),
            6 | 7 => self.class(false),
            8 if self.tame => {
                self.pick(&["([^a;]+)", "([^b\\n]*)", "((b.|[^b;])*)", "(.*)"]).into()
            }
            8 => self.pick(&[".", "[^a]", "[[:^alpha:]]", "[^]^-]"]).into(),
            9 => self.pick(&["a^", "$a", "a<", "]", "\"\"", "#"]).into(),
            10 if self.one_in(2) => {
                let operator = self.pick(&["{-}", "{+}"]);
                // flex overlooks the `^` in an operand of `{+}`.
                let negate = operator == "{-}" && !self.tame && self.one_in(2);
                format!("{}{operator}{}", self.class(negate), self.class(false))
            }
            _ => self.character(" \t\"^$</"),
        }
    }

    fn class(&mut self, negate: bool) -> String {
        let first = self.pick(&["", "", "", "]", "-"]);
        let members = self.several(3, |this| match this.below(7) {
            0 => this.pick(&["a-c", "A-Z", "0-9", "@-b", "Z-a", "\\0-\\x20", "!-/"]).into(),
            1 => {
                let names =
                    "alnum alpha blank cntrl digit graph lower print punct space upper xdigit";
                format!("[:{}:]", this.pick(&names.split(' ').collect::<Vec<_>>()))
            }
            2 if this.high_bytes => {
                this.pick(&["\\200-\\377", "\\x80-\\xbf", "\\x7e-\\xc3"]).into()
            }
            _ => this.character("]-^"),
        });
        format!("[{}{first}{}]", if negate { "^" } else { "" }, members.concat())
    }

    fn character(&mut self, special: &str) -> String {
        if self.high_bytes && self.one_in(8) {
            return self.pick(&["é", "\\303", "\\xa9"]).into();
        }
        match (self.pick(ALPHABET), self.below(10)) {
            (byte, 0) => format!("\\x{byte:02x}"),
            (byte, 1) => format!("\\{byte:03o}"),
            (b'\n', _) => "\\n".into(),
            (b'\t', _) => "\\t".into(),
            (byte, _) if byte == b'\\' || special.as_bytes().contains(&byte) => {
                format!("\\{}", char::from(byte))
            }
            (byte, _) => char::from(byte).into(),
        }
    }
}
