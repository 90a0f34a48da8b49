//! The first section: definitions, start conditions and directives.

use super::Reader;
use crate::flex::scanner::{Condition, Item};
use crate::flex::source::{Source, decode, excerpt};
use crate::flex::{ImportError, c::text};
use crate::limits::MODES;

impl Reader<'_> {
    /// Reads through the first `%%`.
    pub(super) fn declarations(&mut self) -> Result<(), ImportError> {
        loop {
            let start = self.source;
            if start.peek().is_none() {
                let message = "the file ends before the `%%` that begins the rules";
                return Err(ImportError::new(self.previous_line(), message));
            } else if self.blank_line() || self.code_block()? {
                continue;
            } else if self.source.eat("%%") {
                let rest = decode(self.source.take_line());
                self.comment(text::comments(&rest));
                return Ok(());
            } else if self.source.eat("%") {
                self.directive(start)?;
            } else if start.at("/*") {
                self.end_of_line()?;
            } else if is_line_directive(start) {
                self.source.take_line();
            } else if let Some(name) = self.source.take_name() {
                let text = self.source.take_line().trim_ascii();
                if text.is_empty() {
                    return Err(start.error(format!("the definition of `{name}` has no pattern")));
                }
                let index = self.scanner.definitions.define(name, start.line(), text)?;
                self.scanner.items.push(Item::Definition(index));
            } else {
                return Err(start.expected("a definition, a `%` directive or `%%`"));
            }
        }
    }

    fn directive(&mut self, start: Source) -> Result<(), ImportError> {
        let word = decode(self.source.take_while(|byte| byte.is_ascii_alphabetic()));
        match word.to_ascii_lowercase().as_str() {
            "top" => return self.top_block(),
            "option" => {
                self.options()?;
                self.comment([decode(self.source.since(start).trim_ascii())]);
            }
            // lex takes any word that begins so, such as `%Start`.
            word if word.starts_with(['s', 'x']) => self.conditions(word.starts_with('x'))?,
            // How `yytext` is stored, and the sizes of lex's tables.
            "array" | "pointer" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => {
                self.source.take_while(|byte| byte != b'\n');
            }
            _ => {
                let line = excerpt(&decode({ start }.take_line()));
                return Err(start.error(format!("unknown directive `{line}`")));
            }
        }
        self.end_of_line()
    }

    fn conditions(&mut self, exclusive: bool) -> Result<(), ImportError> {
        let conditions = &mut self.scanner.conditions;
        let before = conditions.list().len();
        self.source.skip_blanks();
        while let Some(name) = self.source.take_name() {
            if conditions.find(&name).is_some() {
                return Err(self
                    .source
                    .error(format!("the start condition `{name}` is declared twice")));
            } else if conditions.list().len() == MODES {
                return Err(self.source.error(format!("more than {MODES} start conditions")));
            }
            conditions.declare(Condition { name, line: self.source.line(), exclusive });
            self.source.skip_blanks();
        }
        if conditions.list().len() == before {
            return Err(self.source.expected("the name of a start condition"));
        }
        Ok(())
    }

    /// Reads the rest of a line, on which only comments may stand.
    pub(super) fn end_of_line(&mut self) -> Result<(), ImportError> {
        loop {
            self.source.skip_blanks();
            let start = self.source;
            if self.source.eat("\n") {
                return Ok(());
            } else if !self.c_comment()? {
                return Err(start.expected("the end of the line"));
            }
            self.comment(text::comments(&decode(self.source.since(start))));
        }
    }
}

fn is_line_directive(mut source: Source) -> bool {
    let hash = source.eat("#");
    source.skip_blanks();
    hash && source.eat_in_any_case("line") && source.skip_blanks()
}
