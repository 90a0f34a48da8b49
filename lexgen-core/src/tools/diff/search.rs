//! Shortest paths in a pushdown system.
//!
//! This is Dijkstra's search with summaries. What follows a push does not depend on the frames
//! under it, so it is explored once, as a *level* named by its first node. Each pop out of a level
//! is then joined to each push into it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::node::{Frame, Move, Node};
use super::product::Product;
use super::{Spent, Work};
use crate::regex::Class;

/// The steps that stand for the memory of a node and of a visit.
const NODE_STEPS: usize = 24;
const VISIT_STEPS: usize = 6;
/// Through nested levels, a shortest witness can be exponentially long.
const LONGEST_WITNESS: u32 = 1_000_000;
/// The level of the start, and of all nodes that no longer have a stack.
const GROUND: u32 = 0;

/// A node that is reached within a level.
#[derive(Clone, Copy)]
struct Visit {
    level: u32,
    node: u32,
    /// Of the shortest text that leads here.
    length: u32,
    origin: Origin,
}

/// The visits that another came from, by their numbers.
#[derive(Clone, Copy)]
enum Origin {
    Start,
    Step(u32, Option<Class>),
    Push(u32),
    Pop { pusher: u32, popper: u32 },
}

#[derive(Default)]
struct Level {
    /// Of the shortest text that enters it.
    length: u32,
    pushers: Vec<(u32, Frame)>,
    poppers: Vec<u32>,
}

struct Search {
    nodes: Vec<Rc<Node>>,
    node_numbers: FxHashMap<Rc<Node>, u32>,
    levels: Vec<Level>,
    level_of_entry: FxHashMap<u32, u32>,
    visits: Vec<Visit>,
    /// The best visit of each node in each level.
    best: FxHashMap<(u32, u32), u32>,
    /// By length, and then first come first served, which keeps the most readable text.
    queue: BinaryHeap<Reverse<(u32, u32)>>,
    work: Work,
}

/// The classes of a shortest text that leads to a [`Move::Witness`].
pub fn shortest_witness(product: &Product<'_>, work: Work) -> Result<Option<Vec<Class>>, Spent> {
    let (nodes, node_numbers, level_of_entry, visits, best, queue) = Default::default();
    let levels = vec![Level::default()];
    let mut search =
        Search { nodes, node_numbers, levels, level_of_entry, visits, best, queue, work };
    let start = search.number(product.start())?;
    search.offer(Visit { level: GROUND, node: start, length: 0, origin: Origin::Start })?;
    while let Some(Reverse((_, number))) = search.queue.pop() {
        let visit = search.visits[number as usize];
        if search.best[&(visit.level, visit.node)] != number {
            continue;
        }
        if visit.length > LONGEST_WITNESS {
            return Err(Spent);
        }
        let mut has_popped = false;
        for next in product.moves(&search.nodes[visit.node as usize], &mut search.work)? {
            match next {
                Move::Witness => return search.word(number).map(Some),
                Move::Step(class, node) => {
                    let level = if node.differs { GROUND } else { visit.level };
                    let (node, length) =
                        (search.number(node)?, visit.length + u32::from(class.is_some()));
                    search.offer(Visit {
                        level,
                        node,
                        length,
                        origin: Origin::Step(number, class),
                    })?;
                }
                Move::Push(frame, node) => search.push(number, frame, node)?,
                Move::Pop if std::mem::replace(&mut has_popped, true) => {}
                Move::Pop => search.pop(number)?,
            }
        }
    }
    Ok(None)
}

impl Search {
    fn number(&mut self, node: Node) -> Result<u32, Spent> {
        if let Some(&known) = self.node_numbers.get(&node) {
            return Ok(known);
        }
        self.work.spend(NODE_STEPS + node.size())?;
        let (node, number) = (Rc::new(node), self.nodes.len() as u32);
        self.nodes.push(Rc::clone(&node));
        self.node_numbers.insert(node, number);
        Ok(number)
    }

    fn offer(&mut self, visit: Visit) -> Result<(), Spent> {
        let known = self.best.get(&(visit.level, visit.node));
        if known.is_none_or(|&known| visit.length < self.visits[known as usize].length) {
            self.work.spend(VISIT_STEPS)?;
            let number = self.visits.len() as u32;
            self.visits.push(visit);
            self.best.insert((visit.level, visit.node), number);
            self.queue.push(Reverse((visit.length, number)));
        }
        Ok(())
    }

    fn push(&mut self, pusher: u32, frame: Frame, entry: Node) -> Result<(), Spent> {
        let (node, length) = (self.number(entry)?, self.visits[pusher as usize].length);
        let fresh = self.levels.len() as u32;
        let level = *self.level_of_entry.entry(node).or_insert(fresh);
        if level == fresh {
            self.levels.push(Level { length, ..Level::default() });
            self.offer(Visit { level, node, length, origin: Origin::Push(pusher) })?;
        }
        self.levels[level as usize].pushers.push((pusher, frame));
        let poppers = self.levels[level as usize].poppers.clone();
        poppers.into_iter().try_for_each(|popper| self.join(pusher, frame, popper))
    }

    fn pop(&mut self, popper: u32) -> Result<(), Spent> {
        let level = &mut self.levels[self.visits[popper as usize].level as usize];
        level.poppers.push(popper);
        let pushers = level.pushers.clone();
        pushers.into_iter().try_for_each(|(pusher, frame)| self.join(pusher, frame, popper))
    }

    fn join(&mut self, pusher: u32, frame: Frame, popper: u32) -> Result<(), Spent> {
        let [outer, inner] = [pusher, popper].map(|visit| self.visits[visit as usize]);
        let node =
            self.nodes[inner.node as usize].with_frame(frame, &self.nodes[outer.node as usize]);
        self.work.spend(8 + node.size())?;
        let length = outer.length + inner.length - self.levels[inner.level as usize].length;
        let node = self.number(node)?;
        self.offer(Visit {
            level: outer.level,
            node,
            length,
            origin: Origin::Pop { pusher, popper },
        })
    }

    fn word(&mut self, mut visit: u32) -> Result<Vec<Class>, Spent> {
        // Going backwards, a level that was left is entered by the push that it was joined to.
        let (mut word, mut pushers) = (Vec::new(), Vec::new());
        loop {
            self.work.spend(1)?;
            visit = match self.visits[visit as usize].origin {
                Origin::Start => break,
                Origin::Step(before, class) => {
                    word.extend(class);
                    before
                }
                Origin::Push(first_pusher) => pushers.pop().unwrap_or(first_pusher),
                Origin::Pop { pusher, popper } => {
                    pushers.push(pusher);
                    popper
                }
            };
        }
        word.reverse();
        Ok(word)
    }
}
