//! Generates the two lexers, and re2rust's where version 4 of that is installed.

use std::{env, error::Error, path::Path, process::Command};

fn main() -> Result<(), Box<dyn Error>> {
    lexgen_core::build("src/access_log.lex")?;
    lexgen_core::build("src/template.lex")?;
    println!("cargo::rerun-if-changed=src/access_log.re");
    println!("cargo::rerun-if-env-changed=RE2RUST");
    println!("cargo::rustc-check-cfg=cfg(has_re2rust)");
    let mut re2rust = Command::new(env::var("RE2RUST").unwrap_or_else(|_| "re2rust".into()));
    re2rust.args(["src/access_log.re", "-o"]).arg(Path::new(&env::var("OUT_DIR")?).join("tags.rs"));
    if re2rust.status().is_ok_and(|status| status.success()) {
        println!("cargo::rustc-cfg=has_re2rust");
    }
    Ok(())
}
