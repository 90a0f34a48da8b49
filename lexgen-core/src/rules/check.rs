//! Walks the items of a file and builds the rule set.

use rustc_hash::FxHashSet;

use super::declarations::{ActionCode, Declarations, ModeVariant, Payload, Variant};
use super::names::{Entry, Names};
use super::options::{Settings, lints};
use super::patterns::Scope;
use super::rust::{self, Splices, is_attribute};
use super::{Checked, Command, Effect, ModeId, Rule, RuleSetBuilder, payloads};
use crate::diagnostic::{Diagnostic, Lint, Report, Span};
use crate::suggest;
use crate::syntax::tree::{self, Code, File, Item, ItemKind, Name, Role, Trigger};

struct Checker<'t, 'r> {
    builder: RuleSetBuilder,
    declarations: Declarations,
    splices: &'r mut Splices,
    scope: Scope<'t>,
    token_names: Names,
    mode_names: Names,
    /// The fragments that must be used.
    expected_fragments: Vec<&'t Name>,
    /// The variants whose rules so far are all broken.
    unsettled: FxHashSet<usize>,
    /// Whether there are too many rules or modes, after which the rest is not read.
    is_over_limit: bool,
    report: &'r mut Report,
}

/// Checks `file`. After an error the rule set is incomplete, but still names every token and mode.
pub fn check(file: &File, splices: &mut Splices, report: &mut Report) -> Checked {
    let settings = Settings::new(&file.options, report);
    let declarations = Declarations {
        state: settings.state.as_ref().map(|code| splices.payload(code)),
        error: settings.error.as_ref().map(|code| splices.embed(code)),
        derives: settings.derives.iter().map(|code| splices.derive(code)).collect(),
        token: settings.token.clone(),
        token_attributes: settings
            .token_attributes
            .iter()
            .map(|code| splices.attribute(code))
            .collect(),
        visibility: settings.visibility.clone(),
        has_reader: settings.std.is_some(),
        ..Declarations::default()
    };
    let mut fragments = Vec::new();
    for_each_item(&file.items, &mut |item| {
        if let ItemKind::Fragment { name, .. } = &item.kind {
            fragments.push(name);
        }
    });
    let mut checker = Checker {
        scope: Scope::new(settings.encoding, fragments),
        builder: RuleSetBuilder::new(settings.options(0)),
        declarations,
        splices,
        token_names: Names::default(),
        mode_names: Names::default(),
        expected_fragments: Vec::new(),
        unsettled: FxHashSet::default(),
        is_over_limit: false,
        report,
    };
    checker.declare_mode(&Name { text: "INITIAL".into(), span: Span::default() }, &[]);
    for_each_item(&file.items, &mut |item| {
        if let ItemKind::Mode { names, .. } = &item.kind {
            names.iter().for_each(|name| checker.declare_mode(name, &item.attributes));
        }
    });
    checker.items(&file.items, &[0], &settings.allowed);
    checker.builder.options = settings.options(checker.scope.quoted_length);
    checker.check_whole();
    // All rules have one priority, so they keep their order.
    Checked { set: checker.builder.finish().0, declarations: checker.declarations }
}

fn for_each_item<'t>(items: &'t [Item], visit: &mut impl FnMut(&'t Item)) {
    for item in items {
        visit(item);
        if let ItemKind::Mode { items, .. } = &item.kind {
            for_each_item(items, visit);
        }
    }
}

