//! The states and moves of two lexers in step.

use super::lexer::{Age, Configuration, Next};
use crate::regex::Class;
use crate::rules::ModeId;
use crate::stages::Preceding;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Node {
    pub runs: [Configuration; 2],
    pub next: Next,
    pub phase: Phase,
    /// The height of the shared stack.
    pub depth: usize,
    /// It comes of a [`Move::Pop`].
    pub has_popped: bool,
    /// The items under way have passed the ends of captures at different places.
    pub captures_differ: bool,
    /// The items have differed, and only the guesses remain to be checked.
    pub differs: bool,
}

/// Reading a character and guessing take turns, until the input ends. A lexer whose match has ended
/// guesses how the next begins, and does so anew after each `again`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Phase {
    Read { is_first: bool },
    Guess { preceding: Preceding, is_mark: bool },
    Begin { preceding: Preceding, is_mark: bool, is_first: bool },
    End,
}

/// An entry of the shared stack: a mode of each lexer.
pub type Frame = [ModeId; 2];

pub enum Move {
    /// Reading this class, if any.
    Step(Option<Class>, Node),
    Push(Frame, Node),
    /// The same node needs the top frame back.
    Pop,
    /// The input can end here, with the items different.
    Witness,
}

impl Node {
    /// After a [`Move::Pop`] of the frame that `pusher` pushed.
    pub fn with_frame(&self, frame: Frame, pusher: &Node) -> Node {
        let mut node = Node { depth: pusher.depth, has_popped: true, ..self.clone() };
        for (run, mode) in node.runs.iter_mut().zip(frame) {
            run.stack.insert(0, mode);
            run.returns = run.returns.saturating_sub(1);
        }
        node
    }

    /// Whether a lexer may yield another item that ends here.
    pub fn is_open(&self, side: usize) -> bool {
        self.runs[side].attempt.is_some() == (self.phase == Phase::End)
    }

    /// The same with the least ages that keep their order, and with none once the items differ.
    pub fn with_least_ages(mut self) -> Node {
        let [old, new] = &self.runs;
        let ages = [old.start, old.own_start, new.start, new.own_start];
        let least = |age| (1..=age).filter(|it| !self.differs && ages.contains(it)).count() as Age;
        for run in &mut self.runs {
            (run.start, run.own_start) = (least(run.start), least(run.own_start));
        }
        self
    }

    /// Roughly, in words of memory beyond its own.
    pub fn size(&self) -> usize {
        self.runs.iter().map(Configuration::size).sum::<usize>() + self.next.ranges().len()
    }

    pub fn holds_frame(&self) -> bool {
        self.runs.iter().all(|run| !run.stack.is_empty())
    }
}
