//! A lexer compiles whatever stands beside it, and whatever its crate forbids.

use std::collections::BTreeSet;

use crate::tools::Folder;

const LIBRARY: &str = "--crate-type lib --emit metadata lib.rs";

/// Uses most parts of the runtime and of the façade, and no name from the prelude.
const RULES: &str = r#"#![state(u8)] #![error(u8)]
    IF = nocase("ask"); ID: &str = word_start unicode(L)+; NUM: u8 = [0-9]+ $; CALL = '@' / ' '{0,3} '(';
    PAIR: (u8, &str) = _a @ [0-9] ':' _b @ [a-z]+; TAG = '#' _a @ [a-z]+ => |__lex, _| __lex.again();
    more '<' -> push(M); skip "/*" until("*/"); SLASH = '/'; skip ' '+;
    mode M { END = '>' -> pop; more unmatched; }"#;

#[test]
fn no_item_or_macro_of_the_user_gets_in_the_way() {
    let rules = format!("#![std] {RULES}");
    let code = lexgen_core::compile(&rules).unwrap().generate();
    let words = code.split(|c: char| !(c.is_ascii_alphanumeric() || c == '_'));
    let is_name = |word: &&str| {
        word.starts_with(char::is_lowercase) && !["self", "super", "crate"].contains(word)
    };
    let names: BTreeSet<_> = words.filter(is_name).collect();
    assert!(names.contains("input") && names.contains("start"));
    let constants: String = names.iter().map(|name| format!("const r#{name}: () = ();")).collect();
    let macros =
        ["write", "matches", "assert", "unreachable", "format_args", "adapter", "steering"]
            .map(|name| format!("macro_rules! {name} {{ () => {{}} }}"))
            .concat();
    let folder = Folder::new();
    folder.write("lexer.rs", &code);
    folder.write(
        "lib.rs",
        &format!(
            "#![no_implicit_prelude] #![allow(warnings)] {macros}
             mod by_macro {{ {constants} ::lexgen_macro::lexer! {{ {rules} }} }}
             mod by_file {{ struct error; static input: u8 = 0; ::core::include!(\"lexer.rs\"); }}"
        ),
    );
    folder.run_with_macros("rustc", &format!("--edition 2021 {LIBRARY}"));
}

#[test]
fn a_crate_may_forbid_lints() {
    let folder = Folder::new();
    let in_files = "unused_must_use, deprecated, clippy::unwrap_used, clippy::expect_used";
    let in_macros = "dead_code, unused, unreachable_pub, unsafe_code, clippy::all";
    folder.write("lexer.rs", &lexgen_core::compile(RULES).unwrap().generate());
    folder.write(
        "lib.rs",
        &format!(
            "#![deny(warnings)] #![forbid({in_files})] mod lexer;
             #[forbid({in_macros})] mod by_macro {{ lexgen_macro::lexer! {{ {RULES} }} }}"
        ),
    );
    folder.run_with_macros("clippy-driver", &format!("--edition 2024 {LIBRARY}"));
}

#[test]
fn a_rule_file_is_in_the_edition_of_its_crate() {
    let folder = Folder::new();
    let own =
        "pub struct S; impl S { fn r#gen(&self) {} } lexgen_macro::include_lexer!(\"r.lex\");";
    folder.write("lib.rs", own);
    for (edition, action) in [
        (2021, "lex.state.gen()"),
        (2024, "if let Some(c) = lex.peek() && c == 'b' { lex.state.r#gen() }"),
    ] {
        folder.write("r.lex", &format!("#![state(S)] A = 'a' => |lex| {action};"));
        folder.run_with_macros("rustc", &format!("--edition {edition} -D warnings {LIBRARY}"));
    }
}

#[test]
fn the_first_error_of_two_lexers_in_one_module_says_so() {
    let folder = Folder::new();
    folder.write("lib.rs", &"lexgen_macro::lexer! { A = 'a'; }".repeat(2));
    let printed = folder.errors_with_macros(&format!("--edition 2024 {LIBRARY}"));
    assert!(
        printed.lines().next().unwrap().contains("`EachLexerNeedsAModuleOfItsOwn`"),
        "{printed}"
    );
}

/// An editor can complete only code that the macro passes on.
#[test]
fn an_unfinished_action_is_left_to_the_compiler() {
    let folder = Folder::new();
    folder.write(
        "lib.rs",
        "lexgen_macro::lexer! { A = 'a' => |lex| { lex. }; B = 'b' => |lex| lex.; }",
    );
    let printed = folder.errors_with_macros(&format!("--edition 2024 {LIBRARY}"));
    assert_eq!(printed.matches("error: unexpected token").count(), 2, "{printed}");
}

#[test]
fn a_function_type_keeps_its_own_lifetimes() {
    lexgen_macro::lexer! {
        #![state((fn(&str) -> &str, Box<dyn Fn(&str) -> Option<&str>>))]
        WORD: usize = [a-z ' ']+ => |lex| lex.state.0(&lex.text().to_uppercase()).len();
    }
    let mut lexer = PartialLexer::with_state((str::trim, Box::new(|text| text.get(1..))));
    assert!(matches!(lexer.next(" a ", true), LexStep::Item(Ok(it)) if it.token == Token::Word(1)));
}

#[test]
#[deny(deprecated)]
fn another_macro_can_forward_options_and_attributes() {
    macro_rules! forward {
        (#![$option:meta] #[$attribute:meta] $lint:path) => {
            lexgen_macro::lexer! {
                #![$option]
                A = any;
                #[$attribute] B = 'b';
                #[allow($lint)] C = 'c';
            }
        };
    }
    forward!(#![state(u8)] #[allow(lexgen::hidden_rule)] lexgen::hidden_rule);
    assert_eq!(*Lexer::with_state("", 7).state(), 7);
}
