//! An enum's patterns to a rule set, in the order of their priorities.

use std::cmp::Reverse;

use super::definition::{Definition, Ignored, Written};
use super::item::Enum;
use super::patterns::{Literals, Regex, Regexes, bytes_of, pattern_too_large, with_ascii_cases};
use super::priority::Priority;
use super::tokens::{Code, spells};
use super::{assertions, ties};
use crate::diagnostic::{Diagnostic, Lint, Report};
use crate::limits;
use crate::regex::Encoding;
use crate::rules::{Effect, Matcher, Options, Rule, RuleSet, RuleSetBuilder, Scope};
use crate::stages::Stages;
use crate::syntax::{Parsed, Token};

pub struct Lowered {
    pub set: RuleSet,
    /// For each rule, where it came from. A regex that looks around may give several rules.
    pub origins: Vec<Origin>,
    /// For each definition that is a sound regex.
    pub regexes: Vec<Option<Regex>>,
}

#[derive(Clone, Copy)]
pub struct Origin {
    /// An index into the enum's definitions.
    pub definition: usize,
    pub priority: Priority,
}

impl Lowered {
    pub fn new(item: &Enum<'_>, report: &mut Report) -> Self {
        let mut parser = Regexes::new(&item.settings.subpatterns, report);
        let parse = |definition: &Definition<'_>| match &definition.pattern {
            Written::Regex(text) => report.keep(parser.parse(text, definition.ignored)),
            _ => None,
        };
        let regexes: Vec<_> = item.definitions.iter().map(parse).collect();
        let encoding = encoding(item, &regexes, report);
        let mut lowering = Lowering {
            item,
            encoding,
            literals: Literals::new(encoding),
            scope: Scope::new(encoding, Vec::new()),
            rules: Vec::new(),
        };
        for (index, regex) in regexes.iter().enumerate() {
            let result = lowering.add(index, regex.as_ref(), report);
            report.keep(result);
        }
        let Lowering { mut rules, .. } = lowering;
        rules.sort_by_key(|(origin, _)| Reverse(origin.priority));

        // As for quoted text in a rule file, keywords earn the states that they need.
        let length = |matcher: &Matcher| matcher.head.size() as usize;
        let allowance = rules.iter().flat_map(|(_, rule)| &rule.matcher).map(length).sum::<usize>();
        let max_states = limits::DEFAULT_STATES + allowance.min(limits::TEXT_ALLOWANCE);
        let mut builder =
            RuleSetBuilder::new(Options { encoding, max_states, ..Options::default() });
        let add = |(origin, rule)| report.keep(builder.add_rule(rule, &[0], 0)).map(|()| origin);
        let origins = rules.into_iter().map_while(add).collect();
        Lowered { set: builder.finish().0, origins, regexes }
    }

    /// The automata; `None` if there is an error in `report`, old or new.
    pub fn stages(&self, report: &mut Report) -> Option<Stages> {
        if report.has_errors() {
            return None;
        }
        let mut limits = Report::default();
        let Some(stages) = Stages::new(&self.set, &mut limits) else {
            // The advice for rule files names an option that an enum does not have.
            let help = "simplify the pattern, or let a callback check a part of it";
            limits.finish().into_iter().for_each(|error| report.push(error.with_help(help)));
            return None;
        };
        ties::refuse(self, &stages, report);
        (!report.has_errors()).then_some(stages)
    }
}

struct Lowering<'e> {
    item: &'e Enum<'e>,
    encoding: Encoding,
    literals: Literals,
    scope: Scope<'e>,
    rules: Vec<(Origin, Rule)>,
}

