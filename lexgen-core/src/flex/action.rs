//! What a C action does, as far as that is certain from its text.

use super::c_code;
use super::scanner::{ConditionId, Conditions, INITIAL, Rule};

/// Words after which the rest of an action may not run. `#` begins a preprocessor line.
const JUMPS: [&str; 9] =
    ["return", "goto", "break", "continue", "throw", "REJECT", "YY_BREAK", "yyterminate", "#"];
const MODE_CHANGES: [&str; 3] = ["BEGIN", "yy_push_state", "yy_pop_state"];
/// What flex itself defines, and so is no token's name.
const NOT_TOKENS: [&str; 6] = ["yytext", "yyleng", "yylineno", "YY_NULL", "YY_START", "YYSTATE"];

pub struct Action {
    pub outcome: Outcome,
    /// The changes of start condition. Empty unless every one of them is unconditional.
    pub commands: Vec<Command>,
    /// Whether the code changes the start condition in a way that `commands` lacks.
    pub hides_commands: bool,
    /// Whether it ends by leaving `yylex`.
    pub returns: bool,
}

pub enum Outcome {
    Skip,
    More,
    Token(Returned),
    /// There is code to port, which may end by returning a token.
    Code(Option<Returned>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Returned {
    /// `return NUM;`, or with a C++ path.
    Name(String),
    /// `return '+';`
    Character(u8),
}

#[derive(Clone, Copy)]
pub enum Command {
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
}

enum Statement {
    Command(Command),
    More,
    Return(Returned),
    /// On to the next match.
    Break,
    /// The end of the tokens.
    Terminate,
    Other,
}

impl Action {
    /// Reads `code` as the action of `rules`, which are several if they were joined by `|`.
    pub fn read(code: &str, rules: &[&Rule], conditions: &Conditions) -> Self {
        let tokens: Vec<&str> = c_code::tokens(code).collect();
        let statements = c_code::statements(&tokens).unwrap_or_else(|| vec![&tokens]);
        let at_end = |rule: &&Rule| rule.expression.is_none();
        let mentions = |tokens: &[&str], words: &[&str]| tokens.iter().any(|t| words.contains(t));

        let (mut commands, mut returned) = (Vec::new(), None);
        let [mut more, mut other, mut may_have_left, mut hides_commands] = [false; 4];
        for &tokens in &statements {
            match statement(tokens, conditions) {
                Statement::Command(command) if !may_have_left => commands.push(command),
                Statement::More if !may_have_left && !rules.iter().any(at_end) => more = true,
                Statement::Return(token) if !may_have_left => returned = Some(token),
                Statement::Break => {}
                Statement::Terminate if rules.iter().all(at_end) => {}
                _ => {
                    other = true;
                    hides_commands |= mentions(tokens, &MODE_CHANGES);
                }
            }
            may_have_left |= mentions(tokens, &JUMPS);
        }
        if hides_commands {
            commands.clear();
        }
        let outcome = match (returned, more, other) {
            (None, false, false) => Outcome::Skip,
            (None, true, false) => Outcome::More,
            (Some(token), false, false) => Outcome::Token(token),
            (returned, ..) => Outcome::Code(returned),
        };
        let returns = matches!(statements.last(), Some(["return" | "yyterminate", ..]));
        Self { outcome, commands, hides_commands, returns }
    }

    /// Whether running it twice on two pieces of text is the same as once on both.
    pub fn only_moves_on(&self) -> bool {
        matches!(self.outcome, Outcome::Skip | Outcome::More) && self.commands.is_empty()
    }
}

fn statement(tokens: &[&str], conditions: &Conditions) -> Statement {
    let condition = |name: &str| if name == "0" { Some(INITIAL) } else { conditions.find(name) };
    // A reentrant scanner passes itself as the last argument.
    let command = match tokens {
        ["BEGIN", name] | ["BEGIN", "(", name, ")"] => condition(name).map(Command::Begin),
        ["yy_push_state", "(", name, ")"] | ["yy_push_state", "(", name, ",", _, ")"] => {
            condition(name).map(Command::Push)
        }
        ["yy_pop_state", "(", ")"] | ["yy_pop_state", "(", _, ")"] => Some(Command::Pop),
        ["yymore", "(", ")"] => return Statement::More,
        ["break" | "YY_BREAK"] => return Statement::Break,
        ["yyterminate", "(", ")"] => return Statement::Terminate,
        ["return", "(", value @ .., ")"] | ["return", value @ ..] => return returning(value),
        _ => None,
    };
    command.map_or(Statement::Other, Statement::Command)
}

fn returning(value: &[&str]) -> Statement {
    let is_name = |word: &&str| {
        word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && !NOT_TOKENS.contains(word)
    };
    let is_path = value.split(|&token| token == "::").all(|part| matches!(part, [w] if is_name(w)));
    match value {
        ["0" | "YY_NULL"] => Statement::Terminate,
        _ if is_path => Statement::Return(Returned::Name(value.concat())),
        [constant] => character(constant)
            .map_or(Statement::Other, |byte| Statement::Return(Returned::Character(byte))),
        _ => Statement::Other,
    }
}

fn character(constant: &str) -> Option<u8> {
    match constant.strip_prefix('\'')?.strip_suffix('\'')?.as_bytes() {
        br"\n" => Some(b'\n'),
        br"\r" => Some(b'\r'),
        br"\t" => Some(b'\t'),
        &[b'\\', byte @ (b'\\' | b'\'' | b'"' | b'?')] | &[byte @ b' '..=b'~'] => Some(byte),
        _ => None,
    }
}
