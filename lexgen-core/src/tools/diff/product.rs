//! Two guessing lexers in step, as one pushdown system.
//!
//! Each lexer keeps the top of its mode stack in its state. Whenever both have a mode there, the
//! lowest of each go on the shared stack as one frame, and they come back when either needs its
//! own. So stacks that rise and fall together cost no states, and others are still exact.

use super::claims::Claims;
use super::guesses::Guess;
use super::lexer::{Attempt, Configuration, Ending, Lexer, Next, Obstacle, Output};
use super::node::{Move, Node, Phase};
use super::precision::Precision;
use super::{Spent, Work};
use crate::regex::{Alphabet, Class, Encoding};
use crate::rules::{Command, Guard, ModeId};
use crate::stages::Preceding;
use crate::tools::rule_facts::{BYTE_ORDER_MARK, preceding};

/// More returns to one place count as a difference. With one more for each frame, this is within
/// the runtime's bound, so its `Loop` error need not be followed.
pub const MOST_RETURNS: u16 = 256;
const _: () = assert!(MOST_RETURNS as usize <= lexgen_runtime::MOST_RETURNS);

pub struct Product<'a> {
    lexers: &'a [Lexer<'a>; 2],
    alphabet: &'a Alphabet,
    precision: Precision,
    /// Everything that can come next.
    anything: Next,
    /// The context after each class.
    precedings: Vec<Preceding>,
    /// The classes that differ from the one before in more than their edges.
    boundaries: Vec<Class>,
    mark: Option<Class>,
}

