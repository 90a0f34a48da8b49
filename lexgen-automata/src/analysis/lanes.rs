//! Derives the automaton that the lanes walk from the tables of the first mode.
//!
//! It has the states nearest to the start. Whatever it cannot decide (a further state, context, a
//! byte that starts no match) leads to the *trap*, whose event asks the ordinary scanner.

use lexgen_runtime::{DEAD, Effects, LaneTables, RuleId, State, Tables};

/// The number of the one state that the scanner's automaton lacks.
pub const TRAP: usize = 0;
const FIRST_REAL: usize = 1;

#[derive(Debug)]
pub struct LaneAutomaton {
    /// For each state, its target on each class; `None` where the match ends.
    pub rows: Vec<Vec<Option<usize>>>,
    /// For each state, an entry of [`LaneTables::outcomes`].
    pub outcomes: Vec<u16>,
    /// The state after a first byte of each class.
    pub starts: Vec<usize>,
    /// As in [`LaneTables::guesses`].
    pub guesses: Vec<usize>,
    /// Some states were left out.
    pub is_partial: bool,
}

struct Builder<'a> {
    tables: &'a Tables<'a>,
    state_count: usize,
    real: Vec<State>,
    most_states: usize,
    is_partial: bool,
}

impl LaneAutomaton {
    /// With at most `most_states` states, from `tables` of `state_count` states and `classes` classes.
    pub fn new(
        tables: &Tables<'_>,
        (state_count, classes): (usize, usize),
        most_states: usize,
    ) -> Self {
        let mut builder =
            Builder { tables, state_count, real: Vec::new(), most_states, is_partial: false };
        let contexts = match &tables.start_context {
            Some(context) => [0, 1, 2].map(|preceding| State(context.starts.get(preceding))),
            None => [State(tables.starts.get(0)); 3],
        };
        let firsts: Vec<_> =
            (0..classes).map(|class| contexts.map(|start| tables.next(start, class))).collect();
        let mut starts = Vec::new();
        for &[first, second, third] in &firsts {
            starts.push(if first == second && second == third && first != DEAD {
                builder.number(first)
            } else {
                TRAP
            });
        }
        let (mut rows, mut outcomes) =
            (vec![vec![None; classes]; FIRST_REAL], vec![LaneTables::ASK; FIRST_REAL]);
        while let Some(&state) = builder.real.get(rows.len() - FIRST_REAL) {
            let (rule, row) = builder.row(state, classes);
            outcomes.push(rule.map_or(LaneTables::ASK, |rule| outcome(rule, tables.effects(rule))));
            rows.push(row);
        }
        let mut lanes = LaneAutomaton {
            rows,
            outcomes,
            guesses: starts.clone(),
            starts,
            is_partial: builder.is_partial,
        };
        lanes.guess_strings(|class| firsts[class] == [DEAD; 3]);
        lanes
    }

    /// A lane that begins inside a string takes its text for tokens, and the text between strings
    /// for strings, and may never recover. But it soon meets a byte that starts no match. If that is
    /// while it warms up, it goes on as in the likeliest string. A wrong guess only makes a seam.
    fn guess_strings(&mut self, starts_nothing: impl Fn(usize) -> bool) {
        let classes = 0..self.starts.len();
        let is_closed_by = |state: usize, quote: usize| {
            self.rows[state][quote].is_some_and(|end| self.outcomes[end] != LaneTables::ASK)
        };
        let loops =
            |state: usize| self.rows[state].iter().filter(|&&next| next == Some(state)).count();
        let strings = classes.clone().map(|quote| (self.starts[quote], quote));
        let strings = strings.filter(|&(state, quote)| {
            self.outcomes[state] == LaneTables::ASK && is_closed_by(state, quote)
        });
        let Some((string, _)) = strings.rev().max_by_key(|&(state, _)| loops(state)) else {
            return;
        };
        for class in classes.filter(|&class| starts_nothing(class)) {
            self.guesses[class] = self.rows[string][class].unwrap_or(TRAP);
        }
    }
}

impl Builder<'_> {
    fn number(&mut self, state: State) -> usize {
        let known = self.real.iter().position(|&known| known == state);
        if known.is_none() && FIRST_REAL + self.real.len() == self.most_states {
            self.is_partial = true;
            return TRAP;
        }
        FIRST_REAL
            + known.unwrap_or_else(|| {
                self.real.push(state);
                self.real.len() - 1
            })
    }

    /// The rule of the matches that end in `state`, and its row. Where a guard gives some following
    /// characters another verdict than most, those lead to the trap.
    fn row(&mut self, state: State, classes: usize) -> (Option<RuleId>, Vec<Option<usize>>) {
        let tables = self.tables;
        let guard = tables.guards.as_ref().zip(tables.guard_row(state));
        let class_of = |byte: u8| tables.byte_classes.get(byte.into());
        let may_follow_return = guard.is_some()
            && (0..self.state_count)
                .any(|before| tables.next(State(before), class_of(b'\r')) == state);
        let verdict = |class| match guard {
            None => tables.accepts.rule(state.0),
            Some((guards, row)) => {
                let rule = guards.verdicts.rule(row + guards.columns.get(class));
                // A lane sees one byte, and cannot tell the halves of `\r\n` from other `\r` and `\n`.
                let is_alike = |column| rule == guards.verdicts.rule(row + column);
                let [is_return, is_newline] = [b'\r', b'\n'].map(|byte| class == class_of(byte));
                rule.filter(|_| !is_return || is_alike(guards.crlf_column)).filter(|_| {
                    !(is_newline && may_follow_return) || is_alike(guards.inside_crlf_column)
                })
            }
        };
        let verdicts: Vec<_> =
            (0..classes).filter(|&class| tables.next(state, class) == DEAD).map(verdict).collect();
        let count = |rule: &&Option<RuleId>| verdicts.iter().filter(|other| other == rule).count();
        let rule = if guard.is_some() {
            verdicts.iter().max_by_key(count).copied().flatten()
        } else {
            verdict(0)
        };
        let target = |class| match tables.next(state, class) {
            DEAD if verdict(class) == rule => None,
            DEAD => Some(TRAP),
            next => Some(self.number(next)),
        };
        (rule, (0..classes).map(target).collect())
    }
}

fn outcome(rule: RuleId, effects: Effects) -> u16 {
    match (effects, rule.0 + LaneTables::FIRST_RULE) {
        (Effects::SKIP, _) => LaneTables::SKIP,
        (Effects::NONE, number @ ..LaneTables::ASK) => number,
        (Effects::HOST, number @ ..LaneTables::ASK) => number + LaneTables::HOST,
        _ => LaneTables::ASK,
    }
}
