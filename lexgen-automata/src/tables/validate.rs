//! Checks that every number in the tables names something that exists.
//!
//! The runtime indexes with them. So a fault here would be a panic in a user's lexer, on some rare
//! input, and debug builds look for it as the tables are made.

use lexgen_runtime::{FirstBytes, Split};

use super::ScannerTables;
use super::classes::WideClasses;
use super::numbers::Packed;

/// The name of a faulty table.
type Checked = Result<(), &'static str>;

/// `list` must have at least `length` entries, all below `bound`.
fn check(name: &'static str, list: &Packed, length: usize, bound: usize) -> Checked {
    let view = list.view();
    (list.len() >= length && (0..list.len()).all(|index| view.get(index) < bound))
        .then_some(())
        .ok_or(name)
}

/// As [`check`], for a list with gaps.
fn check_optional(name: &'static str, list: &Packed, length: usize, bound: usize) -> Checked {
    let fits = |index| list.view().optional(index).is_none_or(|entry| entry < bound);
    (list.len() >= length && (0..list.len()).all(fits)).then_some(()).ok_or(name)
}

impl ScannerTables {
    pub fn validate(&self) -> Checked {
        let (of_states, modes, rules) = (&self.states, self.modes.len(), self.effects.len());
        let (states, classes) = (of_states.count, of_states.class_count);
        // The states that split trailing context off are last, and have only edges and accepts.
        let walked = of_states.terminals.len();
        let bytes = if self.is_text { 128 } else { 256 };
        check("byte_classes", &of_states.byte_classes, bytes, classes)?;
        match &of_states.wide_classes {
            WideClasses::One(class) => (*class < classes).then_some(()).ok_or("wide_class")?,
            WideClasses::Trie([top, middle, leaves]) => {
                check("trie.top", top, 0x110, middle.len() / 64)?;
                check("trie.middle", middle, 16 * 64, leaves.len() / 64)?;
                check("trie.leaves", leaves, 64, classes)?;
            }
        }
        let transitions = &of_states.transitions;
        check("rows", &transitions.rows, classes * transitions.row_count, states)?;
        if let Some(packed) = &transitions.compression {
            check("templates", &packed.templates, states, transitions.row_count)?;
            check(
                "offsets",
                &packed.offsets,
                states,
                (packed.owners.len() + 1).saturating_sub(classes),
            )?;
            check("exceptions", &packed.exceptions, packed.owners.len(), states)?;
        }
        check("starts", &of_states.starts, modes, walked)?;
        if let Some(context) = &of_states.start_context {
            check("start_context", &context.starts, 3 * modes, walked)?;
        }
        check_optional("accepts", &of_states.accepts, states, rules)?;
        check_optional("goals", &of_states.goals, walked, rules)?;
        check_optional("state_runs", &of_states.state_runs, walked, self.runs.runs.len())?;
        check_optional("eof_rules", &self.eof_rules, modes, rules)?;
        check_optional("unmatched_rules", &self.unmatched_rules, modes, rules)?;
        check_optional("unmatched_runs", &self.unmatched_runs, modes, self.runs.runs.len())?;
        if let Some(guards) = &of_states.guards {
            check_optional(
                "guards.rows",
                &guards.rows,
                walked,
                guards.verdicts.len() - guards.end_column,
            )?;
            check("guards.columns", &guards.columns, classes, guards.end_column)?;
            check_optional("guards.verdicts", &guards.verdicts, 1, rules)?;
        }
        if let Some(starts) = &self.command_starts {
            check("command_starts", starts, rules + 1, self.commands.len() + 1)?;
        }
        for (_, split) in of_states.all_splits() {
            if let Split::Search { head, tail, tail_states } = split {
                (head.0 < states && tail.0 + tail_states <= states)
                    .then_some(())
                    .ok_or("splits")?;
            }
        }
        let first_bytes = |mode: &super::ModeTables| {
            check("first_bytes", &mode.first_bytes, 256, FirstBytes::FIRST_RULE + rules)
        };
        self.modes.iter().try_for_each(first_bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::{Report, Span};
    use crate::regex::{Pattern, RangeSet};
    use crate::rules::{Effect, Options, Rule, RuleSetBuilder};
    use crate::tables::Tuning;

    #[test]
    fn a_number_that_names_nothing_is_found() {
        let mut builder = RuleSetBuilder::new(Options::default());
        let letter = Pattern::set(RangeSet::single('a'.into())).into();
        builder
            .add_rule(Rule::new("A", Span::default(), Effect::Token(0), letter), &[0], 0)
            .unwrap();
        let compiled = crate::compile(&builder.finish().0, Tuning::FAST, &mut Report::default());
        let (_, mut scanner) = compiled.unwrap();
        assert_eq!(scanner.validate(), Ok(()));
        scanner.states.accepts = Packed::with_gaps(&[None, None, Some(1)]);
        assert_eq!(scanner.validate(), Err("accepts"));
        scanner.states.starts = Packed::new(&[3]);
        assert_eq!(scanner.validate(), Err("starts"));
    }
}
