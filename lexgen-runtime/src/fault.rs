//! What can go wrong in lexing, and how it is worded.

use core::fmt;

use crate::ids::{ModeId, RuleId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// No rule starts with this character.
    Unexpected(u32),
    /// This character starts this rule, but the rest does not follow.
    Unfinished(u32, RuleId),
    //# more
    /// The input ends in this mode, with text kept by `more`.
    EndAfterMore(ModeId),
    //# stack
    /// The input ends in this pushed mode, which has no `eof` rule.
    EndInMode(ModeId),
    //# stack
    EmptyStack,
    //# stack
    FullStack,
    //# again
    /// `again` has gone back to one place too often.
    Loop,
    /// The text of this rule makes no payload, or its action failed.
    Payload(RuleId),
}

impl Fault {
    /// The rule that was under way.
    pub const fn rule(self) -> Option<RuleId> {
        let (Fault::Unfinished(_, rule) | Fault::Payload(rule)) = self else { return None };
        Some(rule)
    }

    pub fn describe(self, names: &Names<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let character = |value, f: &mut fmt::Formatter<'_>| match char::from_u32(value) {
            Some(c) if c.is_ascii_graphic() => write!(f, "character `{c}`"),
            Some(c) if c.is_ascii() || names.is_text => {
                write!(f, "character `{}`", c.escape_debug())
            }
            _ => write!(f, "byte 0x{value:02X}"),
        };
        let name = |rule: RuleId, kept| match names.rules[usize::from(rule)] {
            "skip" => "skipped text",
            "more" => kept,
            name => name,
        };
        match self {
            Fault::Unexpected(value) => f.write_str("unexpected ").and(character(value, f)),
            Fault::Unfinished(value, rule) => {
                write!(f, "unfinished {}, begun by the ", name(rule, "token")).and(character(value, f))
            }
            //# more
            Fault::EndAfterMore(mode) => {
                let mode = names.modes[usize::from(mode)];
                write!(f, "the input ends inside an unfinished token, in mode {mode}")
            }
            //# stack
            Fault::EndInMode(mode) => {
                let mode = names.modes[usize::from(mode)];
                write!(f, "the input ends in mode {mode}, which was never left")
            }
            //# stack
            Fault::EmptyStack => f.write_str("`pop` with no mode to return to"),
            //# stack
            Fault::FullStack => f.write_str("modes are nested deeper than `max_depth`"),
            //# again
            Fault::Loop => f.write_str("the rules loop: `again` keeps coming back to this place"),
            Fault::Payload(rule) => write!(f, "invalid {}", name(rule, "text in a token")),
        }
    }
}

/// What messages call the rules and the modes, and whether they speak of characters or of bytes.
#[derive(Clone, Copy, Debug)] //# generator
pub struct Names<'a> {
    pub rules: &'a [&'a str],
    pub modes: &'a [&'a str],
    pub is_text: bool,
}
