//! `lexgen diff`.

use std::io;
use std::path::PathBuf;

use lexgen_core::{Grammar, Item};
use serde_json::{Value, json};

use super::Format;
use super::tokenize::{write_json, write_text};
use crate::embedded::Choice;
use crate::files::{self, Rules};
use crate::outcome::{Failure, Outcome, Status};
use crate::render::quote;

/// Prove that two rule sets lex alike, or show a shortest text on which they differ
#[derive(clap::Args)]
#[command(after_help = "\
Compared are the names and spans of tokens and of their captures, and the kinds
and spans of errors. Actions and payloads are not.

Exit status: 0 they lex alike; 1 they differ; 2 it could not be decided.

Example:
  git show HEAD:tokens.lex | lexgen diff - tokens.lex")]
pub struct Arguments {
    /// The rule file, or the Rust file, before the change
    old: PathBuf,
    /// The same after it
    new: PathBuf,
    #[command(flatten)]
    choice: Choice,
    /// With json, the result is one object
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        if files::is_standard(&self.old) && files::is_standard(&self.new) {
            return Err(Failure::new("the two rule sets cannot both be standard input"));
        }
        let (mut old, mut new) = (Rules::read(&self.old)?, Rules::read(&self.new)?);
        let (before, after) = (old.compile(&self.choice)?, new.compile(&self.choice)?);
        let sides = [(&old, before), (&new, after)];
        let difference = sides[0].1.difference(&sides[1].1)?;
        let witness = difference.as_ref().map(|difference| difference.text());
        let report = match self.format {
            Format::Text => text(witness, &sides)?,
            Format::Json => format!("{}\n", json(witness, &sides)?),
        };
        // The verdict is the exit status, whether or not the report is read to its end.
        match files::print(&report) {
            Ok(()) | Err(Failure::ClosedPipe) => Ok(Status::found_if(witness.is_some())),
            Err(failure) => Err(failure),
        }
    }
}

type Sides<'a> = [(&'a Rules, Grammar); 2];

fn text(witness: Option<&[u8]>, sides: &Sides<'_>) -> io::Result<String> {
    let Some(witness) = witness else {
        return Ok("equivalent: the same tokens, captures and errors on every input\n\
                   actions and payloads are not compared\n"
            .into());
    };
    let mut report = format!("different on {}\n", quote(witness, sides[0].1.is_for_bytes()));
    let results =
        [lines(&sides[0].1, witness, write_text)?, lines(&sides[1].1, witness, write_text)?];
    for ((rules, _), items) in sides.iter().zip(&results) {
        report += &format!("{}:\n", rules.name);
        report.extend(items.lines().map(|line| format!("    {line}\n")));
        report += if items.is_empty() { "    no tokens\n" } else { "" };
    }
    if results[0] == results[1] {
        report += "a capture has the same text here, but from another place in its token\n";
    }
    if sides.iter().any(|(_, grammar)| grammar.has_actions()) {
        report += "actions are not run or compared\n";
    }
    Ok(report)
}

fn json(witness: Option<&[u8]>, sides: &Sides<'_>) -> io::Result<Value> {
    let mut report = json!({"equivalent": witness.is_none(), "actions_compared": false});
    let Some(witness) = witness else { return Ok(report) };
    report["witness"] = String::from_utf8_lossy(witness).into();
    // A JSON string cannot hold other bytes, so they are given exactly as well.
    if str::from_utf8(witness).is_err() {
        report["witness_bytes"] = witness.into();
    }
    for (key, (_, grammar)) in ["old", "new"].into_iter().zip(sides) {
        let items = lines(grammar, witness, write_json)?;
        report[key] = items.lines().map(serde_json::from_str::<Value>).collect::<Result<_, _>>()?;
    }
    Ok(report)
}

/// What `lexgen tokenize` prints for `text`.
fn lines(
    grammar: &Grammar,
    text: &[u8],
    write: fn(&mut Vec<u8>, &Item<'_>, bool) -> io::Result<()>,
) -> io::Result<String> {
    let (mut tokenizer, mut output) = (grammar.tokenizer(), Vec::new());
    tokenizer.feed(text).and_then(|()| tokenizer.finish()).map_err(io::Error::other)?;
    while let Some(item) = tokenizer.next_item() {
        write(&mut output, &item, grammar.is_for_bytes())?;
    }
    String::from_utf8(output).map_err(io::Error::other)
}
