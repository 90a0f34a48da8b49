//! The names of tokens and modes, and the variants that they become.

use heck::ToUpperCamelCase;
use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Report};
use crate::syntax::tree::Name;

/// Numbers the names of one kind in order of first appearance.
#[derive(Default)]
pub struct Names {
    numbers: FxHashMap<String, usize>,
    first_with_variant: FxHashMap<String, Name>,
}

pub enum Entry {
    Known(usize),
    /// With the name of its variant.
    New(usize, String),
    /// Its variant is taken; this has been reported.
    Collides,
}

impl Names {
    pub fn get(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    pub fn add(&mut self, name: &Name, report: &mut Report) -> Entry {
        if let Some(number) = self.get(&name.text) {
            return Entry::Known(number);
        }
        let variant = variant_name(&name.text);
        if let Some(first) = self.first_with_variant.get(&variant) {
            let message =
                format!("`{}` and `{}` both become the variant `{variant}`", first.text, name.text);
            let help =
                format!("spell both as `{}` to share the variant, or rename one", first.text);
            let error = Diagnostic::error(name.span, message).with_help(help);
            report.push(error.with_related(first.span, "the other name"));
            return Entry::Collides;
        }
        let number = self.numbers.len();
        self.numbers.insert(name.text.clone(), number);
        self.first_with_variant.insert(variant.clone(), name.clone());
        Entry::New(number, variant)
    }
}

/// UpperCamelCase, with an underscore where that alone is no identifier: `Self_`, `_1`.
pub fn variant_name(name: &str) -> String {
    let camel: String =
        name.to_upper_camel_case().chars().filter(|&c| unicode_ident::is_xid_continue(c)).collect();
    match camel.as_str() {
        "Self" => "Self_".into(),
        "" => "Underscore".into(),
        _ if camel.starts_with(unicode_ident::is_xid_start) => camel,
        _ => format!("_{camel}"),
    }
}
