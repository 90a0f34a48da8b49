//! The packed automaton.
//!
//! For `NUM = [0-9]+; skip ' ';` there are three classes (others, space, digit) and four states
//! (dead, start, after a space, in a number). `rows` holds, for one class after another, the target
//! from each state:
//!
//! ```text
//! others  0 0 0 0      accepts  -  -  skip  NUM
//! space   0 2 0 0      starts   1
//! digit   0 3 0 3
//! ```

use crate::commands::Command;
use crate::compression::Compression;
use crate::context::{Guards, Preceding, StartContext};
use crate::ids::{ModeId, RuleId, State};
use crate::lane_tables::LaneTables;
use crate::numbers::Numbers;
use crate::run::Run;
use crate::text::step_back;
use crate::trie::Trie;

/// What a match of a rule asks for, besides a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effects(pub u8);

impl Effects {
    pub const NONE: Self = Self(0);
    /// The match is dropped.
    pub const SKIP: Self = Self(1);
    /// The match is kept for the next one.
    pub const MORE: Self = Self(2);
    pub const COMMANDS: Self = Self(4);
    /// The match includes trailing context.
    pub const TRAILING: Self = Self(8);
    /// The match may be a keyword, which the automaton lacks.
    pub const HOST: Self = Self(16);
    /// An action decides, so the rule has none of the first three.
    pub const ACTION: Self = Self(32);
    pub const MORE_AFTER_ACTION: Self = Self(64);

    #[inline(always)]
    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub const fn has(self, any_of: Self) -> bool {
        self.0 & any_of.0 != 0
    }

    /// Whether the match goes to the driver's caller as it is.
    #[inline(always)]
    pub const fn is_plain(self) -> bool {
        !self.has(Self::SKIP.or(Self::MORE).or(Self::COMMANDS).or(Self::TRAILING))
    }
}

//# quick_walk
/// Which characters the second tier follows by the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QuickWalk {
    /// None, since the direct code leaves it nothing to do.
    Off,
    /// Those of one byte. The others are rare, or may be part of a keyword that the automaton lacks.
    Narrow,
    All,
}

/// Everything that the table walk reads.
#[derive(Clone, Copy, Debug)] //# generator
pub struct Tables<'a> {
    /// The input is UTF-8, and a character may take several bytes.
    pub is_text: bool,
    /// A leading byte-order mark takes no column, and is passed over if no rule matches it.
    pub ignores_mark: bool,
    //# skip_mark
    /// It is passed over in any case.
    pub skips_mark: bool,
    //# error_span
    /// An error covers all that the failed attempt read.
    pub errors_cover_attempt: bool,
    pub mode_count: usize,
    //# quick_walk
    pub quick_walk: QuickWalk,
    //# dead_ends
    /// How far a failed attempt may read and be forgotten; `None` if none can read far.
    pub reread_limit: Option<usize>,
    /// The class of each byte that is a character, and of all other characters.
    pub byte_classes: Numbers<'a>,
    pub wide_class: usize,
    //# unicode_classes
    /// Replaces `wide_class` where the rules tell those apart.
    pub trie: Option<Trie<'a>>,
    /// Targets by class, and then by row. Unless the table is compressed, the row is the state.
    pub rows: Numbers<'a>,
    pub row_count: usize,
    //# compression
    pub compression: Option<Compression<'a>>,
    /// For each mode, its start state.
    pub starts: Numbers<'a>,
    //# start_context
    pub start_context: Option<StartContext<'a>>,
    /// For each state: the rule that it accepts, if any; else the rule nearest to matching.
    pub accepts: Numbers<'a>,
    pub goals: Numbers<'a>,
    //# guards
    pub guards: Option<Guards<'a>>,
    /// For each state, 1 if it has no edges.
    pub terminals: Numbers<'a>,
    //# runs
    /// For each state, which of `runs` it loops on, if any.
    pub state_runs: Numbers<'a>,
    //# runs
    pub runs: &'a [Run],
    /// The [`Effects`] of each rule, and of all together.
    pub effects: Numbers<'a>,
    pub all_effects: Effects,
    //# keywords
    pub keywords_are_plain: bool,
    //# commands
    /// Where each rule's `commands` start, and the last one's end; `None` if there are none.
    pub command_starts: Option<Numbers<'a>>,
    //# commands
    pub commands: &'a [Command],
    //# eof
    /// For each mode, its `eof` rule, if any.
    pub eof_rules: Numbers<'a>,
    //# lanes
    pub lanes: Option<LaneTables<'a>>,
    //# unmatched
    /// For each mode, its `unmatched` rule, and the run of the bytes that start no other, if any.
    pub unmatched_rules: Numbers<'a>,
    pub unmatched_runs: Numbers<'a>, //# unmatched
}

