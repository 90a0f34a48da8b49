//! The runtime's view of tables that were built at run time.

use std::cell::Cell;

use crate::grammar::Grammar;
use crate::runtime::first::{First, FirstBytes};
use crate::runtime::keywords::Keywords;
use crate::runtime::program::Program;
use crate::runtime::tables::{Rule, Tables};
use crate::runtime::walk::Walk;

#[derive(Debug)]
pub struct Interpreter<'g> {
    pub grammar: &'g Grammar,
    tables: Tables<'g>,
    first_bytes: Vec<FirstBytes<'g>>,
    keywords: Vec<Option<Keywords<'g>>>,
    pub steps: Cell<usize>,
}

impl<'g> Interpreter<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let modes = &grammar.scanner.modes;
        Interpreter {
            grammar,
            tables: grammar.scanner.tables(),
            first_bytes: modes.iter().map(|mode| mode.first.view()).collect(),
            keywords: modes
                .iter()
                .map(|mode| mode.keywords.as_ref().map(|table| table.view()))
                .collect(),
            steps: Cell::new(0),
        }
    }
}

impl Program for Interpreter<'_> {
    fn tables(&self) -> &Tables<'_> {
        &self.tables
    }

    fn rule_name(&self, rule: Rule) -> &str {
        &self.grammar.set.rules[rule].name
    }

    fn mode_name(&self, mode: u8) -> &str {
        &self.grammar.set.modes[usize::from(mode)].name
    }

    fn first(&self, mode: u8, input: &[u8], position: usize) -> (usize, First) {
        self.first_bytes[usize::from(mode)].sort(self, input, position)
    }

    fn skip_rest(&self, run: u8, input: &[u8], position: usize) -> usize {
        self.grammar.scanner.runs.runs[usize::from(run)].skip_rest(input, position)
    }

    fn long_keyword(&self, mode: u8, text: &[u8]) -> Option<Rule> {
        self.keywords[usize::from(mode)].as_ref()?.find_long(text)
    }

    fn skip_run(&self, run: u8, input: &[u8], position: usize) -> usize {
        self.grammar.scanner.runs.runs[usize::from(run)]
            .skip(input, position, |position| self.skip_rest(run, input, position))
    }

    fn keyword(&self, mode: u8, rule: Rule, rest: &[u8], length: usize) -> Rule {
        self.keywords[usize::from(mode)]
            .as_ref()
            .map_or(rule, |keywords| keywords.find(rule, rest, length))
    }

    fn folded_keyword(&self, mode: u8, input: &[u8], start: usize, walk: &mut Walk) -> bool {
        let table = self.grammar.scanner.modes[usize::from(mode)].keywords.as_ref();
        table
            .filter(|table| table.folds_beyond_ascii)
            .is_none_or(|table| table.view().find_folded(input, start, walk))
    }

    fn head_length(&self, rule: Rule, text: &[u8]) -> usize {
        let split =
            self.grammar.scanner.states.splits.iter().find(|split| usize::from(split.0) == rule);
        split.map_or(text.len(), |(_, split)| {
            split.head_length(self, text, &mut vec![0; split.scratch_size()])
        })
    }

    fn count_steps(&self, steps: usize) {
        self.steps.set(self.steps.get().wrapping_add(steps));
    }
}
