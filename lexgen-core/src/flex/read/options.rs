//! `%option` lines.

use super::Reader;
use crate::flex::ImportError;
use crate::flex::source::decode;

/// The options that shape the generated C but not what it matches. Knowing them lets a misspelt
/// `caseless` be an error.
const WITHOUT_EFFECT: &str = "7bit 8bit align always-interactive array backup batch bison-bridge \
    bison-locations c++ debug ecs extra-type fast full header header-file input interactive line \
    main meta-ecs never-interactive outfile perf-report pointer prefix read reentrant reject stack \
    stdinit stdout tables-file tables-verify unistd unput verbose warn";

impl Reader<'_> {
    /// Reads the options after `%option`.
    pub(super) fn options(&mut self) -> Result<(), ImportError> {
        loop {
            self.source.skip_blanks();
            let word = self.source.take_while(|b| b.is_ascii_alphanumeric() || b"_-+".contains(&b));
            if word.is_empty() {
                return Ok(());
            }
            self.set_option(&decode(word))?;
            self.source.skip_blanks();
            if self.source.eat("=") {
                self.option_value()?;
            }
        }
    }

    fn set_option(&mut self, word: &str) -> Result<(), ImportError> {
        let lowercase = word.to_ascii_lowercase();
        let (mut name, mut on) = (lowercase.as_str(), true);
        while let Some(rest) = name.strip_prefix("no") {
            (name, on) = (rest, !on);
        }
        let dialect = &mut self.scanner.definitions.dialect;
        match name {
            "caseless" | "case-insensitive" => dialect.caseless = on,
            "caseful" | "case-sensitive" => dialect.caseless = !on,
            "lex-compat" => dialect.lex_compat = on,
            "posix-compat" => dialect.posix_compat = on,
            "default" => self.scanner.echoes = on,
            // White space undoes a `no`.
            "" => {}
            // Dozens of options are named after the function or variable that they provide.
            _ if name.starts_with("yy") || WITHOUT_EFFECT.split(' ').any(|known| known == name) => {
            }
            _ => return Err(self.source.error(format!("unknown option `{word}`"))),
        }
        Ok(())
    }

    fn option_value(&mut self) -> Result<(), ImportError> {
        self.source.skip_blanks();
        if !self.source.eat("\"") {
            return Err(self.source.expected("a quoted value after `=`"));
        }
        self.source.take_while(|byte| !matches!(byte, b'"' | b'\n'));
        if !self.source.eat("\"") {
            return Err(self.source.error("this string has no closing `\"`"));
        }
        Ok(())
    }
}
