//! Two guessing lexers in step, as one pushdown system.
//!
//! Each lexer keeps the top of its mode stack in its state. Whenever both have a mode there, the
//! lowest of each go on the shared stack as one frame, and they come back when either needs its
//! own. So stacks that rise and fall together cost no states, and others are still exact.

use super::claims::Claims;
use super::guesses::Guess;
use super::lexer::{Configuration, Ending, Lexer, Next, Output};
use super::node::{Move, Node, Phase};
use super::precision::Precision;
use super::{Spent, Work};
use crate::regex::{Alphabet, Class, Encoding};
use crate::rules::{Command, Effect, Guard, ModeId};
use crate::stages::Preceding;
use crate::tools::rule_facts::{BYTE_ORDER_MARK, preceding};
use lexgen_runtime::Fault;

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
        let run = |lexer: &Lexer<'_>| Configuration {
            attempt: Some(lexer.attempt(0, Preceding::LineStart)),
            ..Configuration::default()
        };
        Node {
            runs: self.lexers.each_ref().map(run),
            next: self.anything.clone(),
            phase: Phase::Read { is_first: true },
            depth: 0,
            starts_agree: true,
            attempts_agree: true,
            differs: false,
        }
    }

    pub fn moves(&self, node: &Node, work: &mut Work) -> Result<Vec<Move>, Spent> {
        let mut moves = Vec::new();
        let guesses = match node.phase {
            Phase::Read { .. } if node.holds_frame() => {
                let depth = if self.precision.has_depth { node.depth + 1 } else { 1 };
                let mut above = Node { depth, ..node.clone() };
                let frame = above.runs.each_mut().map(|run| run.stack.remove(0));
                return Ok(vec![Move::Push(frame, above)]);
            }
            Phase::Read { is_first } => return self.reads(node, is_first, work),
            Phase::Guess { preceding, is_mark } => {
                let mut of = |side: usize| {
                    self.lexers[side].guesses(
                        &node.runs[side],
                        &node.next,
                        (self.lexers[side].context(preceding, is_mark), is_mark),
                        work,
                    )
                };
                [of(0)?, of(1)?]
            }
            Phase::End => [(); 2].map(|()| {
                let ending = Some(Ending::EndOfInput);
                vec![Guess {
                    ending,
                    doom: None,
                    claims: Claims::default(),
                    next: node.next.clone(),
                }]
            }),
        };
        for pair in guesses[0].iter().flat_map(|old| guesses[1].iter().map(move |new| [old, new])) {
            let commands =
                [0, 1].map(|side| self.lexers[side].commands(&node.runs[side], pair[side].ending));
            work.spend(1 + commands[0].len() + commands[1].len())?;
            let next = pair[0].next.intersection(&pair[1].next);
            // The moves that need no frame were made before it was popped.
            let is_made =
                node.holds_frame() && !commands.iter().any(|list| list.contains(&Command::Pop));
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
            steps.push((best, Node { runs: [old, new], next, phase, ..*node }));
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
        let mut after =
            Node { runs: node.runs.clone(), next, phase: Phase::Read { is_first: false }, ..*node };
        let (mut outputs, mut starts_anew) = ([None; 2], [false; 2]);
        for (side, run) in after.runs.iter_mut().enumerate() {
            run.claims.clone_from(&guesses[side].claims);
            run.go_on(guesses[side]);
            let Some(ending) = guesses[side].ending else { continue };
            run.attempt = None;
            if !node.differs {
                outputs[side] = self.lexers[side].finish(run, ending, depth);
                starts_anew[side] = !run.is_keeping && ending != Ending::Unmatched;
            }
        }
        if depth > 0 && outputs.contains(&Some(Output::Error(Fault::EmptyStack))) {
            return Some(Move::Pop);
        }
        // An error inside a token starts with its attempt, and any other item with the kept text.
        // Where none is kept, those are the same.
        let is_inside = |side: usize| match guesses[side].ending {
            Some(Ending::Match(rule)) => self.lexers[side].set.rule(rule).effect == Effect::More,
            ending => matches!(ending, Some(Ending::Unexpected | Ending::Unfinished)),
        };
        let both_are =
            |inside| (0..2).all(|it| !node.runs[it].is_keeping || is_inside(it) == inside);
        let starts_agree =
            both_are(true) && node.attempts_agree || both_are(false) && node.starts_agree;
        let spans_differ = outputs[0].is_some() && !starts_agree;
        after.differs |= outputs[0] != outputs[1] || spans_differ;
        let Phase::Guess { preceding, is_mark } = node.phase else {
            return after.differs.then_some(Move::Witness);
        };
        if after.differs {
            (after.depth, after.starts_agree, after.attempts_agree) = (0, true, true);
            for run in &mut after.runs {
                (run.mode, run.stack, run.is_keeping) = (0, Vec::new(), false);
            }
            return Some(Move::Step(None, after));
        }
        if starts_anew.contains(&true) {
            after.starts_agree = starts_anew == [true; 2];
        }
        if guesses.iter().any(|guess| guess.ending.is_some()) {
            after.attempts_agree = guesses.iter().all(|guess| guess.ending.is_some());
        }
        let forgets = guesses.iter().all(|it| it.ending.is_some_and(|it| it != Ending::Unmatched))
            && self.precision.forgets_claims(self.lexers, &after);
        for (run, lexer) in after.runs.iter_mut().zip(self.lexers) {
            let preceding = lexer.context(preceding, is_mark);
            run.attempt.get_or_insert_with(|| lexer.attempt(run.mode, preceding));
            if forgets {
                run.claims = Claims::default();
            }
        }
        Some(Move::Step(None, after))
    }
}
