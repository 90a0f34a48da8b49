//! What a C action does to the stream of tokens, as far as that is certain.
//!
//! The action is run in the abstract, down every path. What all paths agree on is kept, and the
//! rest becomes a [`Doubt`]. A test of the start condition, or of the first or last character of
//! the match, is no doubt: it splits the rule into [`Case`]s.

mod calls;
mod cases;
mod doubt;
mod evaluate;
mod groups;
mod reading;
mod run;

use std::collections::BTreeSet;

pub use doubt::Doubt;
pub use groups::{Group, Translation, translate};

use super::pattern::ByteSet;
use super::scanner::ConditionId;

/// Some of a rule's matches.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Case {
    /// The start conditions, of which there are no more than bytes.
    pub modes: ByteSet,
    /// The bytes that they begin and end with.
    pub first: ByteSet,
    pub last: ByteSet,
}

impl Case {
    pub fn conditions(self) -> BTreeSet<ConditionId> {
        self.modes.members().map(usize::from).collect()
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Action {
    pub outcome: Outcome,
    /// Empty unless all of them are certain.
    pub commands: Vec<Command>,
    /// What `yyless` keeps of the match. For `<<EOF>>`, `Nothing` meets the end again.
    pub keep: Option<Keep>,
    pub doubts: BTreeSet<Doubt>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Outcome {
    Skip,
    More,
    Token(Returned),
    /// `return yytext[0];`
    FirstCharacter,
    /// An `<<EOF>>` rule ends the tokens.
    End,
    /// The rule always yields to the next best.
    Rejected,
    /// With a token that the code names.
    Unknown(Option<Returned>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Returned {
    /// `return NUM;`, or with a C++ path.
    Name(String),
    /// `return '+';`
    Character(u8),
    /// `return 258;`
    Number(i64),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Command {
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Keep {
    Nothing,
    First(u32),
    AllBut(u32),
}

impl Action {
    /// The start condition that it leaves behind, coming from `from`. `None` if that can be any.
    pub fn destination(&self, from: ConditionId) -> Option<ConditionId> {
        match self.commands.last() {
            _ if self.doubts.contains(&Doubt::Mode) => None,
            Some(&(Command::Begin(id) | Command::Push(id))) => Some(id),
            Some(Command::Pop) => None,
            None => Some(from),
        }
    }
}
