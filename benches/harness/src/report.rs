//! The results, as named blocks of Markdown.

use crate::{scratch::output, targets::Targets};
use anyhow::Result;
use lexgen_bench_peers::VERSIONS;
use std::{env::consts, fs, process::Command, thread};

#[derive(Default)]
pub struct Report {
    blocks: Vec<(&'static str, String)>,
    pub targets: Targets,
}

impl Report {
    /// Prints a block at once, and keeps it for the page.
    pub fn show(&mut self, name: &'static str, block: String) {
        println!("## {name}\n\n{block}");
        self.blocks.push((name, block));
    }

    pub fn blocks(&self) -> &[(&'static str, String)] {
        &self.blocks
    }
}

/// A table, padded to read well in a terminal. Columns after the first `left` are set right.
pub fn table(header: &[&str], left: usize, rows: &[Vec<String>]) -> String {
    let header: Vec<String> = header.iter().map(ToString::to_string).collect();
    let width = |column: usize| {
        let cells = rows.iter().chain([&header]).map(|row| row[column].chars().count());
        cells.fold(3, usize::max)
    };
    let widths: Vec<usize> = (0..header.len()).map(width).collect();
    let rule = |(column, width): (usize, &usize)| {
        "-".repeat(width - 1) + if column < left { "-" } else { ":" }
    };
    let rule: Vec<String> = widths.iter().enumerate().map(rule).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
            if column < left { format!("| {cell:<width$} ") } else { format!("| {cell:>width$} ") }
        });
        cells.collect::<String>() + "|\n"
    };
    [&header, &rule].into_iter().chain(rows).map(line).collect()
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// The hardware and the versions of the tools.
pub fn setup() -> Result<String> {
    let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        let mut fields = cpuinfo.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim())
    };
    let mut processor = field("model name").unwrap_or("unknown").to_owned();
    if let (Some(family), Some(model)) = (field("cpu family"), field("model")) {
        processor += &format!(" (family {family}, model {model})");
    }
    if field("flags").is_some_and(|flags| flags.contains("avx512_vbmi2")) {
        processor += " with AVX-512 VBMI2";
    }
    let vectors = if cfg!(target_feature = "avx2") { ", built with AVX2 enabled" } else { "" };
    let mut rows = vec![
        vec![
            "Processor".into(),
            format!("{processor}, {} cores", thread::available_parallelism()?),
        ],
        vec!["System".into(), format!("{} {}{vectors}", consts::ARCH, consts::OS)],
        vec!["Rust".into(), output(Command::new("rustc").arg("--version"))?.trim().into()],
    ];
    for (tool, version) in VERSIONS {
        rows.push(vec![tool.into(), version.unwrap_or("not installed").into()]);
    }
    Ok(table(&["What", "Used"], 2, &rows))
}
