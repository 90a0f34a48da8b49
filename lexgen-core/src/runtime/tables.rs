//! The packed automaton.

/// The number of a state.
pub type State = usize;
/// The number of a rule, in order of priority.
pub type Rule = usize;

/// The state from which nothing matches.
pub const DEAD: State = 0;
/// Stands where no rule has matched.
pub const NO_RULE: Rule = 0xffff;

/// Stands for a text that starts as a long keyword does. It is above every rule.
pub const LONG_KEYWORD: Rule = 0xfffe;

/// In [`Tables::kinds`]: one more than the number of the run that the state loops on, or 0.
pub const RUN: u8 = 0x3f;
/// In [`Tables::kinds`]: the state has no edges.
pub const TERMINAL: u8 = 0x40;
/// In [`Tables::kinds`]: what the state accepts depends on the next character.
pub const GUARDED: u8 = 0x80;

/// In [`Tables::effects`]: the match is dropped.
pub const SKIP: u8 = 1;
/// In [`Tables::effects`]: the match is kept for the next one.
pub const MORE: u8 = 2;
/// In [`Tables::effects`]: the rule has mode commands.
pub const COMMANDS: u8 = 4;
/// In [`Tables::effects`]: the match includes trailing context.
pub const TRAILING: u8 = 8;
/// In [`Tables::effects`]: the match may be a keyword.
pub const HOST: u8 = 16;

/// Little-endian numbers of 1, 2 or 4 bytes. A byte string compiles far quicker than an array.
#[derive(Clone, Copy, Debug)]
pub struct Numbers<'a>(pub usize, pub &'a [u8]);

impl Numbers<'_> {
    #[inline(always)]
    pub fn get(self, index: usize) -> usize {
        match self.0 {
            1 => usize::from(self.1[index]),
            2 => usize::from(u16::from_le_bytes(self.1.as_chunks().0[index])),
            _ => u32::from_le_bytes(self.1.as_chunks().0[index]) as usize,
        }
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.1.is_empty()
    }
}

/// Everything that the table walk reads. A table that the rules do not need is empty.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The input is UTF-8, and a character may take several bytes.
    pub is_text: bool,
    pub mode_count: usize,
    pub class_count: usize,
    /// How far a failed attempt may read before it is remembered; `usize::MAX` if never far.
    pub patience: usize,
    /// The effects that any rule has.
    pub all_effects: u8,
    /// Some command or action may push a mode.
    pub has_stack: bool,
    /// Some keyword's rule does more than yield a token.
    pub keywords_have_effects: bool,
    /// The second tier may start a token by the tables.
    pub has_quick_walk: bool,
    /// The second tier decodes characters of several bytes: they are not rare in some token, and
    /// none can be part of a keyword that its host does not match.
    pub walks_wide: bool,
    /// The class of each byte that is a character.
    pub byte_classes: Numbers<'a>,
    /// A trie over the other characters, six bits at a time as in UTF-8. The first 16 chunks of
    /// its middle level are in order, so only characters of four bytes need the top one. Where
    /// all are of one class, those two levels are empty.
    pub wide_classes: [Numbers<'a>; 3],
    /// Targets by class, then by row. Unless the table is compressed, the row is the state.
    pub rows: Numbers<'a>,
    pub row_count: usize,
    /// In a compressed table, the row that each state is most like. It differs where
    /// `owners[offsets[state] + class]` is the state; the target is then in `exceptions`.
    pub templates: Numbers<'a>,
    pub offsets: Numbers<'a>,
    pub owners: Numbers<'a>,
    pub exceptions: Numbers<'a>,
    /// For each state, [`RUN`], [`TERMINAL`] and [`GUARDED`].
    pub kinds: Numbers<'a>,
    /// For each state, 0 or one more than its rule. For a guarded state, its row of `verdicts`.
    pub accepts: Numbers<'a>,
    /// The column of `verdicts` for each class, then for `\r\n`, then for the end of the input.
    pub lookaheads: Numbers<'a>,
    /// 0 or one more than the winning rule.
    pub verdicts: Numbers<'a>,
    /// For each state, 0 or one more than the rule that is nearest to matching.
    pub goals: Numbers<'a>,
    /// For each mode, the start state at the start of a line, after a word character, and otherwise.
    pub starts: Numbers<'a>,
    pub starts_differ: bool,
    /// For each class, whether it is of word characters.
    pub word_classes: Numbers<'a>,
    /// For each mode, 0 or one more than its `eof` rule.
    pub eof_rules: Numbers<'a>,
    /// For each rule, [`SKIP`], [`MORE`], [`COMMANDS`], [`TRAILING`] and [`HOST`].
    pub effects: Numbers<'a>,
    /// For each rule, where its list in `commands` starts.
    pub command_lists: Numbers<'a>,
    /// 0 ends a list, 1 is `pop`, `2 + 2 * mode` is `push` and `3 + 2 * mode` is `begin`.
    pub commands: Numbers<'a>,
}

