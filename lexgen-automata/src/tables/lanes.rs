//! Packs the automaton of the lanes into tables of 128 entries.
//!
//! In a C lexer the states of a word, of `0` and of a comment each have dozens of edges, but nearly
//! all of a state's go to one target. Up to eight sets of classes, such as "letters and digits", cover
//! those. The few edges that are left share 128 slots by row displacement: a state's number is the
//! offset at which its edges found room.

use lexgen_runtime::{LaneTables, Tables};

use crate::analysis::Word;
use crate::analysis::lanes::{LaneAutomaton, TRAP};
use crate::sort;

const SLOTS: usize = 128;
/// States and classes count from 1.
const MOST: usize = SLOTS - 1;
const SETS: usize = 8;
/// With fewer states the ordinary scanner would take most tokens.
const FEWEST_STATES: usize = 32;

/// A set of classes, a bit for each.
type Classes = u128;

/// The fields are those of [`LaneTables`] with the same names.
#[derive(Debug)]
pub struct PackedLanes {
    class_sets: Vec<u8>,
    state_sets: Vec<u8>,
    set_targets: Vec<u8>,
    checks: Vec<u8>,
    targets: Vec<u8>,
    starts: Vec<u8>,
    guesses: Vec<u8>,
    keyword_lengths: Vec<u8>,
    looks_at_wide: bool,
    trap: u8,
    outcomes: [Vec<u8>; 2],
    pub state_count: usize,
    /// The scanner takes the tokens that reach further states.
    pub is_partial: bool,
}

/// Why a scanner has no lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoLanes {
    SwitchedOff,
    Safe,
    TooManyClasses,
    TooManyEdges,
    NoPlainToken,
}

/// What choosing a set needs to know of a state.
struct Shape {
    alive: Classes,
    /// Its commonest target, and the classes that lead there.
    target: usize,
    to_target: Classes,
}

impl Shape {
    fn new(row: &[Option<usize>]) -> Self {
        let mut to = [0; SLOTS];
        for (class, target) in row.iter().enumerate() {
            target.iter().for_each(|&target| to[target] |= 1 << class);
        }
        let mut shape = Shape { alive: 0, target: TRAP, to_target: 0 };
        for (target, classes) in to.into_iter().enumerate().filter(|it| it.1 != 0) {
            shape.alive |= classes;
            if Classes::count_ones(classes) > shape.to_target.count_ones() {
                (shape.target, shape.to_target) = (target, classes);
            }
        }
        shape
    }

    /// The classes that need a slot if the state has `set`.
    fn exceptions(&self, set: Classes) -> Classes {
        set & !self.to_target | !set & self.alive
    }
}

impl PackedLanes {
    /// `size` is the number of states and of classes.
    pub fn new(
        tables: &Tables<'_>,
        size @ (_, classes): (usize, usize),
        keywords: &[&Word],
    ) -> Result<Self, NoLanes> {
        if classes > MOST {
            return Err(NoLanes::TooManyClasses);
        }
        let folds = keywords.iter().any(|word| word.folds_beyond_ascii);
        let mut most_states = MOST;
        while most_states >= FEWEST_STATES {
            let automaton = LaneAutomaton::new(tables, size, most_states);
            if automaton
                .outcomes
                .iter()
                .all(|&outcome| matches!(outcome, LaneTables::SKIP | LaneTables::ASK))
            {
                return Err(NoLanes::NoPlainToken);
            }
            if let Some(packed) = Self::pack(&automaton, folds || tables.trie.is_some()) {
                return Ok(PackedLanes { keyword_lengths: keyword_lengths(keywords), ..packed });
            }
            most_states = automaton.rows.len() * 7 / 8;
        }
        Err(NoLanes::TooManyEdges)
    }

