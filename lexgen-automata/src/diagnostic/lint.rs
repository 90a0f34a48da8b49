//! The kinds of warning, and their stable names.

/// A kind of warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    HiddenRule,
    EmptyRule,
    UnusedMode,
    UnusedFragment,
    GreedyRule,
    UnboundedContext,
    SplitByContext,
    SlowBackingUp,
    FragmentInClass,
    NotARange,
    SeparatorInClass,
    RegexInLiteral,
    NamedGroup,
}

impl Lint {
    /// Each kind with the name that `#[allow(lexgen::…)]` takes, in the order of the variants.
    pub const ALL: [(Lint, &'static str); 13] = [
        (Lint::HiddenRule, "hidden_rule"),
        (Lint::EmptyRule, "empty_rule"),
        (Lint::UnusedMode, "unused_mode"),
        (Lint::UnusedFragment, "unused_fragment"),
        (Lint::GreedyRule, "greedy_rule"),
        (Lint::UnboundedContext, "unbounded_context"),
        (Lint::SplitByContext, "split_by_context"),
        (Lint::SlowBackingUp, "slow_backing_up"),
        (Lint::FragmentInClass, "fragment_in_class"),
        (Lint::NotARange, "not_a_range"),
        (Lint::SeparatorInClass, "separator_in_class"),
        (Lint::RegexInLiteral, "regex_in_literal"),
        (Lint::NamedGroup, "named_group"),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }
}

#[cfg(test)]
mod tests {
    use super::Lint;

    #[test]
    fn each_kind_has_its_own_name_and_a_row_in_the_manual() {
        let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/diagnostics.md");
        // The published package has no manual.
        let manual = std::fs::read_to_string(manual).ok();
        for (lint, name) in Lint::ALL {
            assert_eq!(lint.name(), name);
            assert!(manual.as_ref().is_none_or(|text| text.contains(&format!("| `{name}` |"))));
        }
    }
}
