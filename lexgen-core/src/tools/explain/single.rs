//! The account of one item of a long text. The scanner runs up to it, and the trials go on from there.

use std::ops::Range;

use super::trial::Text;
use super::{Attempt, Lexing};
use crate::grammar::Grammar;
use crate::rules::ModeId;
use crate::tools::diagram::Walk;
use crate::tools::{Diagram, Refusal, Stage};
use lexgen_runtime::Modes;

/// Of a token that `more` has put together, this many matches at each end are told.
const TOLD_ENDS: usize = 10;

/// The states that a match passed: the number that follows `s` in DOT, and the name.
type Path = Vec<(usize, String)>;

/// What to explain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The token or error with this number, from 0.
    Item(usize),
    /// The item or skipped match that holds this byte.
    Offset(usize),
}

/// Why one part of a text lexed as it did.
#[derive(Debug)]
pub struct Account {
    /// As [`Grammar::explain`] words it.
    pub report: String,
    /// The number of the item; `None` for skipped text.
    pub item: Option<usize>,
    /// Its bytes in the text.
    pub span: Range<usize>,
    /// The name of each rule that matched a part of it, as bytes of the rule file.
    pub rules: Vec<Range<usize>>,
    walks: Vec<Walk>,
}

/// A place before the subject, from which lexing needs to know only the modes.
struct Checkpoint {
    offset: usize,
    modes: Option<Modes<Vec<ModeId>>>,
    items_before: usize,
}

impl Account {
    /// `None` if the text has no such subject.
    ///
    /// # Errors
    ///
    /// If the trials are over their limit.
    pub fn new(grammar: &Grammar, input: &str, subject: Subject) -> Result<Option<Self>, Refusal> {
        let (checkpoint, item) = find(grammar, input, subject);
        let is_bytes = grammar.is_for_bytes();
        // Trials count characters, which are bytes only for rules over bytes.
        let starts = (0..=input.len()).filter(|&at| is_bytes || input.is_char_boundary(at));
        let offsets: Vec<_> = starts.collect();
        let position = |offset| offsets.partition_point(|&start| start <= offset) - 1;

        let text = Text::new(input.as_bytes(), grammar)?;
        let mut lexing = Lexing::new(grammar, &text, 0);
        lexing.place.position = position(checkpoint.offset);
        if let Some(modes) = checkpoint.modes {
            lexing.place.modes = modes;
        }
        let is_past = |lexing: &Lexing<'_>| match (item, subject) {
            (Some(item), _) => checkpoint.items_before + lexing.items.len() > item,
            (None, Subject::Offset(offset)) => lexing.place.position > position(offset),
            (None, Subject::Item(_)) => false,
        };
        let mut attempts = Vec::new();
        while !is_past(&lexing) {
            let start = lexing.place.position;
            let Some(attempt) = lexing.step()? else { return Ok(None) };
            attempts.push((start..lexing.place.position, attempt, lexing.narrator.take()));
        }
        let last = attempts.last().map(|last| last.0.clone());
        let yielded = item.and(lexing.items.last()).map(|item| item.1.clone());
        let Some(span) = yielded.or(last) else { return Ok(None) };
        attempts.retain(|(own, ..)| span.start <= own.start);

        let (report, rules, walks) = Default::default();
        let span = offsets[span.start]..offsets[span.end];
        let mut account = Account { report, item, span, rules, walks };
        let untold = TOLD_ENDS..attempts.len().saturating_sub(TOLD_ENDS);
        for (index, (_, attempt, report)) in attempts.into_iter().enumerate() {
            if !untold.contains(&index) {
                account.report += &report;
                account.walks.extend(walk(&attempt, &text));
            } else if index == untold.start {
                account.report += &format!("… and {} more matches\n", untold.len());
            }
            let name = attempt.winner.map(|rule| grammar.checked.set.rule(rule).span);
            account.rules.extend(name.map(|name| name.start..name.end));
        }
        account.rules.sort_by_key(|name| name.start);
        account.rules.dedup();
        Ok(Some(account))
    }

    /// As [`Grammar::diagram`], with the path of each match.
    ///
    /// # Errors
    ///
    /// As [`Grammar::diagram`].
    pub fn paths(
        &self,
        grammar: &Grammar,
        stage: Stage,
        rule: Option<&str>,
        mode: Option<&str>,
    ) -> Result<(Diagram, Vec<Path>), Refusal> {
        let (diagram, paths) = grammar.diagram_with_paths(stage, rule, mode, &self.walks)?;
        let name = |place| (place, diagram.state_name(place).to_string());
        let named = paths.into_iter().map(|path| path.into_iter().map(name).collect()).collect();
        Ok((diagram, named))
    }
}

fn walk(attempt: &Attempt, text: &Text) -> Option<Walk> {
    let (rule, read) = attempt.best.clone()?;
    let classes = text.classes[read].to_vec();
    Some(Walk { rule, mode: attempt.mode, context: attempt.context, classes })
}

/// Also gives the number of the subject, if that is an item.
fn find(grammar: &Grammar, input: &str, subject: Subject) -> (Checkpoint, Option<usize>) {
    let mut tokenizer = grammar.tokenizer();
    tokenizer.feed(input.as_bytes()).and_then(|()| tokenizer.finish()).expect("a `str` is UTF-8");
    let mut checkpoint = Checkpoint { offset: 0, modes: None, items_before: 0 };
    for index in 0.. {
        let Some((span, place)) = tokenizer.step() else { break };
        match subject {
            Subject::Item(wanted) if wanted == index => return (checkpoint, Some(index)),
            Subject::Offset(offset) if span.contains(&offset) => return (checkpoint, Some(index)),
            // An error within a token comes before that token.
            _ if place.kept > 0 => {}
            Subject::Offset(offset) if offset < span.start => break,
            _ if span.is_empty() || span.end == input.len() => {}
            _ => {
                let modes = Some(place.modes.clone());
                checkpoint = Checkpoint { offset: span.end, modes, items_before: index + 1 };
            }
        }
    }
    (checkpoint, None)
}
