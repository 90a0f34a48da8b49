//! Copies the parts of the runtime that a lexer needs.

use proc_macro2::TokenStream;

use crate::rules::RuleSet;
use crate::tables::Scanner;

const SSE2: &str = r#"all(target_arch = "x86_64", target_feature = "sse2")"#;
const NEON: &str =
    r#"all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")"#;

/// One file of the runtime, as a module of the generated code.
pub struct Module {
    pub name: &'static str,
    /// The `cfg` under which it is compiled.
    pub condition: Option<String>,
    pub source: &'static str,
}

macro_rules! module {
    ($name:literal) => {
        Module {
            name: $name,
            condition: None,
            source: include_str!(concat!("../runtime/", $name, ".rs")),
        }
    };
}

pub fn modules(set: &RuleSet, scanner: &Scanner, is_stand_in: bool) -> Vec<Module> {
    let mut modules = vec![
        module!("doomed"),
        module!("driver"),
        module!("fault"),
        module!("first"),
        module!("location"),
        module!("modes"),
        module!("program"),
        module!("quick"),
        module!("run"),
        module!("tables"),
        module!("walk"),
    ];
    let optional = [
        (module!("action"), is_stand_in || set.has_actions()),
        (module!("keywords"), scanner.modes.iter().any(|mode| mode.keywords.is_some())),
        (module!("trailing"), !scanner.states.splits.is_empty()),
        (module!("user_error"), set.options.error.is_some()),
    ];
    modules
        .extend(optional.into_iter().filter_map(|(module, is_needed)| is_needed.then_some(module)));
    let vector = |module, condition| Module { name: "vector", condition, ..module };
    if set.options.safe || scanner.runs.runs.is_empty() {
        modules.push(vector(module!("words"), None));
    } else {
        modules.push(vector(module!("sse2"), Some(SSE2.into())));
        modules.push(vector(module!("neon"), Some(NEON.into())));
        modules.push(vector(module!("words"), Some(format!("not(any({SSE2}, {NEON}))"))));
    }
    modules
}

impl Module {
    /// The module as source text, without the lines that `keep` rejects.
    pub fn text(&self, keep: impl Fn(&str) -> bool) -> String {
        let mut text = self
            .condition
            .as_ref()
            .map(|condition| format!("#[cfg({condition})]\n"))
            .unwrap_or_default();
        text += &format!("pub mod {} {{\n", self.name);
        for line in self.source.lines().filter(|line| keep(line)) {
            text.extend([if line.is_empty() { "" } else { "    " }, line, "\n"]);
        }
        text + "}\n"
    }
}

/// The modules as tokens. Comments are left out, since the compiler would keep each as an attribute.
pub fn tokens(set: &RuleSet, scanner: &Scanner, is_stand_in: bool) -> TokenStream {
    let is_code = |line: &str| !line.trim_start().starts_with("//");
    let text: String =
        modules(set, scanner, is_stand_in).iter().map(|module| module.text(is_code)).collect();
    text.parse().expect("the runtime is compiled as part of this crate")
}
