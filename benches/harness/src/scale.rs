//! How the command line's time and memory grow with the rules and with the input.

use crate::made::Dice;
use crate::report::{Report, grouped, table};
use crate::scratch::{Scratch, cargo, output};
use crate::targets::Target;
use crate::timing::{sampled, wall_seconds};
use crate::{root, sources::read};
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::process::{Command, Stdio};
use std::{collections::BTreeSet, io::Write, path::PathBuf};

/// Distinct words of two to four syllables, the same on every run.
pub fn keywords(count: usize) -> BTreeSet<String> {
    let mut dice = Dice(1);
    let mut below = |bound| dice.below(bound);
    let (consonants, vowels) = (b"bcdfghjklmnprstvwxyz", b"aeiou");
    let mut words = BTreeSet::new();
    while words.len() < count {
        let mut word = String::new();
        for _ in 0..2 + below(3) {
            word.push(consonants[below(consonants.len())].into());
            word.push(vowels[below(vowels.len())].into());
        }
        words.insert(word);
    }
    words
}

/// `count` case-insensitive keywords and a Unicode identifier.
pub fn keyword_rules(count: usize) -> String {
    let rule = |word: String| format!("KW_{} = nocase({word:?});\n", word.to_uppercase());
    let rules: String = keywords(count).into_iter().map(rule).collect();
    rules + "ID = unicode(XID_Start) unicode(XID_Continue)*;\nskip [\" \\t\\r\\n\"]+;\n"
}

pub fn generator(report: &mut Report) -> Result<()> {
    let lexgen = Cli::build()?;
    let measure = |count| -> Result<(f64, f64)> {
        lexgen.scratch.write("keywords.lex", &keyword_rules(count))?;
        let mut command = lexgen.command();
        command.arg("generate").arg(lexgen.scratch.path("keywords.lex"));
        let seconds = sampled(|| wall_seconds(|| output(&mut command)))?;
        Ok((seconds, lexgen.peak_megabytes()?))
    };
    let (few, many) = (measure(1_000)?, measure(10_000)?);
    report.targets.record(Target::GeneratorTime, many.0 / few.0, None);
    report.targets.record(Target::GeneratorMemory, many.1 / few.1, None);
    let rows = [(1_000, few), (10_000, many)].map(|(count, (seconds, megabytes))| {
        vec![grouped(count), format!("{seconds:.3}"), format!("{megabytes:.1}")]
    });
    let caption = "`lexgen generate` on a Unicode identifier and case-insensitive keywords.";
    let table = table(&["Keywords", "Seconds", "Peak MB"], 0, &rows);
    report.show("generator", format!("{caption}\n\n{table}"));
    Ok(())
}

/// Only memory is measured, so a repeated sample will do.
pub fn pipe(report: &mut Report) -> Result<()> {
    const SAMPLE: &str = "/* Returns the length of a text that ends in a NUL. */\n\
        static size_t length(const char *text) {\n    return text ? strlen(text) : 0;\n}\n";
    let lexgen = Cli::build()?;
    let mut command = lexgen.command();
    command.arg("tokenize").arg(root().join("benches/grammars/c.lex")).arg("-");
    let child = command.stdin(Stdio::piped()).spawn();
    let mut child = child.with_context(|| format!("cannot run {command:?}"))?;
    let mut input = child.stdin.take().context("no pipe to the child")?;
    let block = SAMPLE.repeat(1000);
    let blocks = 1_000_000_000_usize.div_ceil(block.len());
    let written = (0..blocks).try_for_each(|_| input.write_all(block.as_bytes()));
    drop(input);
    ensure!(child.wait()?.success(), "{command:?} failed");
    written?;
    report.targets.record(Target::Pipe, lexgen.peak_megabytes()?, None);
    Ok(())
}

/// The release build of `lexgen`, run under GNU `time`, which notes its peak memory.
struct Cli {
    program: PathBuf,
    scratch: Scratch,
}

impl Cli {
    fn build() -> Result<Self> {
        let arguments = ["--release", "--package=lexgen-cli", "--message-format=json"];
        let messages = output(cargo("build").args(arguments).current_dir(root()))?;
        let program = messages.lines().find_map(|line| {
            let message: Value = serde_json::from_str(line).ok()?;
            message["executable"].as_str().map(PathBuf::from)
        });
        let program = program.context("cargo built no program for lexgen-cli")?;
        Ok(Self { program, scratch: Scratch::open("cli")? })
    }

    fn command(&self) -> Command {
        let mut command = Command::new("time");
        command.arg("--format=%M").arg("--output").arg(self.scratch.path("peak"));
        command.arg(&self.program).stdout(Stdio::null());
        command
    }

    /// Of the last run.
    fn peak_megabytes(&self) -> Result<f64> {
        let kibibytes: f64 = read(&self.scratch.path("peak"))?.trim().parse()?;
        Ok(kibibytes * 1024.0 / 1e6)
    }
}
