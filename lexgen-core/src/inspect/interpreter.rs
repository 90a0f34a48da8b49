//! The runtime's view of tables that were built at run time.

use std::cell::Cell;

use lexgen_runtime::{
    Driver, First, FirstBytes, Found, Keywords, ModeId, Modes, Names, QuickWalk, RuleId, Scanner,
    Tables,
};

use crate::grammar::Grammar;
use crate::tables::KeywordTable;

#[derive(Debug)]
pub struct Interpreter<'g> {
    pub grammar: &'g Grammar,
    tables: Tables<'g>,
    /// For each mode, its first bytes and the run of its white space.
    first_bytes: Vec<(FirstBytes<'g>, Option<u8>)>,
    keywords: Vec<Option<Keywords<'g>>>,
    rule_names: Vec<&'g str>,
    mode_names: Vec<&'g str>,
    pub steps: Cell<usize>,
}

impl<'g> Interpreter<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let (modes, mut tables) = (&grammar.scanner.modes, grammar.scanner.tables());
        // There is no direct code here to do the second tier's work.
        if tables.quick_walk == QuickWalk::Off && !grammar.scanner.direct.arms.is_empty() {
            tables.quick_walk = QuickWalk::Narrow;
        }
        Interpreter {
            grammar,
            tables,
            first_bytes: modes
                .iter()
                .map(|mode| (FirstBytes(mode.first_bytes.view()), mode.gap))
                .collect(),
            keywords: modes
                .iter()
                .map(|mode| mode.keywords.as_ref().map(KeywordTable::view))
                .collect(),
            rule_names: grammar.checked.set.rules.iter().map(|rule| rule.name.as_str()).collect(),
            mode_names: grammar.modes().collect(),
            steps: Cell::new(0),
        }
    }

    /// A driver at the start of an input.
    pub fn driver(&self) -> Driver<Self> {
        let Grammar { checked, scanner, .. } = self.grammar;
        Driver::new(vec![0; checked.set.stack_size()], vec![0; scanner.state_set_words()])
    }

    pub fn names(&self) -> Names<'_> {
        Names { rules: &self.rule_names, modes: &self.mode_names, is_text: self.tables.is_text }
    }
}

impl Scanner for Interpreter<'_> {
    type Stack = Vec<ModeId>;
    type Bits = Vec<u64>;

    fn tables(&self) -> &Tables<'_> {
        &self.tables
    }

    fn first(
        &self,
        mode: ModeId,
        input: &[u8],
        position: usize,
        skips_gap: bool,
    ) -> (usize, First) {
        let (bytes, gap) = self.first_bytes[usize::from(mode)];
        bytes.sort(
            input,
            position,
            gap.filter(|_| skips_gap).map(|run| move |at| self.run_end(run.into(), input, at)),
        )
    }

    fn direct(&self, arm: u8, _: &[u8], _: bool, _: usize, _: &mut Modes<Vec<ModeId>>) -> Found {
        if arm == FirstBytes::STRAY { Found::Stray } else { Found::NotBegun }
    }

    fn run_end(&self, run: usize, input: &[u8], position: usize) -> usize {
        let end = self.tables.runs[run].end(input, position);
        self.count_steps(end - position);
        end
    }

    fn keywords(&self, mode: ModeId) -> Option<&Keywords<'_>> {
        self.keywords[usize::from(mode)].as_ref()
    }

    fn head_length(&self, rule: RuleId, text: &[u8]) -> usize {
        self.count_steps(text.len());
        let split = self.grammar.scanner.states.splits.iter().find(|split| split.0 == rule);
        split.map_or(text.len(), |(_, split)| {
            split.head_length(&self.tables, text, &mut vec![0; split.scratch_size()])
        })
    }

    fn count_steps(&self, steps: usize) {
        self.steps.set(self.steps.get().wrapping_add(steps));
    }
}