impl Tables<'_> {
    #[inline(always)]
    pub fn next(&self, state: State, class: usize) -> State {
        if self.templates.is_empty() {
            return self.rows.get(class * self.row_count + state);
        }
        let cell = self.offsets.get(state) + class;
        if self.owners.get(cell) == state {
            self.exceptions.get(cell)
        } else {
            self.rows.get(class * self.row_count + self.templates.get(state))
        }
    }

    #[inline(always)]
    pub fn kind(&self, state: State) -> u8 {
        self.kinds.get(state) as u8
    }

    #[inline(always)]
    pub fn effects(&self, rule: Rule) -> u8 {
        if self.all_effects == 0 { 0 } else { self.effects.get(rule) as u8 & self.all_effects }
    }

    /// Whether the result of a keyword look-up, for a host with no other effects, is just a token.
    #[inline(always)]
    pub fn is_plain_keyword(&self, rule: Rule) -> bool {
        rule != LONG_KEYWORD && !(self.keywords_have_effects && self.effects(rule) & !HOST != 0)
    }

    /// 0, or one more than the rule that `state` accepts at `position`; `None` if that depends on
    /// input yet to come.
    #[inline(always)]
    pub fn accept(
        &self,
        state: State,
        input: &[u8],
        position: usize,
        is_last: bool,
    ) -> Option<usize> {
        let accept = self.accepts.get(state);
        if self.verdicts.is_empty() || self.kind(state) & GUARDED == 0 {
            return Some(accept);
        }
        let lookahead = match input[position..] {
            [] | [b'\r'] if !is_last => return None,
            [] => self.class_count + 1,
            [b'\r', b'\n', ..] => self.class_count,
            _ => self.class_at(input, position).0,
        };
        Some(self.verdicts.get(accept + self.lookaheads.get(lookahead)))
    }

    /// The state in which a match at `position` starts. The first line starts at `origin`.
    #[inline(always)]
    pub fn start(&self, mode: u8, input: &[u8], position: usize, origin: usize) -> State {
        let preceding = if !self.starts_differ || position <= origin || input[position - 1] == b'\n'
        {
            0
        } else if self.word_classes.is_empty() {
            2
        } else {
            2 - self.word_classes.get(self.class_at(input, self.step_back(input, position)).0)
        };
        self.starts.get(3 * usize::from(mode) + preceding)
    }

    /// Whether `byte` is a whole character.
    #[inline(always)]
    pub fn is_narrow(&self, byte: u8) -> bool {
        !self.is_text || byte < 0x80
    }

    /// The character at `position` and its length in bytes.
    #[inline(always)]
    pub fn character(&self, input: &[u8], position: usize) -> (usize, usize) {
        let first = input[position];
        let low_bits = |index: usize| usize::from(input[position + index] & 0x3f);
        if self.is_narrow(first) {
            (usize::from(first), 1)
        } else if first < 0xe0 {
            (usize::from(first & 0x1f) << 6 | low_bits(1), 2)
        } else if first < 0xf0 {
            (usize::from(first & 0x0f) << 12 | low_bits(1) << 6 | low_bits(2), 3)
        } else {
            (
                usize::from(first & 0x07) << 18
                    | low_bits(1) << 12
                    | low_bits(2) << 6
                    | low_bits(3),
                4,
            )
        }
    }

    /// The class of the character at `position`, and its length in bytes.
    #[inline(always)]
    pub fn class_at(&self, input: &[u8], position: usize) -> (usize, usize) {
        let first = input[position];
        if self.is_narrow(first) {
            return (self.byte_classes.get(usize::from(first)), 1);
        }
        let [top, middle, leaves] = self.wide_classes;
        if top.is_empty() {
            return (leaves.get(0), first.leading_ones() as usize);
        }
        let low_bits = |index: usize| usize::from(input[position + index] & 0x3f);
        let (index, last, length) = if first < 0xe0 {
            (usize::from(first & 0x1f), low_bits(1), 2)
        } else if first < 0xf0 {
            (usize::from(first & 0x0f) << 6 | low_bits(1), low_bits(2), 3)
        } else {
            (
                top.get(usize::from(first & 0x07) << 6 | low_bits(1)) << 6 | low_bits(2),
                low_bits(3),
                4,
            )
        };
        (leaves.get(middle.get(index) << 6 | last), length)
    }

    /// Where the character before `position` starts.
    #[inline]
    pub fn step_back(&self, input: &[u8], mut position: usize) -> usize {
        position -= 1;
        while self.is_text && input[position] & 0xc0 == 0x80 {
            position -= 1;
        }
        position
    }
}
