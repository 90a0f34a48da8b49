//! Finds rules that run past their own terminator, as `"/*" any* "*/"` does.
//!
//! Such a rule has an accepting state from which ordinary text leads back into a loop that takes
//! ordinary text and waits for the terminator again. A line comment does not qualify, since its
//! loop accepts; nor does SQL's `'it''s'`, where only a quote continues the match.

use rustc_hash::FxHashSet;

use crate::automata::{Dfa, StateId};
use crate::regex::{Alphabet, Class, Pattern, Shape};
use crate::stages::RuleAutomata;

/// How many pairs of states of a pattern and its context are searched.
const MOST_PAIRS: usize = 10_000;

/// A match that contains a shorter one: the shorter, and the rest of the longer.
pub fn overrun(
    pattern: &Pattern,
    automata: &RuleAutomata,
    alphabet: &Alphabet,
) -> Option<[Vec<Class>; 2]> {
    let dfa = automata.parts.as_ref().map_or(&automata.whole.dfa, |[head, _]| head);
    // `(.* '\n')+` asks to go on after its terminator.
    if matches!(pattern.shape(), Shape::Repeat { .. }) || dfa.is_finite() {
        return None;
    }
    let dfa = dfa.minimize();
    let printable: Vec<Class> =
        (0x20..0x7f).map(|character| alphabet.class_of(character)).collect();
    let takes_ordinary_text = |from: StateId, to: StateId| {
        let count = printable.iter().filter(|&&class| dfa.next(from, class) == Some(to)).count();
        count * 4 > printable.len() * 3
    };
    let overruns = |&state: &StateId| {
        let after_space = dfa.accept(state).and_then(|()| dfa.next(state, printable[0]));
        after_space.is_some_and(|body| {
            dfa.accept(body).is_none()
                && takes_ordinary_text(state, body)
                && takes_ordinary_text(body, body)
        })
    };
    let words = dfa.shortest_words(&[dfa.starts[0]?], alphabet);
    let end = words.order.iter().copied().find(overruns)?;
    takes_own_context(&dfa, end, automata).then_some(())?;
    let onward = dfa.shortest_words(&[dfa.next(end, printable[0])?], alphabet);
    let second_end = *onward.order.iter().find(|&&state| dfa.accept(state).is_some())?;
    // After an escaped line break `'#' (. | "\\\n")* '\n'` goes on, but its terminator does end it.
    overruns(&second_end)
        .then(|| [words.word(end), [&printable[..1], &onward.word(second_end)].concat()])
}

/// Whether the pattern can go on from `end` through what must follow it. `[^ '"']* '$' / '"'` cannot,
/// so its context ends it.
fn takes_own_context(head: &Dfa<()>, end: StateId, automata: &RuleAutomata) -> bool {
    let Some([_, tail]) = &automata.parts else {
        let passes = |class| automata.lookahead.contains(class);
        return head.edges(end).iter().any(|edge| (edge.first..=edge.last).any(passes));
    };
    let mut pending = Vec::from_iter(tail.starts[0].map(|start| (end, start)));
    let mut seen = FxHashSet::default();
    while let Some((own, context)) = pending.pop().filter(|_| seen.len() < MOST_PAIRS) {
        if tail.accept(context).is_some() {
            return true;
        }
        for edge in head.edges(own) {
            let others = tail.edges(context).iter();
            let shared = others.filter(|it| it.first <= edge.last && edge.first <= it.last);
            pending.extend(shared.map(|it| (edge.target, it.target)).filter(|&it| seen.insert(it)));
        }
    }
    false
}
