//! Finds where C code ends, and reports the code that is no rule's action.

use super::Reader;
use crate::flex::source::{decode, is_blank};
use crate::flex::{ImportError, Note, c_code};

/// Macros by which C code changes what every rule does.
const HOOKS: [(&str, &str); 4] = [
    ("YY_USER_ACTION", "runs before every action"),
    ("YY_BREAK", "runs after every action"),
    ("YY_USER_INIT", "runs before the first token"),
    ("YY_INPUT", "supplies the input"),
];

impl Reader<'_> {
    /// Reads up to the first end of a line outside braces, comments and quotes. Like flex, it
    /// takes no notice of `//`.
    pub(super) fn braced_code(&mut self) -> Result<String, ImportError> {
        let start = self.source;
        let mut depth = 0_isize;
        loop {
            let here = self.source;
            let length = match here.peek() {
                None => return Err(start.error("a `{` in this action is never closed")),
                Some(b'\n') if depth <= 0 => break,
                Some(b'"' | b'\'') => c_code::quoted_length(here.rest()),
                Some(b'/') if self.source.eat("/*") => {
                    let unclosed = || here.error("this comment has no closing `*/`");
                    self.source.take_until("*/").ok_or_else(unclosed)?;
                    0
                }
                Some(byte) => {
                    depth += isize::from(byte == b'{') - isize::from(byte == b'}');
                    1
                }
            };
            self.source.take(length);
        }
        let code = decode(self.source.since(start));
        self.source.bump();
        Ok(code)
    }

    /// Reads from `%{` through the line that holds `end`.
    pub(super) fn percent_code(&mut self, end: &str) -> Result<String, ImportError> {
        let start = self.source;
        self.source.eat("%{");
        let code = self.source.take_until(end);
        self.source.take_line();
        code.map(decode).ok_or_else(|| start.error("this `%{` has no closing `%}`"))
    }

    /// Reads an unindented `%{ … %}` or a run of indented lines, if either comes next.
    pub(super) fn code_block(&mut self) -> Result<bool, ImportError> {
        let start = self.source;
        let code = if start.at("%{") {
            self.percent_code("\n%}")?
        } else if start.peek().is_some_and(is_blank) {
            let mut ahead = start;
            while ahead.peek().is_some_and(|byte| is_blank(byte) || byte == b'\n') {
                if !ahead.take_line().trim_ascii().is_empty() || self.source.line() == start.line()
                {
                    self.source = ahead;
                }
            }
            decode(self.source.since(start))
        } else {
            return Ok(false);
        };
        self.leave_out(&code, start.line());
        Ok(true)
    }

    /// Reads the rest of `%top{ … }`.
    pub(super) fn top_block(&mut self) -> Result<(), ImportError> {
        self.source.skip_blanks();
        if !self.source.eat("{") {
            return Err(self.source.expected("`{` after `%top`"));
        }
        let start = self.source;
        let mut depth = 1;
        while depth > 0 {
            match self.source.bump() {
                Some(b'{') => depth += 1,
                Some(b'}') => depth -= 1,
                Some(_) => {}
                None => return Err(start.error("this `%top{` has no closing `}`")),
            }
        }
        let code = self.source.since(start);
        self.end_of_line()?;
        self.leave_out(&decode(&code[..code.len() - 1]), start.line());
        Ok(())
    }

    pub(super) fn user_code(&mut self) {
        let line = self.source.line();
        self.source.eat("%%");
        let code = decode(self.source.take(usize::MAX));
        self.scanner.epilogue = self.summary(&code, line);
    }

    /// Stands a comment in for `code`, which began on `first_line` and has just been read.
    pub(super) fn leave_out(&mut self, code: &str, first_line: usize) {
        let summary = self.summary(code, first_line);
        self.comment(summary);
    }

    fn summary(&mut self, code: &str, first_line: usize) -> Vec<String> {
        let mut lines = c_code::leading_comments(code);
        let tokens: Vec<&str> = c_code::tokens(code).collect();
        if tokens.is_empty() {
            return lines;
        }
        let place = match self.previous_line() {
            last if last > first_line => format!("lines {first_line}-{last}"),
            _ => format!("line {first_line}"),
        };
        lines.push(format!("Not translated: the C code on {place}."));
        let mut message = format!("the C code on {place} is left out");
        for (hook, effect) in HOOKS {
            if tokens.windows(2).any(|pair| pair == ["define", hook]) {
                message += &format!("; its {hook} {effect}");
            }
        }
        self.notes.push(Note::new(first_line, message));
        lines
    }
}
