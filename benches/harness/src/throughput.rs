//! Checks that the contenders agree, then times them in turn.

use crate::inputs::Input;
use crate::report::{Report, grouped, label, table};
use crate::targets::Target;
use crate::timing::{cpu_seconds, geometric_mean, median};
use anyhow::{Context, Result, bail, ensure};
use lexgen_bench_peers::{Contender, Engine, Lexed, Text, consume};
use std::collections::{BTreeMap, BTreeSet};
use std::hint::black_box;

const SHORT_BYTES: usize = 50;
const MOST_SLICES: usize = 20_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Sum,
    Branch,
    Short,
}

impl Task {
    pub fn title(self) -> &'static str {
        match self {
            Self::Sum => "summing consumer",
            Self::Branch => "branching consumer",
            Self::Short => "50-byte inputs",
        }
    }
}

/// An input and those who lex it.
pub struct Heat {
    input: &'static Input,
    whole: Text,
    slices: Vec<Text>,
    tokens: usize,
    contenders: Vec<Contender>,
}

/// The MB/s of each contender at one task on one input.
pub struct Speeds {
    pub input: &'static str,
    pub task: Task,
    by_engine: BTreeMap<Engine, f64>,
}

impl Speeds {
    /// Throughput ÷ logos's.
    pub fn ratio(&self, engine: Engine) -> Option<f64> {
        Some(self.by_engine.get(&engine)? / self.by_engine[&Engine::Logos])
    }
}

