//! The transition table: dense while it fits the cache, and otherwise compressed.
//!
//! In a large automaton most rows are nearly empty, or nearly those of the identifier's loop. A
//! compressed table stores such *templates* whole, and of each state only the differences, with
//! the rows slid into each other's gaps as in Tarjan and Yao, *Storing a sparse table* (1979).

use lexgen_runtime::Compression;

use super::classes::Columns;
use super::number;
use super::numbers::Packed;
use crate::automata::{Dfa, StateId};
use crate::limits;

const MOST_TEMPLATES: usize = 64;
/// How far back from the table's end a row looks for gaps, which keeps packing linear.
const SEARCH_WINDOW: usize = 64;

#[derive(Debug)]
pub struct Transitions {
    pub rows: Packed,
    pub row_count: usize,
    pub compression: Option<PackedCompression>,
}

#[derive(Debug)]
pub struct PackedCompression {
    pub templates: Packed,
    pub offsets: Packed,
    pub owners: Packed,
    pub exceptions: Packed,
}

impl PackedCompression {
    pub fn view(&self) -> Compression<'_> {
        let lists = [&self.templates, &self.offsets, &self.owners, &self.exceptions];
        let [templates, offsets, owners, exceptions] = lists.map(Packed::view);
        Compression { templates, offsets, owners, exceptions }
    }
}

impl Transitions {
    /// `None` if the table is over the limit.
    pub fn new<A>(dfa: &Dfa<A>, columns: &Columns, most_dense_bytes: usize) -> Option<Self> {
        let cells = (dfa.len() + 1).saturating_mul(columns.classes.len());
        if cells.saturating_mul(Packed::width_for(dfa.len())) <= most_dense_bytes {
            let states = [None].into_iter().chain(dfa.states().map(Some));
            return Some(Self::dense(
                &states.map(|state| row(dfa, columns, state)).collect::<Vec<_>>(),
            ));
        }
        (cells <= limits::TABLE_CELLS).then(|| Self::compressed(dfa, columns))?
    }

    fn dense(rows: &[Vec<u32>]) -> Self {
        let by_column: Vec<u32> =
            (0..rows[0].len()).flat_map(|column| rows.iter().map(move |row| row[column])).collect();
        Transitions { rows: Packed::new(&by_column), row_count: rows.len(), compression: None }
    }

    fn compressed<A>(dfa: &Dfa<A>, columns: &Columns) -> Option<Self> {
        let mut template_states = vec![None];
        let mut template_rows = vec![row(dfa, columns, None)];
        let (mut templates, mut offsets) = (vec![0], vec![0]);
        let mut comb = Comb::default();
        for state in dfa.states() {
            let own = row(dfa, columns, Some(state));
            let widest = dfa
                .edges(state)
                .iter()
                .max_by_key(|edge| edge.last - edge.first)
                .map(|edge| edge.target);
            if !template_states.contains(&widest)
                && widest.is_some_and(|target| dfa.loops(target))
                && template_rows.len() < MOST_TEMPLATES
            {
                template_states.push(widest);
                template_rows.push(row(dfa, columns, widest));
            }
            let differences = |template: usize| {
                let differs = |&column: &usize| own[column] != template_rows[template][column];
                (template, (0..own.len()).filter(differs).collect::<Vec<_>>())
            };
            let similar = template_states
                .iter()
                .position(|&template| template == widest)
                .filter(|&template| template > 0);
            let (template, differing) = [0]
                .into_iter()
                .chain(similar)
                .map(differences)
                .min_by_key(|choice| choice.1.len())?;
            templates.push(template as u32);
            offsets.push(comb.insert(number(Some(state)).0 as u32, &differing, &own) as u32);
            if comb.owners.len() > limits::TABLE_ENTRIES {
                return None;
            }
        }
        comb.grow(comb.owners.len() + columns.classes.len());
        let compression = Some(PackedCompression {
            templates: Packed::new(&templates),
            offsets: Packed::new(&offsets),
            owners: Packed::new(&comb.owners),
            exceptions: Packed::new(&comb.targets),
        });
        Some(Transitions { compression, ..Self::dense(&template_rows) })
    }
}

fn row<A>(dfa: &Dfa<A>, columns: &Columns, state: Option<StateId>) -> Vec<u32> {
    let mut row = vec![0; columns.classes.len()];
    // The columns' classes ascend, so an edge covers a stretch of columns.
    let column = |class| columns.classes.partition_point(|&first| first < class);
    for edge in state.map_or(&[][..], |state| dfa.edges(state)) {
        row[column(edge.first)..column(edge.last + 1)].fill(number(Some(edge.target)).0 as u32);
    }
    row
}

/// Sparse rows that share one array. A free cell belongs to the dead state, and leads to it.
#[derive(Default)]
struct Comb {
    owners: Vec<u32>,
    targets: Vec<u32>,
}

impl Comb {
    fn grow(&mut self, length: usize) {
        self.owners.resize(length.max(self.owners.len()), 0);
        self.targets.resize(self.owners.len(), 0);
    }

    /// Stores the `columns` of `row`, and returns the offset that they are found at.
    fn insert(&mut self, owner: u32, columns: &[usize], row: &[u32]) -> usize {
        let Some((&first, &last)) = columns.first().zip(columns.last()) else { return 0 };
        let mut offset = self.owners.len().saturating_sub(first + SEARCH_WINDOW);
        while columns
            .iter()
            .any(|column| self.owners.get(offset + column).is_some_and(|&taken| taken != 0))
        {
            offset += 1;
        }
        self.grow(offset + last + 1);
        for &column in columns {
            (self.owners[offset + column], self.targets[offset + column]) = (owner, row[column]);
        }
        offset
    }
}