/// The answer depends on input that is yet to come.
#[derive(Clone, Copy, Debug)] //# generator
pub struct Starved;

impl Tables<'_> {
    #[inline(always)]
    pub fn next(&self, state: State, class: usize) -> State {
        //# compression
        if let Some(compression) = &self.compression {
            let cell = || class * self.row_count + compression.templates.get(state.0);
            return compression.exception(state, class).unwrap_or_else(|| State(self.rows.get(cell())));
        }
        State(self.rows.get(class * self.row_count + state.0))
    }

    /// The class of the character at `position`, and its length in bytes.
    #[inline(always)]
    pub const fn class_at(&self, input: &[u8], position: usize) -> (usize, usize) {
        let first = input[position];
        if !self.is_text || first < 0x80 {
            return (self.byte_classes.get(first as usize), 1);
        }
        //# unicode_classes
        if let Some(trie) = &self.trie {
            return trie.class_at(input, position);
        }
        (self.wide_class, first.leading_ones() as usize)
    }

    /// The state in which a match at `position` starts. `released` bytes are gone from the front.
    #[inline(always)]
    pub fn start(&self, mode: ModeId, input: &[u8], position: usize, released: usize) -> State {
        //# start_context
        if let Some(StartContext { starts, .. }) = &self.start_context {
            return State(starts.get(3 * mode as usize + self.preceding(input, position, released) as usize));
        }
        State(self.starts.get(mode as usize))
    }

    //# start_context
    /// What precedes `position`, as far as any rule asks.
    #[inline(always)]
    pub const fn preceding(&self, input: &[u8], position: usize, released: usize) -> Preceding {
        let Some(StartContext { word_classes, .. }) = &self.start_context else { return Preceding::Other };
        match (input.split_at(position).0, word_classes) {
            ([] | [.., b'\n'], _) => Preceding::LineStart,
            ([0xef, 0xbb, 0xbf], _) if self.ignores_mark && released == 0 => Preceding::LineStart,
            (_, Some(words))
                if words.get(self.class_at(input, step_back(input, self.is_text, position)).0) == 1 =>
            {
                Preceding::Word
            }
            _ => Preceding::Other,
        }
    }

    /// The rule that `state` accepts at `end`.
    #[inline(always)]
    pub fn accept(&self, state: State, input: &[u8], end: usize, is_last: bool) -> Result<Option<RuleId>, Starved> {
        //# guards
        if let (Some(guards), Some(row)) = (&self.guards, self.guard_row(state)) {
            let column = match input[end..] {
                [] | [b'\r'] if !is_last => return Err(Starved),
                [] => guards.end_column,
                [b'\r', b'\n', ..] => guards.crlf_column,
                [b'\n', ..] if input[..end].ends_with(b"\r") => guards.inside_crlf_column,
                _ => guards.columns.get(self.class_at(input, end).0),
            };
            return Ok(guards.verdicts.rule(row + column));
        }
        Ok(self.accepts.rule(state.0))
    }

    //# guards
    #[inline(always)]
    pub fn guard_row(&self, state: State) -> Option<usize> {
        self.guards.as_ref()?.rows.optional(state.0)
    }

    #[inline(always)]
    pub fn effects(&self, rule: RuleId) -> Effects {
        let all = self.all_effects.0;
        Effects(if all == 0 { 0 } else { self.effects.get(rule.0 as usize) as u8 & all })
    }

    /// Whether any text can be kept by `more`.
    #[inline(always)]
    pub fn may_keep(&self) -> bool {
        self.all_effects.has(Effects::MORE.or(Effects::MORE_AFTER_ACTION))
    }

    #[inline(always)]
    pub fn eof_rule(&self, mode: ModeId) -> Option<RuleId> {
        //# eof
        if let Some(rule) = self.eof_rules.rule(mode as usize) {
            return Some(rule);
        }
        None
    }

    //# commands
    #[inline(always)]
    pub fn commands(&self, rule: RuleId) -> &[Command] {
        let Some(starts) = &self.command_starts else { return &[] };
        &self.commands[starts.get(usize::from(rule))..starts.get(usize::from(rule) + 1)]
    }
}
