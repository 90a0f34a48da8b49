//! Copies the runtime, as the items of one module.

use lexgen_runtime::sources::{FILES, MODULES, Versions};

use super::Features;
use super::hygiene::{PRELUDE, with_macro_paths};
use super::scanner::Layout;
use super::text::indented;

/// The parts of the runtime that `features` need. With `is_safe` they have no `unsafe`.
pub fn items(features: &Features, is_safe: bool, layout: Layout) -> String {
    let mut text = String::new();
    for file in FILES.iter().filter(|file| features.admit(file.feature)) {
        text += &section(file.text, features, layout);
    }
    for Versions { name, special, portable, .. } in
        MODULES.iter().filter(|it| features.admit(it.feature))
    {
        let module = |source| {
            format!(
                "pub mod {name} {{\n{}}}\n",
                indented((PRELUDE.to_string() + &section(source, features, layout)).trim())
            )
        };
        let mut conditions = Vec::new();
        for &(condition, source) in special.iter().filter(|_| !is_safe) {
            text += &format!("\n#[cfg({condition})]\n{}", module(source));
            conditions.push(condition);
        }
        text += &format!(
            "\n#[cfg(not(any(\n{})))]\n{}",
            indented(&conditions.join(",\n")),
            module(portable)
        );
    }
    text
}

/// One file under a heading, which is the first paragraph of its documentation.
fn section(source: &str, features: &Features, layout: Layout) -> String {
    let lines = features.select(source);
    let is_import = |line: &str| line.starts_with("use crate::");
    let mut text = String::from("\n");
    if layout == Layout::Readable {
        for (index, line) in lines.iter().map_while(|line| line.strip_prefix("//! ")).enumerate() {
            text.extend([if index == 0 { "// == " } else { "//    " }, line, "\n"]);
        }
    }
    let start = text.len();
    for &line in lines.iter().filter(|line| !line.starts_with("//!") && !is_import(line)) {
        // In a macro the compiler would keep each doc comment as an attribute.
        let is_dropped = layout == Layout::Compact && line.trim_start().starts_with("//");
        if !(is_dropped || line.is_empty() && text.ends_with("\n\n")) {
            let with_paths = line.contains("!(").then(|| with_macro_paths(line));
            text.extend([with_paths.as_deref().unwrap_or(line), "\n"]);
        }
    }
    if text[start..].trim().is_empty() { String::new() } else { text.trim_end().to_string() + "\n" }
}
