//! The tables of throughput: each caller with its targets, and each input.

use crate::report::{Report, grouped, table};
use crate::throughput::{Heat, Task};
use crate::timing::geometric_mean;
use lexgen_bench_peers::Engine;
use lexgen_bench_peers::callers::Caller;

/// One way to lex, measured against logos with the same caller.
pub struct Row {
    /// What `--rows` takes, and what heads its column.
    pub name: &'static str,
    title: &'static str,
    pub engine: Engine,
    pub task: Task,
    /// The least ratios: in the geometric mean, and on the worst input.
    targets: [Option<f64>; 2],
}

const fn row(
    name: &'static str,
    title: &'static str,
    engine: Engine,
    task: Task,
    [mean, worst]: [f64; 2],
) -> Row {
    let targets =
        [if mean > 0.0 { Some(mean) } else { None }, if worst > 0.0 { Some(worst) } else { None }];
    Row { name, title, engine, task, targets }
}

#[rustfmt::skip]
pub const ROWS: &[Row] = {
    use {Caller::*, Engine::*, Task::Whole};
    &[
        row("fill", "`fill`, with AVX-512 VBMI2", Lexgen, Whole(Fill), [3.0, 1.3]),
        row("no-lanes", "`fill`, with that path switched off", Lexgen, Whole(FillWithoutLanes), [1.8, 1.1]),
        row("for", "One `for` loop", Lexgen, Whole(Loop), [2.0, 1.1]),
        row("bump", "A parser's `bump`, not inlined", Lexgen, Whole(Bump), [1.7, 1.1]),
        row("collect", "`.map(…).collect()`", Lexgen, Whole(Collect), [1.5, 1.1]),
        row("peekable", "`.peekable()`", Lexgen, Whole(Peekable), [1.3, 1.1]),
        row("lookahead", "`.lookahead()`, against `.peekable()`", Lexgen, Whole(Lookahead), [1.7, 1.1]),
        row("debug", "One `for` loop, debug build", Lexgen, Task::Debug, [0.9, 0.0]),
        row("branch", "A loop that branches on each kind", Lexgen, Whole(Branch), [0.0, 0.0]),
        row("short", "A loop on inputs of 50 bytes", Lexgen, Task::Short, [0.0, 1.0]),
        row("safe", "A loop, with `#![safe]`", Safe, Whole(Loop), [0.0, 1.0]),
        row("logos-for", "`lexgen-logos`: one `for` loop", DropIn, Whole(Loop), [1.5, 1.0]),
        row("logos-bump", "`lexgen-logos`: a parser's `bump`", DropIn, Whole(Bump), [1.5, 1.0]),
        row("logos-collect", "`lexgen-logos`: `.map(…).collect()`", DropIn, Whole(Collect), [1.5, 1.0]),
        row("logos-fill", "`lexgen-logos`: `fill`", DropIn, Whole(Fill), [1.5, 1.0]),
        row("re2rust", "re2rust, in a loop", Re2rust, Whole(Loop), [0.0, 0.0]),
        row("flex", "`flex -Cf`, in a loop", Flex, Whole(Loop), [0.0, 0.0]),
    ]
};

pub fn report(heats: &[Heat], rows: &[&Row], rounds: u16, report: &mut Report) {
    let ratios = |row: &Row| -> Vec<(f64, &str)> {
        heats
            .iter()
            .filter_map(|heat| Some((heat.ratio(row.engine, row.task)?, heat.input.name)))
            .collect()
    };
    let rows: Vec<_> = rows.iter().filter(|row| !ratios(row).is_empty()).collect();

    let of_input = |heat: &Heat| {
        let logos = heat.speeds.get(&(Engine::Logos, Task::Whole(Caller::Loop)));
        let cells = rows.iter().map(|row| {
            heat.ratio(row.engine, row.task).map_or("–".into(), |it| format!("{it:.2}"))
        });
        let speed = logos.map_or("–".into(), |speed| grouped(speed.round() as usize));
        [heat.input.name.into(), speed].into_iter().chain(cells).collect()
    };
    let header: Vec<_> =
        ["Input", "logos, MB/s"].into_iter().chain(rows.iter().map(|row| row.name)).collect();
    println!(
        "## each input\n\n{}",
        table(&header, 1, &heats.iter().map(of_input).collect::<Vec<_>>())
    );

    let of_caller = |row: &&&Row| {
        let all = ratios(row);
        let mean = geometric_mean(&all.iter().map(|ratio| ratio.0).collect::<Vec<_>>());
        let (worst, input) = all.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        let target = |measured: f64, target: Option<f64>| match target {
            Some(least) if measured >= least => format!("{least:.1}"),
            Some(least) => format!("{least:.1}, **missed**"),
            None => "–".into(),
        };
        let [of_mean, of_worst] = row.targets;
        vec![
            row.title.into(),
            format!("{mean:.2}"),
            target(mean, of_mean),
            format!("{worst:.2}, {input}"),
            target(worst, of_worst),
        ]
    };
    let lines: Vec<_> = rows.iter().map(of_caller).collect();
    let caption = format!(
        "Throughput ÷ logos's with the same caller, on {} inputs; the median of {rounds} rounds.",
        heats.len()
    );
    let table = table(&["Caller", "Geometric mean", "Target", "Worst input", "Target"], 5, &lines);
    report.show("callers", format!("{caption}\n\n{table}"));
}

pub fn describe(heats: &[Heat], missing: &[&str]) -> String {
    let row = |Heat { input, whole, tokens, .. }: &Heat| {
        vec![
            input.name.into(),
            input.source.into(),
            grouped(whole.as_str().len()),
            grouped(*tokens),
        ]
    };
    let mut block = table(
        &["Input", "Source", "Bytes", "Tokens"],
        2,
        &heats.iter().map(row).collect::<Vec<_>>(),
    );
    if !missing.is_empty() {
        block += &format!("\nNot found, and so not measured: {}.\n", missing.join(", "));
    }
    block
}
