//! The runtime's data as constants.

use std::fmt::Write;

use lexgen_runtime::{
    Command, Compression, Effects, Guards, Keywords, LaneTables, Names, Numbers, QuickWalk, Run,
    Split, StartContext, Tables, Trie,
};

use super::Layout;
use crate::emit::Features;
use crate::emit::text::{indented, list};

/// Each unit of compilation gets its own copy of a constant, so larger tables are statics.
const MOST_COPIED_BYTES: usize = 256;
/// Nobody reads a longer list, and a byte string compiles far quicker.
const MOST_LISTED_BYTES: usize = 2048;

pub struct Constants<'a> {
    features: &'a Features,
    layout: Layout,
    /// The constant and the fields that are being written, which name a static.
    path: Vec<String>,
    items: String,
    statics: String,
}

impl<'a> Constants<'a> {
    pub fn new(features: &'a Features, layout: Layout) -> Self {
        Constants {
            features,
            layout,
            path: Vec::new(),
            items: String::new(),
            statics: String::new(),
        }
    }

    pub fn declare(&mut self, name: &str, kind: &str, value: &dyn Constant) {
        let value = self.part(name, value);
        self.items += &format!("\npub const {name}: {kind} = {value};\n");
    }

    pub fn finish(self) -> String {
        self.items + &self.statics
    }

    fn part(&mut self, name: &str, value: &dyn Constant) -> String {
        self.path.push(name.to_uppercase());
        let expression = value.expression(self);
        self.path.pop();
        expression
    }

    /// Each field has its name, the feature that it needs, and its value.
    fn structure(&mut self, name: &str, fields: &[(&str, &str, &dyn Constant)]) -> String {
        let mut lines = String::new();
        for &(field, feature, value) in fields {
            if self.features.admit(feature) {
                lines += &format!("{field}: {},\n", self.part(field, value));
            }
        }
        format!("{name} {{\n{}}}", indented(&lines))
    }

    /// A `&[u8]`; with `is_text`, a byte string even where a list would do.
    fn bytes(&mut self, bytes: &[u8], is_text: bool) -> String {
        let is_list =
            self.layout == Layout::Readable && !is_text && bytes.len() <= MOST_LISTED_BYTES;
        let (by_reference, by_value, literal) = if is_list {
            ("&", "", list(&bytes.iter().map(u8::to_string).collect::<Vec<_>>(), 56))
        } else {
            ("", "*", byte_string(bytes))
        };
        if bytes.len() <= MOST_COPIED_BYTES {
            return format!("{by_reference}{literal}");
        }
        let name = self.path.join("_") + "_TABLE";
        self.statics += &format!("\nstatic {name}: [u8; {}] = {by_value}{literal};\n", bytes.len());
        format!("&{name}")
    }
}

fn byte_string(bytes: &[u8]) -> String {
    const COLUMNS: usize = 80;
    let (mut text, mut line_start) = (String::from("b\""), 0);
    for &byte in bytes {
        if text.len() - line_start >= COLUMNS {
            text += "\\\n    ";
            line_start = text.len();
        }
        match byte {
            0 => text += "\\0",
            _ if byte.is_ascii_alphabetic() => text.push(byte.into()),
            _ => _ = write!(text, "\\x{byte:02x}"),
        }
    }
    text + "\""
}

pub trait Constant {
    /// An expression with this value, where the runtime's items are in scope.
    fn expression(&self, constants: &mut Constants<'_>) -> String;
}

/// Implements [`Constant`] for structs. The pattern makes a forgotten field a compile error.
macro_rules! structs {
    ($($name:ident { $($field:ident $(if $feature:literal)?),* })*) => {$(
        impl Constant for $name<'_> {
            fn expression(&self, constants: &mut Constants<'_>) -> String {
                let $name { $($field),* } = self;
                constants.structure(stringify!($name), &[$((stringify!($field), concat!($($feature)?), $field)),*])
            }
        }
    )*};
}

