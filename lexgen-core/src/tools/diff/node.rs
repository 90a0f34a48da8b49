//! The states and moves of two lexers in step.

use super::lexer::{Configuration, Next};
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
    /// The two next tokens would start at the same place.
    pub starts_agree: bool,
    /// So did the two attempts under way.
    pub attempts_agree: bool,
    /// The items have differed, and only the guesses remain to be checked.
    pub differs: bool,
}

/// Reading a character and guessing take turns, until the input ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Phase {
    Read { is_first: bool },
    Guess { preceding: Preceding, is_mark: bool },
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
        let mut node = Node { depth: pusher.depth, ..self.clone() };
        node.runs.iter_mut().zip(frame).for_each(|(run, mode)| run.stack.insert(0, mode));
        node
    }

    /// Roughly, in words of memory beyond its own.
    pub fn size(&self) -> usize {
        self.runs.iter().map(Configuration::size).sum::<usize>() + self.next.ranges().len()
    }

    pub fn holds_frame(&self) -> bool {
        self.runs.iter().all(|run| !run.stack.is_empty())
    }
}
