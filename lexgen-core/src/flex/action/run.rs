//! Follows every path through an action's statements.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::evaluate::Value;
use super::reading::{Pending, Reader};
use super::{Case, Command, Doubt, Keep};
use crate::flex::c::{Body, Expression, Node, Program, Reach, Statement};
use crate::flex::scanner::Conditions;

/// What one path has learnt of the match, and has done.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct State {
    pub case: Case,
    pub commands: Vec<Command>,
    pub more: bool,
    pub keep: Option<Keep>,
    pub doubts: BTreeSet<Doubt>,
    /// Whether code that is left to port has seen the start condition.
    pub has_read_mode: bool,
    /// Whether `yytext` may no longer be the match.
    pub text_is_edited: bool,
    /// The local variables that are followed, by the depth of their call and their name.
    pub locals: BTreeMap<(usize, String), Value>,
    /// The place of the last `input`, and what it gave.
    pub read: Option<(usize, Value)>,
}

/// How a path leaves a statement.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Flow {
    Next,
    Break,
    Continue,
    Return(Value),
    Stop,
    Reject,
    /// To a call of `input`, where other paths begin.
    Reads,
    /// To a place that is not followed.
    Lost,
}

pub type Path = (State, Flow);

/// What is known of `yytext`.
#[derive(Clone, Copy, Default)]
pub struct Text {
    /// Whether [`Case::first`] and [`Case::last`] describe it.
    pub has_first: bool,
    pub has_last: bool,
    pub length: Option<u32>,
}

pub struct Run<'a> {
    pub program: &'a Program<'a>,
    pub conditions: &'a Conditions,
    pub text: Text,
    /// The steps that are left. At 0 the result is incomplete.
    pub fuel: usize,
    /// Whether there is code that the translation does not cover.
    pub has_leftover: bool,
    /// For each function being run, its parameters.
    pub frames: Vec<Vec<(&'a str, Value)>>,
    /// The paths that left from inside an expression.
    pub escaped: Vec<Path>,
    pub pending: Pending,
    /// Set while `input` is followed, and local variables with it.
    pub reader: Option<Reader>,
}

impl State {
    fn new(case: Case) -> Self {
        let (commands, keep, doubts, locals, read) = Default::default();
        let (more, has_read_mode, text_is_edited) = (false, false, false);
        Self { case, commands, more, keep, doubts, has_read_mode, text_is_edited, locals, read }
    }
}

impl<'a> Run<'a> {
    /// Every path through an action, for the matches of `whole`.
    pub fn action(&mut self, body: &'a Body, whole: Case) -> Vec<Path> {
        let mut paths = self.body(body, State::new(whole));
        paths.splice(..0, std::mem::take(&mut self.escaped));
        // Without a `break` in YY_BREAK, the next rule's action runs too.
        for (_, flow) in paths.iter_mut().filter(|(_, flow)| *flow == Flow::Next) {
            *flow = Flow::Lost;
        }
        distinct(paths)
    }

    pub fn body(&mut self, body: &'a Body, mut state: State) -> Vec<Path> {
        let depth = self.frames.len();
        let locals = body.locals.iter().filter(|_| self.reader.is_some());
        state.locals.extend(locals.map(|name| ((depth, name.clone()), Value::Unknown)));
        let mut paths = self.node(&body.node, state);
        paths.iter_mut().for_each(|(state, _)| state.locals.retain(|&(its, _), _| its < depth));
        paths
    }

