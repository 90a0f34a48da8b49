//! Writes random enums that logos accepts, for `tests/tokens.rs`.
//!
//! `LEXGEN_SEED` and `LEXGEN_CASES` choose other ones, and how many.

#[path = "src/random.rs"]
#[allow(dead_code)]
mod random;

use std::{env, fs, path::Path};

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect("a whole number"))
}

fn main() {
    let (first, count) = (setting("LEXGEN_SEED", 0), setting("LEXGEN_CASES", 100));
    let is_accepted = |(_, source): &(u64, String)| {
        !logos_codegen::generate(source.parse().unwrap()).to_string().contains("compile_error")
    };
    let enums = (first..)
        .map(|seed| (seed, random::token_enum(seed, random::Priorities::Some)))
        .filter(is_accepted);
    let case = |(seed, source)| format!("compare! {{ seed_{seed}, {seed}, {source} }}\n");
    let cases: String = enums.take(count as usize).map(case).collect();
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("cases.rs"), cases).unwrap();
}
