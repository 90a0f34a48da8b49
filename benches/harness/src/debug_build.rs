//! Measures the same program, built without optimisation.

use crate::root;
use crate::scratch::{cargo, output};
use crate::throughput::{self, Heat, Task};
use anyhow::{Context, Result};
use lexgen_bench_peers::Engine;
use std::path::Path;

const ENGINES: [Engine; 2] = [Engine::Lexgen, Engine::Logos];
const ROUNDS: u16 = 3;
/// Of each input, which would take too long whole. The cut is at the end of a token.
pub const MOST_BYTES: usize = 600_000;

/// Runs the debug build, and adds what it prints to `heats`.
pub fn measure(heats: &mut [Heat], corpus: &Path) -> Result<()> {
    let names: Vec<_> = heats.iter().map(|heat| heat.input.name).collect();
    let mut command = cargo("run");
    command.current_dir(root().join("benches")).args([
        "--",
        "--as-debug-build",
        "--inputs",
        &names.join(","),
    ]);
    let printed = output(command.arg("--corpus").arg(corpus))?;
    let mut speeds = printed.split_whitespace().map(str::parse::<f64>);
    for heat in heats {
        for engine in ENGINES {
            heat.speeds.insert((engine, Task::Debug), speeds.next().context("too few figures")??);
        }
    }
    Ok(())
}

/// What the debug build does.
pub fn print(heats: &mut [Heat]) {
    throughput::measure(heats, &[Task::Debug], ROUNDS);
    for heat in heats {
        ENGINES.iter().for_each(|&engine| {
            println!("{}", heat.speeds.get(&(engine, Task::Debug)).unwrap_or(&f64::NAN))
        });
    }
}
