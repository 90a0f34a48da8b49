//! The layout of the rule file: comments, blank lines and `mode` blocks.

use std::collections::BTreeSet;

use crate::flex::scanner::{ConditionId, INITIAL};
use crate::flex::source::printable;

pub struct Page {
    text: String,
    mode_names: Vec<String>,
    /// The modes of the open block.
    block: Option<BTreeSet<ConditionId>>,
    named_modes: BTreeSet<ConditionId>,
    /// Comments and blank lines wait for the next item, which decides the block that they are in.
    waiting: Vec<String>,
    /// The line of the scanner that is being written.
    pub origin: usize,
    origins: Vec<(usize, usize)>,
    pub has_rules: bool,
}

pub struct RuleFile {
    pub text: String,
    /// For each item, its offset and its line in the scanner.
    origins: Vec<(usize, usize)>,
}

impl RuleFile {
    /// The line of the scanner from which the text at `offset` came.
    pub fn origin(&self, offset: usize) -> usize {
        let items_before = self.origins.partition_point(|&(start, _)| start <= offset);
        self.origins[..items_before].last().map_or(1, |&(_, line)| line)
    }
}

impl Page {
    pub fn new(mode_names: Vec<String>) -> Self {
        let named_modes = BTreeSet::from([INITIAL]);
        let (text, waiting, origins) = Default::default();
        Self {
            text,
            mode_names,
            block: None,
            named_modes,
            waiting,
            origin: 1,
            origins,
            has_rules: false,
        }
    }

    pub fn blank(&mut self) {
        self.waiting.push(String::new());
    }

    pub fn comment(&mut self, line: &str) {
        // The space keeps a leading `/` or `!` from making a doc comment.
        self.waiting.push(format!("// {}", printable(line)).trim_end().to_owned());
    }

    pub fn top_level(&mut self, item: &str) {
        self.close_block();
        self.item(item);
    }

    /// Rules that follow each other with the same modes share a block.
    pub fn rule(&mut self, modes: &BTreeSet<ConditionId>, rule: &str) {
        if modes.iter().eq([&INITIAL]) {
            self.close_block();
        } else if self.block.as_ref() != Some(modes) {
            self.close_block();
            self.line("");
            let header = self.header(modes);
            self.line(&header);
            self.block = Some(modes.clone());
        }
        self.item(rule);
        self.has_rules = true;
    }

    pub fn empty_block(&mut self, modes: &BTreeSet<ConditionId>) {
        self.blank();
        let header = self.header(modes);
        self.top_level(&(header + "}"));
    }

    pub fn has_mode(&self, mode: ConditionId) -> bool {
        self.named_modes.contains(&mode)
    }

    /// Closes the open block, and writes the comments that no item followed.
    pub fn end_section(&mut self) {
        self.close_block();
        self.item("");
    }

    pub fn finish(mut self) -> RuleFile {
        self.end_section();
        self.text.truncate(self.text.trim_end().len());
        RuleFile { text: self.text + "\n", origins: self.origins }
    }

    fn header(&mut self, modes: &BTreeSet<ConditionId>) -> String {
        self.named_modes.extend(modes);
        let names: Vec<&str> = modes.iter().map(|&id| self.mode_names[id].as_str()).collect();
        format!("mode {} {{", names.join(", "))
    }

    fn close_block(&mut self) {
        if self.block.take().is_some() {
            self.text += "}\n\n";
        }
    }

    fn item(&mut self, item: &str) {
        for line in std::mem::take(&mut self.waiting) {
            self.line(&line);
        }
        self.origins.push((self.text.len(), self.origin));
        self.line(item);
    }

    fn line(&mut self, line: &str) {
        let in_block = self.block.is_some();
        if line.is_empty() {
            let last = self.text.lines().next_back().unwrap_or("");
            if last.is_empty() || last.starts_with("mode ") && last.ends_with('{') {
                return;
            }
        } else if in_block {
            self.text += "    ";
        }
        self.text += line;
        self.text.push('\n');
    }
}
