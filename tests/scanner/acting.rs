//! Runs the reference's actions on the runtime, with no compiler. The fuzz target `scanner` shares this file.

use lexgen_core::__private::Interpreter;
use lexgen_core::Grammar;
use lexgen_reference::{Choices, Command, Effect, RuleSet, Step};
use lexgen_runtime::{Acted, Bounds, Facade, Fault, Match, Modes, RuleId, Scan, Scanned};

use crate::compare::difference;

/// Does what the methods of `LexAction` do.
struct Actor<'a> {
    set: &'a RuleSet,
    input: &'a [u8],
}

impl Facade<Vec<u8>> for Actor<'_> {
    type Item = Scanned;
    type Token = ();
    type Error = ();

    fn item(&mut self, scanned: Scanned) -> Scanned {
        scanned
    }

    fn act(&mut self, id: RuleId, found: &mut Match, modes: &mut Modes<Vec<u8>>) -> Acted<(), ()> {
        let (rule, input) = (&self.set.rules()[usize::from(id)], self.input);
        let action = rule.action.as_ref().expect("the rule has an action");
        for step in &action.steps {
            match *step {
                Step::Extend(length) => _ = found.extend(input, length),
                Step::ExtendWhileNot(stop) => {
                    while let Some((_, length)) =
                        found.peek(input).filter(|it| it.0 != u32::from(stop))
                    {
                        assert!(found.extend(input, length));
                    }
                }
                Step::ExtendThrough(ref text) => _ = found.extend_through(input, text.as_bytes()),
                Step::Truncate(length) => _ = found.truncate(input, length),
                Step::Skip => found.is_skipped = true,
                Step::SkipBefore(next) => {
                    found.is_skipped |= found.peek(input).is_some_and(|it| it.0 == u32::from(next));
                }
                Step::SkipIfRestIsOdd => {
                    found.look_to(usize::MAX);
                    found.is_skipped |= (input.len() - found.bounds.end) % 2 == 1;
                }
                Step::Obey(Command::Push(mode)) => {
                    found.fault = found.fault.or(modes.push(mode as u8).err());
                }
                Step::Obey(Command::Pop) => found.fault = found.fault.or(modes.pop().err()),
                Step::Obey(Command::Begin(mode)) => modes.current = mode as u8,
                Step::AgainIn(mode) => {
                    found.is_given_back |= modes.current < mode as u8;
                    modes.current = modes.current.max(mode as u8);
                }
            }
        }
        match action.fails_at_multiples_of {
            Some(divisor) if found.bounds.span(0).len().is_multiple_of(divisor) => Err(()),
            _ => Ok(matches!(rule.effect, Effect::Token(_)).then_some(())),
        }
    }

    fn acted(&mut self, rule: RuleId, outcome: Result<(), ()>, bounds: Bounds) -> Scanned {
        (outcome.map(|()| rule).map_err(|()| Fault::Payload(rule)), bounds)
    }
}

/// Checks `input` in one pass, and in pieces of random sizes. `grammar` is compiled from `set`.
pub fn check(set: &RuleSet, grammar: &Grammar, input: &[u8], choices: &mut Choices<'_>) {
    let expected: Vec<_> = set.lex(input).into_iter().map(|item| (item.kind, item.span)).collect();
    let scanner = &Interpreter::new(grammar);
    for most in [input.len().max(1), choices.pick(&[1, 3, 20])] {
        let (mut driver, mut found) = (scanner.driver(), Vec::new());
        let mut end = if most < input.len() { 0 } else { input.len() };
        loop {
            let base = driver.released;
            let scan = Scan { scanner, input: &input[base..end], is_last: end == input.len() };
            match driver.next::<true, false, _>(&scan, &mut Actor { set, input: scan.input }) {
                Some((outcome, bounds)) => found.push((kind(set, outcome), bounds.span(base))),
                None if scan.is_last => break,
                None => {
                    driver.release(&scan);
                    end = input.len().min(end + choices.between(1, most));
                    let is_inside = |byte: &&u8| !set.is_for_bytes() && **byte & 0xc0 == 0x80;
                    end += input[end..].iter().take_while(is_inside).count();
                }
            }
        }
        if let Some(fault) = difference(&expected, &found) {
            panic!("{fault}\ninput: b\"{}\" in pieces of {most}\n{set}", input.escape_ascii());
        }
    }
}

/// As the reference names it.
fn kind(set: &RuleSet, outcome: Result<RuleId, Fault>) -> String {
    match outcome.map(|id| &set.rules()[usize::from(id)].effect) {
        Ok(Effect::Token(name)) => name,
        Ok(_) => panic!("a rule with no token has yielded one"),
        Err(Fault::EndAfterMore(_)) => "EndAfterMore",
        Err(Fault::EndInMode(_)) => "EndInMode",
        Err(Fault::EmptyStack) => "StackUnderflow",
        Err(Fault::FullStack) => "StackOverflow",
        Err(Fault::Loop) => "Loop",
        Err(Fault::Payload(_)) => "InvalidPayload",
        Err(_) => "NoMatch",
    }
    .into()
}
