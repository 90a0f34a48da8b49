//! An enum as the text of a rule file.

use std::fmt::Write;

use regex_syntax::hir::{Hir, HirKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::definition::{Definition, Ignored, Written};
use super::item::Enum;
use super::lower::Lowered;
use super::patterns::{Regex, bytes_of};
use super::tokens::{Code, span_of, spells};
use crate::diagnostic::{Span, excerpt};
use crate::regex::{Encoding, Pattern, RangeSet, Shape};
use crate::rules::names::variant_name;
use crate::rules::{Effect, Guard, Rule};
use crate::syntax::{self, RESERVED, Token};

/// A rule file, and what is left to port, each with its place in the Rust file.
#[derive(Debug)]
pub struct Ported {
    pub rules: String,
    pub notes: Vec<(Span, String)>,
}

pub fn rule_file(item: &Enum<'_>, lowered: &Lowered, text: &str) -> Ported {
    let (encoding, name) = (lowered.set.options.encoding, item.name.word().unwrap_or_default());
    let mut writer = Writer { item, text, encoding, names: names(item), notes: Vec::new() };
    let mut rules = format!("// The patterns of `{name}`, in the order of their priorities.\n");
    rules += if encoding == Encoding::Bytes { "#![bytes]\n" } else { "" };
    rules += "#![error_span(attempt)]\n#![bom(keep)]\n";
    for (code, option) in [(item.settings.extras, "state"), (item.settings.error, "error")] {
        if let Some(span) = code.and_then(span_of) {
            let advice = format!("for actions, add `#![{option}({})]`", writer.quote(span));
            writer.notes.push((span, advice));
        }
    }
    rules.push('\n');
    let mut seen = FxHashSet::default();
    for (rule, origin) in lowered.set.rules.iter().zip(&lowered.origins) {
        let definition = &item.definitions[origin.definition];
        let pattern = writer.pattern(definition, lowered.regexes[origin.definition].as_ref(), rule);
        if seen.insert(origin.definition) {
            rules += &writer.reminder(definition, rule);
        }
        _ = writeln!(rules, "{}{pattern};", writer.head(definition, rule));
    }
    writer.notes.sort();
    Ported { rules, notes: writer.notes }
}

/// A name for each variant, of which no two become the same variant of the generated enum.
fn names(item: &Enum<'_>) -> Vec<String> {
    let mut taken = FxHashMap::<String, usize>::default();
    let name = |variant: &super::item::Variant<'_>| {
        let mut name = variant.name.word().unwrap_or_default().trim_start_matches("r#").to_owned();
        while let count @ 2.. =
            *taken.entry(variant_name(&name)).and_modify(|n| *n += 1).or_insert(1)
        {
            _ = write!(name, "{count}");
        }
        if RESERVED.contains(&name.as_str()) { format!("r#{name}") } else { name }
    };
    item.variants.iter().map(name).collect()
}

struct Writer<'e> {
    item: &'e Enum<'e>,
    text: &'e str,
    encoding: Encoding,
    names: Vec<String>,
    notes: Vec<(Span, String)>,
}

