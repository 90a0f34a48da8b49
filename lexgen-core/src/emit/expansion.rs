//! The lexer as the tokens of a macro.

use lexgen_automata::tables::ScannerTables;
use proc_macro2::TokenStream;

use super::api::{self, Api, Naming};
use super::for_macro;
use super::scanner::{Layout, Module};
use crate::rules::{Checked, Splices};

/// A macro cannot see a second lexer beside it, but the compiler's first error then names this.
const SOLE_LEXER: &str = "enum EachLexerNeedsAModuleOfItsOwn {}\n";

/// The whole lexer, as a macro expands to it. A stand-in has every item that rules could ask for.
pub fn expansion(
    checked: &Checked,
    splices: &Splices,
    tables: &ScannerTables,
    is_stand_in: bool,
) -> TokenStream {
    let mut features = api::features(checked, tables);
    if is_stand_in {
        features.add(&["actions", "again", "stack"]);
    }
    let api = Api { checked, naming: Naming::of(checked), features: &features };
    let module = Module { layout: Layout::Compact, ..api::SCANNER };
    // These lints do look into macros.
    let declared = &checked.declarations;
    let needed = [
        ("clippy::large_stack_arrays", features.admit("lanes")),
        ("deprecated", declared.may_deprecate()),
        ("unreachable_code", declared.variants.iter().all(|it| it.payload.is_some())),
    ];
    let needed: Vec<_> = needed.into_iter().filter(|it| it.1).map(|it| it.0).collect();
    let parse = |code: String| super::parse(&for_macro(&code, &needed));
    let declarations = parse(SOLE_LEXER.to_string() + &api.declarations());
    let mut lexer = if splices.is_empty() { declarations } else { splices.restore(declarations) };
    lexer.extend(parse(module.write(&checked.set, tables, &features) + &api.facade()));
    lexer
}