structs! {
    Tables {
        is_text, ignores_mark, skips_mark if "skip_mark", errors_cover_attempt if "error_span",
        mode_count, quick_walk if "quick_walk", reread_limit if "dead_ends", byte_classes, wide_class,
        trie if "unicode_classes", rows, row_count, compression if "compression", starts,
        start_context if "start_context", accepts, goals, guards if "guards", terminals,
        state_runs if "runs", runs if "runs", effects, all_effects, keywords_are_plain if "keywords",
        command_starts if "commands", commands if "commands", eof_rules if "eof", lanes if "lanes",
        unmatched_rules if "unmatched", unmatched_runs if "unmatched"
    }
    LaneTables {
        class_sets, state_sets, set_targets, checks, targets, starts, guesses, keyword_lengths if "keywords",
        looks_at_wide if "unicode_classes folded_keywords", trap, outcomes
    }
    Trie { top, middle, leaves }
    Compression { templates, offsets, owners, exceptions }
    StartContext { starts, word_classes }
    Guards { rows, columns, crlf_column, inside_crlf_column, end_column, verdicts }
    Keywords {
        width, ignores_case, seeds, slot_bits, bucket_bits if "keyword_buckets",
        displacements if "keyword_buckets", slots, entries, long if "long_keywords",
        longest_folded if "folded_keywords"
    }
    Names { rules, modes, is_text }
}

/// Implements [`Constant`] for types whose `Debug` form is an expression, after a prefix.
macro_rules! debugged {
    ($($kind:ty => $prefix:literal),*) => {$(
        impl Constant for $kind {
            fn expression(&self, _: &mut Constants<'_>) -> String {
                format!("{}{self:?}", $prefix)
            }
        }
    )*};
}

debugged! {
    bool => "", u8 => "", u32 => "", usize => "", [u64; 3] => "", &str => "", Effects => "",
    QuickWalk => "QuickWalk::", Command => "Command::", Split => "Split::"
}

impl<T: Constant> Constant for Option<T> {
    fn expression(&self, constants: &mut Constants<'_>) -> String {
        self.as_ref()
            .map_or("None".into(), |value| format!("Some({})", value.expression(constants)))
    }
}

/// Implements [`Constant`] for slices of these types.
macro_rules! slices {
    ($($kind:ty),*) => {$(
        impl Constant for &[$kind] {
            fn expression(&self, constants: &mut Constants<'_>) -> String {
                let elements: Vec<_> = self.iter().map(|element| element.expression(constants)).collect();
                format!("&{}", list(&elements, 70))
            }
        }
    )*};
}

slices!(&str, Command, Run);

impl Constant for [&[u8]; 2] {
    fn expression(&self, constants: &mut Constants<'_>) -> String {
        list(&self.map(|bytes| bytes.expression(constants)), 80)
    }
}

impl Constant for &[u8] {
    fn expression(&self, constants: &mut Constants<'_>) -> String {
        // Words read better as text, and numbers as a list.
        constants.bytes(self, self.windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic)))
    }
}

impl Constant for Numbers<'_> {
    fn expression(&self, constants: &mut Constants<'_>) -> String {
        match self {
            Numbers::U8(bytes) => format!("Numbers::U8({})", constants.bytes(bytes, false)),
            Numbers::U16(bytes) => format!("Numbers::U16({})", constants.bytes(bytes, true)),
            Numbers::U32(bytes) => format!("Numbers::U32({})", constants.bytes(bytes, true)),
        }
    }
}

pub fn byte_literal(byte: u8) -> String {
    if byte == b'"' { "b'\"'".into() } else { format!("b'{}'", byte.escape_ascii()) }
}

impl Constant for Run {
    fn expression(&self, _: &mut Constants<'_>) -> String {
        let (Run::While(set) | Run::Long(set) | Run::UntilPair(_, set)) = self;
        let range = |&(first, last): &(u8, u8)| {
            format!("({}, {})", byte_literal(first), byte_literal(last))
        };
        let ranges: Vec<_> = set.ranges[..set.count].iter().map(range).collect();
        let set =
            format!("ByteSet::new({}, {}, &[{}])", set.negated, set.folded, ranges.join(", "));
        match self {
            Run::While(_) => format!("Run::While({set})"),
            Run::Long(_) => format!("Run::Long({set})"),
            Run::UntilPair(first, _) => format!("Run::UntilPair({}, {set})", byte_literal(*first)),
        }
    }
}
