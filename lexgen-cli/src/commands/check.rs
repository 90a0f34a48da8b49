//! `lexgen check`.

use std::path::PathBuf;

use lexgen_core::{Diagnostic, Grammar, Summary};
use serde_json::{Value, json};

use super::{Format, overlaps};
use crate::embedded::Choice;
use crate::files::{self, Rules};
use crate::outcome::{Failure, Outcome, Status};

/// Report errors and warnings, sizes, and the fast paths that the rules get
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen check tokens.lex --deny-warnings")]
pub struct Arguments {
    /// The rule file, or a Rust file with a lexer
    rules: PathBuf,
    #[command(flatten)]
    choice: Choice,
    /// With json, one object on standard output holds the diagnostics too
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Exit with status 1 if there is a warning
    #[arg(long)]
    deny_warnings: bool,
    /// List each pair of rules that match a same text, with a shortest one and its winner
    #[arg(long)]
    overlaps: bool,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        let mut rules = Rules::read(&self.rules)?;
        let grammar = match self.format {
            Format::Text => {
                let grammar = rules.compile(&self.choice)?;
                let overlaps = self.overlaps.then(|| grammar.overlaps()).transpose()?;
                let listed = overlaps.map(|all| overlaps::text(&all, &rules, &grammar));
                print(&(text(&grammar) + &listed.unwrap_or_default()))?;
                grammar
            }
            Format::Json => {
                let result = rules.compile_quietly(&self.choice)?;
                let mut report = match &result {
                    Ok(grammar) => json(&rules, Some(&grammar.summary()), grammar.warnings()),
                    Err(error) => json(&rules, None, error.diagnostics()),
                };
                if self.overlaps {
                    let overlaps = result.as_ref().ok().map(Grammar::overlaps).transpose()?;
                    report["overlaps"] = overlaps.map(|all| overlaps::json(&all, &rules)).into();
                }
                print(&format!("{report}\n"))?;
                result.map_err(|_| Failure::Reported)?
            }
        };
        Ok(Status::found_if(self.deny_warnings && !grammar.warnings().is_empty()))
    }
}

/// The verdict stands even if nobody reads the report.
fn print(report: &str) -> Result<(), Failure> {
    match files::print(report) {
        Err(Failure::ClosedPipe) => Ok(()),
        result => result,
    }
}

fn text(grammar: &Grammar) -> String {
    let Summary { rules, states, classes, table_bytes, fast_paths, .. } = grammar.summary();
    let mut text = format!(
        "rules: {rules}, states: {states}, classes: {classes}, table bytes: {table_bytes}\nfast paths:\n"
    );
    let mut mode = None;
    for path in &fast_paths {
        if path.mode != mode && grammar.modes().count() > 1 {
            mode.clone_from(&path.mode);
            text += &format!("fast paths in mode {}:\n", mode.as_deref().unwrap_or_default());
        }
        text += &format!(
            "  {:<3}  {:<11}  {}\n",
            if path.is_used { "yes" } else { "no" },
            path.name,
            path.detail
        );
    }
    text
}

/// The sizes are null where the rules have errors.
fn json(rules: &Rules, summary: Option<&Summary>, diagnostics: &[Diagnostic]) -> Value {
    let diagnostics = diagnostics.iter().map(|diagnostic| {
        let text = rules.text.get(diagnostic.span()).unwrap_or_default();
        let (end_line, end_column) =
            text.chars().fold((diagnostic.line(), diagnostic.column()), |(line, column), c| {
                if c == '\n' { (line + 1, 1) } else { (line, column + 1) }
            });
        json!({
            "end_line": end_line,
            "end_column": end_column,
            "severity": diagnostic.severity().to_string(),
            "message": diagnostic.message(),
            "line": diagnostic.line(),
            "column": diagnostic.column(),
            "help": diagnostic.help(),
            "lint": diagnostic.lint(),
        })
    });
    let fast_paths = summary.iter().flat_map(|summary| &summary.fast_paths);
    let fast_paths = fast_paths.map(|path| json!({"name": path.name, "mode": path.mode, "used": path.is_used, "detail": path.detail}));
    json!({
        "rules": summary.map(|summary| summary.rules),
        "states": summary.map(|summary| summary.states),
        "classes": summary.map(|summary| summary.classes),
        "table_bytes": summary.map(|summary| summary.table_bytes),
        "diagnostics": diagnostics.collect::<Vec<_>>(),
        "fast_paths": fast_paths.collect::<Vec<_>>(),
    })
}