impl<'t> Checker<'t, '_> {
    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report.push(Diagnostic::error(span, message));
    }

    fn over_limit(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.is_over_limit, true) {
            self.report.push(error);
        }
    }

    fn declare_mode(&mut self, name: &Name, attributes: &[(Span, Code)]) {
        let number = match self.mode_names.add(name, self.report) {
            Entry::Known(number) => number,
            Entry::New(number, identifier) => {
                // The builder starts with `INITIAL`.
                if let Some(Err(error)) =
                    (number > 0).then(|| self.builder.add_mode(&name.text, name.span))
                {
                    return self.over_limit(error);
                }
                self.declarations.modes.push(ModeVariant { identifier, attributes: Vec::new() });
                number
            }
            Entry::Collides => return,
        };
        if let Some(mode) = self.declarations.modes.get_mut(number) {
            mode.attributes.extend(attributes.iter().map(|(_, code)| self.splices.attribute(code)));
        }
    }

    fn items(&mut self, items: &'t [Item], modes: &[ModeId], inherited: &[Lint]) {
        for item in items {
            if self.is_over_limit || self.report.is_full() {
                return;
            }
            let own = lints(&item.allowed, self.report);
            let is_allowed = |lint: &Lint| inherited.contains(lint) || own.contains(lint);
            let allowed: Vec<_> =
                Lint::ALL.iter().map(|known| known.0).filter(is_allowed).collect();
            self.check_attributes(item);
            match &item.kind {
                ItemKind::Fragment { name, pattern } => {
                    self.scope.define(name, pattern);
                    self.scope.flush(&name.text, &allowed, self.report);
                    if !allowed.contains(&Lint::UnusedFragment) && !name.text.starts_with('_') {
                        self.expected_fragments.push(name);
                    }
                }
                ItemKind::Mode { names, items } => {
                    let mut modes: Vec<_> = names
                        .iter()
                        .filter_map(|name| Some(self.mode_names.get(&name.text)? as ModeId))
                        .collect();
                    lexgen_automata::sort::by_rank(&mut modes, |&mode| mode.into());
                    modes.dedup();
                    modes.iter().for_each(|&mode| {
                        self.builder.modes[usize::from(mode)].allowed.extend(&allowed)
                    });
                    self.items(items, &modes, &allowed);
                }
                ItemKind::Rule(rule) => self.rule(rule, item, modes, allowed),
            }
        }
    }

    fn check_attributes(&mut self, item: &Item) {
        let has_variant = match &item.kind {
            ItemKind::Rule(rule) => rule.role == Role::Token,
            kind => matches!(kind, ItemKind::Mode { .. }),
        };
        for (span, code) in &item.attributes {
            if is_attribute(&code.tokens, "cfg") {
                self.error(
                    *span,
                    "`cfg` cannot switch a rule: the automaton is built before it is known",
                );
            } else if !has_variant && !is_attribute(&code.tokens, "doc") {
                self.error(*span, "this item has no variant for the attribute to go to");
            }
        }
    }

    fn rule(&mut self, rule: &'t tree::Rule, item: &Item, modes: &[ModeId], allowed: Vec<Lint>) {
        let Name { text: name, span } = rule.name.clone();
        let effect = match rule.role {
            Role::Token => self.variant(rule, item).map(Effect::Token),
            Role::Skip => Some(Effect::Skip),
            Role::More => Some(Effect::More),
        };
        let Some(trigger @ (Trigger::Eof | Trigger::Text { .. })) = &rule.trigger else { return };
        if rule.role == Role::More && matches!(trigger, Trigger::Eof) {
            self.error(span, "`more` keeps text for the next token, and after `eof` there is none");
        }
        let matcher = self.scope.matcher(trigger);
        // A broken pattern may have lost its captures.
        let encoding = self.builder.options.encoding;
        let captures = self
            .scope
            .is_sound()
            .then(|| payloads::check(rule, matcher.as_ref(), encoding, self.splices));
        let captures =
            captures.and_then(|it| self.report.keep(it.map_err(|error| error.naming(&name))));
        self.scope.flush(&name, &allowed, self.report);
        let commands = rule.commands.iter().filter_map(|command| self.command(command)).collect();
        let Some(effect) = effect else { return };
        if let Effect::Token(kind) = effect {
            self.declarations.variants[kind].patterns.push(rule.spelling.clone());
        }
        let written = rule.action.as_ref();
        let action = written.map(|it| rust::abilities(&it.code.tokens));
        let code = written
            .map(|it| ActionCode { code: self.splices.embed(&it.code), is_fallible: it.fallible });
        self.declarations.actions.push(code);
        self.declarations.captures.push(captures.unwrap_or_default());
        let rule = Rule { name, span, effect, matcher, commands, action, allowed };
        self.builder.add_rule(rule, modes, 0).unwrap_or_else(|error| self.over_limit(error));
    }

    fn variant(&mut self, rule: &tree::Rule, item: &Item) -> Option<usize> {
        let mut payload = || rule.payload.as_ref().map(|(_, code)| self.splices.payload(code));
        let number = match self.token_names.add(&rule.name, self.report) {
            Entry::Collides => return None,
            Entry::Known(number) => number,
            Entry::New(number, identifier) => {
                let Name { text: name, span } = rule.name.clone();
                let (payload, attributes, patterns) = (payload(), Vec::new(), Vec::new());
                self.declarations.variants.push(Variant {
                    name,
                    identifier,
                    span,
                    payload,
                    attributes,
                    patterns,
                });
                number
            }
        };
        let payload = payload();
        let variant = &mut self.declarations.variants[number];
        variant
            .attributes
            .extend(item.attributes.iter().map(|(_, code)| self.splices.attribute(code)));
        let spell = |payload: &Option<Payload>| payload.as_ref().map(|it| it.spelling.clone());
        // A first rule that broke before its `=` has not said what the payload is.
        if rule.trigger.is_none() && variant.span == rule.name.span {
            self.unsettled.insert(number);
        } else if rule.trigger.is_some() && self.unsettled.remove(&number) {
            variant.payload = payload;
        } else if spell(&variant.payload) != spell(&payload) && rule.trigger.is_some() {
            let message = format!(
                "the rules named `{}` share a variant, so their payloads must be the same",
                variant.name
            );
            let error = Diagnostic::error(rule.name.span, message);
            self.report.push(error.with_related(variant.span, "the first rule of this name"));
        }
        Some(number)
    }

    fn command(&mut self, command: &Command<Name>) -> Option<Command> {
        let mut resolve = |name: &Name| {
            if self.report.is_full() {
                return None;
            }
            let number = self.mode_names.get(&name.text).ok_or_else(|| {
                let known = self.builder.modes.iter().map(|mode| mode.name.as_str());
                suggest::unknown(
                    "mode",
                    name,
                    known,
                    &format!("declare it with `mode {} {{ … }}`", name.text),
                )
            });
            self.report.keep(number).map(|number| number as ModeId)
        };
        match command {
            Command::Push(name) => resolve(name).map(Command::Push),
            Command::Begin(name) => resolve(name).map(Command::Begin),
            Command::Pop => Some(Command::Pop),
            Command::Again => Some(Command::Again),
        }
    }

    fn check_whole(&mut self) {
        // A broken rule may be the one that uses a fragment.
        if self.report.has_errors() {
            return;
        }
        if self.declarations.actions.is_empty() {
            let error = Diagnostic::error(Span::default(), "there are no rules");
            self.report.push(error.with_help("a rule is written `NAME = pattern;`"));
            return;
        }
        for name in self.expected_fragments.iter().filter(|name| !self.scope.is_used(&name.text)) {
            let message = format!("the fragment `{}` is never used", name.text);
            let warning = Diagnostic::warning(Lint::UnusedFragment, name.span, message);
            self.report.push(warning.with_help("remove it, or start its name with `_`"));
        }
    }
}
