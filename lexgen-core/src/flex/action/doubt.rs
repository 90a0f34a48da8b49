//! The ways in which a translated rule can lex otherwise than its original.

use std::fmt;

/// Each is a `TODO` on the rule, and a note.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Doubt {
    Unreadable,
    Token,
    Mode,
    ReadsMode,
    Match,
    Loops,
    AfterMore,
    LineStart,
    ReadsInput,
    EndsInInput,
    Unputs,
    SwitchesInput,
    Rejects,
    Ends,
    Stops,
    NextEnd,
    /// With the line of the code.
    Prologue(usize),
    Foreign(String),
    MayBeVariable(String),
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unreadable => "the C code is too involved to follow",
            Self::Token => "C code decides the token",
            Self::Mode => "C code changes the start condition; use `lex.begin`, `push` or `pop`",
            Self::ReadsMode => {
                "C code reads the start condition and then changes it, so the change is in an \
                 action; read `lex.mode()` ahead of it"
            }
            Self::Match => "C code decides on `yyless` or `yymore`",
            Self::Loops => "`yyless(0)` could loop here unless C code prevents it",
            Self::AfterMore => {
                "`yyless` can give back text that `yymore` kept; here that stays kept"
            }
            Self::LineStart => {
                "flex's `^` can differ after this action; here it goes by the character before"
            }
            Self::ReadsInput => {
                "`input` reads on; put that text in the pattern, or `lex.extend` it"
            }
            Self::EndsInInput => {
                "C code goes on if the text ends while `input` reads; here that is an error"
            }
            Self::Unputs => "`unput` pushes text back; use trailing context or `lex.truncate`",
            Self::SwitchesInput => "C code switches to other input; give that a `Lexer` of its own",
            Self::Rejects => {
                "`REJECT` passes the match to the next best rule, which lexgen never runs; narrow the \
                 pattern instead"
            }
            Self::Ends => "the action ends the tokens early; stop at this token in the caller",
            Self::Stops => "the action stops the program; report this token as an error",
            Self::NextEnd => {
                "flex meets the end again after this pop; add `again` if the mode can be nested"
            }
            Self::Prologue(line) => {
                return write!(
                    f,
                    "the code on line {line} can change the start condition before each token"
                );
            }
            Self::Foreign(name) => {
                return write!(
                    f,
                    "`{name}` is defined elsewhere, and could hide a `return` or a `BEGIN`"
                );
            }
            Self::MayBeVariable(name) => {
                return write!(f, "`{name}` is taken for a token, but could be a variable");
            }
        })
    }
}
