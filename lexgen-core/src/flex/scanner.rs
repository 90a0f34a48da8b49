//! A flex scanner as it was read.

use std::collections::{BTreeSet, HashMap};

use super::pattern::{Definitions, Expression};

/// An index into [`Conditions`].
pub type ConditionId = usize;

pub const INITIAL: ConditionId = 0;

pub struct Scanner {
    pub conditions: Conditions,
    pub definitions: Definitions,
    /// Whether text that no rule matches is echoed, as it is without `%option nodefault`.
    pub echoes: bool,
    /// The definitions and the rules, with what stands between them, in file order.
    pub items: Vec<Item>,
    /// The C code that is no rule's action.
    pub code: Vec<CodeBlock>,
    /// The last line of the rules section.
    pub last_line: usize,
    /// What stands for the user code section.
    pub epilogue: Vec<String>,
}

impl Scanner {
    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.items.iter().filter_map(|item| match item {
            Item::Rule(rule) => Some(rule),
            _ => None,
        })
    }

    /// The rules other than `<<EOF>>`.
    pub fn expressions(&self) -> impl Iterator<Item = (&Rule, &Expression)> {
        self.rules().filter_map(|rule| Some((rule, rule.expression.as_ref()?)))
    }
}

pub struct CodeBlock {
    pub place: Place,
    pub line: usize,
    pub code: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Declarations,
    /// Before the first rule. It runs at each call of `yylex`.
    Prologue,
    Rules,
    UserCode,
}

pub enum Item {
    Blank,
    /// The `%%` before the rules.
    Divider,
    /// One line of a comment, without its markers.
    Comment(String),
    /// An index into [`Definitions`].
    Definition(usize),
    Rule(Rule),
}

pub struct Rule {
    pub line: usize,
    pub conditions: BTreeSet<ConditionId>,
    /// `None` for `<<EOF>>`.
    pub expression: Option<Expression>,
    /// C code. `None` for `|`, which stands for the next rule's.
    pub action: Option<String>,
}

pub struct Condition {
    pub name: String,
    pub line: usize,
    pub exclusive: bool,
}

/// The start conditions, in the order of their declarations.
pub struct Conditions {
    list: Vec<Condition>,
    by_name: HashMap<String, ConditionId>,
}

impl Conditions {
    pub fn new() -> Self {
        let mut conditions = Self { list: Vec::new(), by_name: HashMap::new() };
        conditions.declare(Condition { name: "INITIAL".into(), line: 1, exclusive: false });
        conditions
    }

    pub fn declare(&mut self, condition: Condition) {
        self.by_name.insert(condition.name.clone(), self.list.len());
        self.list.push(condition);
    }

    pub fn find(&self, name: &str) -> Option<ConditionId> {
        self.by_name.get(name).copied()
    }

    pub fn list(&self) -> &[Condition] {
        &self.list
    }

    pub fn ids(&self) -> std::ops::Range<ConditionId> {
        0..self.list.len()
    }
}
