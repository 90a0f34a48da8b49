//! Keeps generated code clear of the user's names, lints and prelude.

use std::borrow::Cow;

use super::text::list;

/// Asks rustfmt to pass an item over. The compiler never reads it, since it knows `rustfmt` only
/// through the prelude.
pub const UNFORMATTED: &str = "#[cfg_attr(any(), rustfmt::skip)]";

/// Opens a module, which would otherwise inherit `#![no_implicit_prelude]`.
pub const PRELUDE: &str = "use ::core::{self, prelude::rust_2021::*};\n";

const KEYWORDS: &str = "as break const continue crate dyn else enum false fn for if impl in let loop \
                        match move mut pub ref return self struct trait true type use where while";

/// An import that hides the user's constants, statics and unit structs from the patterns in `block`.
/// No macro is hygienic about those: beside `const start`, `let start` would test for it. A variable may
/// take the name of a function, so each name becomes that of one.
pub fn shadows(block: &str) -> String {
    let (mut names, mut functions) = (Vec::new(), Vec::new());
    for line in block.lines().filter(|line| !line.trim_start().starts_with(['/', '#'])) {
        for (before, word, after) in line.split('"').step_by(2).flat_map(words) {
            let is_member = before.ends_with(['.', '\'', '$']) || before.ends_with("::");
            let is_path = after.starts_with(['(', '!', '<']) || after.starts_with("::");
            if !line.starts_with(' ') && before.ends_with("fn ") {
                functions.push(word);
            } else if word.starts_with(char::is_lowercase) && !is_member && !is_path {
                names.push(word);
            }
        }
    }
    names.sort_unstable();
    names.dedup();
    names.retain(|name| !functions.contains(name) && !KEYWORDS.split(' ').any(|it| it == *name));
    let imports = list(&Vec::from_iter(names.iter().map(|name| format!("cold as {name}"))), 100);
    format!(
        "// No constant of the user's can be mistaken for a variable of these names.\n\
         #[allow(unused_imports)]\nuse __lexgen::{{{}}};\n",
        imports.trim_matches(['[', ']'])
    )
}

/// Names each macro in a line of the runtime by its path, since the user's reach into modules.
pub fn with_macro_paths(line: &str) -> String {
    let mut line = line.to_string();
    let is_call = |(before, _, after): &(&str, &str, &str)| {
        after.starts_with("!(") && !before.ends_with("::") && !before.contains("//")
    };
    let starts: Vec<_> = words(&line).filter(is_call).map(|(before, ..)| before.len()).collect();
    starts.into_iter().rev().for_each(|start| line.insert_str(start, "::core::"));
    line
}

/// `code` for a macro: without the attributes that only a file needs. Lints pass over what a macro
/// writes, all but the `needed` ones, and an `allow` would be an error under the user's `forbid`.
pub fn for_macro(code: &str, needed: &[&str]) -> String {
    let (mut text, mut lines) = (String::with_capacity(code.len()), code.split_inclusive('\n'));
    // Lints do look into a `macro_rules!` that a macro writes, so those of the templates are written out.
    let mut macros = Vec::new();
    while let Some(line) = lines.next() {
        let attribute = line.trim();
        match attribute.strip_prefix("#[allow(").and_then(|rest| rest.strip_suffix(")]")) {
            Some(lints) => {
                for lint in lints.split(", ").filter(|lint| needed.contains(lint)) {
                    text += &format!("#[allow({lint})]\n");
                }
            }
            None if attribute == UNFORMATTED => {}
            None if line.starts_with("    macro_rules! ") => {
                text.truncate(without_comments(&text).len());
                text.push('\n');
                macros.push(Macro::read(line, &mut lines, needed));
            }
            None => {
                text += &macros
                    .iter()
                    .find_map(|it| it.expand(attribute))
                    .map_or(line.into(), Cow::Owned)
            }
        }
    }
    text
}

/// `text` up to the doc comments at its end.
fn without_comments(mut text: &str) -> &str {
    while let Some((before, _)) =
        text.trim_end().rsplit_once('\n').filter(|it| it.1.trim_start().starts_with("///"))
    {
        text = before;
    }
    text
}

/// A macro of the templates, which has one rule with one parameter.
struct Macro<'a> {
    name: &'a str,
    parameter: &'a str,
    body: String,
}

impl<'a> Macro<'a> {
    fn read(first: &'a str, lines: &mut impl Iterator<Item = &'a str>, needed: &[&str]) -> Self {
        let name = first.split_whitespace().nth(1).unwrap_or_default();
        let parameter =
            lines.next().and_then(|rule| rule.split(['(', ':']).nth(1)).unwrap_or_default();
        let body: String =
            lines.by_ref().take_while(|line| line.trim_end() != "        };").collect();
        lines.next();
        Macro { name, parameter, body: for_macro(&body, needed) }
    }

    fn expand(&self, line: &str) -> Option<String> {
        let argument = line.strip_prefix(self.name)?.strip_prefix("!(")?.strip_suffix(");")?;
        Some(self.body.replace(self.parameter, argument))
    }
}

/// Each word of `code`, between all that precedes it and all that follows.
fn words(code: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    let mut start = 0;
    code.split(|c: char| !(c.is_alphanumeric() || c == '_')).filter_map(move |word| {
        let (before, after) = (&code[..start], &code[start + word.len()..]);
        start += word.len() + after.chars().next().map_or(0, char::len_utf8);
        (!word.is_empty()).then_some((before, word, after))
    })
}
