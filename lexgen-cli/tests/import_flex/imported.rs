//! Imports a scanner and runs the result, both through the command line.

use std::ops::Range;
use std::process::Command;
use std::{fmt, fs};

use serde_json::Value;
use tempfile::TempDir;

use crate::{Match, output, sections};

/// A token's name or an error's message, and its place.
type Lexeme = (Result<String, String>, Range<usize>);

/// Makes every action a plain `return`, so that each of flex's rules stays one rule here.
const ONE_TOKEN: &str = "%{
#undef yyterminate
#undef YY_BREAK
#define YY_START unknown()
#define YYSTATE unknown()
#define YY_USER_ACTION return RULE;
%}
";

pub struct Imported {
    folder: TempDir,
    rules: String,
    notes: String,
}

/// The rules without their actions, named as `FlexScanner::without_actions` names them.
pub struct Numbered {
    pub imported: Imported,
    /// flex's default rule, whose matches are errors here under `%option nodefault`.
    default_rule: String,
}

impl Imported {
    pub fn new(scanner: &[u8]) -> Self {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("scanner.l"), scanner).unwrap();
        let import =
            lexgen(&folder).args(["import", "scanner.l", "-o", "rules.lex"]).output().unwrap();
        let notes = String::from_utf8(import.stderr).unwrap();
        assert!(import.status.success(), "{}\n{notes}", String::from_utf8_lossy(scanner));
        Self { rules: fs::read_to_string(folder.path().join("rules.lex")).unwrap(), folder, notes }
    }

    /// Whether the importer claims that the rules give flex's tokens.
    pub fn is_finished(&self) -> bool {
        !self.rules.contains("TODO")
    }

    /// The rules as Rust.
    pub fn generate(&self) -> String {
        output(lexgen(&self.folder).args(["generate", "rules.lex"]), &[0])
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

impl Numbered {
    pub fn new(scanner: &[u8]) -> Self {
        let (declarations, rules) = sections(scanner);
        let imported = Imported::new(&[declarations, ONE_TOKEN.as_bytes(), rules].concat());
        let (mut rules, mut eof_rules) = (0, 0);
        let mut text = String::new();
        for line in imported.rules.lines().map(str::trim) {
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
        fs::write(imported.folder.path().join("numbered.lex"), text).unwrap();
        // Where flex echoes, an error would mean that the default rule was left out wrongly.
        let jams =
            imported.rules.lines().any(|l| l.starts_with("// %option") && l.contains("nodefault"));
        let default_rule = if jams { format!("T{}", rules + 1) } else { "an error".into() };
        Self { imported, default_rule }
    }

    pub fn matches(&self, condition: &str, input: &[u8]) -> Vec<Match> {
        let renamed =
            self.imported.notes.split_once(&format!("start condition `{condition}` is now `"));
        let mode = renamed.and_then(|(_, rest)| rest.split('`').next()).unwrap_or(condition);
        let mode = &mode.replace('-', "_");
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
    let body =
        body.strip_suffix("; }").and_then(|b| b.rsplit_once(" => |lex|")).map_or(body, |(b, _)| b);
    // An arrow that no quote follows is outside every literal.
    let split = body.rsplit_once(" -> ").filter(|(_, commands)| !commands.contains(['"', '\'']));
    Some(split.map_or(body, |(pattern, _)| pattern))
}
