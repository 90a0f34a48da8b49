//! `lexgen tokenize`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use lexgen_core::Item;

use super::Format;
use crate::embedded::Choice;
use crate::files::{self, Rules};
use crate::input::{self, Input};
use crate::outcome::{Failure, Outcome, Status};
use crate::render;

/// Run the rules on some input, with no compiler
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo '1 + x' | lexgen tokenize tokens.lex --format json")]
pub struct Arguments {
    /// The rule file, or a Rust file with a lexer
    rules: PathBuf,
    #[command(flatten)]
    choice: Choice,
    /// The file to lex
    #[arg(default_value = "-")]
    input: PathBuf,
    /// With json, each line is one object
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// The mode to start in
    #[arg(long, default_value = "INITIAL")]
    mode: String,
    /// The encoding of the input, such as windows-1252, gbk or shift_jis
    #[arg(long, value_name = "LABEL", value_parser = input::by_label)]
    encoding: Option<input::Named>,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        if files::is_standard(&self.rules) && files::is_standard(&self.input) {
            return Err(Failure::new("the rules and the input cannot both be standard input"));
        }
        let grammar = Rules::read(&self.rules)?.compile(&self.choice)?;
        let mut tokenizer = grammar.tokenizer_in(&self.mode).ok_or_else(|| {
            let modes: Vec<_> = grammar.modes().collect();
            Failure::new(format!(
                "unknown mode `{}`; the modes are {}",
                self.mode,
                modes.join(", ")
            ))
        })?;
        if grammar.has_actions() {
            render::note("the rules have actions, which `tokenize` does not run");
        }
        let mut input =
            Input::new(files::open(&self.input)?, grammar.is_for_bytes(), self.encoding);
        let mut output = BufWriter::with_capacity(64 << 10, io::stdout().lock());
        let write = if self.format == Format::Json { write_json } else { write_text };
        let mut has_errors = false;
        loop {
            let piece =
                input.next_piece().map_err(|error| files::cannot_read(&self.input, error))?;
            let fed = match piece {
                Some(piece) => tokenizer.feed(piece),
                None => tokenizer.finish(),
            };
            while let Some(item) = tokenizer.next_item() {
                has_errors |= item.kind().is_err();
                write(&mut output, &item, grammar.is_for_bytes())?;
            }
            output.flush()?;
            fed.map_err(|error| {
                let advice = "name a legacy encoding such as Latin-1 with `--encoding windows-1252`, or put `#![bytes]` in the rules";
                files::cannot_read(&self.input, format!("{error}; {advice}"))
            })?;
            if piece.is_none() {
                return Ok(Status::found_if(has_errors));
            }
        }
    }
}

pub fn write_text(output: &mut impl Write, item: &Item<'_>, is_bytes: bool) -> io::Result<()> {
    write!(output, "{}:{} {} ", item.line(), item.column(), item.kind().unwrap_or("error"))?;
    write_quoted(output, item.text(), is_bytes)?;
    for (name, text) in item.captures() {
        write!(output, " {name}=")?;
        write_quoted(output, text, is_bytes)?;
    }
    match item.kind() {
        Ok(_) => writeln!(output),
        Err(message) => writeln!(output, ": {message}"),
    }
}

fn write_quoted(output: &mut impl Write, text: &[u8], is_bytes: bool) -> io::Result<()> {
    if is_bytes {
        write!(output, "\"{}\"", text.escape_ascii())
    } else {
        write!(output, "{:?}", String::from_utf8_lossy(text))
    }
}

/// Written field by field, since a map for each token would take most of the time.
pub fn write_json(output: &mut impl Write, item: &Item<'_>, _is_bytes: bool) -> io::Result<()> {
    output.write_all(b"{\"kind\":")?;
    serde_json::to_writer(&mut *output, &item.kind().ok())?;
    let span = item.span();
    for (key, value) in [
        (",\"start\":", span.start),
        (",\"end\":", span.end),
        (",\"line\":", item.line()),
        (",\"column\":", item.column()),
    ] {
        output.write_all(key.as_bytes())?;
        serde_json::to_writer(&mut *output, &value)?;
    }
    output.write_all(b",\"text\":")?;
    serde_json::to_writer(&mut *output, &String::from_utf8_lossy(item.text()))?;
    // A JSON string cannot hold other bytes, so they are given exactly as well.
    if str::from_utf8(item.text()).is_err() {
        output.write_all(b",\"bytes\":")?;
        serde_json::to_writer(&mut *output, item.text())?;
    }
    for (index, (name, text)) in item.captures().enumerate() {
        output.write_all(if index == 0 { b",\"captures\":{" } else { b"," })?;
        serde_json::to_writer(&mut *output, name)?;
        output.write_all(b":")?;
        serde_json::to_writer(&mut *output, &String::from_utf8_lossy(text))?;
    }
    if item.captures().next().is_some() {
        output.write_all(b"}")?;
    }
    if let Err(message) = item.kind() {
        output.write_all(b",\"error\":")?;
        serde_json::to_writer(&mut *output, message)?;
    }
    output.write_all(b"}\n")
}