    fn pack(automaton: &LaneAutomaton, looks_at_wide: bool) -> Option<Self> {
        let shapes: Vec<_> = automaton.rows.iter().map(|row| Shape::new(row)).collect();
        let (sets, choices) = choose_sets(&shapes);
        let exceptions =
            |state: usize| shapes[state].exceptions(choices[state].map_or(0, |set| sets[set]));
        // The states with most edges are placed first, while there is room.
        let mut order: Vec<usize> = (0..shapes.len()).collect();
        sort::by_rank(&mut order, |&state| exceptions(state).count_zeros().into());
        let (mut numbers, mut taken_slots, mut taken_numbers) =
            (vec![0; shapes.len()], 0_u128, 1_u128);
        for state in order {
            let slots = |number: u32| exceptions(state).rotate_left(number + 1);
            let number = (1..SLOTS as u32).find(|&number| {
                taken_numbers >> number & 1 == 0 && slots(number) & taken_slots == 0
            })?;
            (numbers[state], taken_slots, taken_numbers) =
                (number as u8, taken_slots | slots(number), taken_numbers | 1 << number);
        }

        let [mut class_sets, mut state_sets, mut set_targets, mut checks, mut targets] =
            [(); 5].map(|()| vec![0; SLOTS]);
        let mut outcomes = [vec![0; SLOTS], vec![0; SLOTS]];
        let afresh = |state: usize| numbers[state] | LaneTables::AFTER_EVENT;
        for (state, row) in automaton.rows.iter().enumerate() {
            let number = usize::from(numbers[state]);
            [outcomes[0][number], outcomes[1][number]] = automaton.outcomes[state].to_le_bytes();
            if let Some(set) = choices[state] {
                (state_sets[number], set_targets[number]) =
                    (1 << set, numbers[shapes[state].target]);
            }
            for class in (0..row.len()).filter(|class| exceptions(state) >> class & 1 == 1) {
                let slot = (number + class + 1) % SLOTS;
                checks[slot] = class as u8 + 1;
                targets[slot] =
                    row[class].map_or(afresh(automaton.starts[class]), |target| numbers[target]);
            }
        }
        for (bit, set) in sets.iter().enumerate() {
            (0..MOST).for_each(|class| class_sets[class + 1] |= ((set >> class) as u8 & 1) << bit);
        }
        let of_classes =
            |states: &[usize]| [0].into_iter().chain(states.iter().copied().map(afresh)).collect();
        Some(PackedLanes {
            class_sets: trimmed(class_sets),
            state_sets: trimmed(state_sets),
            set_targets: trimmed(set_targets),
            checks: trimmed(checks),
            targets: trimmed(targets),
            starts: of_classes(&automaton.starts),
            guesses: of_classes(&automaton.guesses),
            keyword_lengths: Vec::new(),
            looks_at_wide,
            trap: numbers[TRAP],
            outcomes: outcomes.map(trimmed),
            state_count: shapes.len(),
            is_partial: automaton.is_partial,
        })
    }

    pub fn view(&self) -> LaneTables<'_> {
        let PackedLanes { class_sets, state_sets, set_targets, checks, targets, outcomes, .. } =
            self;
        LaneTables {
            class_sets,
            state_sets,
            set_targets,
            checks,
            targets,
            starts: &self.starts,
            guesses: &self.guesses,
            keyword_lengths: &self.keyword_lengths,
            looks_at_wide: self.looks_at_wide,
            trap: self.trap,
            outcomes: [&outcomes[0], &outcomes[1]],
        }
    }
}

/// Takes the set that saves most slots, again and again. Also returns the set of each state.
fn choose_sets(shapes: &[Shape]) -> (Vec<Classes>, Vec<Option<usize>>) {
    let (mut sets, mut choices) = (Vec::new(), vec![None; shapes.len()]);
    let mut costs: Vec<_> = shapes.iter().map(|shape| shape.alive.count_ones()).collect();
    let mut candidates = Vec::new();
    for shape in shapes.iter().filter(|shape| shape.to_target.count_ones() > 1) {
        candidates.extend(
            [shape.to_target, shape.alive]
                .into_iter()
                .filter(|set| !candidates.contains(set))
                .collect::<Vec<_>>(),
        );
    }
    while sets.len() < SETS {
        let saving = |set: Classes| -> u32 {
            let costly = shapes.iter().zip(&costs).filter(|(_, cost)| **cost > 0);
            costly
                .map(|(shape, cost)| cost.saturating_sub(shape.exceptions(set).count_ones()))
                .sum()
        };
        let Some((1.., set)) = candidates.iter().map(|&set| (saving(set), set)).max() else {
            break;
        };
        for (state, shape) in shapes.iter().enumerate() {
            if shape.exceptions(set).count_ones() < costs[state] {
                (costs[state], choices[state]) =
                    (shape.exceptions(set).count_ones(), Some(sets.len()));
            }
        }
        sets.push(set);
    }
    (sets, choices)
}

fn keyword_lengths(keywords: &[&Word]) -> Vec<u8> {
    let mut lengths = vec![0; SLOTS];
    for Word { bytes, ignored, .. } in keywords {
        for first in [bytes[0], bytes[0] & !ignored[0]] {
            lengths[usize::from(first) % SLOTS] |= 1 << (bytes.len() % 8);
        }
    }
    trimmed(lengths)
}

/// Without the zeros at its end.
fn trimmed(mut table: Vec<u8>) -> Vec<u8> {
    table.truncate(table.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1));
    table
}
