//! The C grammar on `/* ` repeated: every `/` starts a comment that never ends.

use crate::report::{Report, grouped, table};
use crate::timing::{cpu_seconds, sampled};
use anyhow::{Result, ensure};
use lexgen_bench_peers::callers::Caller;
use lexgen_bench_peers::{Contender, Engine, Text};

const UNIT: &str = "/* ";

pub fn measure(contenders: &[Contender], report: &mut Report) -> Result<()> {
    let compared = |contender: &&Contender| {
        contender.grammar == "c" && matches!(contender.engine, Engine::Lexgen | Engine::Logos)
    };
    let contenders: Vec<&Contender> = contenders.iter().filter(compared).collect();
    let mut rows = Vec::new();
    for bytes in [30_000, 300_000] {
        let text = Text::new(UNIT.repeat(bytes / UNIT.len()));
        let (mut row, mut sums) = (vec![grouped(bytes)], Vec::new());
        for contender in &contenders {
            let seconds =
                sampled(|| Ok(cpu_seconds(|| sums.push(contender.callers[&Caller::Loop](&text)))))?;
            row.push(format!("{:.2}", seconds * 1e3));
        }
        ensure!(sums.iter().all(|sum| *sum == sums[0]), "the lexers disagree on {UNIT:?} repeated");
        rows.push(row);
    }
    let names = contenders
        .iter()
        .map(|contender| if contender.engine == Engine::Logos { "logos" } else { "lexgen" });
    let header: Vec<&str> = ["Bytes"].into_iter().chain(names).collect();
    let caption = format!("Milliseconds for `c.lex` on `{UNIT}` repeated.");
    report.show("quadratic", format!("{caption}\n\n{}", table(&header, 0, &rows)));
    Ok(())
}
