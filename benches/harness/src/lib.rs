//! The inputs, measurements and report of lexgen's benchmark.

mod builds;
mod chart;
mod inputs;
mod page;
mod quadratic;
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

/// Measures lexgen beside logos, re2rust and flex, and prints the results as Markdown.
#[derive(Parser)]
#[command(name = "lexgen-bench")]
struct Args {
    /// What to measure [default: everything]
    sections: Vec<Section>,
    /// Only these inputs
    #[arg(short, long, value_delimiter = ',', value_parser = PossibleValuesParser::new(inputs::names()))]
    inputs: Vec<String>,
    /// Only these contenders, beside logos
    #[arg(short, long, value_delimiter = ',', value_parser = ["lexgen", "safe", "re2rust", "flex", "bare"])]
    contenders: Vec<String>,
    /// Each throughput is the median of this many rounds
    #[arg(short, long, default_value_t = 21, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// The folder with twitter.json, citm_catalog.json and canada.json [default: ../shared/corpus]
    #[arg(long, env = "LEXGEN_BENCH_CORPUS")]
    corpus: Option<PathBuf>,
    /// Measure everything, and rewrite the figures in docs/performance.md and its chart
    #[arg(long, conflicts_with_all = ["sections", "inputs", "contenders"])]
    write: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Section {
    /// Throughput, with a consumer that sums
    Sum,
    /// Throughput, with a consumer that branches on each kind
    Branch,
    /// 50-byte inputs, with a new lexer for each
    Short,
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
    match run(&Args::parse(), lexers) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(args: &Args, mut contenders: Vec<Contender>) -> Result<()> {
    if cfg!(debug_assertions) {
        bail!("a debug build measures nothing of use: add --release");
    }
    let wants = |section| args.sections.is_empty() || args.sections.contains(&section);
    let races = |engine| {
        let name = format!("{engine:?}").to_lowercase();
        engine == Engine::Logos || args.contenders.is_empty() || args.contenders.contains(&name)
    };
    contenders.extend(lexgen_bench_peers::contenders());
    contenders.retain(|contender| races(contender.engine));

    let mut report = Report::default();
    report.show("setup", report::setup()?);

    let tasks: Vec<_> = [
        (Section::Sum, throughput::Task::Sum),
        (Section::Branch, throughput::Task::Branch),
        (Section::Short, throughput::Task::Short),
    ]
    .into_iter()
    .filter_map(|(section, task)| wants(section).then_some(task))
    .collect();
    let mut speeds = Vec::new();
    if !tasks.is_empty() {
        let corpus = args.corpus.clone().unwrap_or_else(|| root().join("../shared/corpus"));
        let (inputs, missing) = inputs::load(&args.inputs, &corpus);
        let mut heats = throughput::prepare(inputs, &contenders, races(Engine::Bare))?;
        report.show("inputs", throughput::describe(&heats, &missing));
        speeds = throughput::measure(&mut heats, &tasks, args.rounds);
        throughput::report(&speeds, args.rounds, &mut report);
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
    report.show("targets", report.targets.table());

    if failures > 0 {
        bail!("{failures} of the sections could not be measured; no file was written");
    }
    if args.write {
        page::write(&root().join("docs"), report.blocks(), &chart::draw(&speeds))?;
    }
    Ok(())
}

/// The root of the workspace.
fn root() -> &'static Path {
    let harness = Path::new(env!("CARGO_MANIFEST_DIR"));
    harness.ancestors().nth(2).expect("this crate is benches/harness")
}
