//! Turns an action that reads on with `input` into modes that read the same text.
//!
//! Each call goes on once for every byte that the code tells apart. A call that is reached again
//! with the same variables is the same place, so a loop closes into an automaton.

use std::collections::HashMap;

use super::evaluate::{Results, Value};
use super::run::{Flow, Path, Run, State};
use super::{Action, Case, Command, Doubt, Outcome};
use crate::flex::c::{Body, Expression, Reach};
use crate::flex::pattern::ByteSet;
use crate::flex::scanner::ConditionId;
use crate::limits::MODES;

/// More places than this come from a counter.
const MAX_PLACES: usize = 256;
/// A rule is split by its first character, as for a choice of quotes, no further than this.
const MAX_OPENERS: usize = 8;

pub const EOF: i64 = -1;

/// The expressions under way, each with the operands that it has so far.
pub type Pending = Vec<(*const Expression, Vec<Value>)>;

type Cases = Vec<(Case, Action)>;

/// For a place, what each set of bytes leads to. `more` with a `begin` goes to the place of that
/// number.
type Row = Vec<(ByteSet, Action)>;

pub struct Reader {
    /// The bytes that are read as themselves. All others are [`Value::OtherByte`].
    named: ByteSet,
    /// The bytes that the code has compared a [`Value::OtherByte`] with.
    compared: ByteSet,
    places: HashMap<(Pending, State), usize>,
}

impl Reader {
    fn letters(&self) -> impl Iterator<Item = (ByteSet, Value)> {
        let named = self.named.members().map(|byte| (ByteSet::of([byte]), Value::Character(byte)));
        named.chain([(!self.named, Value::OtherByte), (ByteSet::EMPTY, Value::Integer(EOF))])
    }
}

impl<'a> Run<'a> {
    /// The rule's cases, and those of the new modes from `first_mode` on. `None` unless the bytes
    /// alone decide how far the action reads.
    pub fn read_on(
        &mut self,
        body: &'a Body,
        whole: Case,
        first_mode: ConditionId,
    ) -> Option<(Cases, Cases)> {
        let moves_text = Reach::SHORTENS | Reach::KEEPS_TEXT | Reach::UNPUTS | Reach::REJECTS;
        if body.node.reach.has(moves_text)
            || !body.foreign.is_empty()
            || self.program.has_own_input()
        {
            return None;
        }
        let (reader, paths) = self.explore(body, whole)?;
        let mut by_read: HashMap<_, Vec<&Path>> = HashMap::new();
        for path in &paths {
            by_read.entry(path.0.read.clone()).or_default().push(path);
        }
        let mut rows = vec![Row::new(); reader.places.len()];
        let mut may_end = false;
        for (place, row) in rows.iter_mut().enumerate() {
            for (bytes, value) in reader.letters() {
                let paths = by_read.get(&Some((place, value)))?;
                // At the end `input` gives EOF, or since flex 2.6.1 a zero.
                if bytes == ByteSet::EMPTY || bytes.contains(0) {
                    let leaves = |flow: &Flow| !matches!(flow, Flow::Stop | Flow::Reads);
                    may_end |= paths.iter().any(|(_, flow)| leaves(flow));
                }
                row.extend((bytes != ByteSet::EMPTY).then(|| (bytes, self.agreed(paths, false))));
            }
        }
        let entries: Vec<Path> = by_read.get(&None)?.iter().map(|&path| path.clone()).collect();
        let mut cases = self.cases(whole, &entries, false);

        let is_about_token = |doubt| matches!(doubt, &(Doubt::Token | Doubt::Stops | Doubt::Ends));
        let mut steps = rows.iter().flatten().map(|(_, action)| action);
        if steps.clone().any(|action| action.outcome == Outcome::FirstCharacter)
            || !(steps.by_ref().chain(cases.iter().map(|(_, action)| action)))
                .all(|action| action.doubts.iter().all(is_about_token))
        {
            return None;
        }
        let (rows, merged) = self.merge(&rows)?;
        (first_mode + rows.len() <= MODES).then_some(())?;
        for (_, action) in &mut cases {
            if let Some(place) = next_place(action) {
                action.commands = vec![Command::Push(first_mode + merged[place])];
                action.doubts.extend(may_end.then_some(Doubt::EndsInInput));
            }
        }
        Some((cases, as_modes(rows, first_mode)))
    }

