//! Generates two lexers from each rule file: `NAME` as written, and `NAME_safe` with `#![safe]`.
//!
//! `LEXGEN_BENCH_LEXERS=c,json,c_safe` builds only those, for a quicker turn when tuning.

use std::{env, error::Error, fmt::Write, fs, path::PathBuf};

const GRAMMARS: [&str; 10] =
    ["c", "json", "rust", "sql", "svg_path", "js", "csv", "prose", "html", "log"];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    println!("cargo::rerun-if-env-changed=LEXGEN_BENCH_LEXERS");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let only = env::var("LEXGEN_BENCH_LEXERS").ok();

    let (mut modules, mut contenders) = (String::new(), String::new());
    for grammar in GRAMMARS {
        let rules = fs::read_to_string(format!("grammars/{grammar}.lex"))?;
        for (suffix, option, maker) in [("", "", "lexer"), ("_safe", "#![safe] ", "safe_lexer")] {
            let module = format!("{grammar}{suffix}");
            if only.as_ref().is_some_and(|only| !only.split(',').any(|name| name == module)) {
                continue;
            }
            let lexer = lexgen_core::compile(&format!("{option}{rules}"))
                .map_err(|error| format!("grammars/{grammar}.lex: {error}"))?;
            let path = out.join(format!("{module}.rs"));
            fs::write(&path, lexer.generate())?;
            let view = if grammar == "html" { "html" } else { "plain" };
            writeln!(modules, "#[path = {path:?}] mod {module};")?;
            write!(contenders, "{maker}!({grammar:?}, {module}, {view}),")?;
        }
    }
    let function = format!("fn lexers() -> Vec<Contender> {{ vec![{contenders}] }}\n");
    Ok(fs::write(out.join("lexers.rs"), modules + &function)?)
}