impl<'a> Product<'a> {
    pub fn new(lexers: &'a [Lexer<'a>; 2], alphabet: &'a Alphabet, precision: Precision) -> Self {
        let matchers = || lexers.iter().flat_map(|lexer| lexer.set.matchers());
        let (crlf, end) = (lexers[0].stages.crlf(), lexers[0].end_of_input());
        let words =
            matchers().any(|rule| rule.before.is_some()).then(|| lexers[0].set.word_characters());
        let context = |class| match &words {
            Some(words) => preceding(alphabet.example(class).1, words),
            None => Preceding::Other,
        };
        let precedings: Vec<_> = (0..crlf).map(context).collect();
        let changes = |&class: &Class| precedings[class as usize] != precedings[class as usize - 1];
        let mut boundaries: Vec<_> = (1..crlf).filter(changes).chain(crlf..=end).collect();
        let mut anything = Next::range(0, crlf).union(&Next::single(end));
        if matchers().any(|rule| matches!(rule.guard, Some(Guard::LineEnd))) {
            boundaries.extend([0, 1].map(|offset| alphabet.class_of('\r'.into()) + offset));
        } else {
            anything = anything.difference(&Next::single(crlf));
        }
        let mark =
            (alphabet.encoding() == Encoding::Text).then(|| alphabet.class_of(BYTE_ORDER_MARK));
        Product { lexers, alphabet, precision, anything, precedings, boundaries, mark }
    }

    pub fn start(&self) -> Node {
        Node {
            runs: Default::default(),
            next: self.anything.clone(),
            phase: Phase::Begin { preceding: Preceding::LineStart, is_mark: false, is_first: true },
            depth: 0,
            has_popped: false,
            captures_differ: false,
            differs: false,
        }
    }

    pub fn moves(&self, node: &Node, work: &mut Work) -> Result<Vec<Move>, Spent> {
        let mut moves = Vec::new();
        match node.phase {
            Phase::Read { .. } if node.holds_frame() => {
                let depth = if self.precision.has_depth { node.depth + 1 } else { 1 };
                let mut above = Node { depth, ..node.clone() };
                let frame = above.runs.each_mut().map(|run| run.stack.remove(0));
                return Ok(vec![Move::Push(frame, above)]);
            }
            Phase::Read { is_first } => return self.reads(node, is_first, work),
            _ => {}
        }
        let guesses = [self.guesses(node, 0, work)?, self.guesses(node, 1, work)?];
        for pair in guesses[0].iter().flat_map(|old| guesses[1].iter().map(move |new| [old, new])) {
            let commands =
                [0, 1].map(|side| self.lexers[side].commands(&node.runs[side], pair[side].ending));
            work.spend(1 + commands[0].len() + commands[1].len())?;
            let next = pair[0].next.intersection(&pair[1].next);
            // The moves that need no frame were made before it was popped.
            let is_made =
                node.has_popped && !commands.iter().any(|list| list.contains(&Command::Pop));
            if next.is_empty() || is_made {
                continue;
            }
            for depth in self.depths(node, commands) {
                // The moves of one node are all in memory at once.
                let waiting = moves.len().min(40);
                work.spend(8 + waiting + node.size() + commands[0].len() + commands[1].len())?;
                moves.extend(self.follow(node, pair, next.clone(), depth));
            }
        }
        Ok(moves)
    }

    fn guesses(&self, node: &Node, side: usize, work: &mut Work) -> Result<Vec<Guess>, Spent> {
        let (lexer, run, next) = (&self.lexers[side], &node.runs[side], &node.next);
        match node.phase {
            Phase::Guess { preceding, is_mark } => {
                lexer.guesses(run, next, (lexer.context(preceding, is_mark), is_mark), work)
            }
            _ if run.output.is_some() || !node.is_open(side) => {
                Ok(vec![Guess::plain(run, None, next)])
            }
            Phase::Begin { preceding, is_mark, is_first } => {
                let mark = self.mark.filter(|_| is_first);
                lexer.beginnings(run, next, (lexer.context(preceding, is_mark), mark), work)
            }
            _ => Ok(vec![Guess::plain(run, Some(Ending::EndOfInput), next)]),
        }
    }

    /// The end of the input, and one character for each way that characters can act.
    fn reads(&self, node: &Node, is_first: bool, work: &mut Work) -> Result<Vec<Move>, Spent> {
        let (crlf, end) = (self.lexers[0].stages.crlf(), self.lexers[0].end_of_input());
        let mut moves = Vec::new();
        let may_end = |(lexer, run): (&Lexer<'_>, &Configuration)| {
            run.attempt.as_ref().is_none_or(|attempt| attempt.length == 0)
                && run.claims.hold_at_end(lexer)
        };
        if node.next.contains(end) && self.lexers.iter().zip(&node.runs).all(may_end) {
            let ended = || Move::Step(None, Node { phase: Phase::End, ..node.clone() });
            moves.push(if node.differs { Move::Witness } else { ended() });
        }

        let mut rows = Vec::new();
        self.lexers.iter().zip(&node.runs).for_each(|(lexer, run)| lexer.rows(run, &mut rows));
        let mark = self.mark.filter(|_| is_first);
        let ranges = (rows.into_iter().flatten().map(|edge| (edge.first, edge.last)))
            .chain(node.next.ranges().iter().copied())
            .chain(mark.map(|mark| (mark, mark)));
        let mut cuts: Vec<_> = ranges.flat_map(|(first, last)| [first, last + 1]).collect();
        cuts.extend(&self.boundaries);
        work.spend(cuts.len() / 4)?;
        cuts.sort_unstable();
        cuts.dedup();

        let [line_feed, carriage_return] = ['\n', '\r'].map(|c| self.alphabet.class_of(c.into()));
        let (inside_crlf, mut steps) = (self.lexers[0].stages.inside_crlf(), Vec::new());
        let marks = [0, 1].map(|it| self.lexers[it].markers.marks(node.runs[it].marker()));
        let captures_differ = !node.differs && (node.captures_differ || marks[0] != marks[1]);
        for cut in cuts.windows(2).filter(|cut| cut[0] != end && node.next.contains(cut[0])) {
            work.spend(2 + node.size())?;
            let (class, mut next) = match cut[0] {
                symbol if symbol == crlf => (carriage_return, Next::single(inside_crlf)),
                symbol if symbol == inside_crlf => (line_feed, self.anything.clone()),
                symbol if symbol == carriage_return && self.anything.contains(crlf) => {
                    (symbol, self.anything.difference(&Next::single(line_feed)))
                }
                symbol => (symbol, self.anything.clone()),
            };
            let Some(old) = self.lexers[0].read(&node.runs[0], class, &mut next) else { continue };
            let Some(new) = self.lexers[1].read(&node.runs[1], class, &mut next) else { continue };
            let preceding =
                if node.differs { Preceding::Other } else { self.precedings[class as usize] };
            let phase = Phase::Guess { preceding, is_mark: Some(class) == mark };
            // ASCII has the lowest classes, so the best example is among the first.
            let alike = (class..).take(128.min((cut[1] - cut[0]) as usize));
            work.spend(alike.size_hint().0 / 4)?;
            let best = alike.min_by_key(|&class| self.alphabet.example(class)).unwrap_or(class);
            let after = Node { runs: [old, new], next, phase, captures_differ, ..*node };
            steps.push((best, after.with_least_ages()));
        }
        steps.sort_by_cached_key(|step| self.alphabet.example(step.0));
        moves.extend(steps.into_iter().map(|(class, node)| Move::Step(Some(class), node)));
        Ok(moves)
    }

    /// The heights that the shared stack may have; where that is forgotten, one for each way in
    /// which `commands` can overflow.
    fn depths(&self, node: &Node, commands: [&[Command<ModeId>]; 2]) -> Vec<usize> {
        let mut depths = vec![node.depth];
        if !self.precision.has_depth && node.depth > 0 {
            let sides = [0, 1]
                .map(|side| (self.lexers[side].set.options.max_depth, node.runs[side].stack.len()));
            for ((limit, own), commands) in sides.into_iter().zip(commands) {
                let pushes =
                    commands.iter().filter(|command| matches!(command, Command::Push(_))).count();
                let heights = (0..own + pushes).filter(|_| pushes > 0);
                depths.extend(heights.filter_map(|height| limit.checked_sub(height)));
            }
            depths.retain(|&depth| {
                depth > 0 && sides.iter().all(|(limit, own)| depth + own <= *limit)
            });
            depths.sort_unstable();
            depths.dedup();
        }
        depths
    }

    /// Acts on a guess of each lexer, and compares the items that end here.
    fn follow(&self, node: &Node, guesses: [&Guess; 2], next: Next, depth: usize) -> Option<Move> {
        let mut after = Node { runs: node.runs.clone(), next, has_popped: false, ..*node };
        for ((run, lexer), guess) in after.runs.iter_mut().zip(self.lexers).zip(guesses) {
            run.claims.clone_from(&guess.claims);
            run.attempt.clone_from(&guess.attempt);
            match guess.ending {
                None => {}
                Some(_) if node.differs => run.attempt = None,
                Some(ending) => match lexer.finish(run, ending, depth) {
                    Ok(()) => {}
                    Err(Obstacle::NeedsFrame) => return Some(Move::Pop),
                    Err(Obstacle::WrongGuess) => return None,
                },
            }
        }
        self.compare(&mut after);
        let (preceding, is_mark, is_first) = match node.phase {
            Phase::Guess { preceding, is_mark } => (preceding, is_mark, false),
            Phase::Begin { preceding, is_mark, is_first } => (preceding, is_mark, is_first),
            _ if after.differs => return Some(Move::Witness),
            _ => return (after.is_open(0) || after.is_open(1)).then_some(Move::Step(None, after)),
        };
        after.phase = Phase::Read { is_first };
        if after.differs {
            for (run, guess) in after.runs.iter_mut().zip(guesses) {
                // Only the guesses remain to be checked, and those of an attempt need its mode.
                let attempt =
                    run.attempt.take().filter(|_| guess.ending != Some(Ending::Unmatched));
                let mode = if attempt.is_some() { run.mode } else { 0 };
                let claims = std::mem::take(&mut run.claims);
                *run = Configuration { attempt, mode, claims, ..Configuration::default() };
            }
            return Some(Move::Step(None, Node { depth: 0, captures_differ: false, ..after }));
        }
        let forgets = matches!(node.phase, Phase::Guess { .. })
            && (after.is_open(0) && after.is_open(1))
            && self.precision.forgets_claims(self.lexers, &after);
        let is_waiting = after.runs.iter().any(|run| run.output.is_some());
        for ((run, lexer), guess) in after.runs.iter_mut().zip(self.lexers).zip(guesses) {
            let begun = || lexer.attempt(run.mode, lexer.context(preceding, is_mark));
            match &mut run.attempt {
                Some(attempt) if guess.ending == Some(Ending::Unmatched) => {
                    *attempt = Attempt { winner: attempt.winner, ..begun() };
                }
                None if lexer.foreseen[usize::from(run.mode)].is_empty() && !is_waiting => {
                    run.attempt = Some(begun());
                }
                _ => {}
            }
            if forgets {
                run.claims = Claims::default();
            }
        }
        if after.is_open(0) || after.is_open(1) {
            after.phase = Phase::Begin { preceding, is_mark, is_first };
            return Some(Move::Step(None, after));
        }
        after.runs.iter_mut().for_each(|run| run.returns = 0);
        Some(Move::Step(None, after.with_least_ages()))
    }

    /// Compares the items of the two. One that is alone waits, if the other lexer may yet yield one.
    fn compare(&self, node: &mut Node) {
        let seen = |side: usize, Output { kind, start, marker }| {
            let lexer = &self.lexers[side];
            let token = |rule| (&lexer.set.rule(rule).name, lexer.markers.marks(marker));
            (kind.map(token), start)
        };
        match node.runs.each_ref().map(|run| run.output) {
            [Some(old), Some(new)] => {
                let captures_differ = std::mem::take(&mut node.captures_differ);
                node.differs |= seen(0, old) != seen(1, new) || old.kind.is_ok() && captures_differ;
                node.runs.iter_mut().for_each(|run| run.output = None);
            }
            [Some(_), None] => node.differs |= !node.is_open(1),
            [None, Some(_)] => node.differs |= !node.is_open(0),
            [None, None] => {}
        }
        node.differs |= node.runs.iter().any(|run| run.returns > MOST_RETURNS);
    }
}
