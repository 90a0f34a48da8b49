//! Puts a rule set together, for any syntax.

use super::{Mode, ModeId, Options, Rule, RuleId, RuleSet, rule_ids};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;
use crate::sort;

/// Takes rules in any order, each with a priority. Of two matches of one length, that of the higher
/// priority wins, and then that which was added first.
#[derive(Debug)]
pub struct RuleSetBuilder {
    pub options: Options,
    /// `INITIAL` is the first. Their lists of rules are filled in at the end.
    pub modes: Vec<Mode>,
    rules: Vec<(usize, Rule, Vec<ModeId>)>,
    rules_in_modes: usize,
}

impl RuleSetBuilder {
    pub fn new(options: Options) -> Self {
        let mut builder =
            RuleSetBuilder { options, modes: Vec::new(), rules: Vec::new(), rules_in_modes: 0 };
        builder.add_mode("INITIAL", Span::default()).expect("one mode is within the limit");
        builder
    }

    pub fn add_mode(&mut self, name: &str, span: Span) -> Result<ModeId, Diagnostic> {
        if self.modes.len() == limits::MODES {
            return Err(over_limit(name, span, limits::MODES, "modes"));
        }
        self.modes.push(Mode { name: name.into(), span, allowed: Vec::new(), rules: Vec::new() });
        Ok((self.modes.len() - 1) as ModeId)
    }

    pub fn add_rule(
        &mut self,
        rule: Rule,
        modes: &[ModeId],
        priority: usize,
    ) -> Result<(), Diagnostic> {
        if self.rules.len() == limits::RULES {
            return Err(over_limit(&rule.name, rule.span, limits::RULES, "rules"));
        }
        self.rules_in_modes += modes.len();
        if self.rules_in_modes > limits::RULES_IN_MODES {
            let what = "rules, each counted once for every mode that it is in";
            return Err(over_limit(&rule.name, rule.span, limits::RULES_IN_MODES, what));
        }
        self.rules.push((priority, rule, modes.to_vec()));
        Ok(())
    }

    /// The rule set, and the number in it of each rule in the order in which they were added.
    pub fn finish(self) -> (RuleSet, Vec<RuleId>) {
        let mut ids = vec![RuleId(0); self.rules.len()];
        let mut order: Vec<_> = self.rules.into_iter().enumerate().collect();
        sort::by_rank(&mut order, |(_, (priority, ..))| !(*priority as u64));
        let mut set = RuleSet { options: self.options, modes: self.modes, rules: Vec::new() };
        for (id, (added, (_, rule, modes))) in rule_ids().zip(order) {
            ids[added] = id;
            modes.iter().for_each(|&mode| set.modes[usize::from(mode)].rules.push(id));
            set.rules.push(rule);
        }
        (set, ids)
    }
}

fn over_limit(name: &str, span: Span, limit: usize, what: &str) -> Diagnostic {
    Diagnostic::error(span, format!("`{name}` is over the limit of {limit} {what}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Report;
    use crate::regex::{Pattern, RangeSet};
    use crate::rules::Effect;
    use crate::tables::Tuning;

    #[test]
    fn the_higher_priority_wins_and_then_the_earlier_rule() {
        let mut builder = RuleSetBuilder::new(Options::default());
        for (kind, (name, priority)) in
            [("LOW", 1), ("HIGH", 5), ("LATE", 5)].into_iter().enumerate()
        {
            let letter = Pattern::set(RangeSet::single('a'.into())).into();
            let rule = Rule::new(name, Span::default(), Effect::Token(kind), letter);
            builder.add_rule(rule, &[0], priority).unwrap();
        }
        let (set, ids) = builder.finish();
        assert_eq!(ids, [2, 0, 1].map(RuleId));
        let (_, scanner) = crate::compile(&set, Tuning::FAST, &mut Report::default()).unwrap();
        let tables = scanner.tables();
        let state = tables.next(tables.start(0, b"a", 0, 0), tables.class_at(b"a", 0).0);
        assert_eq!(set.rule(tables.accepts.rule(state.0).unwrap()).name, "HIGH");
    }
}
