//! The inputs, measurements and report of lexgen's benchmark.

mod builds;
mod debug_build;
mod inputs;
mod made;
mod page;
mod quadratic;
mod ratios;
mod report;
mod scale;
mod scratch;
mod sources;
mod strip;
mod targets;
mod throughput;
mod timing;

use anyhow::{Result, bail};
use clap::{Parser, ValueEnum, builder::PossibleValuesParser};
use lexgen_bench_peers::{Contender, Engine};
use report::Report;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use throughput::{Heat, Task};

/// Measures lexgen beside logos, re2rust and flex, and prints the results as Markdown.
#[derive(Parser)]
#[command(name = "lexgen-bench")]
struct Args {
    /// What to measure [default: everything]
    sections: Vec<Section>,
    /// Only these inputs
    #[arg(short, long, value_delimiter = ',', value_parser = PossibleValuesParser::new(inputs::names()))]
    inputs: Vec<String>,
    /// Only these rows of the callers' table
    #[arg(short = 'c', long, value_delimiter = ',', value_parser = PossibleValuesParser::new(ratios::ROWS.iter().map(|row| row.name)))]
    rows: Vec<String>,
    /// Each throughput is the median of this many rounds
    #[arg(short, long, default_value_t = 11, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// The folder with twitter.json, citm_catalog.json and canada.json [default: ../shared/corpus]
    #[arg(long, env = "LEXGEN_BENCH_CORPUS")]
    corpus: Option<PathBuf>,
    /// Rewrite the figures of these sections in docs/performance.md
    #[arg(long, conflicts_with_all = ["inputs", "rows"])]
    write: bool,
    /// What the debug build is run with
    #[arg(long, hide = true)]
    as_debug_build: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Section {
    /// Throughput, for each way to call a lexer
    Callers,
    /// `/* ` repeated, which makes going back to the last match quadratic
    Quadratic,
    /// Cold debug build of a small crate
    Cold,
    /// Debug rebuild after an edit, with 100 and 500 keywords
    Rebuild,
    /// Code and tables of the C and the Rust lexer
    Size,
    /// The generator's time and memory for 1,000 and 10,000 keywords
    Generator,
    /// Peak memory of `lexgen tokenize` on 1 GB from a pipe
    Pipe,
}

/// Runs the benchmark on lexgen's `lexers` and on the peers, as the command line says.
pub fn main(lexers: Vec<Contender>) -> ExitCode {
    // In a debug build logos takes stack in proportion to the length of a token.
    let thread =
        std::thread::Builder::new().stack_size(1 << 30).spawn(|| run(&Args::parse(), lexers));
    match thread.expect("a thread can start").join().expect("the benchmark does not panic") {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(args: &Args, mut contenders: Vec<Contender>) -> Result<()> {
    let wants = |section| args.sections.is_empty() || args.sections.contains(&section);
    let is_chosen =
        |row: &&ratios::Row| args.rows.is_empty() || args.rows.iter().any(|name| name == row.name);
    let rows: Vec<_> = ratios::ROWS.iter().filter(is_chosen).collect();
    contenders.extend(lexgen_bench_peers::contenders());
    contenders.retain(|contender| match contender.engine {
        Engine::Lexgen | Engine::Logos => true,
        engine => !args.as_debug_build && rows.iter().any(|row| row.engine == engine),
    });
    let corpus = args.corpus.clone().unwrap_or_else(|| root().join("../shared/corpus"));
    let heats = || -> Result<_> {
        let (inputs, missing) = inputs::load(&args.inputs, &corpus);
        let heats = inputs.into_iter().map(|(input, text)| Heat::new(input, text, &contenders));
        Ok((heats.collect::<Result<Vec<_>>>()?, missing))
    };
    if args.as_debug_build {
        debug_build::print(&mut heats()?.0);
        return Ok(());
    } else if cfg!(debug_assertions) {
        bail!("a debug build measures only one row: add --release");
    }

    let mut report = Report::default();
    report.show("setup", report::setup()?);
    if wants(Section::Callers) {
        let (mut heats, missing) = heats()?;
        report.show("inputs", ratios::describe(&heats, &missing));
        let mut tasks: Vec<_> = rows.iter().map(|row| row.task).collect();
        tasks.sort();
        tasks.dedup();
        if tasks.pop_if(|last| *last == Task::Debug).is_some() {
            debug_build::measure(&mut heats, &corpus)?;
        }
        throughput::measure(&mut heats, &tasks, args.rounds);
        ratios::report(&heats, &rows, args.rounds, &mut report);
    }
    if wants(Section::Quadratic) {
        quadratic::measure(&contenders, &mut report)?;
    }
    type Measure = fn(&mut Report) -> Result<()>;
    let others: [(Section, Measure); 5] = [
        (Section::Cold, builds::cold),
        (Section::Rebuild, builds::rebuild),
        (Section::Size, builds::size),
        (Section::Generator, scale::generator),
        (Section::Pipe, scale::pipe),
    ];
    let mut failures = 0;
    for (_, measure) in others.into_iter().filter(|(section, _)| wants(*section)) {
        if let Err(error) = measure(&mut report) {
            eprintln!("error: {error:#}");
            failures += 1;
        }
    }
    if others.iter().all(|(section, _)| wants(*section)) || !args.write {
        report.show("targets", report.targets.table());
    }

    if failures > 0 {
        bail!("{failures} of the sections could not be measured; no file was written");
    }
    if args.write {
        page::write(&root().join("docs"), report.blocks())?;
    }
    Ok(())
}

/// The root of the workspace.
fn root() -> &'static Path {
    let harness = Path::new(env!("CARGO_MANIFEST_DIR"));
    harness.ancestors().nth(2).expect("this crate is benches/harness")
}
