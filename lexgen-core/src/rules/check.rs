//! Walks the items of a file and builds the rule set.

use proc_macro2::TokenStream;
use rustc_hash::FxHashSet;

use super::names::{Entry, Names};
use super::options::lints;
use super::patterns::Scope;
use super::{Command, Effect, Mode, ModeId, Options, Rule, RuleId, RuleSet, Variant, is_attribute};
use crate::diagnostic::{Diagnostic, Lint, Report, Span};
use crate::syntax::tree::{self, File, Item, ItemKind, Name, Role, Trigger};
use crate::{limits, suggest};

struct Checker<'t, 'r> {
    set: RuleSet,
    scope: Scope<'t>,
    token_names: Names,
    mode_names: Names,
    /// The fragments that must be used.
    expected_fragments: Vec<&'t Name>,
    /// The variants whose rules so far are all broken.
    unsettled: FxHashSet<usize>,
    rules_in_modes: usize,
    /// Whether there are too many rules or modes, after which the rest is not read.
    is_over_limit: bool,
    report: &'r mut Report,
}

/// Checks `file`. After an error the rule set is incomplete, but still names every token and mode.
pub fn check(file: &File, report: &mut Report) -> RuleSet {
    let options = Options::new(&file.options, report);
    let mut fragments = Vec::new();
    for_each_item(&file.items, &mut |item| {
        if let ItemKind::Fragment { name, .. } = &item.kind {
            fragments.push(name);
        }
    });
    let mut checker = Checker {
        scope: Scope::new(options.encoding, fragments),
        set: RuleSet { options, ..RuleSet::default() },
        token_names: Names::default(),
        mode_names: Names::default(),
        expected_fragments: Vec::new(),
        unsettled: FxHashSet::default(),
        rules_in_modes: 0,
        is_over_limit: false,
        report,
    };
    checker.declare_mode(&Name { text: "INITIAL".into(), span: Span::default() }, &[]);
    for_each_item(&file.items, &mut |item| {
        if let ItemKind::Mode { names, .. } = &item.kind {
            names.iter().for_each(|name| checker.declare_mode(name, &item.attributes));
        }
    });
    checker.items(&file.items, &[0], &checker.set.options.allowed.clone());
    checker.finish()
}

fn for_each_item<'t>(items: &'t [Item], visit: &mut impl FnMut(&'t Item)) {
    for item in items {
        visit(item);
        if let ItemKind::Mode { items, .. } = &item.kind {
            for_each_item(items, visit);
        }
    }
}

fn codes(attributes: &[(Span, TokenStream)]) -> impl Iterator<Item = TokenStream> {
    attributes.iter().map(|(_, code)| code.clone())
}

