//! Random enums as the command line reads them: the same are refused, and they port to equal rules.

use lexgen_beside_logos::random::{self, Priorities};
use lexgen_core::__private::RustFile;

fn sources(priorities: Priorities) -> impl Iterator<Item = String> {
    (0..100).map(move |seed| format!("#[derive(Logos)] {}", random::token_enum(seed, priorities)))
}

/// Where priorities are left to the derive, those of logos 0.13 settle some ties.
#[test]
fn the_same_ties_are_refused() {
    for priorities in [Priorities::Some, Priorities::All] {
        let (mut refused, mut accepted) = (0, 0);
        for source in sources(priorities) {
            let theirs = logos_codegen::generate(source.parse().unwrap()).to_string();
            if theirs.contains("empty string") || theirs.contains("universal start") {
                continue;
            }
            let has_tie = theirs.contains("compile_error");
            match RustFile::new(&source).lexers()[0].compile() {
                Ok(_) => {
                    assert!(!has_tie || priorities == Priorities::Some, "accepted:\n{source}");
                    accepted += 1;
                }
                Err(error) => {
                    assert!(has_tie, "{error}\n{source}");
                    refused += 1;
                }
            }
        }
        assert!(refused > 3 && accepted > 30, "{refused} refused, {accepted} accepted");
    }
}

#[test]
fn a_ported_enum_lexes_alike() {
    let mut compared = 0;
    for source in sources(Priorities::Some) {
        let file = RustFile::new(&source);
        let lexer = &file.lexers()[0];
        let Ok(original) = lexer.compile() else { continue };
        let rules = lexer.port().unwrap().0;
        let ported =
            lexgen_core::compile(&rules).unwrap_or_else(|error| panic!("{error}\n{rules}"));
        assert!(original.difference(&ported).unwrap().is_none(), "{source}\n{rules}");
        compared += 1;
    }
    assert!(compared > 30, "{compared} compared");
}
