//! Rule sets whose attempts read far before they fail, while others that start nearby succeed.

use crate::alphabet::Alphabet;
use crate::choices::Choices;
use crate::pattern::{Pattern, literal, one_of};
use crate::rules::{After, Rule, RuleSet};

impl RuleSet {
    /// Short tokens beside loops that count their characters, with overlapping trailing context.
    pub fn far_reaching(choices: &mut Choices<'_>) -> RuleSet {
        let alphabet = if choices.one_in(4) { Alphabet::Bytes } else { Alphabet::Text };
        let letter = one_of(choices.pick(&["a", "ab", "aé"]));
        let times = |least, most| Pattern::Repeat(letter.clone().into(), least, Some(most));
        let mut rules = choices.several(1, 3, |choices| {
            let (period, end) = (choices.between(2, 4), literal(choices.pick(&["c", "d", "\n"])));
            let body = times(period, period).plus();
            let mut rule = Rule::token(&format!("LOOP{period}"), body.clone());
            match choices.below(6) {
                0 => rule.after = Some(After::LineEnd),
                1 => rule.trailing = Some(letter.clone().star().then(literal("!"))),
                2 => rule.pattern = Some(literal("a").then(body).then(end)),
                // Goes on where the others fail, so that a piece may end while they are remembered.
                3 => {
                    let wider = letter.clone().or(one_of("cd\n")).plus();
                    rule.pattern = Some(literal("a").then(wider).then(literal("!")));
                }
                _ => rule.pattern = Some(body.then(end)),
            }
            rule
        });
        if !choices.one_in(4) {
            let trailing = choices.one_in(2).then(|| times(1, choices.between(1, 3)));
            rules.push(Rule { trailing, ..Rule::token("SHORT", times(1, choices.between(1, 2))) });
        }
        RuleSet { alphabet, max_depth: None, options: Default::default(), rules }
            .with_options(choices)
    }
}