impl Lowering<'_> {
    fn add(&mut self, index: usize, regex: Option<&Regex>, report: &mut Report) -> Parsed<()> {
        let definition = &self.item.definitions[index];
        let (name, span) = (self.item.name_of(definition), definition.span);
        let mut priority = None;
        let mut matchers = match (&definition.pattern, regex) {
            (Written::Token(text), _) => {
                let (pattern, own) = self.literals.pattern(text, definition.ignored);
                priority = Some(own);
                vec![pattern.into()]
            }
            (Written::Lex(trigger), _) => {
                let matcher = self.scope.matcher(trigger);
                self.scope.flush(name, &definition.allowed, report);
                if matcher.as_ref().is_some_and(|it| it.is_unmatched || it.head.has_captures()) {
                    let message = "captures and `unmatched` are not for `#[lex(…)]`";
                    return Err(
                        Diagnostic::error(span, message).with_help("use `lexer!`, or a callback")
                    );
                }
                Vec::from_iter(matcher)
            }
            (Written::Regex(_), Some(regex)) => {
                priority = Some(regex.priority);
                assertions::matchers(&regex.meaning, self.encoding, span)?
            }
            (Written::Regex(_), None) => Vec::new(),
        };
        if matchers.iter().any(|matcher| matcher.head.size() > limits::PATTERN_SIZE) {
            return Err(pattern_too_large(span));
        }
        if regex.is_some() && definition.ignored == Some(Ignored::AsciiCase) {
            matchers.iter_mut().for_each(|matcher| matcher.head = with_ascii_cases(&matcher.head));
        }
        let is_skip = match definition.callback {
            Some(callback) => only_skips(callback),
            None => definition.variant.is_none(),
        };
        let effect = if is_skip { Effect::Skip } else { Effect::Token(index) };
        // One branch of a regex may well be hidden, while the regex is not.
        let hidden = (matchers.len() > 1).then_some(Lint::HiddenRule);
        for matcher in matchers {
            let priority = (definition.priority.map(Priority::exactly).or(priority))
                .unwrap_or_else(|| Priority::of_pattern(&matcher.head));
            let mut rule = Rule::new(name, span, effect, matcher);
            rule.allowed.extend(definition.allowed.iter().chain(&hidden));
            self.rules.push((Origin { definition: index, priority }, rule));
        }
        Ok(())
    }
}

/// Whether `callback` is sure to skip and do nothing else, so that the scanner need not stop.
fn only_skips(callback: Code<'_>) -> bool {
    ["logos : : skip", ": : logos : : skip", "| _ | logos : : Skip"]
        .iter()
        .any(|spelling| spells(callback, spelling))
}

/// What the automaton reads. Up to its release 0.15, logos took any byte string to ask for bytes.
fn encoding(item: &Enum<'_>, regexes: &[Option<Regex>], report: &mut Report) -> Encoding {
    let subpatterns = item.settings.subpatterns.iter().map(|(_, text)| text);
    let mut texts = item.definitions.iter().filter_map(Definition::text).chain(subpatterns);
    let mut binary = item.definitions.iter().zip(regexes).filter(|(definition, regex)| {
        match (definition.text(), regex) {
            (_, Some(regex)) => !regex.meaning.properties().is_utf8(),
            (Some(text), None) => text.is_bytes && str::from_utf8(&bytes_of(text)).is_err(),
            (None, None) => false,
        }
    });
    let is_text = match (item.settings.source, item.settings.utf8) {
        (Some(source), _) => is_string(source),
        (None, Some(utf8)) => utf8,
        (None, None) if !texts.any(|text| text.is_bytes) => true,
        (None, None) => holds_text(item) && binary.clone().next().is_none(),
    };
    if is_text && let Some((definition, _)) = binary.next() {
        let message = "this pattern can match bytes that are not UTF-8, but the input is a `str`";
        let help = "to lex bytes, write `#[logos(utf8 = false)]`";
        report.push(Diagnostic::error(definition.span, message).with_help(help));
    }
    if is_text { Encoding::Text } else { Encoding::Bytes }
}

/// Whether a variant takes its match as a `&str`.
fn holds_text(item: &Enum<'_>) -> bool {
    let plain = item.definitions.iter().filter(|definition| definition.callback.is_none());
    plain.filter_map(|definition| item.variants[definition.variant?].payload).any(is_string)
}

/// Whether the type `code` is `str` or `String`, or a reference to one.
pub fn is_string(code: Code<'_>) -> bool {
    matches!(code.last().and_then(Token::word), Some("str" | "String"))
}
