//! Imports a scanner and runs the result, both through the command line.

use std::ops::Range;
use std::process::Command;
use std::{fmt, fs};

use serde_json::Value;
use tempfile::TempDir;

use crate::{Match, output};

/// A token's name or an error's message, and its place.
type Lexeme = (Result<String, String>, Range<usize>);

pub struct Imported {
    folder: TempDir,
    rules: String,
}

/// The same rules, named as `FlexScanner::without_actions` names them, and without commands.
pub struct Numbered<'a> {
    imported: &'a Imported,
    /// flex's default rule, whose matches are errors here under `%option nodefault`.
    default_rule: String,
}

impl Imported {
    pub fn new(scanner: &[u8]) -> Self {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("scanner.l"), scanner).unwrap();
        output(lexgen(&folder).args(["import", "scanner.l", "-o", "rules.lex"]), &[0]);
        output(lexgen(&folder).args(["check", "rules.lex"]), &[0]);
        Self { rules: fs::read_to_string(folder.path().join("rules.lex")).unwrap(), folder }
    }

    pub fn takes_bytes(&self) -> bool {
        self.rules.lines().any(|line| line == "#![bytes]")
    }

    /// The tokens before the first error, where flex's scanner stops too, and that error.
    pub fn tokens(&self, input: &[u8]) -> (Vec<Match>, Option<String>) {
        let mut tokens = Vec::new();
        for (kind, span) in self.tokenize("rules.lex", "INITIAL", input) {
            match kind {
                Ok(name) => tokens.push((name, span)),
                Err(error) => return (tokens, Some(error)),
            }
        }
        (tokens, None)
    }

    pub fn numbered(&self) -> Numbered<'_> {
        let (mut rules, mut eof_rules) = (0, 0);
        let mut text = String::new();
        for line in self.rules.lines().map(str::trim) {
            let Some(pattern) = rule_pattern(line) else {
                text += &format!("{line}\n");
                continue;
            };
            if pattern == "eof" {
                eof_rules += 1;
                text += &format!("END{eof_rules} = eof;\n");
            } else if line.starts_with("DEFAULT_ECHO ") {
                text += &format!("T{} = {pattern};\n", rules + 1);
            } else {
                rules += 1;
                text += &format!("T{rules} = {pattern};\n");
            }
        }
        fs::write(self.folder.path().join("numbered.lex"), text).unwrap();
        // Where flex echoes, an error would mean that the default rule was left out wrongly.
        let jams =
            self.rules.lines().any(|l| l.starts_with("// %option") && l.contains("nodefault"));
        let default_rule = if jams { format!("T{}", rules + 1) } else { "an error".into() };
        Numbered { imported: self, default_rule }
    }

    fn tokenize(&self, rules: &str, mode: &str, input: &[u8]) -> Vec<Lexeme> {
        fs::write(self.folder.path().join("input"), input).unwrap();
        let arguments = ["tokenize", rules, "input", "--mode", mode, "--format", "json"];
        let read = |line: &str| {
            let lexeme: Value = serde_json::from_str(line).unwrap();
            let offset = |key: &str| usize::try_from(lexeme[key].as_u64().unwrap()).unwrap();
            let kind = lexeme["kind"].as_str().map(str::to_owned);
            (kind.ok_or_else(|| lexeme["error"].to_string()), offset("start")..offset("end"))
        };
        output(lexgen(&self.folder).args(arguments), &[0, 1]).lines().map(read).collect()
    }
}

impl Numbered<'_> {
    pub fn matches(&self, mode: &str, input: &[u8]) -> Vec<Match> {
        let name = |kind: Result<_, _>| kind.unwrap_or_else(|_| self.default_rule.clone());
        let lexemes = self.imported.tokenize("numbered.lex", mode, input);
        lexemes.into_iter().map(|(kind, span)| (name(kind), span)).collect()
    }
}

impl fmt::Display for Imported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rules)
    }
}

fn lexgen(folder: &TempDir) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.current_dir(folder);
    command
}

/// The pattern, if this line of an imported file is a rule.
fn rule_pattern(line: &str) -> Option<&str> {
    let (first_word, rest) = line.strip_suffix(';')?.split_once(' ')?;
    let body = match first_word {
        "//" | "let" => return None,
        "skip" | "more" => rest,
        _ => rest.strip_prefix("= ")?,
    };
    // An arrow that no quote follows is outside every literal.
    let split = body.rsplit_once(" -> ").filter(|(_, commands)| !commands.contains(['"', '\'']));
    Some(split.map_or(body, |(pattern, _)| pattern))
}