impl Writer<'_> {
    /// The Rust at `span`, on one line.
    fn quote(&self, span: Span) -> String {
        excerpt(&self.text[span.start..span.end].split_whitespace().collect::<Vec<_>>().join(" "))
    }

    /// All that comes before the pattern.
    fn head(&self, definition: &Definition<'_>, rule: &Rule) -> String {
        let Some(variant) = definition.variant.filter(|_| rule.effect != Effect::Skip) else {
            return "skip ".into();
        };
        let payload = self.payload(variant).map(|code| format!(": {code}")).unwrap_or_default();
        format!("{}{payload} = ", self.names[variant])
    }

    /// The payload's type, if every pattern of the variant makes it as a rule with no action would.
    fn payload(&self, variant: usize) -> Option<String> {
        let code = self.item.variants[variant].payload?;
        let mut own = self.item.definitions.iter().filter(|it| it.variant == Some(variant));
        if code[0].is_punct('&') {
            let slice = if self.encoding == Encoding::Text { "&str" } else { "&[u8]" };
            let is_slice = |it: &Definition<'_>| it.callback.is_none_or(|code| reads(code, ""));
            return own.all(is_slice).then(|| slice.into());
        }
        let parses = |code| reads(code, " . parse ()") || reads(code, " . parse () . ok ()");
        let name =
            code[0].word().filter(|_| code.len() == 1 && self.item.type_arguments.is_empty());
        let is_parsed =
            self.encoding == Encoding::Text && own.all(|it| it.callback.is_some_and(parses));
        name.filter(|_| is_parsed).map(String::from)
    }

    /// A comment about the callback, if the rule does not do its work.
    fn reminder(&mut self, definition: &Definition<'_>, rule: &Rule) -> String {
        let is_done = rule.effect == Effect::Skip
            || definition.variant.is_some_and(|variant| self.payload(variant).is_some());
        let Some(span) = definition.callback.and_then(span_of).filter(|_| !is_done) else {
            return String::new();
        };
        let note = format!("the callback of `{}` is left to port: {}", rule.name, self.quote(span));
        self.notes.push((span, note));
        format!("// To port: {}\n", self.quote(span))
    }

    fn pattern(&self, definition: &Definition<'_>, regex: Option<&Regex>, rule: &Rule) -> String {
        let is_text = self.encoding == Encoding::Text;
        let is_bytes = definition.text().is_some_and(|text| text.is_bytes);
        // `nocase` folds ASCII where the rules are for bytes, and otherwise all of Unicode.
        let wrap = |pattern: String| match definition.ignored {
            None => Some(pattern),
            Some(Ignored::Case) if is_text != is_bytes => Some(format!("nocase({pattern})")),
            Some(_) => None,
        };
        let as_written = match (&definition.pattern, regex) {
            (Written::Lex(_), _) => {
                Some(self.text[definition.span.start..definition.span.end].into())
            }
            (Written::Token(text), _) => {
                let quoted = self.encoding.quote(&bytes_of(text));
                wrap(quoted).or_else(|| {
                    let word = String::from_utf8(bytes_of(text)).ok()?;
                    let flags = if definition.ignored == Some(Ignored::Case) && !is_bytes {
                        "iu"
                    } else {
                        "i-u"
                    };
                    Some(pasted(&format!("(?{flags}){}", regex_syntax::escape(&word))))
                })
            }
            (_, Some(regex)) if can_paste(regex) => wrap(pasted(&match (is_text, is_bytes) {
                (true, true) => format!("(?-u){}", regex.text),
                (false, false) => format!("(?u){}", regex.text),
                _ => regex.text.clone(),
            })),
            _ => None,
        };
        as_written.unwrap_or_else(|| self.written_out(rule))
    }

    /// The rule's pattern in the operators of the rule language.
    fn written_out(&self, rule: &Rule) -> String {
        let Some(matcher) = &rule.matcher else { return "eof".into() };
        match &matcher.guard {
            Some(Guard::NotBefore(set)) => {
                format!("{} /! {}", self.operators(&matcher.head), self.class(set))
            }
            _ => self.operators(&matcher.head),
        }
    }

    fn operators(&self, pattern: &Pattern) -> String {
        let operand = |part: &Pattern| match part.shape() {
            Shape::Set(_) => self.operators(part),
            _ => format!("({})", self.operators(part)),
        };
        let joined = |by| pattern.shape().parts().iter().map(operand).collect::<Vec<_>>().join(by);
        match pattern.shape() {
            Shape::Set(set) => self.class(set),
            Shape::Sequence(parts) if parts.is_empty() => "\"\"".into(),
            Shape::Union(parts) if parts.is_empty() => self.class(&RangeSet::default()),
            Shape::Sequence(_) => joined(" "),
            Shape::Union(_) => joined(" | "),
            Shape::Intersection(_) => joined(" & "),
            Shape::Not(inner) => format!("!{}", operand(inner)),
            Shape::Repeat { inner, min, max } => {
                operand(inner) + &syntax::repetition_operator(*min, *max)
            }
        }
    }

    fn class(&self, set: &RangeSet) -> String {
        let one = |value: u32| match char::from_u32(value) {
            Some(c) if c.is_ascii() || self.encoding == Encoding::Text => format!("{c:?}"),
            _ => format!("b'\\x{value:02x}'"),
        };
        let list = |set: &RangeSet| {
            let range = |&(first, last): &(u32, u32)| match first == last {
                true => one(first),
                false => format!("{}-{}", one(first), one(last)),
            };
            set.ranges().iter().map(range).collect::<Vec<_>>().join(" ")
        };
        let others = self.encoding.universe().difference(set);
        match set.len() {
            0 => "(any - any)".into(),
            1 => list(set),
            _ if others.is_empty() => "any".into(),
            length if others.len() < length => format!("[^ {}]", list(&others)),
            _ => format!("[{}]", list(set)),
        }
    }
}

/// Whether `callback` is `|lex| lex.slice()` and then `rest`, under any name for the lexer.
fn reads(callback: Code<'_>, rest: &str) -> bool {
    let name = callback.get(1).and_then(Token::word).unwrap_or_default();
    spells(callback, &format!("| {name} | {name} . slice (){rest}"))
}

/// Whether `regex(…)` takes the text, and reads it as logos does.
fn can_paste(regex: &Regex) -> bool {
    fn is_plain(hir: &Hir) -> bool {
        let is_refused = matches!(hir.kind(), HirKind::Repetition(repetition)
            if !repetition.greedy || repetition.max.unwrap_or(repetition.min) > crate::limits::REPETITION);
        !is_refused && hir.kind().subs().iter().all(is_plain)
    }
    // A lazy count that changes nothing, as in `a{2}?`, shows only in the text.
    regex.meaning.properties().look_set().is_empty()
        && is_plain(&regex.meaning)
        && !regex.text.contains("}?")
}

fn pasted(regex: &str) -> String {
    if regex.contains(char::is_control) {
        return format!("regex({regex:?})");
    }
    let is_free = |hashes: &String| !regex.contains(&format!("\"{hashes}"));
    let hashes = (0..).map(|count| "#".repeat(count)).find(is_free).unwrap_or_default();
    format!("regex(r{hashes}\"{regex}\"{hashes})")
}
