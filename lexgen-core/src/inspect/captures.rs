//! Runs the cuts that generated code has as a function for each rule.

use std::ops::Range;

use lexgen_runtime::{Cut, RuleId, captured};

use crate::grammar::Grammar;

impl Grammar {
    /// The captures that took part in the match of `rule` at `own` in `input`.
    pub(crate) fn captures(
        &self,
        rule: RuleId,
        input: &[u8],
        own: Range<usize>,
    ) -> Vec<(&str, Range<usize>)> {
        let plans = &self.scanner.states.captures;
        // A match that was given back is empty.
        let (Ok(index), false) = (plans.binary_search_by_key(&rule, |it| it.0), own.is_empty())
        else {
            return Vec::new();
        };
        let (plan, tables) = (&plans[index].1, self.scanner.tables());
        let mut points = vec![Some(own.start), Some(own.end)];
        for (cut, ends) in &plan.steps {
            let scratch = if let Cut::Split(split) = cut { split.scratch_size() } else { 0 };
            points.push(cut.find(
                &tables,
                input,
                ends.map(|end| points[end]),
                &mut vec![0; scratch],
            ));
        }
        let mut found = Vec::new();
        for (name, places) in &plan.captures {
            let places: Vec<_> = places.iter().map(|ends| ends.map(|end| points[end])).collect();
            found.extend(captured(&places).map(|range| (name.as_str(), range)));
        }
        found
    }
}
