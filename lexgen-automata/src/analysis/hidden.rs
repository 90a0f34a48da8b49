//! Finds the rules that match some text, and win on none that anybody would write.
//!
//! Case folding lets `nocase("select")` match `ſelect`, which `[a-zA-Z]+` does not. That is no reason
//! to keep quiet about a keyword that the identifier hides, so such spellings are set aside.

use crate::automata::StateId;
use crate::diagnostic::{Diagnostic, Lint};
use crate::regex::{Class, Encoding, RangeSet};
use crate::rules::{Rule, RuleId, RuleSet, rule_ids};
use crate::stages::Stages;

/// How many of the rules that hide another are named.
const MOST_WINNERS: usize = 4;

/// The signs and variant letters that fold to a letter with two cases of its own, each before that.
/// Escapes keep an editor from normalising them.
const RARE_FORMS: &str = "ſs\u{212a}k\u{212b}å\u{2126}ωẞßẛṡ\u{b5}μ\u{345}ι\u{1fbe}ιϐβϵεϑθϴθϰκϖπϱρςσϕφ\
                          ᲀвᲁдᲂоᲃсᲄтᲅтᲆъᲇѣᲈꙋ";

/// For each rule, its warning.
pub fn hidden_rules(set: &RuleSet, stages: &Stages) -> Vec<Option<Diagnostic>> {
    let (dfa, rare) = (&stages.subsets.dfa, rare_classes(stages));
    let verdict = |state| dfa.accept(state).map_or(&[][..], |verdict| verdict);
    let winners = |is_reached: &[bool]| {
        let mut wins = vec![false; set.rules.len()];
        for state in dfa.states().filter(|state| is_reached[state.index()]) {
            verdict(state).iter().for_each(|&id| wins[usize::from(id)] = true);
        }
        wins
    };
    let is_common = reached(stages, &rare.iter().map(|pair| pair.0).collect());
    let wins = winners(&is_common);
    if rule_ids().zip(&wins).all(|(id, &wins)| wins || stages.rule(id).is_none()) {
        return vec![None; set.rules.len()];
    }
    let ever_wins = winners(&reached(stages, &RangeSet::default()));

    let starts: Vec<_> = dfa.starts.iter().flatten().copied().collect();
    let words = dfa.shortest_words(&starts, &stages.alphabet);
    let mut losses: Vec<Vec<(RuleId, StateId)>> = vec![Vec::new(); set.rules.len()];
    for &state in &words.order {
        let members = stages.subsets.members[state.index()].iter();
        for &loser in members.filter_map(|&member| stages.union.states.accept(member)) {
            let index = usize::from(loser);
            let counts = !wins[index] && (is_common[state.index()] || !ever_wins[index]);
            let losses = &mut losses[index];
            for &winner in verdict(state).iter().filter(|&&winner| counts && winner < loser) {
                let is_new = losses.len() < MOST_WINNERS && losses.iter().all(|it| it.0 != winner);
                losses.extend(is_new.then_some((winner, state)));
            }
        }
    }
    let warning = |((id, rule), losses): ((RuleId, &Rule), Vec<(RuleId, StateId)>)| {
        let &(_, state) = losses.first()?;
        let problem = if ever_wins[usize::from(id)] {
            let form = folded_form(stages, id, &rare)?;
            format!("wins only where case folding admits the rare {form}: all else")
        } else {
            "can never win: all".into()
        };
        let winners: Vec<_> =
            losses.iter().map(|loss| format!("`{}`", set.rule(loss.0).name)).collect();
        let message = format!(
            "`{}` {problem} that it matches, such as {}, goes to the earlier {}",
            rule.name,
            stages.quote(&words.word(state)),
            winners.join(" or "),
        );
        let help =
            "on a tie the earlier rule wins; move this one up if it should, or else remove it";
        let warning = Diagnostic::warning(Lint::HiddenRule, rule.span, message).with_help(help);
        Some(losses.iter().fold(warning, |warning, &(winner, state)| {
            let label = format!("this rule takes {}", stages.quote(&words.word(state)));
            warning.with_related(set.rule(winner).span, label)
        }))
    };
    rule_ids().zip(&set.rules).zip(losses).map(warning).collect()
}

/// The class of each rare form that shares it with no common character, and that of its letter.
fn rare_classes(stages: &Stages) -> Vec<(Class, Class)> {
    let alphabet = &stages.alphabet;
    let is_text = alphabet.encoding() == Encoding::Text;
    let pairs: Vec<u32> = RARE_FORMS.chars().filter(|_| is_text).map(u32::from).collect();
    let forms: RangeSet = pairs.iter().copied().step_by(2).collect();
    let classes = pairs.chunks(2).map(|it| (alphabet.class_of(it[0]), alphabet.class_of(it[1])));
    classes.filter(|&(form, _)| alphabet.members(form).difference(&forms).is_empty()).collect()
}

/// For each state, whether a text leads to it that is not empty and has none of the classes `avoided`.
fn reached(stages: &Stages, avoided: &RangeSet) -> Vec<bool> {
    let dfa = &stages.subsets.dfa;
    let mut is_reached = vec![false; dfa.len()];
    let mut pending: Vec<_> = dfa.starts.iter().flatten().copied().collect();
    while let Some(state) = pending.pop() {
        for edge in dfa.edges(state) {
            let is_open = !(edge.first..=edge.last).all(|class| avoided.contains(class));
            if is_open && !std::mem::replace(&mut is_reached[edge.target.index()], true) {
                pending.push(edge.target);
            }
        }
    }
    is_reached
}

/// A rare form in the rule, quoted; `None` if it asks for one where the common letter would not do.
fn folded_form(stages: &Stages, id: RuleId, rare: &[(Class, Class)]) -> Option<String> {
    let (dfa, mut found) = (&stages.rule(id)?.whole.dfa, None);
    for state in dfa.states() {
        for &(form, letter) in rare.iter().filter(|pair| dfa.next(state, pair.0).is_some()) {
            (dfa.next(state, form) == dfa.next(state, letter)).then_some(())?;
            found = found.or(Some(form));
        }
    }
    Some(stages.quote(&[found?]))
}