impl<'t> Checker<'t, '_> {
    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report.push(Diagnostic::error(span, message));
    }

    fn over_limit(&mut self, name: &Name, limit: usize, what: &str) {
        if !std::mem::replace(&mut self.is_over_limit, true) {
            self.error(name.span, format!("`{}` is over the limit of {limit} {what}", name.text));
        }
    }

    fn declare_mode(&mut self, name: &Name, attributes: &[(Span, TokenStream)]) {
        if self.set.modes.len() == limits::MODES && self.mode_names.get(&name.text).is_none() {
            return self.over_limit(name, limits::MODES, "modes");
        }
        match self.mode_names.add(name, self.report) {
            Entry::Known(number) => self.set.modes[number].attributes.extend(codes(attributes)),
            Entry::New(_, variant) => self.set.modes.push(Mode {
                name: name.text.clone(),
                variant,
                span: name.span,
                attributes: codes(attributes).collect(),
                allowed: Vec::new(),
                rules: Vec::new(),
            }),
            Entry::Collides => {}
        }
    }

    fn items(&mut self, items: &'t [Item], modes: &[usize], inherited: &[Lint]) {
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
                    let mut modes: Vec<_> =
                        names.iter().filter_map(|name| self.mode_names.get(&name.text)).collect();
                    modes.sort_unstable();
                    modes.dedup();
                    modes.iter().for_each(|&mode| self.set.modes[mode].allowed.extend(&allowed));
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
            if is_attribute(code, "cfg") {
                self.error(
                    *span,
                    "`cfg` cannot switch a rule: the automaton is built before it is known",
                );
            } else if !has_variant && !is_attribute(code, "doc") {
                self.error(*span, "this item has no variant for the attribute to go to");
            }
        }
    }

    fn rule(&mut self, rule: &'t tree::Rule, item: &Item, modes: &[usize], allowed: Vec<Lint>) {
        let Name { text: name, span } = rule.name.clone();
        let effect = match rule.role {
            Role::Token => self.variant(rule, item).map(Effect::Token),
            Role::Skip => Some(Effect::Skip),
            Role::More => Some(Effect::More),
        };
        let Some(trigger) = &rule.trigger else { return };
        if rule.role == Role::More && matches!(trigger, Trigger::Eof) {
            self.error(span, "`more` keeps text for the next token, and after `eof` there is none");
        }
        let matcher = self.scope.matcher(trigger);
        self.scope.flush(&name, &allowed, self.report);
        let commands = rule.commands.iter().filter_map(|command| self.command(command)).collect();
        let Some(effect) = effect else { return };
        if self.set.rules.len() == limits::RULES {
            return self.over_limit(&rule.name, limits::RULES, "rules");
        }
        self.rules_in_modes += modes.len();
        if self.rules_in_modes > limits::RULES_IN_MODES {
            let what = "rules, each counted once for every mode that it is in";
            return self.over_limit(&rule.name, limits::RULES_IN_MODES, what);
        }
        for &mode in modes {
            self.set.modes[mode].rules.push(self.set.rules.len() as RuleId);
        }
        let action = rule.action.clone();
        self.set.rules.push(Rule { name, span, effect, matcher, commands, action, allowed });
    }

    fn variant(&mut self, rule: &tree::Rule, item: &Item) -> Option<usize> {
        let payload = rule.payload.as_ref().map(|(_, code)| code.clone());
        if let Some((span, code)) =
            rule.payload.as_ref().filter(|_| rule.action.is_none() && rule.trigger.is_some())
        {
            let checked =
                super::payload::check_without_action(code, self.set.options.encoding, *span);
            self.report.keep(checked);
        }
        let number = match self.token_names.add(&rule.name, self.report) {
            Entry::Collides => return None,
            Entry::Known(number) => number,
            Entry::New(number, variant) => {
                let Name { text: name, span } = rule.name.clone();
                let (payload, attributes) = (payload.clone(), Vec::new());
                self.set.variants.push(Variant { name, variant, span, payload, attributes });
                number
            }
        };
        let variant = &mut self.set.variants[number];
        variant.attributes.extend(codes(&item.attributes));
        let spell = |payload: &Option<TokenStream>| {
            payload.as_ref().map(|code| code.to_string().replace(' ', ""))
        };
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

    fn command(&mut self, command: &Command<Name>) -> Option<Command<ModeId>> {
        let mut resolve = |name: &Name| {
            if self.report.is_full() {
                return None;
            }
            let number = self.mode_names.get(&name.text).ok_or_else(|| {
                let known = self.set.modes.iter().map(|mode| mode.name.as_str());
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
        }
    }

    fn finish(mut self) -> RuleSet {
        self.set.options.quoted_length = self.scope.quoted_length;
        // A broken rule may be the one that uses a fragment.
        if self.report.has_errors() {
            return self.set;
        }
        if self.set.rules.is_empty() {
            let error = Diagnostic::error(Span::default(), "there are no rules");
            self.report.push(error.with_help("a rule is written `NAME = pattern;`"));
            return self.set;
        }
        for name in self.expected_fragments.iter().filter(|name| !self.scope.is_used(&name.text)) {
            let message = format!("the fragment `{}` is never used", name.text);
            let warning = Diagnostic::warning(Lint::UnusedFragment, name.span, message);
            self.report.push(warning.with_help("remove it, or start its name with `_`"));
        }
        self.set
    }
}
