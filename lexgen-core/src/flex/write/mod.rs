//! Writes the rule file, in the scanner's order.

mod actions;
mod class;
mod names;
mod page;
mod pattern;
mod rules;

use std::collections::BTreeSet;

use self::names::Names;
use self::page::Page;
pub use self::page::RuleFile;
use super::Note;
use super::action::{Doubt, Group, Outcome};
use super::alphabet::{self, Alphabet};
use super::pattern::{ByteSet, Definitions, FragmentId};
use super::scanner::{ConditionId, INITIAL, Item, Scanner};
use super::source::decode;

struct Writer<'a> {
    scanner: &'a Scanner,
    names: Names,
    page: Page,
    /// Whether the file has `#![bytes]`.
    bytes: bool,
    /// For each fragment, whether it is still to be written.
    unwritten: Vec<bool>,
    /// For each start condition, the bytes that a rule so far takes wherever they stand alone.
    covered: Vec<ByteSet>,
    may_loop: &'a BTreeSet<usize>,
    notes: &'a mut Vec<Note>,
}

/// `may_loop` has the lines of the rules that cannot have the command `again`.
pub fn write(
    scanner: &Scanner,
    groups: &[Group],
    may_loop: &BTreeSet<usize>,
    notes: &mut Vec<Note>,
) -> RuleFile {
    let wanted = wanted_fragments(scanner);
    let names = Names::new(scanner, &wanted, groups, notes);
    let mut writer = Writer {
        scanner,
        page: Page::new(names.modes().to_vec()),
        names,
        bytes: false,
        unwritten: wanted.clone(),
        covered: vec![ByteSet::EMPTY; scanner.conditions.list().len()],
        may_loop,
        notes,
    };
    writer.alphabet(groups);
    writer.allow_warnings(groups);
    let mut rules =
        groups.iter().flat_map(|group| group.rules.iter().map(move |rule| (rule, group)));
    for item in &scanner.items {
        match item {
            Item::Blank => writer.page.blank(),
            Item::Divider => writer.page.end_section(),
            Item::Comment(line) => writer.page.comment(line),
            Item::Definition(index) => writer.definition(*index, &wanted),
            Item::Rule(_) => rules.next().into_iter().for_each(|(r, group)| writer.rule(r, group)),
        }
    }
    writer.page.end_section();
    writer.default_rule();
    // A rule file needs a rule, and all may have been left out.
    if !writer.page.has_rules {
        writer.page.rule(&BTreeSet::from([INITIAL]), "skip eof;");
    }
    writer.warn_of_ends(groups);
    writer.modes_without_rules();
    writer.page.blank();
    scanner.epilogue.iter().for_each(|line| writer.page.comment(line));
    writer.page.finish()
}

/// Which fragments go in the file: those that the rules use, and one for each other definition
/// that can stand alone.
fn wanted_fragments(scanner: &Scanner) -> Vec<bool> {
    fn want(mut ids: Vec<FragmentId>, definitions: &Definitions, wanted: &mut [bool]) {
        while let Some(id) = ids.pop() {
            if !std::mem::replace(&mut wanted[id], true) {
                ids.extend(definitions.fragments()[id].pattern.fragments());
            }
        }
    }
    let definitions = &scanner.definitions;
    let mut wanted = vec![false; definitions.fragments().len()];
    for pattern in scanner.expressions().flat_map(|(_, expression)| expression.patterns()) {
        want(pattern.fragments(), definitions, &mut wanted);
    }
    for definition in definitions.list() {
        let anchored = definition.text.starts_with(b"^") || definition.text.ends_with(b"$");
        if !anchored && !definition.fragments.iter().any(|&id| wanted[id]) {
            want(definition.fragments.iter().copied().take(1).collect(), definitions, &mut wanted);
        }
    }
    wanted
}

impl Writer<'_> {
    fn alphabet(&mut self, groups: &[Group]) {
        match alphabet::choose(self.scanner, groups) {
            Alphabet::Bytes { line, reason } => {
                self.bytes = true;
                self.page.comment(&format!("The pattern on line {line} of the scanner {reason}."));
                self.page.top_level("#![bytes]");
                self.page.blank();
                let message = format!(
                    "this pattern {reason}, so the rules get `#![bytes]` and take `&[u8]`, not `&str`"
                );
                self.notes.push(Note::new(line, message));
            }
            Alphabet::Characters { catch_alls } => {
                let rules = groups.iter().flat_map(|group| &group.rules);
                let mut lines =
                    rules.filter(|rule| !rule.only_moves_on()).map(|rule| rule.rule.line);
                let message = "this rule now takes a whole character where flex took one byte of \
                               it; add `#![bytes]` to have bytes";
                let first = lines.find(|line| catch_alls.contains(line));
                self.notes.extend(first.map(|line| Note::new(line, message)));
            }
        }
    }

    /// Allows the warnings that would give wrong advice.
    fn allow_warnings(&mut self, groups: &[Group]) {
        for (doubt, lint, reason) in [
            (
                Doubt::Rejects,
                "hidden_rule",
                "Until each `REJECT` is ported, later rules can seem hidden.",
            ),
            (Doubt::ReadsMode, "unused_mode", "Some modes are entered by actions."),
        ] {
            let mut written =
                groups.iter().flat_map(Group::actions).filter(|a| a.outcome != Outcome::Rejected);
            if written.any(|action| action.doubts.contains(&doubt)) {
                self.page.comment(reason);
                self.page.top_level(&format!("#![allow(lexgen::{lint})]"));
                self.page.blank();
            }
        }
    }

    fn definition(&mut self, index: usize, wanted: &[bool]) {
        let definition = &self.scanner.definitions.list()[index];
        self.page.origin = definition.line;
        if definition.fragments.iter().any(|&id| wanted[id]) {
            definition.fragments.iter().for_each(|&id| self.fragment(id));
            return;
        }
        let (name, text) = (&definition.name, decode(&definition.text));
        self.page.comment(&format!("Not a fragment: {name} {text}"));
        let message = format!(
            "`{name}` is not a pattern on its own: it stays as a comment, and is written out in \
             any rule that uses it"
        );
        self.notes.push(Note::new(definition.line, message));
    }

    /// Writes a fragment after those that it uses, which flex lets come later.
    fn fragment(&mut self, id: FragmentId) {
        if !std::mem::take(&mut self.unwritten[id]) {
            return;
        }
        let fragment = &self.scanner.definitions.fragments()[id];
        fragment.pattern.fragments().into_iter().for_each(|used| self.fragment(used));
        fragment.comments.iter().for_each(|line| self.page.comment(line));
        let pattern = self.printer().pattern(&fragment.pattern);
        self.page.top_level(&format!("let {} = {pattern};", self.names.fragment(id)));
    }

    fn printer(&self) -> pattern::Printer<'_> {
        pattern::Printer { names: &self.names, bytes: self.bytes }
    }

    /// A mode exists only if a block names it.
    fn modes_without_rules(&mut self) {
        let bare: BTreeSet<ConditionId> =
            self.scanner.conditions.ids().filter(|&id| !self.page.has_mode(id)).collect();
        if !bare.is_empty() {
            self.page.empty_block(&bare);
        }
    }
}
