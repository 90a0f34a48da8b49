//! What a rule, a fragment or a mode is, in a few lines.

use std::ops::Range;

use super::document::{Document, salvage};
use super::outline::{Item, Mark, Role};
use crate::automata::Dfa;
use crate::diagnostic::{Severity, excerpt};
use crate::grammar::Grammar;
use crate::rules::rule_ids;
use crate::tools::{Overlap, rule_labels, shortest_matches};

/// How many overlaps, or rules of a mode, are listed.
const MOST_LISTED: usize = 10;

impl Document {
    /// The name or rule at `offset`, and plain text about it.
    pub fn hover(&self, offset: usize) -> Option<(Range<usize>, String)> {
        let outline = self.outline();
        let name = outline.name_at(offset).filter(|name| name.role != Role::Token);
        let (span, mut lines) = match name {
            Some(name) if name.role == Role::Fragment => (&name.span, self.fragment(name)?),
            Some(name) => (&name.span, mode(self.sound_part()?, outline.resolve(name).1)?),
            None => {
                let item = outline.items_at(offset).last().filter(|item| self.is_sound(item))?;
                let on = outline.mark_at(offset).map_or(&item.name, |mark| &mark.span);
                (on, rule(self.sound_part()?, item)?)
            }
        };
        if self.grammar().is_none() {
            lines.push("What has errors is left out.".into());
        }
        Some((span.clone(), lines.join("\n")))
    }

    fn is_sound(&self, item: &Item) -> bool {
        let mut errors = self.diagnostics().iter().filter(|it| it.severity() == Severity::Error);
        !errors.any(|error| item.span.contains(&error.span().start))
    }

    fn fragment(&self, name: &Mark) -> Option<Vec<String>> {
        let (outline, text) = (self.outline(), self.outline().text());
        let definition = outline.occurrences(name).into_iter().find(|mark| mark.is_definition)?;
        let item = outline.items_at(definition.span.start).last()?;
        // The options and the fragments, with one rule that is this fragment.
        let (mut alone, mut end) = (String::new(), 0);
        for top in outline.items() {
            alone += &text[std::mem::replace(&mut end, top.span.end)..top.span.start];
            let all = std::iter::once(top).chain(&top.children);
            alone.extend(
                all.filter(|it| it.role == Role::Fragment).map(|it| &text[it.span.clone()]),
            );
        }
        alone = format!("{alone}\n;A = {};\n{}", &text[name.span.clone()], &text[end..]);
        let matches = self.is_sound(item).then(|| salvage(&alone)).flatten().and_then(|grammar| {
            Some(examples(&grammar, &grammar.stages.rules.first()?.as_ref()?.whole.dfa, true))
        });
        let mut lines: Vec<_> = text[item.span.clone()].lines().map(String::from).collect();
        shorten(&mut lines);
        lines.extend(matches.map(|matches| format!("Shortest matches: {matches}")));
        Some(lines)
    }
}

fn mode(grammar: &Grammar, name: &str) -> Option<Vec<String>> {
    let (set, labels) = (&grammar.checked.set, rule_labels(&grammar.checked.set));
    let rules = &set.modes.iter().find(|mode| mode.name == name)?.rules;
    let mut listed: Vec<_> = rules.iter().map(|&id| excerpt(&labels[usize::from(id)])).collect();
    shorten(&mut listed);
    let listed = if listed.is_empty() { "none".into() } else { listed.join(", ") };
    Some(vec![format!("The rules of the mode {name}: {listed}")])
}

fn rule(grammar: &Grammar, item: &Item) -> Option<Vec<String>> {
    let (set, labels) = (&grammar.checked.set, rule_labels(&grammar.checked.set));
    let mut rules = rule_ids().zip(&set.rules);
    let Some((id, rule)) = rules.find(|(_, rule)| rule.span.start == item.name.start) else {
        let variants = &grammar.checked.declarations.variants;
        let variant = variants.iter().find(|variant| variant.span.start == item.name.start)?;
        return Some(vec![format!("This declares the variant {}.", variant.identifier)]);
    };
    let label = &labels[usize::from(id)];
    let Some(automata) = grammar.stages.rule(id) else {
        return Some(vec![format!("{label} fires at the end of the input.")]);
    };
    if rule.matcher.as_ref().is_some_and(|matcher| matcher.is_unmatched) {
        return Some(vec![format!("{label} takes the text at which no other rule matches.")]);
    }
    let own = automata.parts.as_ref().map_or(&automata.whole.dfa, |[head, _]| head);
    let mut lines = vec![format!("Shortest matches of {label}: {}", examples(grammar, own, false))];
    lines.extend(overlaps(grammar, label));
    Some(lines)
}

fn overlaps(grammar: &Grammar, label: &str) -> Vec<String> {
    let all = match grammar.overlaps() {
        Ok(all) => all,
        Err(refusal) => return vec![refusal.to_string()],
    };
    let line = |Overlap { rules: [first, second], text, winner, .. }: &Overlap| {
        let other = if first == label { second } else { first };
        let text = excerpt(&grammar.stages.alphabet.encoding().quote(text));
        format!("{other} also matches {text}, and {winner} wins")
    };
    let own = all.iter().filter(|overlap| overlap.rules.iter().any(|rule| rule == label));
    let mut lines: Vec<_> = own.map(line).collect();
    shorten(&mut lines);
    if lines.is_empty() { vec!["No other rule matches the same text.".into()] } else { lines }
}

/// The shortest matches, quoted. No token is empty, so only a fragment has the empty one.
fn examples(grammar: &Grammar, dfa: &Dfa<()>, may_be_empty: bool) -> String {
    let alphabet = &grammar.stages.alphabet;
    let found = dfa.starts[0].map(|start| shortest_matches(dfa, start, alphabet));
    let found = found.iter().flatten().filter(|text| may_be_empty || !text.is_empty());
    let quoted: Vec<_> = found.map(|text| excerpt(&alphabet.encoding().quote(text))).collect();
    if quoted.is_empty() { "none".into() } else { quoted.join(", ") }
}

fn shorten(list: &mut Vec<String>) {
    if list.len() > MOST_LISTED {
        let rest = list.split_off(MOST_LISTED).len();
        list.push(format!("and {rest} more"));
    }
}
