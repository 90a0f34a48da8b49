//! What can go wrong in lexing, and how it is worded.

use core::fmt;

use super::program::Program;
use super::tables::{DEAD, NO_RULE, Rule, State};

/// How many characters of a failed attempt decide which rule it is blamed on. The bound keeps
/// errors linear.
pub const EVIDENCE: u8 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// No rule starts with this character.
    Unexpected(u32),
    /// This character starts this rule, but the rest does not follow.
    Unfinished(u32, u16),
    /// The input ends in this mode, with text kept by `more`.
    EndAfterMore(u8),
    /// The input ends in this pushed mode, which has no `eof` rule.
    EndInMode(u8),
    EmptyStack,
    FullStack,
    /// The text of this rule makes no payload.
    Payload(u16),
}

impl Fault {
    /// Why nothing matches at `start` from `state`, and the length of the character there.
    #[cold]
    #[inline(never)]
    pub fn no_match(
        program: &impl Program,
        mut state: State,
        input: &[u8],
        start: usize,
    ) -> (Fault, usize) {
        let tables = program.tables();
        let (mut position, mut goal) = (start, NO_RULE);
        for _ in 0..EVIDENCE {
            if position == input.len() {
                break;
            }
            let (class, length) = tables.class_at(input, position);
            (state, position) = (tables.next(state, class), position + length);
            if state == DEAD {
                break;
            }
            goal = tables.goals.get(state).checked_sub(1).unwrap_or(NO_RULE);
        }
        let (character, length) = tables.character(input, start);
        match goal {
            NO_RULE => (Fault::Unexpected(character as u32), length),
            rule => (Fault::Unfinished(character as u32, rule as u16), length),
        }
    }

    /// The rule that was under way.
    pub fn rule(self) -> Option<Rule> {
        match self {
            Fault::Unfinished(_, rule) | Fault::Payload(rule) => Some(rule.into()),
            _ => None,
        }
    }

    pub fn describe(self, program: &impl Program, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let character = |value, f: &mut fmt::Formatter<'_>| match char::from_u32(value) {
            Some(c) if c.is_ascii_graphic() => write!(f, "character `{c}`"),
            Some(c) if c.is_ascii() || program.tables().is_text => {
                write!(f, "character `{}`", c.escape_debug())
            }
            _ => write!(f, "byte 0x{value:02X}"),
        };
        match self {
            Fault::Unexpected(value) => {
                f.write_str("unexpected ").and_then(|()| character(value, f))
            }
            Fault::Unfinished(value, rule) => {
                let name = match program.rule_name(usize::from(rule)) {
                    "skip" => "skipped text",
                    "more" => "token",
                    name => name,
                };
                write!(f, "unfinished {name}, begun by the ").and_then(|()| character(value, f))
            }
            Fault::EndAfterMore(mode) => {
                write!(
                    f,
                    "the input ends inside an unfinished token, in mode {}",
                    program.mode_name(mode)
                )
            }
            Fault::EndInMode(mode) => write!(
                f,
                "the input ends in mode {}, which was never left",
                program.mode_name(mode)
            ),
            Fault::EmptyStack => f.write_str("`pop` with no mode to return to"),
            Fault::FullStack => f.write_str("modes are nested deeper than `max_depth`"),
            Fault::Payload(rule) => write!(f, "invalid {}", program.rule_name(usize::from(rule))),
        }
    }
}
