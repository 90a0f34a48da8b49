//! Finds where C code ends, and reports the code that is no rule's action.

use super::Reader;
use crate::flex::scanner::CodeBlock;
use crate::flex::source::{decode, is_blank};
use crate::flex::{ImportError, Note, c::text};

/// Macros by which C code changes what every rule does.
const HOOKS: [(&str, &str); 4] = [
    ("YY_USER_ACTION", "runs before every action"),
    ("YY_BREAK", "runs after every action"),
    ("YY_USER_INIT", "runs before the first token"),
    ("YY_INPUT", "supplies the input"),
];

const UNCLOSED: &str = "this `%{` has no closing `%}`";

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
                Some(b'"' | b'\'') => text::quoted_length(here.rest()),
                Some(b'/') if self.c_comment()? => 0,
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

    /// Reads a `/* … */`, if one comes next.
    pub(super) fn c_comment(&mut self) -> Result<bool, ImportError> {
        let start = self.source;
        let found = self.source.eat("/*");
        if found && self.source.take_until("*/").is_none() {
            return Err(start.error("this comment has no closing `*/`"));
        }
        Ok(found)
    }

    /// Reads from a `%{` among the rules through the line with the first `%}` outside a comment.
    pub(super) fn percent_code(&mut self) -> Result<String, ImportError> {
        self.source.eat("%{");
        let start = self.source;
        while !self.source.at("%}") {
            if !self.c_comment()? {
                self.source.bump().ok_or_else(|| start.error(UNCLOSED))?;
            }
        }
        let code = decode(self.source.since(start));
        self.source.take_line();
        Ok(code)
    }

    /// Reads an unindented `%{ … %}` or a run of indented lines, if either comes next.
    pub(super) fn code_block(&mut self) -> Result<bool, ImportError> {
        let start = self.source;
        let code = if start.at("%{") {
            self.source.eat("%{");
            let code = self.source.take_until("\n%}").ok_or_else(|| start.error(UNCLOSED))?;
            self.source.take_line();
            decode(code)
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
        let mut lines = text::leading_comments(code);
        let tokens: Vec<&str> = text::tokens(code).collect();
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
            let defines = |line| text::tokens(line).take(2).eq(["define", hook]);
            if tokens.iter().filter_map(|token| text::directive(token)).any(defines) {
                lines.push(format!("TODO: its {hook} {effect}."));
                message += &format!("; its {hook} {effect}");
            }
        }
        self.notes.push(Note::new(first_line, message));
        self.scanner.code.push(CodeBlock {
            place: self.place,
            line: first_line,
            code: code.into(),
        });
        lines
    }
}