/// Cuts the short slices, and fails unless every contender gives the tokens that logos gives.
pub fn prepare(
    inputs: Vec<(&'static Input, String)>,
    all: &[Contender],
    with_bare: bool,
) -> Result<Vec<Heat>> {
    let heat = |(input, text): (&'static Input, String)| {
        let mut contenders = all.to_vec();
        contenders.retain(|contender| contender.grammar == input.grammar);
        let logos = contenders.iter().find(|contender| contender.engine == Engine::Logos);
        let logos = *logos.context("logos lacks the grammar")?;

        let mut whole = Text::new(text);
        let tokens = (logos.tokens)(&mut whole);
        let mut slices = slices(&logos, whole.as_str(), &tokens);
        for text in slices.iter_mut().chain([&mut whole]) {
            agree(&logos, &contenders, text).with_context(|| format!("on {}", input.name))?;
        }
        if with_bare {
            let (sum, branch) = (consume::bare, consume::bare);
            contenders.push(Contender { engine: Engine::Bare, sum, branch, ..logos });
        }
        Ok(Heat { input, whole, slices, tokens: tokens.len(), contenders })
    };
    inputs.into_iter().map(heat).collect()
}

/// Slices from all over `text` that start at a token and do not overlap. Those cut inside a string
/// or the like are left out, since each generator recovers from an error in a way of its own.
fn slices(logos: &Contender, text: &str, tokens: &[Lexed]) -> Vec<Text> {
    let stride = SHORT_BYTES.max(text.len() / MOST_SLICES);
    let (mut slices, mut next) = (Vec::new(), 0);
    for start in tokens.iter().map(|token| token.span.start) {
        if start >= next
            && let Some(slice) = text.get(start..start + SHORT_BYTES)
        {
            let mut slice = Text::new(slice.into());
            if (logos.tokens)(&mut slice).iter().all(|token| token.kind != Lexed::ERROR) {
                slices.push(slice);
                next = start + stride;
            }
        }
    }
    slices
}

/// Compares kinds, spans and payloads, and then what each consumer makes of them.
pub fn agree(logos: &Contender, contenders: &[Contender], text: &mut Text) -> Result<()> {
    let expected = (logos.tokens)(text);
    let results = (consume::sum(expected.iter().cloned()), (logos.branch)(text));
    for contender in contenders {
        let (name, tokens) = (label(contender.engine), (contender.tokens)(text));
        if tokens != expected {
            let at = tokens.iter().zip(&expected).take_while(|(ours, its)| ours == its).count();
            let start = at.checked_sub(1).map_or(0, |last| expected[last].span.end);
            let near: String = text.as_str()[start..].chars().take(80).collect();
            bail!(
                "{name} gives {:?} and logos {:?}, at {near:?}",
                tokens.get(at),
                expected.get(at)
            );
        }
        let consumed = ((contender.sum)(text), (contender.branch)(text));
        ensure!(consumed == results, "the consumers of {name} and of logos disagree");
    }
    Ok(())
}

pub fn describe(heats: &[Heat], missing: &[&str]) -> String {
    let row = |Heat { input, whole, slices, tokens, .. }: &Heat| {
        let text = whole.as_str();
        let non_ascii = text.bytes().filter(|byte| !byte.is_ascii()).count();
        vec![
            input.name.into(),
            format!("`{}.lex`", input.grammar),
            input.source.into(),
            grouped(text.len()),
            format!("{:.0}%", 100.0 * non_ascii as f64 / text.len() as f64),
            grouped(*tokens),
            grouped(slices.len()),
        ]
    };
    let header = ["Input", "Rules", "Source", "Bytes", "Non-ASCII", "Tokens", "50-byte slices"];
    let mut block = table(&header, 3, &heats.iter().map(row).collect::<Vec<_>>());
    if !missing.is_empty() {
        block += &format!("\nNot found, and so not measured: {}.\n", missing.join(", "));
    }
    block
}

/// A round runs everything once, so a spell of noise falls on all contenders alike, and the branch
/// predictor forgets an input before it comes again.
pub fn measure(heats: &mut [Heat], tasks: &[Task], rounds: u16) -> Vec<Speeds> {
    let mut samples: BTreeMap<(usize, usize), BTreeMap<Engine, Vec<f64>>> = BTreeMap::new();
    for _ in 0..rounds {
        for (task_index, &task) in tasks.iter().enumerate() {
            for (heat_index, heat) in heats.iter_mut().enumerate() {
                let texts = match task {
                    Task::Short => &mut heat.slices[..],
                    Task::Sum | Task::Branch => std::slice::from_mut(&mut heat.whole),
                };
                let samples = samples.entry((task_index, heat_index)).or_default();
                for contender in &heat.contenders {
                    samples
                        .entry(contender.engine)
                        .or_default()
                        .push(speed(contender, task, texts));
                }
                heat.contenders.rotate_left(1);
            }
        }
    }
    let speeds = samples.into_iter().map(|((task, heat), samples)| Speeds {
        input: heats[heat].input.name,
        task: tasks[task],
        by_engine: samples.into_iter().map(|(engine, all)| (engine, median(all))).collect(),
    });
    speeds.collect()
}

fn speed(contender: &Contender, task: Task, texts: &mut [Text]) -> f64 {
    // Every contender starts with its own copy of the text as near as the caches can hold it.
    let padded = matches!(contender.engine, Engine::Re2rust | Engine::Flex);
    for text in texts.iter() {
        let bytes = if padded { text.padded() } else { text.as_str().as_bytes() };
        black_box(bytes.iter().copied().fold(0, u8::wrapping_add));
    }
    let consumer = if task == Task::Branch { contender.branch } else { contender.sum };
    let bytes: usize = texts.iter().map(|text| text.as_str().len()).sum();
    let seconds = cpu_seconds(|| texts.iter_mut().map(consumer).fold(0, usize::wrapping_add));
    bytes as f64 / seconds / 1e6
}

pub fn report(speeds: &[Speeds], rounds: u16, report: &mut Report) {
    let at = |tasks: &[Task]| speeds.iter().filter(|row| tasks.contains(&row.task)).collect();
    for (name, task) in [("sum", Task::Sum), ("branch", Task::Branch), ("short", Task::Short)] {
        let rows: Vec<&Speeds> = at(&[task]);
        if !rows.is_empty() {
            let caption = format!(
                "MB/s, {}, median of {rounds} rounds. In brackets: throughput ÷ logos's.",
                task.title()
            );
            report.show(name, format!("{caption}\n\n{}", speed_table(&rows)));
        }
    }
    if let Some(mean) = mean(&at(&[Task::Sum]), Engine::Lexgen) {
        report.targets.record(Target::Mean, mean, None);
    }
    for (target, engine, tasks) in [
        (Target::Worst, Engine::Lexgen, &[Task::Sum, Task::Branch][..]),
        (Target::Short, Engine::Lexgen, &[Task::Short]),
        (Target::Safe, Engine::Safe, &[Task::Sum, Task::Branch]),
    ] {
        let ratios = at(tasks).into_iter().filter_map(|row| Some((row.ratio(engine)?, row)));
        if let Some((ratio, row)) = ratios.min_by(|left, right| left.0.total_cmp(&right.0)) {
            report.targets.record(
                target,
                ratio,
                Some(format!("{}, {}", row.input, row.task.title())),
            );
        }
    }
}

/// The geometric mean of the ratios to logos, over the rows that `engine` has.
fn mean(rows: &[&Speeds], engine: Engine) -> Option<f64> {
    let ratios: Vec<f64> = rows.iter().filter_map(|row| row.ratio(engine)).collect();
    (!ratios.is_empty()).then(|| geometric_mean(&ratios))
}

fn speed_table(rows: &[&Speeds]) -> String {
    let engines: BTreeSet<Engine> =
        rows.iter().flat_map(|row| row.by_engine.keys().copied()).collect();
    let line = |name: &str, cell: &dyn Fn(Engine) -> Option<String>| {
        let cells = engines.iter().map(|&engine| cell(engine).unwrap_or_else(|| "–".into()));
        [name.into()].into_iter().chain(cells).collect::<Vec<String>>()
    };
    let mut lines = Vec::new();
    for row in rows {
        lines.push(line(row.input, &|engine| {
            let (speed, ratio) = (row.by_engine.get(&engine)?, row.ratio(engine)?);
            let speed = grouped(speed.round() as usize);
            Some(match engine {
                Engine::Logos | Engine::Bare => speed,
                _ => format!("{speed} ({ratio:.2})"),
            })
        }));
    }
    lines.push(line("geometric mean", &|engine| match engine {
        Engine::Logos | Engine::Bare => Some(String::new()),
        _ => Some(format!("({:.2})", mean(rows, engine)?)),
    }));
    let header: Vec<&str> = ["Input"].into_iter().chain(engines.into_iter().map(label)).collect();
    table(&header, 1, &lines)
}

#[cfg(test)]
mod tests {
    use super::*;
    use lexgen_bench_peers::contender;

    #[test]
    fn a_difference_in_kind_span_or_count_is_refused() {
        let logos = contender!("", Engine::Logos, |_text| [Lexed::new(1, 0..2)].into_iter());
        let text = &mut Text::new("ab".into());
        assert!(agree(&logos, &[logos], text).is_ok());
        for other in [
            contender!("", Engine::Lexgen, |_text| [Lexed::new(2, 0..2)].into_iter()),
            contender!("", Engine::Lexgen, |_text| [Lexed::new(1, 1..1)].into_iter()),
            contender!("", Engine::Lexgen, |_text| std::iter::empty()),
        ] {
            assert!(agree(&logos, &[other], text).is_err());
        }
    }
}
