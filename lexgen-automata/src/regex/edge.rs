//! Transitions on ranges of classes.

use super::Class;

/// A transition on the classes `first..=last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge<Target> {
    pub first: Class,
    pub last: Class,
    pub target: Target,
}

/// Appends `edge` to a sorted row, joining it to the last edge where it continues that.
pub fn push_edge<T: PartialEq>(row: &mut Vec<Edge<T>>, edge: Edge<T>) {
    match row.last_mut() {
        Some(last) if last.last + 1 == edge.first && last.target == edge.target => {
            last.last = edge.last
        }
        _ => row.push(edge),
    }
}

/// Cuts overlapping edges into a sorted row, each edge with all the targets of its classes in the
/// order given. Returns `None` once the number of those exceeds `steps`, which it counts down.
pub fn overlay<T: Copy>(edges: &[Edge<T>], steps: &mut usize) -> Option<Vec<Edge<Vec<T>>>> {
    let mut cuts = Vec::with_capacity(2 * edges.len());
    for edge in edges {
        cuts.push(edge.first);
        cuts.push(edge.last + 1);
    }
    cuts.sort_unstable();
    cuts.dedup();
    let piece = |pair: &[Class]| Edge { first: pair[0], last: pair[1] - 1, target: Vec::new() };
    let mut row: Vec<_> = cuts.windows(2).map(piece).collect();
    for edge in edges {
        let mut index = cuts.partition_point(|&cut| cut < edge.first);
        while cuts[index] <= edge.last {
            row[index].target.push(edge.target);
            index += 1;
            *steps = steps.checked_sub(1)?;
        }
    }
    row.retain(|piece| !piece.target.is_empty());
    Some(row)
}