    /// Runs the action anew until it compares no byte that is not named.
    fn explore(&mut self, body: &'a Body, whole: Case) -> Option<(Reader, Vec<Path>)> {
        let mut named = ByteSet::of([0]);
        loop {
            self.reader = Some(Reader { named, compared: named, places: HashMap::new() });
            let paths = self.action(body, whole);
            let reader = self.reader.take()?;
            if self.fuel == 0 || reader.places.len() > MAX_PLACES {
                return None;
            } else if reader.compared == named {
                return Some((reader, paths));
            }
            named = reader.compared;
        }
    }

    /// A call of `input`. It ends the path so far, and at a new place begins one for each byte.
    pub fn input(&mut self, state: State) -> Results {
        let Some(reader) = &mut self.reader else {
            return vec![(self.pass_over(Reach::READS_INPUT, state), Value::Unknown)];
        };
        // The first character may be what the loop looks for.
        let mut firsts = vec![state.case.first];
        if state.case.first & reader.named == state.case.first {
            firsts = state.case.first.members().map(|byte| ByteSet::of([byte])).collect();
        }
        let mut results = Vec::new();
        for first in firsts {
            let state = State { case: Case { first, ..state.case }, ..state.clone() };
            let new = reader.places.len();
            let key = (self.pending.clone(), State { read: None, ..state.clone() });
            let place = *reader.places.entry(key).or_insert(new);
            if place == new && new < MAX_PLACES {
                results.extend(reader.letters().map(|(_, value)| {
                    (State { read: Some((place, value.clone())), ..state.clone() }, value)
                }));
            }
            let commands = vec![Command::Begin(place)];
            self.escaped.push((State { commands, more: true, ..state }, Flow::Reads));
        }
        results
    }

    /// Whether `read`, if it came from `input`, cannot be equal to `other`.
    pub fn differs(&mut self, read: &Value, other: &Value, case: Case) -> bool {
        let bytes = match (other, self.integer(other)) {
            (Value::First, _) if case.first.members().count() <= MAX_OPENERS => case.first,
            (_, Some(EOF)) => return *read == Value::OtherByte,
            (_, Some(number)) => u8::try_from(number).map_or(ByteSet::ALL, |b| ByteSet::of([b])),
            _ => return false,
        };
        // Above ASCII, the sign of a `char` is the compiler's choice.
        let is_ascii = bytes.members().all(|byte| byte.is_ascii());
        match (read, &mut self.reader) {
            (Value::OtherByte, Some(reader)) if is_ascii => {
                reader.compared = reader.compared | bytes;
                true
            }
            _ => is_ascii && *read == Value::Integer(EOF),
        }
    }

    /// Makes one of the places that no text tells apart, and gives each place its new number.
    fn merge(&mut self, rows: &[Row]) -> Option<(Vec<Row>, Vec<usize>)> {
        let mut merged = vec![0; rows.len()];
        loop {
            let mut numbers: HashMap<Row, usize> = HashMap::new();
            let mut finer = Vec::new();
            for mut row in rows.iter().cloned() {
                self.fuel = self.fuel.checked_sub(row.len() + 1).filter(|&left| left > 0)?;
                for (_, action) in &mut row {
                    if let Some(place) = next_place(action) {
                        action.commands = vec![Command::Begin(merged[place])];
                    }
                }
                let new = numbers.len();
                finer.push(*numbers.entry(row).or_insert(new));
            }
            if finer == merged {
                let mut rows = Vec::from_iter(numbers);
                rows.sort_by_key(|&(_, number)| number);
                return Some((rows.into_iter().map(|(row, _)| row).collect(), merged));
            }
            merged = finer;
        }
    }
}

fn next_place(action: &Action) -> Option<usize> {
    match (&action.outcome, &action.commands[..]) {
        (Outcome::More, &[Command::Begin(place)]) => Some(place),
        _ => None,
    }
}

/// A mode for each row. The step that ends the action pops it, ahead of the action's own commands.
fn as_modes(rows: Vec<Row>, first_mode: ConditionId) -> Cases {
    let mut cases = Cases::new();
    for (place, row) in rows.into_iter().enumerate() {
        let modes = ByteSet::of(u8::try_from(first_mode + place));
        let start = cases.len();
        for (first, mut action) in row {
            match next_place(&action) {
                Some(next) if next == place => action.commands.clear(),
                Some(next) => action.commands = vec![Command::Begin(first_mode + next)],
                None => action.commands.insert(0, Command::Pop),
            }
            match cases[start..].iter_mut().find(|(_, other)| *other == action) {
                Some((case, _)) => case.first = case.first | first,
                None => cases.push((Case { modes, first, last: ByteSet::ALL }, action)),
            }
        }
    }
    cases
}
