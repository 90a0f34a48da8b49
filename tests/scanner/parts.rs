//! A lexer gets only the parts of the runtime that its rules use, so a part may be missed where no
//! other brings it along.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use lexgen_core::__private::Tuning;
use lexgen_reference::{Choices, RuleSet, seeds};

use crate::compare::compile;
use crate::scratch::Program;

/// The text of a lexer, and whether it reads bytes.
fn lexer(seed: u64) -> Option<(String, bool)> {
    let choices = &mut Choices::from_seed(seed);
    let set = RuleSet::random(choices);
    let set = match choices.below(4) {
        0 => set.with_actions(choices),
        1 => set.with_captures(choices, true),
        _ => set,
    };
    let options = choices.pick(&["", "", "#![safe]\n", "#![std]\n"]);
    Some((compile(&format!("{options}{set}"), Tuning::FAST)?.generate(), set.is_for_bytes()))
}

fn assert_compile(lexers: &[&(String, bool)]) {
    for some in lexers.chunks(32) {
        let mut program = Program::new();
        some.iter().for_each(|(code, is_for_bytes)| _ = program.add_lexer(code, *is_for_bytes));
        program.build(include_str!("programs/agree.rs"), &["--emit=metadata"]);
    }
}

#[test]
#[ignore = "takes half a minute"]
fn the_shortest_lexer_that_has_each_name_compiles() {
    let mut shortest = BTreeMap::<String, Rc<(String, bool)>>::new();
    for lexer in seeds(500).filter_map(lexer).map(Rc::new) {
        let code = lexer.0.lines().filter(|line| !line.trim_start().starts_with("//"));
        let calls =
            code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && !"_(".contains(c)));
        let names = calls.filter_map(|call| Some(call.split_once('(')?.0));
        for name in BTreeSet::from_iter(names.filter(|name| !name.contains(char::is_numeric))) {
            if shortest.get(name).is_none_or(|known| known.0.len() > lexer.0.len()) {
                shortest.insert(name.into(), lexer.clone());
            }
        }
    }
    let lexers = BTreeSet::from_iter(shortest.values().map(|lexer| &**lexer));
    assert!(lexers.len() > 10, "only {} lexers differ in their names", lexers.len());
    assert_compile(&Vec::from_iter(lexers));
}

#[test]
fn a_skip_that_hosts_keywords_compiles() {
    let code = lexgen_core::compile("IF = \"if\"; skip [a-z]+;").unwrap().generate();
    assert!(code.contains("pub const KEYWORDS_0"));
    assert_compile(&[&(code, false)]);
}

#[test]
#[ignore = "takes seconds"]
fn a_large_enum_of_payloads_compiles() {
    let variants: String = (0..500).map(|number| format!("V{number}: u8;")).collect();
    let code = lexgen_core::compile(&(variants + "A: u8 = [0-9];")).unwrap().generate();
    assert_compile(&[&(code, false)]);
}
