//! Patterns with every name resolved: sets of characters and the operators on them.

use std::sync::Arc;

use super::RangeSet;
use crate::diagnostic::Span;

/// A pattern. Fragments are shared, so `size` can be far more than the memory it takes.
#[derive(Clone, Debug)]
pub struct Pattern {
    shape: Arc<Shape>,
    size: u64,
    depth: usize,
    /// A label, which changes nothing that the pattern matches.
    capture: Option<Arc<Capture>>,
    capture_count: usize,
}

/// The `name @` before a pattern.
#[derive(Debug)]
pub struct Capture {
    pub name: String,
    pub span: Span,
}

#[derive(Debug)]
pub enum Shape {
    /// One character, or one byte, out of these.
    Set(RangeSet),
    Sequence(Vec<Pattern>),
    Union(Vec<Pattern>),
    Intersection(Vec<Pattern>),
    Not(Pattern),
    Repeat {
        inner: Pattern,
        min: u32,
        max: Option<u32>,
    },
}

impl Shape {
    pub fn parts(&self) -> &[Pattern] {
        match self {
            Shape::Set(_) => &[],
            Shape::Sequence(parts) | Shape::Union(parts) | Shape::Intersection(parts) => parts,
            Shape::Not(inner) | Shape::Repeat { inner, .. } => std::slice::from_ref(inner),
        }
    }
}

impl Pattern {
    pub fn new(shape: Shape) -> Self {
        let copies = match shape {
            Shape::Repeat { min, max, .. } => max.unwrap_or(min).max(1),
            _ => 1,
        };
        let inside = shape.parts().iter().fold(0_u64, |sum, part| sum.saturating_add(part.size));
        let size = inside.saturating_mul(copies.into()).saturating_add(1);
        let depth = 1 + shape.parts().iter().map(|part| part.depth).max().unwrap_or(0);
        let capture_count =
            shape.parts().iter().fold(0, |sum, part| part.capture_count.saturating_add(sum));
        Pattern { shape: Arc::new(shape), size, depth, capture: None, capture_count }
    }

    pub fn set(set: RangeSet) -> Self {
        Self::new(Shape::Set(set))
    }

    pub fn nothing() -> Self {
        Self::set(RangeSet::default())
    }

    pub fn sequence(mut parts: Vec<Pattern>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::new(Shape::Sequence(parts)) }
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Self::new(Shape::Repeat { inner: self, min, max })
    }

    /// The same pattern, counted as one level deeper: the use of a fragment.
    pub fn nested(self) -> Self {
        Pattern { depth: self.depth + 1, ..self }
    }

    pub fn captured(self, capture: Capture) -> Self {
        let inner =
            if self.capture.is_some() { Self::new(Shape::Sequence(vec![self])) } else { self };
        let capture_count = inner.capture_count.saturating_add(1);
        Pattern { capture: Some(Arc::new(capture)), capture_count, ..inner }
    }

    pub fn capture(&self) -> Option<&Capture> {
        self.capture.as_deref()
    }

    /// Its own and those of its parts, with fragments written out.
    pub fn capture_count(&self) -> usize {
        self.capture_count
    }

    pub fn has_captures(&self) -> bool {
        self.capture_count > 0
    }

    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The same for every use of one fragment, so that work on it is done once.
    pub fn identity(&self) -> usize {
        Arc::as_ptr(&self.shape).addr()
    }

    /// The number of characters and operators, with fragments and counts written out.
    pub fn size(&self) -> u64 {
        self.size
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The characters of a pattern that is a class, or a union, intersection or difference of classes.
    pub fn as_set(&self) -> Option<RangeSet> {
        match self.shape() {
            Shape::Set(set) => Some(set.clone()),
            Shape::Union(parts) => parts
                .iter()
                .try_fold(RangeSet::default(), |all, part| Some(all.union(&part.as_set()?))),
            Shape::Intersection(parts) => {
                let (first, rest) = parts.split_first()?;
                rest.iter().try_fold(first.as_set()?, |all, part| match part.shape() {
                    Shape::Not(excluded) => Some(all.difference(&excluded.as_set()?)),
                    _ => Some(all.intersection(&part.as_set()?)),
                })
            }
            _ => None,
        }
    }
}