    /// Takes a step, if any is left.
    pub fn step(&mut self) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0
    }

    /// Accounts for code that is not followed, and may do whatever is within its `reach`.
    pub fn pass_over(&mut self, reach: Reach, mut state: State) -> State {
        self.has_leftover = true;
        state.has_read_mode |= reach.has(Reach::READS_MODE);
        state.text_is_edited |= reach.has(Reach::EDITS_TEXT | Reach::SHORTENS | Reach::UNPUTS);
        if reach.has(Reach::ASSIGNS) {
            state.locals.values_mut().for_each(|value| *value = Value::Unknown);
        }
        for (effect, doubt) in [
            (Reach::SETS_MODE, Doubt::Mode),
            (Reach::SHORTENS | Reach::KEEPS_TEXT, Doubt::Match),
            (Reach::READS_INPUT, Doubt::ReadsInput),
            (Reach::UNPUTS, Doubt::Unputs),
            (Reach::SWITCHES_INPUT, Doubt::SwitchesInput),
            (Reach::SETS_LINE_START, Doubt::LineStart),
            (Reach::REJECTS, Doubt::Rejects),
        ] {
            state.doubts.extend(reach.has(effect).then_some(doubt));
        }
        if reach.has(Reach::JUMPS) {
            self.escaped.push((state.clone(), Flow::Lost));
        }
        state
    }

    fn node(&mut self, node: &'a Node, state: State) -> Vec<Path> {
        if !self.step() {
            return Vec::new();
        }
        let only = |state, flow| vec![(state, flow)];
        let sets_local = node.reach.has(Reach::ASSIGNS) && !state.locals.is_empty();
        match &node.statement {
            Statement::Block(nodes) => self.sequence(nodes, vec![state]),
            Statement::Case(_) => only(state, Flow::Next),
            // This is how macros wrap their statements.
            Statement::Loop { test: Expression::Integer(0), tests_first: false, body, .. } => {
                let paths = self.node(body, state).into_iter();
                let is_local = |flow: &Flow| matches!(flow, Flow::Break | Flow::Continue);
                paths
                    .map(|(s, flow)| (s, if is_local(&flow) { Flow::Next } else { flow }))
                    .collect()
            }
            _ if !node.reach.has(Reach::STEERS) && !sets_local => {
                only(self.pass_over(node.reach, state), Flow::Next)
            }
            Statement::Expression(expression) => {
                self.evaluate(expression, state).into_iter().map(|(s, _)| (s, Flow::Next)).collect()
            }
            Statement::Return(value) => {
                let results = self.evaluate(value, state).into_iter();
                results.map(|(state, value)| (state, Flow::Return(value))).collect()
            }
            Statement::If(test, then, otherwise) => {
                let mut paths = Vec::new();
                for (state, holds) in self.test(test, state) {
                    match if holds { Some(then) } else { otherwise.as_ref() } {
                        Some(branch) => paths.extend(self.node(branch, state)),
                        None => paths.push((state, Flow::Next)),
                    }
                }
                distinct(paths)
            }
            Statement::Loop { test, tests_first, body, step } => {
                self.repeat(test, *tests_first, body, step.as_ref(), state)
            }
            Statement::Switch(subject, nodes) => self.switch(subject, nodes, state),
            Statement::Break => only(state, Flow::Break),
            Statement::Continue => only(state, Flow::Continue),
            Statement::Goto => only(state, Flow::Lost),
            Statement::Throw => only(state, Flow::Stop),
        }
    }

    fn sequence(&mut self, nodes: &'a [Node], mut states: Vec<State>) -> Vec<Path> {
        let mut paths = Vec::new();
        for node in nodes {
            if states.is_empty() {
                break;
            }
            for state in distinct(std::mem::take(&mut states)) {
                for (state, flow) in self.node(node, state) {
                    match flow {
                        Flow::Next => states.push(state),
                        _ => paths.push((state, flow)),
                    }
                }
            }
        }
        paths.extend(states.into_iter().map(|state| (state, Flow::Next)));
        distinct(paths)
    }

    /// Goes round until no round begins in a new state.
    fn repeat(
        &mut self,
        test: &'a Expression,
        tests_first: bool,
        body: &'a Node,
        step: Option<&'a Expression>,
        state: State,
    ) -> Vec<Path> {
        let mut pending = if tests_first { self.test(test, state) } else { vec![(state, true)] };
        let (mut paths, mut seen) = (Vec::new(), HashSet::new());
        while let Some((state, goes_on)) = pending.pop() {
            if !goes_on {
                paths.push((state, Flow::Next));
                continue;
            } else if !seen.insert(state.clone()) {
                continue;
            }
            for (state, flow) in self.node(body, state) {
                match (flow, step) {
                    (Flow::Next | Flow::Continue, Some(step)) => {
                        for (state, _) in self.evaluate(step, state) {
                            pending.extend(self.test(test, state));
                        }
                    }
                    (Flow::Next | Flow::Continue, None) => pending.extend(self.test(test, state)),
                    (Flow::Break, _) => paths.push((state, Flow::Next)),
                    (flow, _) => paths.push((state, flow)),
                }
            }
        }
        distinct(paths)
    }

    fn switch(&mut self, subject: &'a Expression, nodes: &'a [Node], state: State) -> Vec<Path> {
        let mut unmatched = self.evaluate(subject, state);
        let (mut paths, mut default) = (Vec::new(), nodes.len());
        for (i, node) in nodes.iter().enumerate() {
            let label = match &node.statement {
                Statement::Case(Some(label)) => label,
                Statement::Case(None) => {
                    default = i;
                    continue;
                }
                _ => continue,
            };
            for (state, subject) in distinct(std::mem::take(&mut unmatched)) {
                for (state, label) in self.evaluate(label, state) {
                    for (state, is_equal) in self.compare(&subject, &label, state) {
                        if is_equal {
                            paths.extend(self.sequence(&nodes[i..], vec![state]));
                        } else {
                            unmatched.push((state, subject.clone()));
                        }
                    }
                }
            }
        }
        let unmatched = unmatched.into_iter().map(|(state, _)| state).collect();
        paths.extend(self.sequence(&nodes[default..], unmatched));
        let leave = |(state, flow)| (state, if flow == Flow::Break { Flow::Next } else { flow });
        distinct(paths.into_iter().map(leave).collect())
    }
}

/// Drops repeats, without which the paths would double at every `if`.
pub fn distinct<T: Clone + Eq + std::hash::Hash>(mut items: Vec<T>) -> Vec<T> {
    if items.len() > 1 {
        let mut seen = HashSet::new();
        items.retain(|item| seen.insert(item.clone()));
    }
    items
}
