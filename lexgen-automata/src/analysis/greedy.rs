//! Finds rules that run past their own terminator, as `"/*" any* "*/"` does.
//!
//! Such a rule has an accepting state from which ordinary text leads back into a loop that takes
//! ordinary text and waits for the terminator again. A line comment does not qualify, since its
//! loop accepts; nor does SQL's `'it''s'`, where only a quote continues the match.

use crate::automata::{Dfa, StateId};
use crate::regex::{Alphabet, Class, Pattern, Shape};

/// A match that contains a shorter one: the shorter, and the rest of the longer.
pub fn overrun(pattern: &Pattern, dfa: &Dfa<()>, alphabet: &Alphabet) -> Option<[Vec<Class>; 2]> {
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
    let onward = dfa.shortest_words(&[dfa.next(end, printable[0])?], alphabet);
    let second_end = *onward.order.iter().find(|&&state| dfa.accept(state).is_some())?;
    // After an escaped line break `'#' (. | "\\\n")* '\n'` goes on, but its terminator does end it.
    overruns(&second_end)
        .then(|| [words.word(end), [&printable[..1], &onward.word(second_end)].concat()])
}
